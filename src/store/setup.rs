//! What happens to a database before it is used: migrations, the head row, and the checks of key and rights.

use std::time::Duration;

use portero_entity::head;
use portero_migration::{Migrator, MigratorTrait, SchemaManager};
use sea_orm::{
    ConnectionTrait, DatabaseConnection, DatabaseExecutor, DbErr, EntityTrait, IntoActiveModel, Statement,
    sqlx,
};

use super::connection::advice;
use super::dialect::{self, Location};
use super::journal;
use crate::crypto::key::{SecretKey, fingerprint};
use crate::crypto::keyring::Keyring;
use crate::domain::error::{Code, Error, Result};

/// The log's target for what even a command must tell.
pub const NOTICES: &str = "portero::notices";

/// Returns the location to use from now on, or fails with one line that names the database and what
/// stands in the way. `table` is one that marks the data.
pub async fn reach(location: &Location, table: &'static str) -> Result<Location> {
    let found = in_time(location.survey(table)).await;
    let found = found.map_err(|error| error.within(format_args!("Cannot connect to {location}")))?;
    found.warnings.iter().for_each(|warning| tracing::warn!(target: NOTICES, "{found}: {warning}"));
    Ok(found)
}

async fn in_time<T>(work: impl Future<Output = Result<T, sqlx::Error>>) -> Result<T> {
    let cause = match tokio::time::timeout(Duration::from_secs(10), work).await {
        Ok(Ok(outcome)) => return Ok(outcome),
        Ok(Err(error)) => advice::explain(&error),
        Err(_) => advice::no_answer(),
    };
    Err(Error::new(Code::Unavailable, cause))
}

/// For a location that [`reach`] has returned.
pub async fn prepare(
    location: &Location,
    key: impl FnOnce(Option<&str>) -> Result<SecretKey>,
) -> Result<Keyring> {
    let session = location.session();
    let prepared = async {
        let is_primary = async {
            let mut connection = location.connect().await?;
            let is_primary = connection.require_primary().await;
            connection.close().await.and(is_primary)
        };
        in_time(is_primary).await?;
        prepare_in(location, &session, key).await
    };
    let prepared = prepared.await.map_err(|error| error.within(format_args!("Cannot use {location}")));
    session.close().await?;
    prepared
}

async fn prepare_in(
    location: &Location,
    session: &DatabaseConnection,
    key: impl FnOnce(Option<&str>) -> Result<SecretKey>,
) -> Result<Keyring> {
    let transaction = dialect::begin_setup(session).await.map_err(explained)?;
    let sql = || transaction.as_ref().map_or(DatabaseExecutor::from(session), DatabaseExecutor::from);
    // With nothing to change, a database server's lock is not waited for, and rights on rows are enough.
    // SQLite's also guards the file's mode.
    let mut _lock = None;
    if location.file().is_some() || lacks_migrations(sql()).await? || head_row(&sql()).await?.is_none() {
        let announce = || tracing::warn!(target: NOTICES, "{location}: Waiting for another process to finish migrating.");
        _lock = location.lock_for_migration(&sql(), announce).await.map_err(explained)?;
        if lacks_migrations(sql()).await? {
            Migrator::up(sql(), None).await.map_err(explained)?;
        }
    }
    location.check_rights(&sql()).await.map_err(explained)?;
    dialect::provide_locks(&sql()).await.map_err(explained)?;
    let key = check_key(&sql(), key).await?;
    if let Some(transaction) = transaction {
        transaction.commit().await.map_err(explained)?;
    }
    Ok(key)
}

/// The migrator's own way of asking creates its table, which takes more than rights on rows.
async fn lacks_migrations(sql: DatabaseExecutor<'_>) -> Result<bool> {
    let schema = SchemaManager::new(sql);
    if !schema.has_table("portero_migrations").await.map_err(explained)? {
        return Ok(true);
    }
    let select =
        Statement::from_string(schema.get_database_backend(), "SELECT version FROM portero_migrations");
    let applied = schema.get_connection().query_all_raw(select).await.map_err(explained)?;
    let known = Migrator::migrations();
    for row in &applied {
        let version: String = row.try_get_by_index(0).map_err(explained)?;
        if known.iter().all(|migration| migration.name() != version) {
            return Err(Error::malformed(format!(
                "It comes from a newer release (it has the migration {version}). Upgrade Portero."
            )));
        }
    }
    Ok(applied.len() < known.len())
}

async fn head_row(sql: &impl ConnectionTrait) -> Result<Option<head::Model>> {
    head::Entity::find().one(sql).await.map_err(explained)
}

async fn check_key(
    sql: &impl ConnectionTrait,
    key: impl FnOnce(Option<&str>) -> Result<SecretKey>,
) -> Result<Keyring> {
    let head = head_row(sql)
        .await?
        .map(|head| head::Model { key_check: head.key_check.to_ascii_lowercase(), ..head });
    let key = key(head.as_ref().map(|head| &*head.key_check))?;
    match head {
        None => {
            head::Entity::insert(journal::first_head(&key).into_active_model())
                .exec_without_returning(sql)
                .await
                .map_err(explained)?;
            Keyring::open(key, None)
        }
        Some(head) if head.key_check == key.check() => Keyring::open(key, head.retired_keys),
        Some(head) => Err(Error::malformed(format!(
            "It was {} another secret key. Set PORTERO_SECRET_KEY to that key, or put its secret.key back in the data folder. If a later rotation replaced that file, it was kept as secret.key.old-{}.",
            if head.retired_keys.is_some() { "rotated to" } else { "created with" },
            fingerprint(&head.key_check)
        ))),
    }
}

fn explained(error: DbErr) -> Error {
    Error::internal(advice::explain_statement(&error))
}
