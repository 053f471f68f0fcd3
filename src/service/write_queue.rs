//! The queues in which writes wait. Each sender has only a few places, and waits behind their own writes first.

use std::time::Duration;

use super::operation::Operation;
use crate::domain::error::{Error, Result};
use crate::domain::origin::Origin;
use crate::shares::{Place, Requester, Shares};
use crate::store::dialect::LOCK_WAIT;

const REFUSAL_TAKES: Duration = Duration::from_millis(10);

pub(super) struct WriteQueue {
    /// One write can get ready while another holds the lock.
    for_the_lock: Shares,
    visitors: Shares,
    /// What is known to be refused waits here first, so a flood of it leaves the visitors' places to sign-ins.
    refusals: Shares,
    /// For those who are turned away with no write.
    pauses: Shares,
}

impl WriteQueue {
    pub fn new(visitors: usize) -> Self {
        Self {
            for_the_lock: Shares::new(10_000, 2),
            visitors: Shares::new(visitors, visitors - visitors / 4),
            refusals: Shares::new(visitors.div_ceil(4), 1),
            pauses: Shares::new(2, 1),
        }
    }

    /// None for the operator, who needs no place.
    pub async fn join(&self, operation: &Operation<'_>) -> Result<Option<Place>> {
        if operation.authority.is_operator {
            return Ok(None);
        }
        let requester = match operation.caller.as_ref().map(|caller| caller.user()) {
            // Or a manager could make more users, and take the share of each.
            Some(user) => {
                user.company.filter(|_| !user.admin).map_or(Requester::User(user.id), Requester::Company)
            }
            None => Requester::at(&operation.authority.origin),
        };
        take(&self.for_the_lock, requester, &operation.authority.origin).await.map(Some)
    }

    pub async fn join_visitors(&self, origin: &Origin) -> Result<Place> {
        take(&self.visitors, Requester::at(origin), origin).await
    }

    pub async fn join_refusals(&self, origin: &Origin) -> Result<Place> {
        take(&self.refusals, Requester::at(origin), origin).await
    }

    /// Before a stranger is turned away with no write. Answered at once, they could take all of the server's time.
    pub async fn slow_down(&self, origin: &Origin) {
        if let Ok(_place) = take(&self.pauses, Requester::at(origin), origin).await {
            tokio::time::sleep(REFUSAL_TAKES).await;
        }
    }
}

async fn take(queue: &Shares, requester: Requester, origin: &Origin) -> Result<Place> {
    tokio::time::timeout(LOCK_WAIT, queue.take(requester)).await.map_err(|_| {
        tracing::warn!(ip = origin.ip(), "a write gave up behind its sender's other writes");
        Error::unavailable()
    })
}
