//! The database, the write transaction with its journal, and the view of it that is kept in memory.
//! All SQL lives here.

pub mod attempts;
mod catalog;
pub mod credentials;
pub mod dialect;
pub mod events;
pub mod facturascripts;
mod failure;
mod follower;
pub mod journal;
mod lookup;
pub mod review;
pub mod secrets;
mod setup;
pub mod sql;
pub mod tickets;
pub mod user_lists;
pub mod users;
mod view;
pub mod write;

use std::sync::Arc;

use self::dialect::{Location, Purpose};
use self::follower::Follower;
use self::sql::{Database, Sql};
use self::view::View;
use crate::crypto::key::SecretKey;
use crate::domain::access::catalog::Catalog;
use crate::domain::error::Result;
use crate::metrics::Metrics;

pub struct Store {
    database: Arc<Database>,
    view: Arc<View>,
    follower: Follower,
    pub key: SecretKey,
    metrics: Arc<Metrics>,
}

impl Store {
    /// Migrates the database and loads the catalog. `key` is told whether the database is new,
    /// since only then may a key be generated.
    pub async fn open(
        location: Location,
        key: impl FnOnce(bool) -> Result<SecretKey>,
        metrics: Arc<Metrics>,
    ) -> Result<Self> {
        let key = setup::prepare(&location, key).await?;
        let database = Arc::new(Database::new(location, metrics.clone()));
        let view = Arc::new(View::new(metrics.clone()));
        let follower = Follower::start(database.clone(), view.clone());
        let store = Self { database, view, follower, key, metrics };
        store.snapshot().await?;
        Ok(store)
    }

    /// Brings memory up to every change that committed before this call.
    pub async fn refresh(&self) -> Result<()> {
        self.follower.refresh().await
    }

    /// As of the last refresh.
    pub fn catalog(&self) -> Arc<Catalog> {
        self.view.catalog()
    }

    /// For statements that stand alone.
    pub fn reader(&self) -> Sql {
        self.database.sql(Purpose::Read)
    }

    /// For upkeep that changes no right and so needs no event. It queues behind this server's writes.
    pub fn writer(&self) -> Sql {
        self.database.sql(Purpose::Write)
    }

    /// A read-only transaction, and the catalog exactly as that transaction sees it.
    pub async fn snapshot(&self) -> Result<(Sql, Arc<Catalog>)> {
        let sql = self.reader().begin_snapshot().await?;
        let catalog = self.view.advance(&sql).await?;
        Ok((sql, catalog))
    }

    pub fn location(&self) -> &Location {
        &self.database.location
    }

    /// Lets SQLite fold its write-ahead log into the database file.
    pub async fn close(&self) {
        self.follower.stop().await;
        self.database.close().await;
    }
}
