//! How much a file may hold.

/// The largest file that is read at all.
pub const MAX_BYTES: usize = 32 << 20;
/// The most users in one file, whatever limit the caller asks for.
pub const MAX_ROWS: usize = 200_000;
/// Nobody reads further, and a file of nothing but faults must not cost more than a good one.
pub const MAX_PROBLEMS: usize = 10_000;
/// A role costs two bytes in a file and some fifty in memory.
const MAX_MEMBERSHIPS: usize = 2_000_000;

/// The part of a limit that is left to a caller who takes fewer rows, as a server does: a quarter or more.
pub fn share(limit: usize, max_rows: usize) -> usize {
    limit / (MAX_ROWS / max_rows.clamp(MAX_ROWS / 4, MAX_ROWS))
}

/// How many roles a file may list in all.
pub fn max_memberships(max_rows: usize) -> usize {
    share(MAX_MEMBERSHIPS, max_rows)
}
