//! How statements reach the database, what they count against, and what their errors mean.

pub(super) mod advice;
pub(super) mod change;
pub(super) mod failure;
mod listing;
pub mod meter;
pub(super) mod pools;
mod silence;
pub mod sql;
