//! The nicks that a stranger may get.

use unicode_normalization::UnicodeNormalization;

use crate::domain::error::{Error, Result};
use crate::domain::names::{Email, Nick};

/// One that looked like an address would take its owner's sign-ins.
pub fn chosen_nick(typed: &str) -> Result<Nick> {
    Nick::parse("nick", typed).ok().filter(|nick| !nick.contains('@')).ok_or_else(|| {
        Error::invalid("nick", "A nick has 3 to 50 characters: letters A-Z, digits and + . - _")
    })
}

/// Made from what stands before the `@`, the best first. Nobody can take the last ahead of time.
pub fn default_nicks(email: &Email, random: u32) -> Vec<Nick> {
    let local = email.split(['@', '+']).next().unwrap_or_default();
    let stem: String =
        local.nfkd().filter(|each| each.is_ascii_alphanumeric() || ".-_".contains(*each)).take(40).collect();
    let stem = stem.trim_matches(['.', '-', '_']);
    let stem = if stem.len() < 3 { format!("user{stem}") } else { stem.to_owned() };
    let numbered = (2..10).chain([random % 10_000, random]).map(|number| format!("{stem}{number}"));
    [stem.clone()].into_iter().chain(numbered).map(Nick::stored).collect()
}
