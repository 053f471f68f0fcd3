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
mod contents;
mod decode;
mod delimited;
mod export;
mod footer;
mod hash_like;
mod header;
mod limits;
mod notice;
mod problem;
mod record;
mod row;
mod table;
#[cfg(test)]
mod tests;
mod value;
mod xlsx;

pub use contents::{Sheet, UserRow};
pub use export::{Export, ExportRow};
pub use limits::{MAX_BYTES, MAX_PROBLEMS, MAX_ROWS};
pub use problem::Problem;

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
