//! From bytes to text: byte-order marks, UTF-16, Windows-1252, and files that are not text at all.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::problem::Problem;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls) or a workbook locked with a password"),
    (b"%PDF-", "a PDF document"),
    (b"\x1F\x8B", "compressed with gzip"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"\xFF\xFE\0\0", "UTF-32 text"),
    (b"\0\0\xFE\xFF", "UTF-32 text"),
];

/// How much of a file's start is enough to tell what kind it is.
const SAMPLE: usize = 2048;

pub struct Decoded<'a> {
    /// Bytes that could not be decoded are U+FFFD, which is a problem only in a cell that is imported.
    pub text: Cow<'a, str>,
    /// Nothing marks a code page, so Windows-1252 is only the likeliest one.
    pub guessed: bool,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Problem> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(unsupported(kind));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let (text, _) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if is_binary(&text) {
        return Err(unsupported("binary data, not a spreadsheet"));
    }
    Ok(Decoded { text, guessed: encoding == WINDOWS_1252 })
}

pub fn unsupported(kind: &str) -> Problem {
    Problem::of_file(format!("The file is {kind}. Save the users as CSV UTF-8 or as a plain .xlsx workbook."))
}

fn unmarked(bytes: &[u8]) -> &'static Encoding {
    // Column names are ASCII, so in UTF-16 every other byte is zero.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.abs_diff(odd) * 4 > sample.len() {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    // Code-page text is hardly ever valid UTF-8 by chance. One good sequence therefore means UTF-8 with
    // stray bytes, and reading that as a code page would garble the good letters too.
    if bytes.is_ascii() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn is_binary(text: &str) -> bool {
    let (mut all, mut odd) = (0, 0);
    for c in text.chars().take(SAMPLE) {
        all += 1;
        odd += usize::from(c.is_control() && !c.is_whitespace());
    }
    odd > 4 && odd * 20 > all
}
