//! Portero's tables, one a file. This crate is internal to `portero` and promises no stable interface.
//!
//! Two conventions make SQLite, PostgreSQL and MySQL behave alike: times are microseconds since the
//! Unix epoch, and each name has a lower-case twin (`*_key`) that is compared byte by byte.
//!
//! A table's `Relation` lists its foreign keys, and what happens to a row when the one that it names goes.

pub mod agent;
pub mod attempt;
pub mod company;
pub mod company_data;
pub mod company_key;
pub mod company_person;
pub mod company_role;
pub mod credential;
pub mod erased_user;
pub mod event;
pub mod grant;
pub mod head;
pub mod identity;
pub mod invitation;
pub mod job;
pub mod lock;
pub mod membership;
pub mod page;
pub mod passkey;
pub mod plan;
pub mod provider;
pub mod role;
pub mod series;
pub mod setting;
pub mod signing_key;
pub mod spent_token;
pub mod ticket;
pub mod user;
pub mod user_data;
pub mod waiting_event;
pub mod warehouse;
pub mod webhook;

/// The one list of tables. It calls the macro `$then` with the name of each table's module.
///
/// The check of rights at the start, the sweep, key rotation and the tests' dump all go by it.
#[macro_export]
macro_rules! with_every_table {
    ($then:ident) => {
        $then! {
            agent, attempt, company, company_data, company_key, company_person, company_role, credential,
            erased_user, event, grant, head, identity, invitation, job, lock, membership, page, passkey, plan,
            provider, role, series, setting, signing_key, spent_token, ticket, user, user_data, waiting_event,
            warehouse, webhook
        }
    };
}
