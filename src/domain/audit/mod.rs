//! What the audit log records.

pub mod event;
