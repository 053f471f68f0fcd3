//! Finds the variables that were meant as settings, and are none.

use std::env;

use clap::Command;

use super::variables::{FILE_SUFFIX, bare};

const PREFIX: &str = "PORTERO_";
/// Other programs' usual names for what Portero calls otherwise.
const ALIASES: [(&str, &str); 6] = [
    ("PORT", "PORTERO_LISTEN"),
    ("HOST", "PORTERO_LISTEN"),
    ("DB_URL", "PORTERO_DATABASE_URL"),
    ("SMTP_HOST", "PORTERO_SMTP_URL"),
    ("SMTP_PORT", "PORTERO_SMTP_URL"),
    ("ADMIN_PASSWORD", "PORTERO_INITIAL_PASS"),
];

/// A warning for each. None stops the start, since an app's own variables may begin with `PORTERO_` too.
pub fn unknown_variables(command: &Command) -> Vec<String> {
    let known = declared(command);
    let mut warnings = Vec::new();
    for (name, value) in env::vars_os() {
        let (name, value) = (name.to_string_lossy(), value.to_string_lossy());
        if known.iter().any(|known| *known == name) || bare(&value).is_empty() || is_for_others(&name, &value)
        {
            continue;
        }
        // An editor's byte order mark or an `export` may have become part of the name.
        let plain = name.trim_start_matches('\u{feff}').trim_start_matches("export ").trim().to_uppercase();
        // In `NAME: postgres://user:password@host?a=b`, all up to the `=` has become the name.
        if let Some((meant, _)) = plain.split_once([':', ' ']) {
            if meant.starts_with(PREFIX) {
                warnings
                    .push(format!("{meant} is ignored, since no = follows its name. Write {meant}=VALUE."));
            }
            continue;
        }
        let plain = plain.replace(['-', '.'], "_");
        match nearest(&plain, &known) {
            Some(near) => warnings.push(format!("{name} is not a setting. Did you mean {near}?")),
            None if plain.starts_with(PREFIX) => {
                warnings
                    .push(format!("{name} is not a setting, so it is ignored. portero --help lists them."));
            }
            None => {}
        }
    }
    warnings.sort();
    warnings
}

/// The variables of a command and of those below it, each also in its `_FILE` form.
fn declared(command: &Command) -> Vec<String> {
    let own = command.get_arguments().filter_map(|setting| setting.get_env()?.to_str());
    own.flat_map(|name| [name.to_owned(), format!("{name}{FILE_SUFFIX}")])
        .chain(command.get_subcommands().flat_map(declared))
        .collect()
}

fn nearest<'a>(name: &str, known: &'a [String]) -> Option<&'a str> {
    let distances = known.iter().map(|known| (strsim::osa_distance(known, name), known.as_str()));
    let misspelt = distances.min().filter(|(distance, _)| *distance <= 2).map(|(_, known)| known);
    misspelt.or_else(|| {
        let rest = name.strip_prefix(PREFIX)?;
        let alias = ALIASES.into_iter().find(|(alias, _)| *alias == rest).map(|(_, known)| known);
        // Cut short or spelt out, as PORTERO_TIMEOUT and PORTERO_INITIAL_PASSWORD are.
        let longer_or_shorter = |known: &&str| known.starts_with(name) || name.starts_with(known);
        alias.or_else(|| known.iter().map(String::as_str).find(longer_or_shorter))
    })
}

/// What the build and the tests read, and what Kubernetes and Docker's links set for a service whose
/// name begins with `portero`. Their `PORTERO_PORT` is `tcp://…`; a plain number there was meant for Portero.
fn is_for_others(name: &str, value: &str) -> bool {
    let parts: Vec<&str> = name.split('_').collect();
    let is_protocol = |word: &str| ["TCP", "UDP", "SCTP"].iter().any(|each| each.eq_ignore_ascii_case(word));
    let is_link =
        |service: &[&str]| env::var(service.join("_") + "_NAME").is_ok_and(|link| link.starts_with('/'));
    name == "PORTERO_FRONT_ENDS"
        || name.starts_with("PORTERO_TEST_")
        || parts.windows(2).any(|pair| matches!(pair, ["SERVICE", "HOST" | "PORT"]))
        || parts
            .windows(3)
            .any(|three| three[0] == "PORT" && three[1].parse::<u16>().is_ok() && is_protocol(three[2]))
        || (name.ends_with("_PORT") && value.split_once("://").is_some_and(|(scheme, _)| is_protocol(scheme)))
        || (1..parts.len())
            .any(|at| matches!(parts[at..], ["NAME"] | ["ENV", _, ..]) && is_link(&parts[..at]))
}
