//! The follower's own connection.

use sea_orm::sqlx::mysql::MySqlConnection;
use sea_orm::sqlx::postgres::PgConnection;
use sea_orm::sqlx::sqlite::SqliteConnection;
use sea_orm::sqlx::{self, ConnectOptions};

use super::location::Location;

impl Location {
    pub async fn connect(&self) -> Result<BareConnection, sqlx::Error> {
        Ok(match self {
            Self::Sqlite(options) => BareConnection::Sqlite(options.connect().await?),
            Self::Postgres(options) => BareConnection::Postgres(options.connect().await?),
            Self::MySql(options) => BareConnection::MySql(options.connect().await?),
        })
    }
}

/// A connection outside any pool. The head is read so often that a pool's ping would double the cost.
pub enum BareConnection {
    Sqlite(SqliteConnection),
    Postgres(PgConnection),
    MySql(MySqlConnection),
}

impl BareConnection {
    pub async fn head(&mut self) -> Result<i64, sqlx::Error> {
        const HEAD: &str = "SELECT seq FROM portero_head WHERE id = 1";
        match self {
            Self::Sqlite(connection) => sqlx::query_scalar(HEAD).fetch_one(connection).await,
            Self::Postgres(connection) => sqlx::query_scalar(HEAD).fetch_one(connection).await,
            Self::MySql(connection) => sqlx::query_scalar(HEAD).fetch_one(connection).await,
        }
    }

    pub async fn close(self) -> Result<(), sqlx::Error> {
        match self {
            Self::Sqlite(connection) => sqlx::Connection::close(connection).await,
            Self::Postgres(connection) => sqlx::Connection::close(connection).await,
            Self::MySql(connection) => sqlx::Connection::close(connection).await,
        }
    }
}
