//! The events of visitors' writes. Such a write has no lock on the journal, so it stores its events apart, and the
//! next holder of that lock chains them.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;
use portero_entity::head;
use portero_entity::waiting_event::{self, Column};
use sea_orm::{EntityTrait, QueryOrder, QuerySelect};
use tokio::sync::{mpsc, oneshot};
use tokio::time::{Instant, timeout_at};
use tokio_util::sync::{CancellationToken, DropGuard};

use super::connection::change::Change;
use super::connection::pools::Database;
use super::connection::sql::Sql;
use super::dialect::{Lock, Purpose};
use super::handle::Store;
use super::journal::{self, Draft, Signature};
use super::write::Committed;
use crate::crypto::keyring::Keyring;
use crate::domain::Id;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::{Code, Error, Result};
use crate::domain::time::Clock;

/// How long visitors wait for their events to be chained. It takes longer only behind an import.
const PATIENCE: Duration = Duration::from_millis(500);

/// Lets a batch grow, since each one makes every server catch up with the journal.
const PAUSE_WHEN_BUSY: Duration = Duration::from_millis(30);

pub(super) async fn insert(sql: &Sql, id: Id, drafts: &[Draft], keys: &Keyring) -> Result<()> {
    let events = keys.current.seal(id, &serde_json::to_vec(drafts).map_err(Error::internal)?)?;
    sql.insert::<waiting_event::Entity>(vec![waiting_event::Model { id, events }], None).await
}

/// Moves all that wait to the journal. The caller holds the head's lock, and stores the head. If it `shut_late` the gate,
/// only a locking read shows it on MySQL what has come since it began.
pub(super) async fn chain(sql: &Sql, head: &mut head::Model, keys: &Keyring, shut_late: bool) -> Result<()> {
    let mut drafts = Vec::new();
    let select = waiting_event::Entity::find().order_by_asc(Column::Id);
    for row in if shut_late { select.lock_exclusive() } else { select }.all(sql).await? {
        let json = keys.current.open(row.id, &row.events).ok();
        match json.and_then(|json| serde_json::from_slice::<Vec<Draft>>(&json).ok()) {
            Some(genuine) => drafts.extend(genuine),
            None => drafts.push(note_of_damage()?),
        }
        // One by one. For a list, MySQL may scan the table, and wait for the rows that are not committed yet.
        waiting_event::Entity::delete_by_id(row.id).run(sql).await?;
    }
    journal::append(sql, head, drafts, &keys.current).await
}

fn note_of_damage() -> Result<Draft> {
    tracing::error!("an event was forged or altered while it waited for the audit log");
    let entry = Entry::new(Action::EventRejected, None, Touch::Nothing);
    Draft::new(entry, &Signature::default(), Clock::default().now())
}

impl Store {
    /// For whoever reads the log. The log and memory then have every write that committed before this call.
    pub async fn chain_waiting_events(&self) -> Result<()> {
        if !self.location().lets_visitors_write_apart {
            return Ok(());
        }
        if self.has_waiting_events().await? {
            self.chainer.chain().await?;
        }
        self.refresh().await
    }

    /// Follows a commit, which stands whatever happens here.
    pub async fn chain_after(&self, committed: Committed) -> Result<()> {
        match committed {
            Committed::Whole => Ok(()),
            Committed::Unchained { outdates_memory: true } => self.chainer.chain().await,
            Committed::Unchained { outdates_memory: false } => {
                let since = self.chainer.busy_since.lock().unwrap_or_else(Instant::now);
                let _ = timeout_at(since + PATIENCE, self.chainer.ask()).await;
                Ok(())
            }
        }
    }

    /// For those that a server has left behind. It does not wait for the lock.
    pub async fn look_for_waiting_events(&self) -> Result<()> {
        if self.location().lets_visitors_write_apart && self.has_waiting_events().await? {
            self.chainer.ask();
        }
        Ok(())
    }

    async fn has_waiting_events(&self) -> Result<bool> {
        let ids = waiting_event::Entity::find().select_only().column(Column::Id).into_tuple::<Id>();
        Ok(ids.one(&self.key_reader()).await?.is_some())
    }
}

type Waiter = oneshot::Sender<Result<()>>;

/// The task that chains them, in one transaction for all who have asked meanwhile.
pub(super) struct Chainer {
    waiters: mpsc::UnboundedSender<Waiter>,
    busy_since: Arc<Mutex<Option<Instant>>>,
    stop: DropGuard,
}

impl Chainer {
    pub fn start(database: Arc<Database>, keys: Arc<Keyring>) -> Self {
        let (waiters, mut queue) = mpsc::unbounded_channel::<Waiter>();
        let (stop, busy_since) = (CancellationToken::new(), Arc::new(Mutex::new(None)));
        let busy = busy_since.clone();
        tokio::spawn(stop.clone().run_until_cancelled_owned(async move {
            let mut waiting = Vec::new();
            while queue.recv_many(&mut waiting, usize::MAX).await > 0 {
                *busy.lock() = Some(Instant::now());
                let outcome = Box::pin(lock_and_chain(&database, &keys)).await;
                *busy.lock() = None;
                if let Some(error) = outcome.as_ref().err().filter(|error| error.code != Code::Unavailable) {
                    tracing::error!(%error, "waiting events did not join the audit log");
                }
                for waiter in waiting.drain(..) {
                    let _ = waiter.send(outcome.clone());
                }
                if !queue.is_empty() {
                    tokio::time::sleep(PAUSE_WHEN_BUSY).await;
                }
            }
        }));
        Self { waiters, busy_since, stop: stop.drop_guard() }
    }

    fn ask(&self) -> oneshot::Receiver<Result<()>> {
        let (waiter, outcome) = oneshot::channel();
        let _ = self.waiters.send(waiter);
        outcome
    }

    async fn chain(&self) -> Result<()> {
        self.ask().await.unwrap_or_else(|_| Err(Error::unavailable()))
    }

    pub fn stop(&self) {
        self.stop.token().cancel();
    }
}

async fn lock_and_chain(database: &Database, keys: &Keyring) -> Result<()> {
    let sql = database.sql(Purpose::Visit).begin_write().await?;
    sql.lock(Lock::Head);
    let (mut head, any_waits) = journal::head_and_waiting(&sql).await?;
    journal::require_keys(&head, keys)?;
    if any_waits {
        chain(&sql, &mut head, keys, false).await?;
        journal::store_head(&sql, head).await?;
    }
    sql.commit().await
}

#[cfg(test)]
mod tests {
    use super::Draft;

    #[test]
    fn what_release_0_3_0_left_waiting_is_read_whole() {
        let stored = r#"[{"at":1,"action":"login.succeeded","actor":[7,"ana"],"target":"ana","ip":"192.0.2.1","changes":"[]","touch":"user:7","user":7,"company":null}]"#;
        let drafts: Vec<Draft> = serde_json::from_str(stored).unwrap();
        assert_eq!(serde_json::to_string(&drafts).unwrap(), stored);
    }
}
