//! The locks of writes, as statements. docs/architecture.md says who takes which.
//!
//! They are always taken in the order of [`Lock`]'s variants, so no two writes wait for each other.

use portero_entity::lock;
use sea_orm::{ConnectionTrait, DbBackend, DbErr, EntityTrait, PaginatorTrait};

use crate::crypto::token::TokenHash;
use crate::domain::Id;

/// Names share this many locks. Two that share one only wait for each other.
pub const NAMES: Id = 1024;
/// And so do the addresses, for each of their two limits.
const ADDRESSES: Id = 256;
const GATE: Id = NAMES + 2 * ADDRESSES;

#[derive(Clone, Copy)]
pub enum Lock<'a> {
    /// The journal's head. This is the write lock.
    Head,
    /// Keeps visitors' writes out, once those under way have ended.
    GateShut,
    /// Any number of visitors' writes hold this at once.
    GateOpen,
    /// What a visitor's write is about, such as a nick or a token.
    Name(&'a str),
    /// An address's count of requests for mail.
    MailsOf(&'a str),
    User(Id),
    /// An address's count of failures.
    FailuresOf(&'a str),
}

impl Lock<'_> {
    /// None on SQLite, where a write has the whole database.
    pub fn statement(self, backend: DbBackend) -> Option<String> {
        let number = match self {
            _ if backend == DbBackend::Sqlite => return None,
            Self::Head => return Some("SELECT id FROM portero_head FOR UPDATE".to_owned()),
            Self::User(id) => {
                return Some(format!("SELECT id FROM portero_users WHERE id = {id} FOR UPDATE"));
            }
            Self::GateShut | Self::GateOpen => GATE,
            Self::Name(name) => number_of(name),
            Self::MailsOf(address) => NAMES + number_of(address) % ADDRESSES,
            Self::FailuresOf(address) => NAMES + ADDRESSES + number_of(address) % ADDRESSES,
        };
        let is_shared = matches!(self, Self::GateOpen);
        Some(if backend == DbBackend::Postgres {
            // Those who share a row's lock could keep a waiting write out for good. An advisory lock has a queue.
            let function = if is_shared { "pg_advisory_xact_lock_shared" } else { "pg_advisory_xact_lock" };
            format!("SELECT {function}('portero_head'::regclass::oid::int, {number})")
        } else {
            let mode = if is_shared { "LOCK IN SHARE MODE" } else { "FOR UPDATE" };
            format!("SELECT id FROM portero_locks WHERE id = {number} {mode}")
        })
    }
}

/// Below [`NAMES`], and the same on every server.
pub fn number_of(name: &str) -> Id {
    TokenHash::of(name).hex().get(..4).and_then(|hex| Id::from_str_radix(hex, 16).ok()).unwrap_or(0) % NAMES
}

/// MySQL locks nothing for a row that is not there, so each start makes sure of them.
pub async fn provide_locks(sql: &impl ConnectionTrait) -> Result<(), DbErr> {
    if sql.get_database_backend() != DbBackend::MySql
        || lock::Entity::find().count(sql).await?.cast_signed() > GATE
    {
        return Ok(());
    }
    let rows = Vec::from_iter((0..=GATE).map(|id| format!("({id})"))).join(", ");
    sql.execute_unprepared(&format!("INSERT IGNORE INTO portero_locks (id) VALUES {rows}")).await.map(drop)
}
