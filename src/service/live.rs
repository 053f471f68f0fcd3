//! What subscriptions follow. A feed does nothing until it is asked for its next item, so a slow
//! client holds no queue, and it checks its authority again for each one.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use super::App;
use super::audit::log::EventList;
use super::authority::Authority;
use crate::domain::access::permission::Access;
use crate::domain::access::records::Page;
use crate::domain::audit::event::{Event, EventFilter};
use crate::domain::error::Result;
use crate::domain::sign_in::credential::Account;
use crate::domain::time::Time;
use crate::store::events;

/// How often feeds look for changes and expiries.
const PULSE: Duration = Duration::from_millis(200);
/// A feed reads this many events at a time.
const EVENT_BATCH: i64 = 100;

type Menu = Vec<(Arc<Page>, Access)>;

impl App {
    /// Sleeps until the next beat. All feeds share the beat, and so one read of the head.
    async fn pulse(&self) {
        let beats = self.started.elapsed().div_duration_f64(PULSE).floor() + 1.0;
        tokio::time::sleep_until(self.started + PULSE.mul_f64(beats)).await;
    }
}

/// The caller's permissions, each time they differ from the last.
pub struct MenuFeed {
    app: Arc<App>,
    authority: Authority,
    last: Option<(Account, Menu)>,
}

impl MenuFeed {
    pub fn new(app: Arc<App>, authority: Authority) -> Self {
        Self { app, authority, last: None }
    }

    pub async fn next(&mut self) -> Result<Menu> {
        loop {
            if self.last.is_some() {
                self.app.pulse().await;
            }
            let account = self.app.caller(&self.authority).await?.account;
            if self.last.as_ref().is_some_and(|(last, _)| same_inputs(last, &account)) {
                continue;
            }
            let menu = account.subject().menu();
            if self.last.replace((account, menu.clone())).is_none_or(|(_, last)| last != menu) {
                return Ok(menu);
            }
        }
    }
}

/// A quick way to tell that the menu cannot have changed.
fn same_inputs(old: &Account, new: &Account) -> bool {
    Arc::ptr_eq(&old.user, &new.user)
        && Arc::ptr_eq(&old.catalog, &new.catalog)
        && new.user.memberships.iter().all(|each| each.holds_at(old.now) == each.holds_at(new.now))
}

/// The audit events that follow the start of the feed.
pub struct EventFeed {
    app: Arc<App>,
    authority: Authority,
    /// The last event that was read, whether or not the caller may see it.
    read_to: i64,
    waiting: VecDeque<Event>,
    /// Whether `waiting` was read for a caller who sees only their own events.
    narrowed: bool,
    /// The history that `read_to` counts in, and the time of the last event sent or of the start.
    history: u64,
    reached: Time,
}

impl EventFeed {
    pub async fn start(app: Arc<App>, authority: Authority) -> Result<Self> {
        let narrowed = app.caller(&authority).await?.sees_only_own_events();
        let (history, read_to, reached) = (app.store.history(), app.store.position(), app.now());
        Ok(Self { read_to, app, authority, waiting: VecDeque::new(), narrowed, history, reached })
    }

    pub async fn next(&mut self) -> Result<Event> {
        loop {
            let caller = self.app.caller(&self.authority).await?;
            let history = self.app.store.history();
            if self.history != history {
                // Numbers were given out again, so only its time tells whether an event is new.
                self.read_to = events::last_until(&self.app.store.reader(), self.reached).await?;
                (self.history, self.waiting) = (history, VecDeque::new());
            }
            if self.narrowed != caller.sees_only_own_events() {
                self.narrowed = !self.narrowed;
                self.read_to = self.waiting.drain(..).next().map_or(self.read_to, |first| first.seq - 1);
            }
            if let Some(event) = self.waiting.pop_front() {
                self.reached = event.at;
                return Ok(event);
            }
            let last = self.app.store.position().min(self.read_to + EVENT_BATCH);
            if last > self.read_to {
                let visible = EventList::new(&caller, &EventFilter::default()).0;
                self.waiting =
                    visible.between(&self.app.store.reader(), self.read_to + 1, last).await?.into();
                self.read_to = last;
            } else {
                self.app.pulse().await;
            }
        }
    }
}
