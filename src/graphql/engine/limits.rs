//! The limits on a GraphQL request. docs/security.md lists them for users.

pub const MAX_QUERY_BYTES: usize = 32 * 1024;
/// Brackets of any kind within each other. The parser recurses on them.
pub const MAX_BRACKETS: usize = 32;
/// An alias is repeated in every row of the answer.
pub const MAX_NAME_LENGTH: usize = 100;
pub const MAX_FRAGMENTS: usize = 100;
/// Fields within fields. The standard introspection query needs 15.
pub const MAX_DEPTH: usize = 20;
/// The same, counting fragments too.
pub const MAX_DEPTH_WITH_FRAGMENTS: usize = 48;
/// Fields and spreads, with every fragment written out.
pub const MAX_SELECTIONS: usize = 2_000;
/// The values in their arguments, likewise.
pub const MAX_LITERALS: usize = 20_000;
pub const MAX_COST: u64 = 100_000;
/// Checked while the answer is built, since the length of some lists is not known before.
pub const MAX_ANSWER_FIELDS: usize = 500_000;
/// Each password in a request costs a hash.
pub const MAX_PASSWORDS: usize = 10;
pub const MAX_CHECKS: usize = 1_000;
pub const MAX_IMPORT_ROWS: usize = 20_000;
pub const MAX_IMPORT_PASSWORDS: usize = 100;
