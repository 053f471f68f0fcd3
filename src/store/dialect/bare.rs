//! Connections outside any pool, such as the follower's own.

use sea_orm::sqlx::mysql::MySqlConnection;
use sea_orm::sqlx::postgres::PgConnection;
use sea_orm::sqlx::sqlite::SqliteConnection;
use sea_orm::sqlx::{self, ConnectOptions, Executor, FromRow};

use super::location::{Driver, Location};
use super::primary::{self, MYSQL_HEAD, POSTGRES_HEAD, SQLITE_HEAD};
use super::session;

impl Location {
    pub async fn connect(&self) -> Result<BareConnection, sqlx::Error> {
        Ok(match &self.driver {
            Driver::Sqlite(options) => BareConnection::Sqlite(options.connect().await?),
            Driver::Postgres(options) => BareConnection::Postgres {
                connection: options.connect().await?,
                prepares: !self.behind_pooler,
            },
            Driver::MySql(options) => {
                let mut connection = options.connect().await?;
                session::set_up(&mut connection).await?;
                BareConnection::MySql(connection)
            }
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

/// The head is read so often that a pool's ping would double the cost.
pub enum BareConnection {
    Sqlite(SqliteConnection),
    Postgres { connection: PgConnection, prepares: bool },
    MySql(MySqlConnection),
}

impl BareConnection {
    pub async fn head(&mut self) -> Result<Head, sqlx::Error> {
        let (seq, link, primary) = match self {
            Self::Sqlite(connection) => sqlx::query_as(SQLITE_HEAD).fetch_one(connection).await?,
            Self::Postgres { connection, prepares: true } => {
                sqlx::query_as(POSTGRES_HEAD).fetch_one(connection).await?
            }
            Self::Postgres { connection, .. } => {
                FromRow::from_row(&connection.fetch_one(POSTGRES_HEAD).await?)?
            }
            Self::MySql(connection) => sqlx::query_as(MYSQL_HEAD).fetch_one(connection).await?,
        };
        Ok(Head { seq, link, primary })
    }

    /// For a database that may have no tables yet.
    pub async fn require_primary(&mut self) -> Result<(), sqlx::Error> {
        match self {
            Self::Sqlite(_) => Ok(()),
            Self::Postgres { connection, .. } => primary::require_of_postgres(connection).await,
            Self::MySql(connection) => primary::require_of_mysql(connection).await,
        }
    }

    pub async fn close(self) -> Result<(), sqlx::Error> {
        match self {
            Self::Sqlite(connection) => sqlx::Connection::close(connection).await,
            Self::Postgres { connection, .. } => sqlx::Connection::close(connection).await,
            Self::MySql(connection) => sqlx::Connection::close(connection).await,
        }
    }
}
