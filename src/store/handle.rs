//! An open database, with the view of it and the task that keeps the view fresh.

use std::sync::Arc;

use super::connection::pools::Database;
use super::connection::sql::Sql;
use super::dialect::{self, Location, Purpose};
use super::memory::directory::Directory;
use super::memory::event_times::EventTimes;
use super::memory::follower::Follower;
use super::memory::view::{Epoch, View};
use super::setup;
use super::waiting::Chainer;
use crate::crypto::key::SecretKey;
use crate::crypto::keyring::Keyring;
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::error::Result;
use crate::metrics::Metrics;

pub struct Store {
    database: Arc<Database>,
    pub(super) view: Arc<View>,
    pub(super) follower: Follower,
    pub(super) chainer: Chainer,
    pub(super) directory: Directory,
    pub(super) event_times: EventTimes,
    pub keys: Arc<Keyring>,
    pub(super) metrics: Arc<Metrics>,
}

impl Store {
    /// Migrates the database and loads the catalog. `key` is given the database's key check. A new
    /// database has none, and only then may a key be generated.
    pub async fn open(
        location: Location,
        key: impl FnOnce(Option<&str>) -> Result<SecretKey>,
        metrics: Arc<Metrics>,
    ) -> Result<Self> {
        let location = setup::reach(&location, "portero_head").await?;
        let keys = Arc::new(setup::prepare(&location, key).await?);
        let database = Arc::new(Database::new(location, metrics.clone()));
        let view = Arc::new(View::new(keys.clone(), metrics.clone()));
        let follower = Follower::start(database.clone(), view.clone());
        let chainer = Chainer::start(database.clone(), keys.clone());
        let (directory, event_times) = Default::default();
        let store = Self { database, view, follower, chainer, directory, event_times, keys, metrics };
        if let Err(error) = store.snapshot().await {
            store.close().await;
            return Err(error);
        }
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

    /// The number of the newest event, as of the last refresh.
    pub fn position(&self) -> i64 {
        self.view.position()
    }

    /// Changes whenever a failover or a restore has replaced events up to [`Self::position`], whose
    /// numbers may then be given out again.
    pub fn history(&self) -> u64 {
        self.view.history()
    }

    /// Rises with every change that this server learns of.
    pub fn epoch(&self) -> Epoch {
        self.view.epoch()
    }

    /// The catalog, unless the user may have changed since the epoch.
    pub fn catalog_if_unchanged(&self, user: Id, since: Epoch) -> Option<Arc<Catalog>> {
        self.view.catalog_for(user, since)
    }

    /// For statements that stand alone.
    pub fn reader(&self) -> Sql {
        self.database.sql(Purpose::Read)
    }

    /// For finding one row by its key, which never queues behind anyone's lists.
    pub fn key_reader(&self) -> Sql {
        self.reader().by_key()
    }

    /// For upkeep that changes no right and so needs no event. It queues behind this server's writes.
    pub fn writer(&self) -> Sql {
        self.database.sql(Purpose::Write)
    }

    pub(super) fn visitor(&self) -> Sql {
        self.database.sql(Purpose::Visit)
    }

    /// A read-only transaction, and the catalog exactly as that transaction sees it.
    pub async fn snapshot(&self) -> Result<(Sql, Arc<Catalog>)> {
        let sql = self.reader().begin_snapshot().await?;
        let catalog = self.view.advance(&sql).await?;
        Ok((sql, catalog))
    }

    /// Follows the commit of an import of so many users. That stands whatever happens here.
    pub async fn renew_statistics(&self, users: usize) {
        // Not on the writer's connection, for which this server's writes would wait.
        if users >= dialect::MANY_ROWS
            && let Err(error) = dialect::analyse_users(&self.reader()).await
        {
            tracing::warn!(
                target: setup::NOTICES,
                %error,
                "The import is stored, but the database's statistics were not renewed. If lists are slow, run ANALYZE."
            );
        }
    }

    pub fn location(&self) -> &Location {
        &self.database.location
    }

    /// Lets SQLite fold its write-ahead log into the database file.
    pub async fn close(&self) {
        self.chainer.stop();
        self.follower.stop().await;
        self.database.close().await;
    }
}
