//! The task that keeps the freshness promise: it reads the journal's head on behalf of everyone
//! who is waiting, and lets them go once the view has caught up with it.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{mpsc, oneshot};
use tokio::time::{MissedTickBehavior, timeout};
use tokio_util::sync::{CancellationToken, DropGuard};
use tokio_util::task::TaskTracker;

use super::dialect::{BareConnection, Purpose};
use super::sql::Database;
use super::view::View;
use crate::domain::error::{Error, Result};

const HEAD_LIMIT: Duration = Duration::from_secs(3);
const CATCH_UP_LIMIT: Duration = Duration::from_secs(8);
/// With nobody asking, the head is still read this often, so that a hung database is noticed.
const IDLE_INTERVAL: Duration = Duration::from_secs(1);

/// Told `true` when the view is fresh.
type Waiter = oneshot::Sender<bool>;

pub struct Follower {
    waiters: mpsc::UnboundedSender<Waiter>,
    stop: DropGuard,
    task: TaskTracker,
}

impl Follower {
    pub fn start(database: Arc<Database>, view: Arc<View>) -> Self {
        let (waiters, queue) = mpsc::unbounded_channel();
        let (stop, task) = (CancellationToken::new(), TaskTracker::new());
        task.spawn(Reader { database, view, connection: None, away: false }.run(queue, stop.clone()));
        task.close();
        Self { waiters, stop: stop.drop_guard(), task }
    }

    pub async fn refresh(&self) -> Result<()> {
        let (waiter, outcome) = oneshot::channel();
        if self.waiters.send(waiter).is_ok() && outcome.await == Ok(true) {
            Ok(())
        } else {
            Err(Error::unavailable())
        }
    }

    pub async fn stop(&self) {
        self.stop.token().cancel();
        self.task.wait().await;
    }
}

struct Reader {
    database: Arc<Database>,
    view: Arc<View>,
    connection: Option<BareConnection>,
    away: bool,
}

impl Reader {
    async fn run(mut self, mut queue: mpsc::UnboundedReceiver<Waiter>, stop: CancellationToken) {
        let mut idle = tokio::time::interval(IDLE_INTERVAL);
        idle.set_missed_tick_behavior(MissedTickBehavior::Delay);
        let mut stopped = std::pin::pin!(stop.cancelled());
        let mut waiting = Vec::new();
        loop {
            tokio::select! {
                biased;
                () = &mut stopped => break,
                _ = queue.recv_many(&mut waiting, usize::MAX) => {}
                _ = idle.tick() => {}
            }
            // Requests that are ready to run join this read instead of needing the next one.
            tokio::task::yield_now().await;
            waiting.extend(std::iter::from_fn(|| queue.try_recv().ok()));
            let fresh = self.follow().await;
            for waiter in waiting.drain(..) {
                let _ = waiter.send(fresh);
            }
        }
        if let Some(connection) = self.connection {
            let _ = timeout(HEAD_LIMIT, connection.close()).await;
        }
    }

    async fn follow(&mut self) -> bool {
        let outcome = self.catch_up().await;
        match (&outcome, self.away) {
            (Err(cause), false) => tracing::error!(%cause, "the database does not answer"),
            (Ok(()), true) => tracing::info!("the database answers again"),
            _ => {}
        }
        self.away = outcome.is_err();
        // An embedded database can be slow, but it has no connections to lose.
        if self.away && self.database.location.file().is_none() {
            self.database.renew(true);
        }
        !self.away
    }

    async fn catch_up(&mut self) -> Result<()> {
        let too_slow = |_| Error::internal("no answer in time");
        let head = timeout(HEAD_LIMIT, self.head()).await.map_err(too_slow)?.map_err(Error::internal)?;
        if head != self.view.position() {
            let advance = async {
                let snapshot = self.database.sql(Purpose::Alone).begin_snapshot().await?;
                self.view.advance(&snapshot).await
            };
            timeout(CATCH_UP_LIMIT, Box::pin(advance)).await.map_err(too_slow)??;
        }
        Ok(())
    }

    /// The connection is put back only after a whole answer, so one that timed out is never used again.
    async fn head(&mut self) -> Result<i64, sea_orm::sqlx::Error> {
        if let Some(mut connection) = self.connection.take() {
            if let Ok(head) = connection.head().await {
                self.connection = Some(connection);
                return Ok(head);
            }
            // Perhaps the database restarted, and then the pools' connections are dead too.
            self.database.renew(false);
        }
        let mut connection = Box::pin(self.database.location.connect()).await?;
        let head = connection.head().await?;
        self.connection = Some(connection);
        Ok(head)
    }
}
