//! Where a database is, and how to sign in to it.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use sea_orm::sqlx::ConnectOptions;
use sea_orm::sqlx::mysql::MySqlConnectOptions;
use sea_orm::sqlx::postgres::PgConnectOptions;
use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteSynchronous};

use crate::domain::error::{Error, Result};

/// How long a write waits for the one before it. The settings in this module that say 20 s mean this.
pub const LOCK_WAIT: Duration = Duration::from_secs(20);

#[derive(Clone)]
pub enum Location {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<PgConnectOptions>),
    MySql(Box<MySqlConnectOptions>),
}

impl Location {
    pub fn parse(url: &str) -> Result<Self> {
        // The parser's own message may quote the URL, and with it a password.
        let wrong = |_| {
            Error::malformed(
                "The database URL is not well formed. It looks like postgres://USER:PASSWORD@HOST/NAME; percent-encode any special character in the password.",
            )
        };
        match url.split_once(':') {
            Some(("sqlite", _)) => {
                let options: SqliteConnectOptions = url.parse().map_err(wrong)?;
                if url.contains(":memory:") || url.contains("mode=memory") {
                    return Err(Error::malformed(
                        "SQLite needs a file. For a throw-away database, run: portero serve --demo",
                    ));
                }
                Ok(Self::sqlite(options.get_filename()))
            }
            Some(("postgres" | "postgresql", _)) => Ok(Self::Postgres(Box::new(
                url.parse::<PgConnectOptions>().map_err(wrong)?.disable_statement_logging(),
            ))),
            Some(("mysql" | "mariadb", _)) => Ok(Self::MySql(Box::new(
                url.parse::<MySqlConnectOptions>().map_err(wrong)?.disable_statement_logging(),
            ))),
            _ => Err(Error::malformed("A database URL begins with postgres://, mysql:// or sqlite://.")),
        }
    }

    pub fn sqlite(file: &Path) -> Self {
        let options = SqliteConnectOptions::new()
            .filename(file)
            .synchronous(SqliteSynchronous::Full)
            .busy_timeout(LOCK_WAIT);
        Self::Sqlite(Box::new(options.foreign_keys(true).disable_statement_logging()))
    }

    pub fn file(&self) -> Option<&Path> {
        match self {
            Self::Sqlite(options) => Some(options.get_filename()),
            _ => None,
        }
    }
}

/// Without the password.
impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, host, port, name) = match self {
            Self::Sqlite(options) => {
                return write!(formatter, "SQLite at {}", options.get_filename().display());
            }
            Self::Postgres(options) => {
                ("PostgreSQL", options.get_host(), options.get_port(), options.get_database())
            }
            Self::MySql(options) => ("MySQL", options.get_host(), options.get_port(), options.get_database()),
        };
        write!(formatter, "{kind} at {host}:{port}/{}", name.unwrap_or_default())
    }
}
