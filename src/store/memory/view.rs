//! What a server remembers: the catalog, its position in the journal, and which users have changed.

use std::sync::Arc;

use parking_lot::RwLock;
use portero_entity::head;
use quick_cache::sync::Cache;

use super::history::{self, Mark, Step};
use crate::crypto::keyring::Keyring;
use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::accounts::user::User;
use crate::domain::audit::event::Touch;
use crate::domain::error::Result;
use crate::domain::sign_in::credential::Credential;
use crate::metrics::Metrics;
use crate::store::connection::sql::Sql;
use crate::store::journal;
use crate::store::tables::catalog;

/// Users share slots. A shared slot costs a needless reload, never a stale answer.
const SLOTS: usize = 1 << 16;
const CACHE_CAPACITY: usize = 100_000;
/// The most changes that [`View::changed_users`] lists.
pub const MAX_NOTED: usize = 5_000;

/// Counts this view's advances. Unlike the position, it keeps rising if a backup is restored.
pub type Epoch = u64;

/// A cached user.
#[derive(Clone)]
pub struct Entry {
    pub user: Arc<User>,
    pub credential: Option<Arc<Credential>>,
    /// The view's epoch before the rows were read.
    pub epoch: Epoch,
}

pub struct View {
    state: RwLock<State>,
    /// Held from the first read of an advance to its end, so that the view never moves backwards.
    advancing: tokio::sync::Mutex<()>,
    pub tokens: Cache<TokenHash, Entry>,
    pub nicks: Cache<String, Entry>,
    pub ids: Cache<Id, Entry>,
    keys: Arc<Keyring>,
    metrics: Arc<Metrics>,
}

struct State {
    /// None until the first load.
    mark: Option<Mark>,
    /// How often the history that was known turned out not to be the database's.
    history: u64,
    catalog: Arc<Catalog>,
    epoch: Epoch,
    /// When a user of each slot last changed.
    user_changed: Vec<Epoch>,
    all_changed: Epoch,
    /// None if nobody has asked for them, or any user may have changed.
    noted: Option<Vec<Id>>,
}

fn slot(user: Id) -> usize {
    (user.unsigned_abs() % SLOTS as u64) as usize
}

impl View {
    pub fn new(keys: Arc<Keyring>, metrics: Arc<Metrics>) -> Self {
        let state = State {
            mark: None,
            history: 0,
            catalog: Arc::default(),
            epoch: 0,
            user_changed: vec![0; SLOTS],
            all_changed: 0,
            noted: None,
        };
        let (tokens, nicks) = (Cache::new(CACHE_CAPACITY), Cache::new(CACHE_CAPACITY));
        Self {
            state: RwLock::new(state),
            advancing: tokio::sync::Mutex::default(),
            tokens,
            nicks,
            ids: Cache::new(CACHE_CAPACITY),
            keys,
            metrics,
        }
    }

    pub fn position(&self) -> i64 {
        self.state.read().mark.as_ref().map_or(0, |mark| mark.seq)
    }

    pub fn is_at(&self, seq: i64, link: &str) -> bool {
        self.state.read().mark.as_ref().is_some_and(|mark| mark.is(seq, link))
    }

    pub fn history(&self) -> u64 {
        self.state.read().history
    }

    pub fn catalog(&self) -> Arc<Catalog> {
        self.state.read().catalog.clone()
    }

    pub fn epoch(&self) -> Epoch {
        self.state.read().epoch
    }

    /// The current catalog, if what was read about a user after `epoch` still goes with it.
    ///
    /// Nothing is evicted when a user changes. Entries are judged here each time they are used, so
    /// a fill that began before a change is void whenever it lands.
    pub fn catalog_for(&self, user: Id, epoch: Epoch) -> Option<Arc<Catalog>> {
        let state = self.state.read();
        (state.user_changed[slot(user)].max(state.all_changed) <= epoch).then(|| state.catalog.clone())
    }

    /// The users who have changed since the last call. None if any may have.
    pub fn changed_users(&self) -> Option<Vec<Id>> {
        self.state.write().noted.replace(Vec::new())
    }

    /// Catches up within a transaction that has not read anything yet.
    pub async fn advance(&self, snapshot: &Sql) -> Result<Arc<Catalog>> {
        let _alone = self.advancing.lock().await;
        let head = journal::head(snapshot).await?;
        self.apply(snapshot, &head, false).await
    }

    /// The same, but it keeps nothing that it remembers, wherever the head is.
    pub async fn start_over(&self, snapshot: &Sql) -> Result<Arc<Catalog>> {
        let _alone = self.advancing.lock().await;
        let head = journal::head(snapshot).await?;
        self.apply(snapshot, &head, true).await
    }

    /// Catches up within the transaction that holds the head's lock.
    pub async fn advance_to(&self, locked: &Sql, head: &head::Model) -> Result<Arc<Catalog>> {
        let _alone = self.advancing.lock().await;
        self.apply(locked, head, false).await
    }

    /// The head, and the catalog if it still goes with that head. It moves nothing, so it needs no snapshot.
    pub async fn catalog_at_head(&self, sql: &Sql) -> Result<(head::Model, Option<Arc<Catalog>>)> {
        let (known, catalog) = {
            let state = self.state.read();
            (state.mark.clone(), state.catalog.clone())
        };
        let head = journal::head(sql).await?;
        journal::require_keys(&head, &self.keys)?;
        let is_no_change = |touch: &Touch| matches!(touch, Touch::Nothing | Touch::User(_));
        let holds = known.as_ref().is_some_and(|known| known.is(head.seq, &head.link))
            || history::step(sql, known.as_ref(), &head).await?.touches.iter().all(is_no_change);
        Ok((head, holds.then_some(catalog)))
    }

    async fn apply(&self, sql: &Sql, head: &head::Model, start_over: bool) -> Result<Arc<Catalog>> {
        journal::require_keys(head, &self.keys)?;
        let old = self.catalog();
        if !start_over && self.is_at(head.seq, &head.link) {
            return Ok(old);
        }
        let known = self.state.read().mark.clone();
        let Step { to, touches, replaced } = history::step(sql, known.as_ref(), head).await?;
        let touches = if start_over { vec![Touch::Everything] } else { touches };
        let everything = touches.contains(&Touch::Everything);
        let catalog = if everything {
            Arc::new(catalog::load(sql).await?)
        } else {
            catalog::reload(sql, old, &touches).await?
        };

        let mut state = self.state.write();
        let epoch = state.epoch + 1;
        for touch in touches {
            match touch {
                Touch::User(id) => {
                    state.user_changed[slot(id)] = epoch;
                    state.noted.take_if(|noted| noted.len() == MAX_NOTED);
                    state.noted.iter_mut().for_each(|noted| noted.push(id));
                }
                Touch::Everything => (state.all_changed, state.noted) = (epoch, None),
                _ => {}
            }
        }
        (state.epoch, state.mark, state.catalog) = (epoch, Some(to), catalog.clone());
        state.history += u64::from(replaced);
        self.metrics.journal_position.set(head.seq);
        Ok(catalog)
    }
}
