//! Finds out where new connections go. After a failover, old ones may still reach the former
//! primary, which need not know that it was replaced.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::mpsc;
use tokio::time::{Instant, MissedTickBehavior, interval_at, timeout};

use crate::store::connection::pools::Database;
use crate::store::dialect::Head;

/// With the limit below, this makes the time that docs/security.md promises.
const INTERVAL: Duration = Duration::from_secs(5);
const LIMIT: Duration = Duration::from_secs(3);

/// Reports the head that a new connection reads, for as long as it is polled. One that cannot be
/// made is no news: a full server or a failed name lookup says nothing against the connection in use.
pub async fn watch(database: Arc<Database>, reports: mpsc::Sender<Head>) {
    let mut looks = interval_at(Instant::now() + INTERVAL, INTERVAL);
    looks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    loop {
        looks.tick().await;
        let look = async {
            let mut connection = database.location.connect().await.ok()?;
            let head = connection.head().await;
            let _ = connection.close().await;
            head.ok()
        };
        if let Ok(Some(head)) = timeout(LIMIT, look).await {
            let _ = reports.send(head).await;
        }
    }
}
