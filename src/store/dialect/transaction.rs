//! How transactions begin.

use sea_orm::{
    DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, IsolationLevel, SqliteTransactionMode,
    TransactionOptions, TransactionTrait,
};

/// A transaction that, once it holds the head's lock, sees every write before it.
pub async fn begin_write(pool: DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
    let options = TransactionOptions {
        sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate),
        ..TransactionOptions::default()
    };
    pool.begin_with_options(options).await
}

/// What such a transaction must run first.
pub fn write_settings(backend: DbBackend) -> Option<&'static str> {
    // A plan that scans a small table is kept while an import makes it large, which takes quadratic
    // time. Where a scan remains the only way, its penalty would start the JIT compiler.
    (backend == DbBackend::Postgres).then_some(
        "SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '20s'; \
         SET LOCAL idle_in_transaction_session_timeout = '15s'; \
         SET LOCAL enable_seqscan = off; SET LOCAL jit = off",
    )
}

/// Whether a write sees those before it even if it has read and written before it takes the lock. SQLite has one writer, and
/// MySQL would keep its first snapshot.
pub fn can_lock_late(backend: DbBackend) -> bool {
    backend == DbBackend::Postgres
}

/// Finds a row if another transaction waits for this one.
pub const POSTGRES_IS_AWAITED: &str =
    "SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))";

/// Ends each of Portero's sessions that keeps another waiting, and fell silent within a statement 15 s ago. PostgreSQL's
/// own timeouts do not run between a statement's Execute and its Sync.
pub const POSTGRES_END_SILENT: &str = "SELECT pg_terminate_backend(pid) FROM pg_stat_activity \
    WHERE usename = current_user AND datname = current_database() AND state = 'active' \
    AND wait_event IN ('ClientRead', 'ClientWrite') AND query_start < now() - interval '15 seconds' \
    AND pid IN (SELECT unnest(pg_blocking_pids(pid)) FROM pg_locks WHERE NOT granted) \
    AND pid IN (SELECT pid FROM pg_locks JOIN pg_class ON oid = relation \
                WHERE relname LIKE 'portero%' AND mode IN ('RowShareLock', 'RowExclusiveLock') \
                UNION SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND classid = 'portero_head'::regclass)";

/// A transaction that sees the database as it is at the transaction's first read.
pub async fn begin_snapshot(pool: DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
    let isolation =
        (pool.get_database_backend() == DbBackend::Postgres).then_some(IsolationLevel::RepeatableRead);
    pool.begin_with_config(isolation, None).await
}

/// The transaction for all of a start's work, where tables can be changed within one.
pub async fn begin_setup(session: &DatabaseConnection) -> Result<Option<DatabaseTransaction>, DbErr> {
    if session.get_database_backend() != DbBackend::Postgres {
        return Ok(None);
    }
    session.begin_with_config(Some(IsolationLevel::ReadCommitted), None).await.map(Some)
}
