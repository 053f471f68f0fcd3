//! Places for costly work: so many in all, and so many for each caller, so that nobody takes them all.

use std::sync::{Arc, Weak};

use foldhash::HashMap;
use parking_lot::Mutex;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::domain::Id;
use crate::domain::origin::Origin;

/// Whose share it is. Someone who is not known yet counts by where they are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Holder {
    User(Id),
    Network(String),
}

impl Holder {
    pub fn at(origin: &Origin) -> Self {
        Self::Network(origin.network())
    }
}

pub struct Shares {
    all: Arc<Semaphore>,
    each: usize,
    holders: Mutex<HashMap<Holder, Weak<Semaphore>>>,
}

/// The place is free again when this is dropped.
pub struct Place {
    _permits: [Option<OwnedSemaphorePermit>; 2],
}

impl Shares {
    pub fn new(all: usize, each: usize) -> Self {
        Self { all: Arc::new(Semaphore::new(all)), each, holders: Mutex::default() }
    }

    /// A holder queues behind their own work first, and so never stands in the common queue more than their share.
    pub async fn take(&self, holder: Holder) -> Place {
        let own = self.share_of(holder).acquire_owned().await.ok();
        Place { _permits: [own, self.all.clone().acquire_owned().await.ok()] }
    }

    pub fn try_take(&self, holder: Holder) -> Option<Place> {
        let own = self.share_of(holder).try_acquire_owned().ok()?;
        Some(Place { _permits: [Some(own), Some(self.all.clone().try_acquire_owned().ok()?)] })
    }

    fn share_of(&self, holder: Holder) -> Arc<Semaphore> {
        let mut holders = self.holders.lock();
        if let Some(share) = holders.get(&holder).and_then(Weak::upgrade) {
            return share;
        }
        if holders.len() == holders.capacity() {
            holders.retain(|_, share| share.strong_count() > 0);
        }
        let share = Arc::new(Semaphore::new(self.each));
        holders.insert(holder, Arc::downgrade(&share));
        share
    }
}
