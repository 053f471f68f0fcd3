//! The settings of a MySQL session that Portero relies on, whatever the server's defaults are.

use sea_orm::sqlx::mysql::{MySqlConnection, MySqlDatabaseError};
use sea_orm::sqlx::{self, Executor};

const UNKNOWN_VARIABLE: u16 = 1193;

/// Without autocommit, a connection would read one old snapshot for good.
pub async fn set_up(connection: &mut MySqlConnection) -> Result<(), sqlx::Error> {
    let settings = "SET SESSION autocommit = 1, completion_type = 0, sql_safe_updates = 0, \
                    group_concat_max_len = 1048576; \
                    SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ";
    connection.execute(settings).await.map(drop)
}

pub async fn set_up_writer(connection: &mut MySqlConnection) -> Result<(), sqlx::Error> {
    // The server ends a writer that fell silent, between statements or within one, and so frees its lock
    // before another gives up waiting for it.
    let limits = "SET SESSION wait_timeout = 15, net_read_timeout = 15, net_write_timeout = 15, \
                  innodb_lock_wait_timeout = 20";
    connection.execute(limits).await?;
    // Times of activity are written without the head's lock. With this on, as it is from MariaDB 11.6.2,
    // each would fail a write that has the same user ahead of it. READ COMMITTED would do as well, but a
    // server that logs statements refuses it.
    match connection.execute("SET SESSION innodb_snapshot_isolation = OFF").await {
        Err(sqlx::Error::Database(error))
            if error.try_downcast_ref().map(MySqlDatabaseError::number) == Some(UNKNOWN_VARIABLE) =>
        {
            Ok(())
        }
        outcome => outcome.map(drop),
    }
}

/// A visitor's write takes some locks late, and must then see what their last holder did. Locks on the gaps
/// between rows would also make such writes wait for each other.
pub async fn set_up_visitor(connection: &mut MySqlConnection) -> Result<(), sqlx::Error> {
    connection.execute("SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED").await.map(drop)
}
