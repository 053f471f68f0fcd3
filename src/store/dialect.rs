//! All that differs between SQLite, PostgreSQL and MySQL, but for their error codes.

use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Duration;

use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::sqlx::mysql::{MySqlConnectOptions, MySqlConnection};
use sea_orm::sqlx::pool::PoolOptions;
use sea_orm::sqlx::postgres::{PgConnectOptions, PgConnection};
use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteConnection, SqliteJournalMode, SqliteSynchronous};
use sea_orm::sqlx::{self, ConnectOptions, Executor};
use sea_orm::{
    ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, IsolationLevel,
    SqliteTransactionMode, Statement, TransactionOptions, TransactionTrait, Value,
};

use crate::domain::error::{Error, Result};

/// How long a write waits for the one before it. The settings below that say 20 s mean this.
pub const LOCK_WAIT: Duration = Duration::from_secs(20);
const READERS: u32 = 8;

#[derive(Clone)]
pub enum Location {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<PgConnectOptions>),
    MySql(Box<MySqlConnectOptions>),
}

/// Each purpose has connections of its own, so that none can starve another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write,
    /// One connection, for catching up with the journal or for work that needs a single session.
    Alone,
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

    /// Connects at first use.
    pub fn pool(&self, purpose: Purpose) -> DatabaseConnection {
        match self {
            Self::Sqlite(options) => {
                let mut options = (**options).clone();
                if purpose == Purpose::Write {
                    // With the default 2 MB, an import writes the same index pages out again and again.
                    options = options.pragma("cache_size", "-24000").pragma("temp_store", "MEMORY");
                }
                pool_options::<sqlx::Sqlite>(purpose)
                    .test_before_acquire(false)
                    .connect_lazy_with(options)
                    .into()
            }
            Self::Postgres(options) => {
                pool_options::<sqlx::Postgres>(purpose).connect_lazy_with((**options).clone()).into()
            }
            Self::MySql(options) => {
                // The server ends a writer that fell silent, and so frees its lock.
                let session = match purpose {
                    Purpose::Write => "SET SESSION wait_timeout = 20, innodb_lock_wait_timeout = 20",
                    _ => "SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ",
                };
                let pool = pool_options::<sqlx::MySql>(purpose);
                let pool = pool.after_connect(move |connection, _| {
                    Box::pin(async move { connection.execute(session).await.map(drop) })
                });
                pool.connect_lazy_with((**options).clone()).into()
            }
        }
    }

    pub async fn connect(&self) -> Result<BareConnection, sqlx::Error> {
        Ok(match self {
            Self::Sqlite(options) => BareConnection::Sqlite(options.connect().await?),
            Self::Postgres(options) => BareConnection::Postgres(options.connect().await?),
            Self::MySql(options) => BareConnection::MySql(options.connect().await?),
        })
    }

    /// Makes other processes wait until this one has migrated. The lock lasts as long as `session`
    /// and the returned file.
    pub async fn lock_for_migration(&self, session: &DatabaseConnection) -> Result<Option<File>> {
        let statement = match self {
            Self::Sqlite(options) => {
                let mut path = options.get_filename().as_os_str().to_owned();
                path.push(".lock");
                let lock = tokio::task::spawn_blocking(move || {
                    File::create(PathBuf::from(path)).and_then(|file| file.lock().map(|()| file))
                });
                let file = lock.await.map_err(Error::internal)?.map_err(Error::internal)?;
                // The mode stays with the file. Two processes that switch to it at once can fail.
                let switched = (**options).clone().journal_mode(SqliteJournalMode::Wal).connect().await;
                sqlx::Connection::close(switched.map_err(Error::internal)?).await.map_err(Error::internal)?;
                return Ok(Some(file));
            }
            Self::Postgres(_) => "SELECT 1 FROM pg_advisory_lock(hashtext('portero migrations'))",
            Self::MySql(_) => {
                "SELECT 1 FROM DUAL WHERE GET_LOCK(LEFT(CONCAT('portero.', DATABASE()), 64), 600) = 1"
            }
        };
        let locked =
            session.query_one_raw(Statement::from_string(session.get_database_backend(), statement)).await;
        locked
            .map_err(Error::internal)?
            .map(|_| None)
            .ok_or_else(|| Error::internal("another server has been migrating for ten minutes"))
    }

    /// Copies a live SQLite database into `target`, which must be empty.
    pub async fn back_up(&self, target: &Path) -> Result<()> {
        let session = self.pool(Purpose::Alone);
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
        match self {
            Self::Sqlite(_) => None,
            Self::Postgres(_) => Some("pg_dump"),
            Self::MySql(_) => Some("mariadb-dump --single-transaction (or mysqldump)"),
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

fn pool_options<D: sqlx::Database>(purpose: Purpose) -> PoolOptions<D> {
    let options = PoolOptions::new()
        .max_connections(if purpose == Purpose::Read { READERS } else { 1 })
        .acquire_timeout(LOCK_WAIT);
    options.test_before_acquire(purpose == Purpose::Write).idle_timeout(Duration::from_secs(60))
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

/// A transaction that, once it holds the head's lock, sees every write before it.
pub async fn begin_write(pool: DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
    let options = TransactionOptions {
        sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate),
        ..TransactionOptions::default()
    };
    let transaction = pool.begin_with_options(options).await?;
    if pool.get_database_backend() == DbBackend::Postgres {
        // A plan that scans a small table is kept while an import makes it large, which takes quadratic
        // time. Where a scan remains the only way, its penalty would start the JIT compiler.
        let settings = "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '20s'; \
                        SET LOCAL idle_in_transaction_session_timeout = '20s'; \
                        SET LOCAL enable_seqscan = off; SET LOCAL jit = off";
        transaction.execute_unprepared(settings).await?;
    }
    Ok(transaction)
}

/// A transaction that sees the database as it is at the transaction's first read.
pub async fn begin_snapshot(pool: DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
    let isolation =
        (pool.get_database_backend() == DbBackend::Postgres).then_some(IsolationLevel::RepeatableRead);
    pool.begin_with_config(isolation, None).await
}

/// Rows past a position in the order of two columns, in the form that each planner can seek to.
pub fn past(backend: DbBackend, [sort, tie]: [Expr; 2], [value, key]: [Value; 2], descending: bool) -> Expr {
    let beyond = |left: Expr, right: Expr| if descending { left.lt(right) } else { left.gt(right) };
    let (value, key) = (Expr::val(value), Expr::val(key));
    match backend {
        DbBackend::MySql => beyond(sort.clone(), value.clone()).or(sort.eq(value).and(beyond(tie, key))),
        _ => beyond(Expr::tuple([sort, tie]), Expr::tuple([value, key])),
    }
}

/// A column of another system's table as text, whatever its type there.
pub fn as_text(backend: DbBackend, column: &str) -> String {
    match backend {
        DbBackend::MySql => format!("CAST(`{column}` AS CHAR)"),
        _ => format!("CAST(\"{column}\" AS TEXT)"),
    }
}
