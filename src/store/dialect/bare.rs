//! The follower's own connection.

use sea_orm::sqlx::mysql::MySqlConnection;
use sea_orm::sqlx::postgres::PgConnection;
use sea_orm::sqlx::sqlite::SqliteConnection;
use sea_orm::sqlx::{self, ConnectOptions};

use super::location::Location;
use super::primary::{MYSQL_HEAD, MYSQL_NAME, POSTGRES_HEAD, POSTGRES_NAME, SQLITE_HEAD};

impl Location {
    pub async fn connect(&self) -> Result<BareConnection, sqlx::Error> {
        Ok(match self {
            Self::Sqlite(options) => BareConnection::Sqlite(options.connect().await?),
            Self::Postgres(options) => BareConnection::Postgres(options.connect().await?),
            Self::MySql(options) => BareConnection::MySql(options.connect().await?),
        })
    }
}

/// The journal's head, as one connection sees it.
pub struct Head {
    pub seq: i64,
    pub link: String,
    /// Tells one database server from another. None if this one is read-only.
    pub primary: Option<String>,
}

/// A connection outside any pool. The head is read so often that a pool's ping would double the cost.
pub enum BareConnection {
    Sqlite(SqliteConnection),
    Postgres(PgConnection),
    MySql(MySqlConnection),
}

impl BareConnection {
    pub async fn head(&mut self) -> Result<Head, sqlx::Error> {
        let (seq, link, primary) = match self {
            Self::Sqlite(connection) => sqlx::query_as(SQLITE_HEAD).fetch_one(connection).await?,
            Self::Postgres(connection) => sqlx::query_as(POSTGRES_HEAD).fetch_one(connection).await?,
            Self::MySql(connection) => sqlx::query_as(MYSQL_HEAD).fetch_one(connection).await?,
        };
        Ok(Head { seq, link, primary })
    }

    /// For a database that may have no tables yet.
    pub async fn is_primary(&mut self) -> Result<bool, sqlx::Error> {
        let name: Option<String> = match self {
            Self::Sqlite(_) => return Ok(true),
            Self::Postgres(connection) => sqlx::query_scalar(POSTGRES_NAME).fetch_one(connection).await?,
            Self::MySql(connection) => sqlx::query_scalar(MYSQL_NAME).fetch_one(connection).await?,
        };
        Ok(name.is_some())
    }

    pub async fn close(self) -> Result<(), sqlx::Error> {
        match self {
            Self::Sqlite(connection) => sqlx::Connection::close(connection).await,
            Self::Postgres(connection) => sqlx::Connection::close(connection).await,
            Self::MySql(connection) => sqlx::Connection::close(connection).await,
        }
    }
}
