//! Measures a policy's text before it is parsed. The parser keeps some 50 bytes for each token and over a
//! kilobyte for each table, and two bytes of text make a table, so the text's length bounds nothing.

use foldhash::HashMap;
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::domain::error::{Error, Result};

const MAX_TOKENS: usize = 600_000;
const MAX_TABLES: usize = 40_000;

pub fn check(source: &str) -> Result<()> {
    // A dot opens a table, unless the same keys led to it before in the same section or pair of braces.
    let mut dotted: HashMap<(usize, &str), usize> = HashMap::default();
    let (mut tables, mut section, mut table) = (0, 0, 0);
    let (mut last_kind, mut last_text) = (TokenKind::Newline, "");
    for (count, token) in Source::new(source).lex().enumerate() {
        match token.kind() {
            TokenKind::Whitespace => {}
            TokenKind::Dot => {
                table = *dotted.entry((table, last_text)).or_insert_with(|| {
                    tables += 1;
                    tables
                });
            }
            TokenKind::LeftSquareBracket if last_kind == TokenKind::Equals => {}
            // A list within a list counts as a table. No policy has one.
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => {
                tables += 1;
                (section, table) = (tables, tables);
            }
            TokenKind::Newline | TokenKind::Comma | TokenKind::Equals => table = section,
            TokenKind::RightCurlyBracket => {
                // Tables have small numbers, so this one is fresh.
                section = usize::MAX - count;
                table = section;
            }
            _ => {}
        }
        if token.kind() != TokenKind::Whitespace {
            (last_kind, last_text) = (token.kind(), &source[token.span().start()..token.span().end()]);
        }
        if count > MAX_TOKENS || tables > MAX_TABLES {
            return Err(Error::limit(format!(
                "One request takes a policy of at most {MAX_TOKENS} TOML tokens and {MAX_TABLES} tables. \
                 Split it, or run: portero policy apply"
            ))
            .on("toml"));
        }
    }
    Ok(())
}
