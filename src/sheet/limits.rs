//! How much a file may hold.

/// The largest file that is read at all.
pub const MAX_BYTES: usize = 32 << 20;
/// The most users in one file, whatever limit the caller asks for.
pub const MAX_ROWS: usize = 200_000;
