//! Where a database is, and how to sign in to it.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use sea_orm::sqlx::ConnectOptions;
use sea_orm::sqlx::mysql::MySqlConnectOptions;
use sea_orm::sqlx::postgres::PgConnectOptions;
use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteSynchronous};

use super::address::{Address, malformed};
use super::family::Family;
use crate::domain::error::{Error, Result};

/// How long a write waits for the one before it. The settings in this module that say 20 s mean this.
pub const LOCK_WAIT: Duration = Duration::from_secs(20);

#[derive(Clone)]
pub struct Location {
    pub(super) driver: Driver,
    /// The PostgreSQL schema that the URL names.
    pub(super) schema: Option<String>,
    /// Whether a connection may reach another PostgreSQL session with each transaction.
    pub behind_pooler: bool,
    /// Whether visitors' writes can run beside each other. SQLite has one writer, and a MySQL that logs statements
    /// refuses the isolation that they need.
    pub lets_visitors_write_apart: bool,
    /// For whoever runs this: what is not as the URL asks, or not as it should be.
    pub warnings: Vec<String>,
}

#[derive(Clone)]
pub(super) enum Driver {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<PgConnectOptions>),
    MySql(Box<MySqlConnectOptions>),
}

impl Location {
    /// The drivers' own messages are dropped, since they may quote a password.
    pub fn parse(url: &str) -> Result<Self> {
        let family = match url.split_once(':') {
            Some(("sqlite", _)) => return Self::parse_sqlite(url),
            Some(("postgres" | "postgresql", _)) => Family::Postgres,
            Some(("mysql" | "mariadb", _)) => Family::MySql,
            _ => {
                return Err(Error::malformed(
                    "A database URL begins with postgres://, mysql:// or sqlite://.",
                ));
            }
        };
        let Address { url, schema, behind_pooler, warnings } = Address::parse(url, family)?;
        let driver = match family {
            Family::Postgres => {
                let options = PgConnectOptions::from_url(&url).map_err(|_| malformed())?;
                // PgBouncer refuses a connection that sets it, and no column holds a float.
                Driver::Postgres(Box::new(options.extra_float_digits(None).disable_statement_logging()))
            }
            Family::MySql => {
                let options = MySqlConnectOptions::from_url(&url).map_err(|_| malformed())?;
                Driver::MySql(Box::new(options.disable_statement_logging()))
            }
        };
        Ok(Self { driver, schema, behind_pooler, lets_visitors_write_apart: true, warnings })
    }

    fn parse_sqlite(url: &str) -> Result<Self> {
        let options: SqliteConnectOptions = url
            .parse()
            .map_err(|_| Error::malformed("A URL for SQLite is sqlite:// and a path, with no parameters."))?;
        if url.contains(":memory:") || url.contains("mode=memory") {
            return Err(Error::malformed(
                "SQLite needs a file. For a throw-away database, run: portero serve --demo",
            ));
        }
        let parameters = url.split_once('?').map_or("", |(_, parameters)| parameters).split('&');
        let ignored = parameters.filter(|parameter| !matches!(*parameter, "" | "mode=rw" | "mode=rwc"));
        let warnings = ignored.map(|parameter| format!("The URL's parameter `{parameter}` is ignored."));
        Ok(Self { warnings: warnings.collect(), ..Self::sqlite(options.get_filename()) })
    }

    pub fn sqlite(file: &Path) -> Self {
        let options = SqliteConnectOptions::new()
            .filename(file)
            .synchronous(SqliteSynchronous::Full)
            .busy_timeout(LOCK_WAIT);
        let driver = Driver::Sqlite(Box::new(options.foreign_keys(true).disable_statement_logging()));
        Self {
            driver,
            schema: None,
            behind_pooler: false,
            lets_visitors_write_apart: false,
            warnings: Vec::new(),
        }
    }

    pub fn file(&self) -> Option<&Path> {
        match &self.driver {
            Driver::Sqlite(options) => Some(options.get_filename()),
            _ => None,
        }
    }
}

/// Without the password.
impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, socket, host, port, name) = match &self.driver {
            Driver::Sqlite(options) => {
                return write!(formatter, "SQLite at {}", options.get_filename().display());
            }
            Driver::Postgres(at) => {
                ("PostgreSQL", at.get_socket(), at.get_host(), at.get_port(), at.get_database())
            }
            Driver::MySql(at) => ("MySQL", at.get_socket(), at.get_host(), at.get_port(), at.get_database()),
        };
        let host = socket.map_or(host.into(), |socket| socket.to_string_lossy());
        write!(formatter, "{kind} at {host}:{port}/{}", name.unwrap_or_default())
    }
}
