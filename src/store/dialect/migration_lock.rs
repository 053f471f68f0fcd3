//! The lock under which one process at a time migrates.

use std::fs::{File, TryLockError};
use std::time::{Duration, Instant};

use sea_orm::sqlx::sqlite::SqliteJournalMode;
use sea_orm::sqlx::{self, ConnectOptions};
use sea_orm::{ConnectionTrait, DbErr, RuntimeErr, Statement};

use super::location::{Driver, Location};

const PAUSE: Duration = Duration::from_millis(50);
/// Two servers that start together wait for less, and that is no news.
const SHORT_WAIT: Duration = Duration::from_secs(3);
const LONGEST_WAIT: Duration = Duration::from_secs(600);

impl Location {
    /// Makes other processes wait until this one has migrated. The lock lasts as long as the returned file
    /// and `session`. On PostgreSQL that must be a transaction: a pooler would keep a session's lock for good.
    pub async fn lock_for_migration(
        &self,
        session: &impl ConnectionTrait,
        announce_wait: impl FnOnce(),
    ) -> Result<Option<File>, DbErr> {
        let file = self.file().map(|file| File::create(file.with_added_extension("lock")));
        let file = file.transpose().map_err(failed)?;
        let (began, mut announce_wait) = (Instant::now(), Some(announce_wait));
        while !self.try_lock(session, file.as_ref()).await? {
            if began.elapsed() > LONGEST_WAIT {
                return Err(DbErr::Custom(
                    "Another process has held the lock for migrations for ten minutes. End it, or its connection to the database.".to_owned(),
                ));
            }
            if let Some(announce) = announce_wait.take_if(|_| began.elapsed() > SHORT_WAIT) {
                announce();
            }
            tokio::time::sleep(PAUSE).await;
        }
        if let Driver::Sqlite(options) = &self.driver {
            // The mode stays with the file. Two processes that switch to it at once can fail.
            let switched = (**options).clone().journal_mode(SqliteJournalMode::Wal).connect().await;
            sqlx::Connection::close(switched.map_err(failed)?).await.map_err(failed)?;
        }
        Ok(file)
    }

    async fn try_lock(&self, session: &impl ConnectionTrait, file: Option<&File>) -> Result<bool, DbErr> {
        let statement = match (file.map(File::try_lock), &self.driver) {
            (Some(Err(TryLockError::Error(error))), _) => return Err(failed(error)),
            (Some(locked), _) => return Ok(locked.is_ok()),
            (None, Driver::Postgres(_)) => {
                "SELECT 1 WHERE pg_try_advisory_xact_lock(hashtext('portero migrations'))"
            }
            (None, _) => "SELECT 1 FROM DUAL WHERE GET_LOCK(LEFT(CONCAT('portero.', DATABASE()), 64), 0) = 1",
        };
        Ok(session
            .query_one_raw(Statement::from_string(session.get_database_backend(), statement))
            .await?
            .is_some())
    }
}

fn failed(error: impl Into<sqlx::Error>) -> DbErr {
    DbErr::Conn(RuntimeErr::SqlxError(error.into().into()))
}
