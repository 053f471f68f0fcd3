//! Moving data in and out: spreadsheets and policy files.

pub mod policy;
pub mod spreadsheets;
