//! The task that keeps the freshness promise: it reads the journal's head on behalf of everyone
//! who is waiting, and lets them go once the view has caught up with it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{mpsc, oneshot};
use tokio::time::{MissedTickBehavior, timeout};
use tokio_util::sync::{CancellationToken, DropGuard};
use tokio_util::task::TaskTracker;

use super::failover;
use super::reloads::Reloads;
use super::view::View;
use crate::domain::error::{Code, Error, Result};
use crate::store::connection::pools::Database;
use crate::store::connection::{advice, failure};
use crate::store::dialect::{BareConnection, Head, Purpose, READ_ONLY};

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
        let (reporter, reports) = mpsc::channel(1);
        if database.location.file().is_none() {
            task.spawn(stop.clone().run_until_cancelled_owned(failover::watch(database.clone(), reporter)));
        }
        task.spawn(Reader::new(database, view).run(queue, reports, stop.clone()));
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
    /// The database server that the pools were opened for, and the one whose data the view holds.
    pools_for: Option<String>,
    view_of: Option<String>,
    inode: Option<u64>,
    /// The view's count of replaced histories, when it was last looked at.
    history: u64,
    reloads: Option<Reloads>,
    away: bool,
}

impl Reader {
    fn new(database: Arc<Database>, view: Arc<View>) -> Self {
        let (inode, (connection, pools_for, view_of, reloads)) =
            (database.location.inode(), Default::default());
        Self { database, view, connection, pools_for, view_of, inode, history: 0, reloads, away: false }
    }

    async fn run(
        mut self,
        mut queue: mpsc::UnboundedReceiver<Waiter>,
        mut reports: mpsc::Receiver<Head>,
        stop: CancellationToken,
    ) {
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
            if reports.try_recv().is_ok_and(|head| head.primary != self.pools_for) {
                self.connection = None;
            }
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
        // A database that answers but lacks a table, or the head's row, is being restored.
        if outcome.is_err_and(|error| error.code == Code::Internal) {
            self.reloads = Some(Reloads::new(Instant::now()));
        }
        // An embedded database can be slow, but it has no connections to lose.
        if self.away && self.database.location.file().is_none() {
            self.database.renew(true);
        }
        !self.away
    }

    async fn catch_up(&mut self) -> Result<()> {
        for _ in 0..3 {
            if self.history != self.view.history() {
                tracing::warn!(
                    "a failover or a restore has undone changes; going on from what the database holds"
                );
                (self.history, self.reloads) = (self.view.history(), Some(Reloads::new(Instant::now())));
                self.connection = None;
            }
            let head = timeout(HEAD_LIMIT, self.head()).await.map_err(|_| away("no answer in time"))??;
            if self.view_of == head.primary && self.view.is_at(head.seq, &head.link) && !self.must_reload() {
                return Ok(());
            }
            timeout(CATCH_UP_LIMIT, Box::pin(self.advance(&head)))
                .await
                .map_err(|_| away("no answer in time"))??;
            let reached = self.view.position() > head.seq || self.view.is_at(head.seq, &head.link);
            if reached && self.history == self.view.history() {
                return Ok(());
            }
            // The head and the snapshot may have come from two servers. A new connection decides.
            self.connection = None;
        }
        Err(away("its connections lead to servers with different data"))
    }

    fn must_reload(&self) -> bool {
        self.reloads.as_ref().is_some_and(|reloads| reloads.is_due(Instant::now()))
    }

    async fn advance(&mut self, head: &Head) -> Result<()> {
        // The first server seen is the one that the store has just been opened on.
        let moved = |known: &Option<String>| known.is_some() && *known != head.primary;
        if moved(&self.pools_for) {
            tracing::info!("the database has restarted, or moved to another server");
            self.database.renew(true);
        }
        self.pools_for.clone_from(&head.primary);

        let snapshot = self.database.sql(Purpose::Alone).begin_snapshot().await?;
        if moved(&self.view_of) || self.must_reload() {
            self.view.start_over(&snapshot).await?;
            if let Some(reloads) = &mut self.reloads {
                reloads.reloaded(Instant::now());
            }
        } else {
            self.view.advance(&snapshot).await?;
        }
        self.view_of.clone_from(&head.primary);
        Ok(())
    }

    /// The writable primary's head. The connection is put back only after a whole answer, so one that
    /// timed out is never used again.
    async fn head(&mut self) -> Result<Head> {
        // Opened beside the old file's write-ahead log, the new one would be damaged.
        if self.inode != self.database.location.inode() {
            return Err(away(
                "Its file was removed or replaced. Stop the server, and restore into an empty data folder.",
            ));
        }
        if let Some(mut connection) = self.connection.take() {
            if let Ok(head @ Head { primary: Some(_), .. }) = connection.head().await {
                self.connection = Some(connection);
                return Ok(head);
            }
            // Perhaps the database restarted, and then the pools' connections are dead too.
            self.database.renew(false);
        }
        let connection = Box::pin(self.database.location.connect()).await;
        let mut connection = connection.map_err(|error| away(advice::explain(&error)))?;
        let head = connection.head().await.map_err(|error| failure::of_driver(&error))?;
        if head.primary.is_none() {
            let _ = connection.close().await;
            return Err(away(READ_ONLY));
        }
        self.connection = Some(connection);
        Ok(head)
    }
}

fn away(cause: impl Into<String>) -> Error {
    Error::new(Code::Unavailable, cause)
}
