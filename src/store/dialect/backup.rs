//! Copies of a whole database.

use std::path::Path;

use sea_orm::{ConnectionTrait, DbBackend, Statement};

use super::location::{Driver, Location};
use crate::domain::error::{Error, Result};

impl Location {
    /// Copies a live SQLite database into `target`, which must be empty.
    pub async fn back_up(&self, target: &Path) -> Result<()> {
        let session = self.session();
        let statement = Statement::from_sql_and_values(
            DbBackend::Sqlite,
            "VACUUM INTO ?",
            [target.to_string_lossy().as_ref().into()],
        );
        session.execute_raw(statement).await.map_err(Error::internal)?;
        session.close().await.map_err(Error::internal)
    }

    /// The database's own tool for backups, if Portero does not make them.
    pub fn backup_tool(&self) -> Option<&'static str> {
        match self.driver {
            Driver::Sqlite(_) => None,
            Driver::Postgres(_) => Some("pg_dump"),
            Driver::MySql(_) => Some("mariadb-dump --single-transaction (or mysqldump)"),
        }
    }
}
