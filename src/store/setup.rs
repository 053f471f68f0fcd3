//! What happens to a database before it is used: migrations, the head row and the key check.

use std::time::Duration;

use portero_entity::head;
use portero_migration::{Migrator, MigratorTrait};
use sea_orm::{DatabaseConnection, EntityTrait, IntoActiveModel};

use super::dialect::{Location, Purpose};
use super::{failure, journal};
use crate::crypto::key::SecretKey;
use crate::domain::error::{Code, Error, Result};

/// Fails with one line that names the database and what stands in the way.
pub async fn reach(location: &Location) -> Result<()> {
    let cause = match tokio::time::timeout(Duration::from_secs(10), location.connect()).await {
        Ok(Ok(connection)) => return connection.close().await.map_err(Error::internal),
        Ok(Err(error)) => error.to_string(),
        Err(_) => "no answer in 10 s".to_owned(),
    };
    Err(Error::new(
        Code::Unavailable,
        format!("Cannot connect to {location} ({cause}). Check the URL, and that the database is running."),
    ))
}

pub async fn prepare(location: &Location, key: impl FnOnce(bool) -> Result<SecretKey>) -> Result<SecretKey> {
    reach(location).await?;
    let session = location.pool(Purpose::Alone);
    let prepared = async {
        check_primary(location).await?;
        let _lock = location.lock_for_migration(&session).await?;
        migrate(&session).await?;
        check_key(&session, key).await
    };
    let prepared = prepared.await.map_err(|error| error.within(format_args!("Cannot use {location}")));
    session.close().await?;
    prepared
}

async fn check_primary(location: &Location) -> Result<()> {
    let mut connection = location.connect().await.map_err(Error::internal)?;
    let is_primary = connection.is_primary().await.map_err(Error::internal)?;
    connection.close().await.map_err(Error::internal)?;
    if is_primary { Ok(()) } else { Err(Error::new(Code::Unavailable, failure::READ_ONLY)) }
}

async fn migrate(session: &DatabaseConnection) -> Result<()> {
    let known: Vec<String> =
        Migrator::migrations().iter().map(|migration| migration.name().to_owned()).collect();
    let applied = Migrator::get_migration_models(session).await.map_err(Error::internal)?;
    if let Some(unknown) = applied.iter().find(|applied| !known.contains(&applied.version)) {
        return Err(Error::malformed(format!(
            "It comes from a newer release (it has the migration {}). Upgrade Portero.",
            unknown.version
        )));
    }
    if applied.len() < known.len() {
        Migrator::up(session, None).await.map_err(Error::internal)?;
    }
    Ok(())
}

async fn check_key(
    session: &DatabaseConnection,
    key: impl FnOnce(bool) -> Result<SecretKey>,
) -> Result<SecretKey> {
    let head = head::Entity::find().one(session).await?;
    let key = key(head.is_none())?;
    let first = journal::first_head(&key);
    match head {
        None => drop(head::Entity::insert(first.into_active_model()).exec_without_returning(session).await?),
        Some(head) if head.key_check == first.key_check => {}
        Some(_) => {
            return Err(Error::malformed(
                "It was created with another secret key. Set PORTERO_SECRET_KEY to that key, or put its secret.key back in the data folder.",
            ));
        }
    }
    Ok(key)
}
