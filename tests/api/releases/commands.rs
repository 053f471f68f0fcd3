//! A release's commands, flags and settings are all still there, with their defaults.

use std::collections::BTreeSet;

use super::RELEASES;
use crate::support::*;

/// What a `--help` promises: each flag, whether it takes a value, and the variable, default and
/// values of each flag and argument.
fn promises(help: &str) -> BTreeSet<String> {
    let (mut promises, mut subject, mut arguments) = (BTreeSet::new(), String::new(), 0);
    for line in help.lines() {
        let content = line.trim();
        if line.starts_with("          ") {
            let note = content.strip_prefix('[').and_then(|note| note.strip_suffix(']')?.split_once(": "));
            match note {
                // After the name comes the variable's present value.
                Some(("env", variable)) => {
                    promises.extend(variable.split('=').next().map(|name| format!("{subject} is {name}")))
                }
                Some(("default", value)) => promises.extend([format!("{subject} defaults to {value}")]),
                Some(("possible values", values)) => {
                    promises.extend(values.split(", ").map(|value| format!("{subject} may be {value}")));
                }
                _ => {}
            }
        } else if line.starts_with("  <") || line.starts_with("  [") {
            arguments += 1;
            subject = format!("argument {arguments}");
            promises.insert(subject.clone());
        } else if line.starts_with("  ") && content.starts_with('-') {
            let value = if content.contains(" <") { " VALUE" } else { "" };
            for name in content.split([' ', ',']).filter(|word| word.starts_with('-')) {
                subject = format!("{name}{value}");
                promises.insert(subject.clone());
            }
        }
    }
    promises
}

/// How many values must be given.
fn required(help: &str) -> usize {
    help.lines().find(|line| line.starts_with("Usage:")).unwrap().matches(" <").count()
}

#[tokio::test]
async fn every_command_still_takes_every_flag_and_setting() {
    let database = Database::of(Kind::Sqlite).await;
    for (version, _) in RELEASES {
        let pinned = std::fs::read_to_string(released(version, "help.txt")).unwrap();
        let helps: Vec<_> =
            pinned.split("$ portero").skip(1).map(|help| help.split_once('\n').unwrap()).collect();
        let mut settings = promises(helps[0].1);
        settings.retain(|promise| promise != "-V" && promise != "--version");
        assert!(settings.contains("--listen VALUE is PORTERO_LISTEN"), "the help was misread: {settings:?}");
        for (command, old) in helps {
            let arguments: Vec<_> = command.split_whitespace().chain(["--help"]).collect();
            let new = database.run(&arguments).await.ok();
            let lost = &(&promises(old) | &settings) - &promises(&new);
            assert!(lost.is_empty(), "portero{command} of {version} had {lost:?}");
            assert!(required(&new) <= required(old), "portero{command} needs more than in {version}");
        }
    }
}
