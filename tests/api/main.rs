//! Portero through its real HTTP interface and command line, against real databases.
//! docs/development.md says how to choose the database and run the ignored tests.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used, reason = "a test fails by panicking")]

mod support;

mod access_tokens;
mod accounts;
mod answers;
mod api_keys;
mod audit;
mod batches;
mod building;
mod bulk_limits;
mod check_route;
mod clients;
mod commands;
mod companies;
mod company_escalation;
mod company_isolation;
#[cfg(unix)]
mod databases;
mod decisions;
mod docs;
mod embedded;
mod escalation;
mod escalation_over_time;
mod escalation_property;
mod facturascripts;
mod fast_clock;
mod faults;
mod foreign_hashes;
mod front_ends;
mod graphql_spec;
mod guards;
mod http;
mod large_imports;
mod library;
mod limits;
mod lists;
mod live;
mod mail;
mod many_users;
mod metering;
mod model;
mod owner_scope;
mod passkeys;
mod policy;
mod providers;
mod records;
mod releases;
mod replicas;
mod reset_links;
mod restores;
mod rotation;
mod sessions;
mod settings;
mod sign_in;
mod spreadsheets;
mod starting;
mod static_files;
mod throttle;
mod two_factor;
mod users;
