//! Connections outside any pool, such as the follower's own.

use std::path::Path;
use std::time::Duration;

use rusqlite::OpenFlags;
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
            Driver::Sqlite(options) => BareConnection::Sqlite {
                connection: options.connect().await?,
                at_once: open_at_once(options.get_filename()).ok(),
            },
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
    /// The driver's connection is on a thread, and the way there and back takes longer than the read. It
    /// serves when the other one fails or would have to wait.
    Sqlite {
        at_once: Option<rusqlite::Connection>,
        connection: SqliteConnection,
    },
    Postgres {
        connection: PgConnection,
        prepares: bool,
    },
    MySql(MySqlConnection),
}

impl BareConnection {
    pub async fn head(&mut self) -> Result<Head, sqlx::Error> {
        let (seq, link, primary) = match self {
            Self::Sqlite { at_once, connection } => match at_once.as_ref().map(head_at_once) {
                Some(Ok(head)) => head,
                _ => sqlx::query_as(SQLITE_HEAD).fetch_one(connection).await?,
            },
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
            Self::Sqlite { .. } => Ok(()),
            Self::Postgres { connection, .. } => primary::require_of_postgres(connection).await,
            Self::MySql(connection) => primary::require_of_mysql(connection).await,
        }
    }

    pub async fn close(self) -> Result<(), sqlx::Error> {
        match self {
            Self::Sqlite { at_once, connection } => {
                // The last to close tidies the file, which is no work for this thread.
                drop(at_once);
                sqlx::Connection::close(connection).await
            }
            Self::Postgres { connection, .. } => sqlx::Connection::close(connection).await,
            Self::MySql(connection) => sqlx::Connection::close(connection).await,
        }
    }
}

fn open_at_once(file: &Path) -> rusqlite::Result<rusqlite::Connection> {
    let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = rusqlite::Connection::open_with_flags(file, flags)?;
    connection.busy_timeout(Duration::ZERO).map(|()| connection)
}

fn head_at_once(connection: &rusqlite::Connection) -> rusqlite::Result<(i64, String, Option<String>)> {
    connection.prepare_cached(SQLITE_HEAD)?.query_row([], |row| row.try_into())
}
