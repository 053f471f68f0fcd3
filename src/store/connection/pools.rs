//! A database's pools of connections, on which no statement can hang.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::RwLock;
use sea_orm::{DatabaseConnection, DbErr, RuntimeErr};
use tokio_util::sync::CancellationToken;

use super::listing::Listings;
use super::sql::Sql;
use crate::metrics::Metrics;
use crate::store::dialect::{LOCK_WAIT, Location, Purpose};

const STATEMENT_LIMIT: Duration = LOCK_WAIT.saturating_add(Duration::from_secs(5));

pub struct Database {
    pub location: Location,
    pools: RwLock<Arc<Pools>>,
}

pub(super) struct Pools {
    pub read: DatabaseConnection,
    pub write: DatabaseConnection,
    pub visit: DatabaseConnection,
    pub alone: DatabaseConnection,
    pub behind_pooler: bool,
    pub listings: Arc<Listings>,
    pub abandoned: CancellationToken,
    pub metrics: Arc<Metrics>,
}

impl Pools {
    fn new(location: &Location, abandoned: CancellationToken, metrics: Arc<Metrics>) -> Arc<Self> {
        let [read, write, visit, alone] = [Purpose::Read, Purpose::Write, Purpose::Visit, Purpose::Alone]
            .map(|purpose| location.pool(purpose));
        Arc::new(Self {
            read,
            write,
            visit,
            alone,
            behind_pooler: location.behind_pooler,
            listings: Arc::new(Listings::new(location.readers())),
            abandoned,
            metrics,
        })
    }

    pub async fn bounded<T>(&self, work: impl Future<Output = Result<T, DbErr>>) -> Result<T, DbErr> {
        let outcome = tokio::time::timeout(STATEMENT_LIMIT, self.abandoned.run_until_cancelled(work)).await;
        outcome.ok().flatten().unwrap_or_else(|| Err(no_answer()))
    }
}

pub(super) fn no_answer() -> DbErr {
    DbErr::Conn(RuntimeErr::Internal("no answer in time".to_owned()))
}

impl Database {
    pub fn new(location: Location, metrics: Arc<Metrics>) -> Self {
        Self { pools: RwLock::new(Pools::new(&location, CancellationToken::new(), metrics)), location }
    }

    pub fn sql(&self, purpose: Purpose) -> Sql {
        Sql::on(self.pools.read().clone(), purpose)
    }

    /// Starts over with new pools. A connection that hangs never returns to its pool, so after an
    /// outage the old ones might stay empty for good.
    pub fn renew(&self, fail_running_statements: bool) {
        let mut pools = self.pools.write();
        // Otherwise the token is handed on, so that a later failure reaches what still runs in these pools.
        let mut abandoned = pools.abandoned.clone();
        if fail_running_statements {
            std::mem::take(&mut abandoned).cancel();
        }
        *pools = Pools::new(&self.location, abandoned, pools.metrics.clone());
    }

    pub async fn close(&self) {
        let pools = self.pools.read().clone();
        for pool in [&pools.read, &pools.alone, &pools.visit, &pools.write] {
            let _ = tokio::time::timeout(Duration::from_secs(1), pool.close_by_ref()).await;
        }
    }
}
