//! Where the parser departs from the specification, mended on the level of tokens.

use apollo_compiler::ast::Document;
use apollo_parser::{Lexer, Token, TokenKind};

/// Commas are white space, but the parser trips on one wherever it looks ahead, as in `alias, : field`.
pub fn without_commas(query: &str) -> String {
    let mut text = query.to_owned();
    for comma in tokens(query, TokenKind::Comma) {
        text.replace_range(comma.index()..=comma.index(), " ");
    }
    text
}

/// What is wrong with a text that the parser has taken.
pub fn overlooked(text: &str, parsed: &Document) -> Option<&'static str> {
    let begins_with_break = |string: Token<'_>| string.data()[1..].starts_with(['\n', '\r']);
    if tokens(text, TokenKind::StringValue).any(begins_with_break) {
        return Some("a string has a line break");
    }
    (!is_all_there(text, parsed)).then_some("an argument or an input field lacks its colon or its value")
}

/// The parser drops an argument or an input field that has no colon, and says nothing. So
/// `can(page: "Orders", permission DELETE)` would ask about `ACCESS`.
fn is_all_there(text: &str, parsed: &Document) -> bool {
    names_in_brackets(text) == names_in_brackets(&parsed.serialize().no_indent().to_string())
}

/// Outside them, a query that is written out may gain or lose its keyword.
fn names_in_brackets(text: &str) -> usize {
    let (mut depth, mut names) = (0, 0);
    for token in Lexer::new(text).flatten() {
        match token.kind() {
            TokenKind::LCurly | TokenKind::LParen => depth += 1,
            TokenKind::RCurly | TokenKind::RParen => depth -= 1,
            TokenKind::Name if depth > 0 => names += 1,
            _ => {}
        }
    }
    names
}

fn tokens(text: &str, kind: TokenKind) -> impl Iterator<Item = Token<'_>> {
    Lexer::new(text).flatten().filter(move |token| token.kind() == kind)
}
