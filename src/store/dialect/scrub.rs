//! What a database keeps of rows that were overwritten.

use sea_orm::{ConnectionTrait, DbBackend, Statement};

use super::location::Location;
use crate::domain::error::{Error, Result};

impl Location {
    /// Clears SQLite's free space and write-ahead log. A database server's files are not Portero's to clear.
    pub async fn scrub(&self) -> Result<()> {
        if self.file().is_none() {
            return Ok(());
        }
        let session = self.session();
        session.execute_unprepared("VACUUM").await.map_err(Error::internal)?;
        let checkpoint = Statement::from_string(DbBackend::Sqlite, "PRAGMA wal_checkpoint(TRUNCATE)");
        let outcome = session.query_one_raw(checkpoint).await.map_err(Error::internal)?;
        session.close().await.map_err(Error::internal)?;
        match outcome.and_then(|row| row.try_get_by_index::<i64>(0).ok()) {
            Some(0) => Ok(()),
            _ => Err(Error::internal("another process is reading it")),
        }
    }
}
