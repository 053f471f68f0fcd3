//! The checks on a query's text that run before the parser sees it.

use super::limits::{MAX_BRACKETS, MAX_NAME_LENGTH, MAX_QUERY_BYTES};
use crate::domain::error::{Error, Result};

const BLOCK_QUOTES: &[u8] = b"\"\"\"";

/// Strings and comments end here exactly where they do for the parser: brackets that it would
/// count and this would not could overflow its stack.
pub fn check(query: &str) -> Result<()> {
    if query.len() > MAX_QUERY_BYTES {
        return Err(Error::limit(format!(
            "The query is longer than {} KiB. Move large values into variables.",
            MAX_QUERY_BYTES / 1024
        )));
    }
    let mut rest = query.as_bytes();
    let mut depth = 0_usize;
    while let Some(&first) = rest.first() {
        let length = match first {
            b'#' => span(rest, |byte| !is_line_end(byte)),
            b'"' => string_length(rest)
                .ok_or_else(|| Error::malformed("The query has a string that is never closed."))?,
            b'{' | b'[' | b'(' if depth == MAX_BRACKETS => {
                return Err(Error::limit(format!(
                    "The query nests brackets more than {MAX_BRACKETS} deep. Flatten it."
                )));
            }
            b'{' | b'[' | b'(' => {
                depth += 1;
                1
            }
            b'}' | b']' | b')' => {
                depth = depth.saturating_sub(1);
                1
            }
            _ => match span(rest, |byte| byte.is_ascii_alphanumeric() || byte == b'_') {
                length if length > MAX_NAME_LENGTH => {
                    return Err(Error::limit(format!(
                        "The query has a name longer than {MAX_NAME_LENGTH} characters. Shorten it."
                    )));
                }
                length => length.max(1),
            },
        };
        rest = &rest[length..];
    }
    Ok(())
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

fn span(text: &[u8], belongs: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|byte| belongs(**byte)).count()
}

/// The length of the string that `text` begins with, quotes included.
fn string_length(text: &[u8]) -> Option<usize> {
    let block = text.starts_with(BLOCK_QUOTES);
    let quotes = if block { BLOCK_QUOTES } else { &BLOCK_QUOTES[..1] };
    let mut at = quotes.len();
    loop {
        at += match text.get(at..)? {
            rest if rest.starts_with(quotes) => return Some(at + quotes.len()),
            [b'\\', rest @ ..] if block && rest.starts_with(BLOCK_QUOTES) => 4,
            [b'\\', ..] if !block => 2,
            [byte, ..] if block || !is_line_end(*byte) => 1,
            _ => return None,
        };
    }
}
