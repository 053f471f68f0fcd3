//! Takes the jobs that are due and does them: several at once, one of each queue, and the queues in turn.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use foldhash::HashMap;
use tokio::task::{self, JoinSet};
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use super::{ERASURE, Job, Kind, MAIL, Outcome, WEBHOOK};
use crate::domain::error::{Code, Error, Result};
use crate::domain::jobs::{Sender, pause_after};
use crate::domain::time::Time;
use crate::service::App;
use crate::service::audit::delivery;
use crate::store::tables::jobs::{self, StoredJob, Wanted};

/// Anyone can be many strangers, and choose recipients on whom the relay is slow.
const STRANGERS_AT_ONCE: usize = 4;
/// A job whose outcome is not stored runs again.
const TRIES_TO_STORE: usize = 3;
/// For retries, and for the jobs that other servers and commands have left.
const LOOK_INTERVAL: Duration = Duration::from_secs(1);
/// For a server that has neither mail nor webhooks, and so for the first webhook that another server saves.
const IDLE_LOOK_INTERVAL: Duration = Duration::from_secs(30);

/// Works until the server is stopping, and then finishes the attempts that are under way.
pub async fn run(app: Arc<App>, stopping: CancellationToken) {
    let mut worker = Worker::new(&app, None);
    worker.kinds.extend([WEBHOOK, ERASURE]);
    let (mut next_look_at_webhooks, mut has_webhooks) = (Instant::now(), true);
    while !stopping.is_cancelled() {
        if Instant::now() >= next_look_at_webhooks {
            app.store.look_for_waiting_events().await.unwrap_or_else(|error| complain(&error));
            match delivery::add_jobs(&app).await {
                Ok(has_any) => has_webhooks = has_any,
                Err(error) => complain(&error),
            }
            next_look_at_webhooks =
                Instant::now() + if has_webhooks { LOOK_INTERVAL } else { IDLE_LOOK_INTERVAL };
        }
        worker.start_due().await;
        let mut pause = next_look_at_webhooks.saturating_duration_since(Instant::now());
        if app.options.mailer.is_some() {
            pause = pause.min(LOOK_INTERVAL);
        }
        tokio::select! {
            () = stopping.cancelled() => {}
            () = app.jobs_bell.ringing.notified() => {}
            () = app.jobs_bell.for_webhooks.notified() => next_look_at_webhooks = Instant::now(),
            () = tokio::time::sleep(pause) => {}
            Some(()) = worker.one_ends() => {}
        }
    }
    while worker.one_ends().await.is_some() {}
}

/// Before a process that has added jobs ends, it tries the mail that is due. It starts none after `last_start`, since one
/// that is cut off may be done twice. What remains is left to the servers.
pub(in crate::service) async fn run_what_is_due(
    app: &Arc<App>,
    only_queue: Option<&str>,
    last_start: Instant,
) {
    if app.jobs_bell.has_rung.load(Ordering::Relaxed) {
        let mut worker = Worker::new(app, only_queue);
        loop {
            if Instant::now() < last_start {
                worker.start_due().await;
            }
            if worker.one_ends().await.is_none() {
                return;
            }
        }
    }
}

struct Worker<'a> {
    app: &'a Arc<App>,
    kinds: Vec<Kind>,
    only_queue: Option<&'a str>,
    attempts: JoinSet<()>,
    busy_queues: HashMap<task::Id, (Kind, String)>,
    /// The queue whose turn it was last.
    turn: String,
}

impl<'a> Worker<'a> {
    fn new(app: &'a Arc<App>, only_queue: Option<&'a str>) -> Self {
        let (attempts, busy_queues, turn) = Default::default();
        let kinds = Vec::from_iter(app.options.mailer.as_ref().map(|_| MAIL));
        Self { app, kinds, only_queue, attempts, busy_queues, turn }
    }

    async fn start_due(&mut self) {
        loop {
            match self.start_next().await {
                Ok(true) => {}
                Ok(false) => return,
                Err(error) => return complain(&error),
            }
        }
    }

    /// False if nothing is due.
    async fn start_next(&mut self) -> Result<bool> {
        let Some(job) = self.next_due().await? else { return Ok(false) };
        // A server whose key was rotated stops here, or it would take the job for a damaged one.
        self.app.store.refresh().await?;
        self.turn.clone_from(&job.queue);
        let Some(&kind) = self.kinds.iter().find(|kind| kind.name == job.kind) else { return Ok(false) };
        if let Some(job) = jobs::take(&self.app.store.writer(), job, self.app.now() + kind.lease).await? {
            let task = self.attempts.spawn(attempt(self.app.clone(), job));
            self.busy_queues.insert(task.id(), (kind, self.turn.clone()));
        }
        Ok(true)
    }

    async fn next_due(&mut self) -> Result<Option<StoredJob>> {
        let has_room =
            |kind: &&Kind| self.busy_queues.values().filter(|(busy, _)| busy == *kind).count() < kind.at_once;
        let kinds = Vec::from_iter(self.kinds.iter().filter(has_room).map(|kind| kind.name));
        if kinds.is_empty() {
            return Ok(None);
        }
        let busy_queues: Vec<_> = self.busy_queues.values().map(|(_, queue)| queue.as_str()).collect();
        let of_strangers = busy_queues.iter().filter(|queue| queue.contains(Sender::ADDRESS)).count();
        let wanted = Wanted {
            kinds: &kinds,
            only_queue: self.only_queue,
            busy_queues,
            not_of: (of_strangers >= STRANGERS_AT_ONCE).then_some(Sender::ADDRESS),
            now: self.app.now(),
        };
        let sql = self.app.store.key_reader();
        match jobs::next_due(&sql, &wanted, &self.turn).await? {
            None if !self.turn.is_empty() => {
                self.turn.clear();
                jobs::next_due(&sql, &wanted, "").await
            }
            found => Ok(found),
        }
    }

    /// None if no attempt is under way.
    async fn one_ends(&mut self) -> Option<()> {
        let task =
            self.attempts.join_next_with_id().await?.map_or_else(|panic| panic.id(), |(task, ())| task);
        self.busy_queues.remove(&task).map(drop)
    }
}

fn complain(error: &Error) {
    // The store has logged that the database is away.
    if error.code != Code::Unavailable {
        tracing::error!(%error, "waiting jobs cannot be taken");
    }
}

async fn attempt(app: Arc<App>, stored: StoredJob) {
    let job = Job::open(&app, &stored);
    let what = job.as_ref().map_or_else(|_| "damaged".to_owned(), Job::label);
    let attempt = async {
        // Each is tried once, since the clock that dated it may be wrong.
        let has_expired = stored.attempts > 1 && Time(stored.expires_at) <= app.now();
        let outcome = match job {
            Ok(job) if !has_expired => job.run(&app, &stored).await,
            _ => Outcome::Refused,
        };
        if matches!(outcome, Outcome::Refused) {
            tracing::error!("gave up on a {}", stored.kind);
        }
        for _ in 0..TRIES_TO_STORE {
            let (sql, next) = (app.store.writer(), app.now() + pause_after(stored.attempts));
            let noted = match outcome {
                // Its job is the right to send, which a server that was too slow must not take from the next.
                Outcome::Done if stored.kind == WEBHOOK.name => jobs::release(&sql, &stored).await,
                Outcome::Done | Outcome::Refused => jobs::delete(&sql, stored.id).await,
                Outcome::TryAgain => jobs::postpone(&sql, &stored, next).await,
            };
            let Err(error) = noted else { return };
            tracing::warn!(%error, "the outcome of a job was not stored, so it may run again");
            tokio::time::sleep(LOOK_INTERVAL).await;
        }
    };
    attempt
        .instrument(tracing::error_span!("job", what, queue = stored.queue, attempt = stored.attempts))
        .await;
}
