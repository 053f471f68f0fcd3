//! The lock under which one process at a time migrates.

use std::fs::File;
use std::path::PathBuf;

use sea_orm::sqlx::sqlite::SqliteJournalMode;
use sea_orm::sqlx::{self, ConnectOptions};
use sea_orm::{ConnectionTrait, DatabaseConnection, Statement};

use super::location::Location;
use crate::domain::error::{Error, Result};

impl Location {
    /// Makes other processes wait until this one has migrated. The lock lasts as long as `session`
    /// and the returned file.
    pub async fn lock_for_migration(&self, session: &DatabaseConnection) -> Result<Option<File>> {
        let statement = match self {
            Self::Sqlite(options) => {
                let mut path = options.get_filename().as_os_str().to_owned();
                path.push(".lock");
                let lock = tokio::task::spawn_blocking(move || {
                    File::create(PathBuf::from(path)).and_then(|file| file.lock().map(|()| file))
                });
                let file = lock.await.map_err(Error::internal)?.map_err(Error::internal)?;
                // The mode stays with the file. Two processes that switch to it at once can fail.
                let switched = (**options).clone().journal_mode(SqliteJournalMode::Wal).connect().await;
                sqlx::Connection::close(switched.map_err(Error::internal)?).await.map_err(Error::internal)?;
                return Ok(Some(file));
            }
            Self::Postgres(_) => "SELECT 1 FROM pg_advisory_lock(hashtext('portero migrations'))",
            Self::MySql(_) => {
                "SELECT 1 FROM DUAL WHERE GET_LOCK(LEFT(CONCAT('portero.', DATABASE()), 64), 600) = 1"
            }
        };
        let locked =
            session.query_one_raw(Statement::from_string(session.get_database_backend(), statement)).await;
        locked
            .map_err(Error::internal)?
            .map(|_| None)
            .ok_or_else(|| Error::internal("another server has been migrating for ten minutes"))
    }
}
