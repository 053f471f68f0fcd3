//! Signing in: passwords, second factors, sessions, keys and the throttle.

pub mod credentials;
pub mod login;
pub mod own_account;
