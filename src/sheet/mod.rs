//! Users from and to spreadsheets: bytes in, typed rows out, and rows to CSV.
//!
//! This module knows how files are written, not what a valid user is: nicks, emails, references,
//! duplicates and rights are the caller's to check. A file that can be read in two ways gets a problem
//! or a warning that names the cause, never a silent guess. No message quotes a password cell.
//!
//! `delimited` and `xlsx` turn a file into `record`s, `header` finds the column names among them, and
//! `table` turns the rest into rows.

mod apostrophe;
mod columns;
mod decode;
mod delimited;
mod export;
mod footer;
mod header;
mod notice;
mod record;
mod row;
mod table;
#[cfg(test)]
mod tests;
mod value;
mod xlsx;

pub use export::{Export, ExportRow};

/// The largest file that is read at all.
pub const MAX_BYTES: usize = 32 << 20;
/// The most users in one file, whatever limit the caller asks for.
pub const MAX_ROWS: usize = 200_000;

/// Something that must be mended before the file can be imported.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// As the person sees it in their editor or spreadsheet, from 1.
    pub line: usize,
    /// Our name for the field, however the file spells it.
    pub column: Option<String>,
    pub message: String,
}

impl Problem {
    fn on_line(line: usize, message: impl Into<String>) -> Self {
        Self { line, column: None, message: message.into() }
    }

    fn of_file(message: impl Into<String>) -> Self {
        Self::on_line(1, message)
    }

    fn in_cell(line: usize, field: columns::Field, message: impl Into<String>) -> Self {
        Self { line, column: Some(field.name().to_owned()), message: message.into() }
    }
}

/// One user. `None` leaves a field as it is: its column is absent, or its cell has a problem.
///
/// An empty cell is `Some("")`, `Some(None)` or no roles, which clears the field. Passwords, flags and
/// the level cannot be cleared, so their empty cells are `None`. There is no `Debug`: it holds secrets.
#[derive(Default)]
#[cfg_attr(test, derive(PartialEq))]
pub struct UserRow {
    pub line: usize,
    /// Empty when its cell is empty or has a problem.
    pub nick: String,
    pub email: Option<String>,
    pub password: Option<String>,
    pub password_hash: Option<String>,
    pub admin: Option<bool>,
    pub enabled: Option<bool>,
    pub level: Option<i32>,
    pub homepage: Option<String>,
    pub lang_code: Option<String>,
    pub company_id: Option<Option<i32>>,
    pub warehouse: Option<String>,
    pub series: Option<String>,
    pub agent: Option<String>,
    pub roles: Option<Vec<String>>,
}

/// What a file says. With any problem, `rows` is good only for finding more problems.
#[derive(Default)]
pub struct Sheet {
    pub rows: Vec<UserRow>,
    pub problems: Vec<Problem>,
    pub warnings: Vec<String>,
}

/// Reads delimited text or an .xlsx workbook, told apart by content. A fault of the whole file is one
/// problem and no rows.
pub fn read_users(bytes: &[u8], max_rows: usize) -> Sheet {
    read(bytes, max_rows.min(MAX_ROWS))
        .unwrap_or_else(|problem| Sheet { problems: vec![problem], ..Sheet::default() })
}

fn read(bytes: &[u8], max_rows: usize) -> Result<Sheet, Problem> {
    if bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(Problem::of_file(format!("The file is larger than {limit} MiB. Split it.")));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        xlsx::read(bytes, max_rows)
    } else {
        delimited::read(&decode::decode(bytes)?, max_rows)
    }
}
