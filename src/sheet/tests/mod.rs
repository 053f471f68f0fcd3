mod cells;
mod export;
mod layout;
mod text;
mod workbook;

use super::{MAX_ROWS, Sheet, UserRow, read_users};

fn read(file: impl AsRef<[u8]>) -> Sheet {
    read_users(file.as_ref(), MAX_ROWS)
}

/// A file that must have no problem.
#[track_caller]
fn accepted(file: impl AsRef<[u8]>) -> Sheet {
    let sheet = read(file);
    assert_eq!(sheet.problems, []);
    sheet
}

#[track_caller]
fn only_row(file: impl AsRef<[u8]>) -> UserRow {
    let mut rows = accepted(file).rows;
    assert_eq!(rows.len(), 1);
    rows.remove(0)
}

fn nicks(sheet: &Sheet) -> Vec<(usize, &str)> {
    sheet.rows.iter().map(|row| (row.line, row.nick.as_str())).collect()
}

#[track_caller]
fn assert_problem(sheet: &Sheet, line: usize, column: Option<&str>, words: &str) {
    let [problem] = sheet.problems.as_slice() else { panic!("not one problem: {:?}", sheet.problems) };
    assert_eq!((problem.line, problem.column.as_deref()), (line, column), "{problem:?}");
    assert!(problem.message.contains(words), "{problem:?}");
}

#[track_caller]
fn assert_warns(sheet: &Sheet, words: &str) {
    assert!(sheet.warnings.iter().any(|warning| warning.contains(words)), "{:?}", sheet.warnings);
}
