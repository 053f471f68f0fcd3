//! The subscriptions of one socket.
//!
//! A subscription is asked for its next event only when its last one has been taken, so nothing queues
//! up behind a client that does not read.

use std::sync::Arc;

use async_graphql::Response;
use foldhash::HashMap;
use futures_util::stream::BoxStream;
use futures_util::{StreamExt, stream};
use tokio::sync::mpsc;
use tokio_stream::StreamMap;
use tokio_util::task::AbortOnDropHandle;

use crate::graphql::budget::Budget;

/// It holds the socket's turn until the budget is dropped.
pub type Event = (Response, Arc<Budget>);

/// By the client's ids.
#[derive(Default)]
pub struct Subscriptions {
    /// Each ends with a `None`.
    events: StreamMap<String, BoxStream<'static, Option<Event>>>,
    selections: HashMap<String, usize>,
}

impl Subscriptions {
    pub fn count(&self) -> usize {
        self.selections.len()
    }

    pub fn has(&self, id: &str) -> bool {
        self.selections.contains_key(id)
    }

    /// Of all their documents together.
    pub fn selections(&self) -> usize {
        self.selections.values().sum()
    }

    pub fn add(&mut self, id: String, selections: usize, events: BoxStream<'static, Event>) {
        self.selections.insert(id.clone(), selections);
        self.events.insert(id, in_own_task(events));
    }

    pub fn remove(&mut self, id: &str) {
        self.selections.remove(id);
        self.events.remove(id);
    }

    /// The next event, or the end of a subscription. None if there are no subscriptions.
    pub async fn next(&mut self) -> Option<(String, Option<Event>)> {
        self.events.next().await
    }
}

/// Events followed by a `None`. In the socket's own task, a subscription would stand still whenever
/// a write to the client does, perhaps with a database connection in its hands.
fn in_own_task<T: Send + 'static>(mut events: BoxStream<'static, T>) -> BoxStream<'static, Option<T>> {
    let (sender, mut receiver) = mpsc::channel(1);
    let task = AbortOnDropHandle::new(tokio::spawn(async move {
        while let Ok(room) = sender.reserve().await {
            let Some(event) = events.next().await else { break };
            room.send(event);
        }
    }));
    let received = stream::poll_fn(move |context| {
        let _kept_alive = &task;
        receiver.poll_recv(context)
    });
    received.map(Some).chain(stream::iter([None])).boxed()
}
