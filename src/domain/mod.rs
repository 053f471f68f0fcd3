//! Validated values and the rules of the model. Nothing here does I/O or knows GraphQL or SQL.

pub mod catalog;
pub mod catalog_diff;
pub mod credential;
pub mod decision;
pub mod error;
pub mod escalation;
pub mod event;
pub mod names;
pub mod origin;
pub mod paging;
pub mod password;
pub mod permission;
pub mod policy;
pub mod policy_file;
pub mod records;
pub mod rule;
pub mod throttle;
pub mod time;
pub mod user;
pub mod user_edit;
pub mod user_filter;

/// A record's id. Ids are never used twice, so a stale reference finds nothing.
pub type Id = i64;

/// A change to an optional value: `None` keeps it, `Some(None)` clears it.
pub type Patch<T> = Option<Option<T>>;
