//! Accounts: a user, and how users are changed and picked.

pub mod mailbox;
pub mod name;
pub mod sign_up;
pub mod user;
pub mod user_data;
pub mod user_edit;
pub mod user_filter;
