//! Gathers what the rows of a list each need into one load.
//!
//! A DataLoader waits for a timer, which is slow and splits batches under load. All resolvers of a
//! request run in one task, so it is enough to yield until no more keys arrive.

use std::hash::Hash;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use parking_lot::Mutex;
use tokio::sync::OnceCell;

use super::budget::Budget;
use crate::domain::error::Result;

/// Keys load together when they are in the same group.
pub struct Batch<Group, Key, Value> {
    gathering: Mutex<HashMap<Group, Arc<Round<Key, Value>>>>,
}

struct Round<Key, Value> {
    asked: Mutex<Vec<Key>>,
    loaded: OnceCell<Result<HashMap<Key, Arc<Value>>>>,
}

impl<Group, Key, Value> Default for Batch<Group, Key, Value> {
    fn default() -> Self {
        Self { gathering: Mutex::default() }
    }
}

impl<Group: Clone + Eq + Hash, Key: Copy + Eq + Hash, Value> Batch<Group, Key, Value> {
    pub async fn load<F>(
        &self,
        group: &Group,
        key: Key,
        load: impl FnOnce(Vec<Key>) -> F,
    ) -> Result<Option<Arc<Value>>>
    where
        F: Future<Output = Result<HashMap<Key, Value>>>,
    {
        let budget = Budget::in_force()?;
        let new_round = || Arc::new(Round { asked: Mutex::default(), loaded: OnceCell::new() });
        let round = self.gathering.lock().entry(group.clone()).or_insert_with(new_round).clone();
        round.asked.lock().push(key);
        let gather_and_load = || async {
            let mut seen = 0;
            while std::mem::replace(&mut seen, round.asked.lock().len()) != seen {
                budget.give_way().await;
            }
            // One load at a time, so that none is so much as prepared once another has spent the budget.
            let _alone = budget.loading.lock().await;
            self.gathering.lock().remove(group);
            budget.spend(0, 0)?;
            let keys: HashSet<Key> = round.asked.lock().iter().copied().collect();
            let loaded = Box::pin(load(keys.into_iter().collect())).await?;
            Ok(loaded.into_iter().map(|(key, value)| (key, Arc::new(value))).collect())
        };
        let loaded = round.loaded.get_or_init(gather_and_load).await;
        // Many rows wake at once here, and none may go on past a limit that the ones before it reached.
        budget.spend(0, 0)?;
        loaded.as_ref().map(|values| values.get(&key).cloned()).map_err(Clone::clone)
    }
}
