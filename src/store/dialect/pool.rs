//! Pools of connections.

use std::time::Duration;

use sea_orm::DatabaseConnection;
use sea_orm::sqlx::pool::PoolOptions;
use sea_orm::sqlx::{self, Connection};

use super::location::{Driver, LOCK_WAIT, Location};
use super::{primary, session};

/// Proxies and firewalls cut idle connections, some without a word. One that has rested this long must
/// answer a ping in time, or it is replaced.
const TRUSTED_REST: Duration = Duration::from_millis(500);
const PING_LIMIT: Duration = Duration::from_secs(1);
const LIFETIME: Duration = Duration::from_secs(30 * 60);

/// Each purpose has connections of its own, so that none can starve another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write,
    /// For visitors' writes, and one more for chaining their events.
    Visit,
    /// One connection, for catching up with the journal.
    Alone,
}

impl Location {
    /// How many visitors' writes a server runs at once. Behind a pooler it keeps to 12 connections in all, as earlier
    /// releases did: one in session mode that has no room for more would leave them waiting, without a word.
    pub fn visitors(&self) -> usize {
        if self.behind_pooler { 2 } else { 8 }
    }

    pub fn readers(&self) -> usize {
        if self.behind_pooler { 5 } else { 8 }
    }

    /// Connects at first use. It tries again when a name or a balancer leads to a standby, whose rows may be old.
    pub fn pool(&self, purpose: Purpose) -> DatabaseConnection {
        let size = match purpose {
            Purpose::Read => self.readers(),
            Purpose::Visit => self.visitors() + 1,
            Purpose::Write | Purpose::Alone => 1,
        };
        match &self.driver {
            Driver::Sqlite(options) => {
                let mut options = (**options).clone();
                if purpose == Purpose::Write {
                    // With the default 2 MB, an import writes the same index pages out again and again.
                    options = options.pragma("cache_size", "-24000").pragma("temp_store", "MEMORY");
                }
                sized::<sqlx::Sqlite>(size).connect_lazy_with(options).into()
            }
            Driver::Postgres(options) => pinging::<sqlx::Postgres>(purpose, size)
                .after_connect(|connection, _| Box::pin(primary::require_of_postgres(connection)))
                .connect_lazy_with((**options).clone())
                .into(),
            Driver::MySql(options) => pinging::<sqlx::MySql>(purpose, size)
                .after_connect(move |connection, _| {
                    Box::pin(async move {
                        session::set_up(connection).await?;
                        if matches!(purpose, Purpose::Write | Purpose::Visit) {
                            session::set_up_writer(connection).await?;
                        }
                        if purpose == Purpose::Visit {
                            session::set_up_visitor(connection).await?;
                        }
                        primary::require_of_mysql(connection).await
                    })
                })
                .connect_lazy_with((**options).clone())
                .into(),
        }
    }

    /// One connection, for a short piece of work that needs a single session. A standby will do.
    pub fn session(&self) -> DatabaseConnection {
        match &self.driver {
            Driver::Sqlite(_) => self.pool(Purpose::Alone),
            Driver::Postgres(options) => {
                sized::<sqlx::Postgres>(1).connect_lazy_with((**options).clone()).into()
            }
            Driver::MySql(options) => sized::<sqlx::MySql>(1)
                .after_connect(|connection, _| Box::pin(session::set_up(connection)))
                .connect_lazy_with((**options).clone())
                .into(),
        }
    }
}

fn sized<D: sqlx::Database>(size: usize) -> PoolOptions<D> {
    PoolOptions::new()
        .max_connections(size as u32)
        .acquire_timeout(LOCK_WAIT)
        .idle_timeout(Duration::from_secs(60))
        .test_before_acquire(false)
}

fn pinging<D: sqlx::Database>(purpose: Purpose, size: usize) -> PoolOptions<D> {
    // Either limit would start sqlx's sweep, which resets `idle_for` and so spares a cut connection its ping.
    sized::<D>(size).idle_timeout(None).max_lifetime(None).before_acquire(move |connection, about| {
        Box::pin(async move {
            if purpose == Purpose::Write || about.idle_for > TRUSTED_REST {
                let answer = tokio::time::timeout(PING_LIMIT, connection.ping()).await;
                answer.map_err(std::io::Error::from)??;
            }
            Ok(about.age < LIFETIME)
        })
    })
}
