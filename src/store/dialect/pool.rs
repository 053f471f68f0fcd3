//! Pools of connections.

use std::time::Duration;

use sea_orm::DatabaseConnection;
use sea_orm::sqlx::pool::PoolOptions;
use sea_orm::sqlx::{self, Executor};

use super::location::{LOCK_WAIT, Location};

const READERS: u32 = 8;

/// Each purpose has connections of its own, so that none can starve another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write,
    /// One connection, for catching up with the journal or for work that needs a single session.
    Alone,
}

impl Location {
    /// Connects at first use.
    pub fn pool(&self, purpose: Purpose) -> DatabaseConnection {
        match self {
            Self::Sqlite(options) => {
                let mut options = (**options).clone();
                if purpose == Purpose::Write {
                    // With the default 2 MB, an import writes the same index pages out again and again.
                    options = options.pragma("cache_size", "-24000").pragma("temp_store", "MEMORY");
                }
                pool_options::<sqlx::Sqlite>(purpose)
                    .test_before_acquire(false)
                    .connect_lazy_with(options)
                    .into()
            }
            Self::Postgres(options) => {
                pool_options::<sqlx::Postgres>(purpose).connect_lazy_with((**options).clone()).into()
            }
            Self::MySql(options) => {
                // The server ends a writer that fell silent, and so frees its lock.
                let session = match purpose {
                    Purpose::Write => "SET SESSION wait_timeout = 20, innodb_lock_wait_timeout = 20",
                    _ => "SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ",
                };
                let pool = pool_options::<sqlx::MySql>(purpose);
                let pool = pool.after_connect(move |connection, _| {
                    Box::pin(async move { connection.execute(session).await.map(drop) })
                });
                pool.connect_lazy_with((**options).clone()).into()
            }
        }
    }
}

fn pool_options<D: sqlx::Database>(purpose: Purpose) -> PoolOptions<D> {
    let options = PoolOptions::new()
        .max_connections(if purpose == Purpose::Read { READERS } else { 1 })
        .acquire_timeout(LOCK_WAIT);
    options.test_before_acquire(purpose == Purpose::Write).idle_timeout(Duration::from_secs(60))
}
