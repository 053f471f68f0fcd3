//! Single-use tokens that carry their own state, encrypted with the secret key.
//!
//! Strangers can ask for these, so making one stores nothing. Using one stores a mark, which ends it.

use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::App;
use super::transaction::Tx;
use crate::crypto::key::Spelling;
use crate::crypto::token::TokenHash;
use crate::domain::error::{Error, Result};
use crate::domain::time::{CLOCK_SKEW, Time};
use crate::store::connection::sql::Sql;
use crate::store::tables::spent_tokens;

/// What one kind of token carries. Tokens are in mailboxes during an upgrade, so the JSON of a kind must stay readable.
pub trait Sealed: Serialize + DeserializeOwned {
    /// A token opens only for the purpose that it was made for.
    const PURPOSE: &'static str;
    const LIFETIME: Duration;
    const SPELLING: Spelling = Spelling::ForLinks;
    /// For how long after its use a token with the same mark could still work.
    const MARK_LIFETIME: Duration = Self::LIFETIME;

    fn end(&self) -> Time;

    /// What using the token marks as spent. Using one token ends all that have the same mark.
    fn mark(&self, token: &str) -> Result<String> {
        Ok(TokenHash::of(token).hex())
    }

    /// The version that the mark had when the token was made, for a mark that can be spent more than once.
    fn mark_version(&self) -> i64 {
        0
    }
}

/// A token that is genuine and live, and had not been used when it was opened.
pub struct Opened<T> {
    pub state: T,
    mark: String,
}

pub fn seal<T: Sealed>(app: &App, state: &T) -> Result<String> {
    app.store.keys.current.seal_token(T::SPELLING, T::PURPOSE, state)
}

/// The state of a genuine token, even if it has expired or was used.
pub fn read<T: Sealed>(app: &App, token: &str) -> Option<T> {
    app.store.keys.current.open_token(T::SPELLING, T::PURPOSE, token)
}

/// No sweep can mend a token, so one that a fast clock stamped counts for nothing.
pub fn is_live<T: Sealed>(state: &T, now: Time) -> bool {
    now < state.end() && state.end() <= now + T::LIFETIME + CLOCK_SKEW
}

/// None for a token that is forged, of another purpose, expired or used.
pub async fn open<T: Sealed>(app: &App, sql: &Sql, token: &str) -> Result<Option<Opened<T>>> {
    let Some(state) = read(app, token).filter(|state| is_live::<T>(state, app.now())) else {
        return Ok(None);
    };
    let opened = Opened { mark: state.mark(token)?, state };
    Ok(opened.version_if_unused(sql).await?.map(|_| opened))
}

impl<T: Sealed> Opened<T> {
    /// Uses the token up. `used` is the error if someone else has done so since it was opened.
    pub async fn spend(&self, tx: &Tx<'_>, used: fn() -> Error) -> Result<()> {
        let version = self.version_if_unused(&tx.sql).await?.ok_or_else(used)?;
        spent_tokens::spend(&tx.sql, &self.mark, version, tx.now + T::MARK_LIFETIME + CLOCK_SKEW).await
    }

    async fn version_if_unused(&self, sql: &Sql) -> Result<Option<i64>> {
        let version = spent_tokens::version(sql, &self.mark).await?;
        Ok((version <= self.state.mark_version()).then_some(version))
    }
}
