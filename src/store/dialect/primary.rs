//! Asking a database whether it is the writable primary, and which server it is.

use sea_orm::sqlx::{self, Executor, MySqlConnection, PgConnection, Row};

use super::location::Location;

pub const READ_ONLY: &str =
    "It is read-only, as a standby or a former primary is. Point the URL at the writable primary.";

/// A name for the server, which is null unless it takes writes. A transaction is read-only in recovery
/// too. Each start has another name, since one may have lost commits.
macro_rules! postgres_name {
    () => {
        "CASE current_setting('transaction_read_only') \
         WHEN 'off' THEN date_part('epoch', pg_postmaster_start_time())::text END"
    };
}

/// `read_only` is a number or, in later MariaDBs, a word.
macro_rules! mysql_name {
    () => {
        "CASE WHEN CAST(@@global.read_only AS CHAR) IN ('0', 'OFF') \
         AND CAST(@@global.innodb_read_only AS CHAR) IN ('0', 'OFF') \
         THEN CONCAT_WS(' ', @@hostname, @@port, @@global.server_id) END"
    };
}

// The head and the name, in one read.
pub const SQLITE_HEAD: &str = "SELECT seq, link, '' FROM portero_head";
pub const POSTGRES_HEAD: &str = concat!("SELECT seq, link, ", postgres_name!(), " FROM portero_head");
pub const MYSQL_HEAD: &str = concat!("SELECT seq, link, ", mysql_name!(), " FROM portero_head");

pub async fn require_of_postgres(connection: &mut PgConnection) -> Result<(), sqlx::Error> {
    require(connection.fetch_one(concat!("SELECT ", postgres_name!())).await?.try_get(0)?)
}

pub async fn require_of_mysql(connection: &mut MySqlConnection) -> Result<(), sqlx::Error> {
    require(connection.fetch_one(concat!("SELECT ", mysql_name!())).await?.try_get(0)?)
}

fn require(name: Option<String>) -> Result<(), sqlx::Error> {
    name.map(drop).ok_or_else(|| sqlx::Error::InvalidArgument(READ_ONLY.to_owned()))
}

impl Location {
    /// Changes when another file takes the place of SQLite's. Open connections would stay with the old one.
    pub fn inode(&self) -> Option<u64> {
        #[cfg(unix)]
        return self.file()?.metadata().ok().map(|file| std::os::unix::fs::MetadataExt::ino(&file));
        #[cfg(not(unix))]
        None
    }
}
