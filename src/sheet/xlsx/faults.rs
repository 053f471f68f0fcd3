//! The two ways in which a whole workbook is unreadable.

use super::super::problem::Problem;

/// The library's own message is left out: it speaks of XML, and may quote a cell.
pub fn damaged<E>(_: E) -> Problem {
    Problem::of_file(
        "The workbook is damaged or incomplete. Open it and save it again, as .xlsx or CSV UTF-8.",
    )
}

pub fn too_large() -> Problem {
    Problem::of_file(
        "The workbook unpacks to more than can be read safely. \
         Copy the users alone to a new workbook, or save them as CSV UTF-8.",
    )
}
