//! The leading apostrophe that keeps a value text in a spreadsheet.
//!
//! Quotes do not: `"007"` opens as 7 and `"+34"` as a formula. Both directions share one test, so the
//! import removes exactly the apostrophes that the export adds, and `'tis@example.com` keeps its own.

use std::borrow::Cow;

use super::record::NULLS;

const BOOLEANS: [&str; 4] = ["true", "false", "verdadero", "falso"];
const MONTHS: &str = "january february march april may june july august september october november december \
    enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre";

pub fn add(text: &str) -> Cow<'_, str> {
    let text =
        after_semicolons(text, |part| if is_formula(part) { format!("'{part}").into() } else { part.into() });
    if is_at_risk(&text) { format!("'{text}").into() } else { text }
}

pub fn remove(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix('\'').filter(|rest| is_at_risk(rest)).unwrap_or(text);
    after_semicolons(text, |part| {
        part.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(part).into()
    })
}

/// Where the comma marks decimals, a spreadsheet begins a new cell at each semicolon, quoted or not.
fn after_semicolons(text: &str, edit: fn(&str) -> Cow<'_, str>) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once(';') else { return text.into() };
    rest.split(';').fold(first.to_owned(), |done, part| done + ";" + &edit(part)).into()
}

fn is_formula(text: &str) -> bool {
    text.trim_start_matches(['\'', '"', ' ']).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

fn is_at_risk(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(|c: char| !c.is_alphabetic())
        || BOOLEANS.iter().any(|word| word.eq_ignore_ascii_case(text))
        || NULLS.contains(&text)
        || is_date(text)
}

/// Such as `mar-03` or `SEPT2`.
fn is_date(text: &str) -> bool {
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit() || "-./ ".contains(c));
    (3..text.len()).contains(&word.len())
        && MONTHS
            .split(' ')
            .any(|month| month.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word)))
}
