//! The way from a server to its database, as a name, a load balancer or a firewall makes it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use url::Url;

/// What becomes of a connection that has been idle.
#[derive(Clone, Copy, PartialEq)]
pub enum Idle {
    Kept,
    Closed(Duration),
    /// It stays open, and carries nothing more.
    Forgotten(Duration),
}

/// A connection falls silent just before the end of the first statement that holds this text.
pub const LAST_WORD: &str = "FallsSilentHere";

pub struct Route {
    pub url: Url,
    target: watch::Sender<Url>,
    counts: Arc<Counts>,
}

#[derive(Default)]
struct Counts {
    live: AtomicUsize,
    trips: AtomicUsize,
}

impl Route {
    pub async fn to(target: &Url, idle: Idle) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let mut url = target.clone();
        url.set_host(Some("127.0.0.1")).unwrap();
        url.set_port(Some(listener.local_addr().unwrap().port())).unwrap();
        let ((target, current), counts) = (watch::channel(target.clone()), Arc::<Counts>::default());
        let count = counts.clone();
        tokio::spawn(async move {
            while let Ok((near, _)) = listener.accept().await {
                tokio::spawn(carry(near, current.borrow().clone(), idle, count.clone()));
            }
        });
        Self { url, target, counts }
    }

    /// New connections go there. The old ones stay as they are.
    pub fn move_to(&self, target: &Url) {
        self.target.send_replace(target.clone());
    }

    pub fn live_connections(&self) -> usize {
        self.counts.live.load(Ordering::SeqCst)
    }

    /// Of the last write, from the one that takes the lock to the one that commits.
    pub fn trips_under_the_lock(&self) -> usize {
        self.counts.trips.load(Ordering::SeqCst)
    }
}

async fn carry(mut near: TcpStream, target: Url, idle: Idle, counts: Arc<Counts>) {
    let port = target.port().unwrap_or(if target.scheme() == "mysql" { 3306 } else { 5432 });
    let Ok(mut far) = TcpStream::connect((target.host_str().unwrap(), port)).await else { return };
    let _ = (near.set_nodelay(true), far.set_nodelay(true));
    counts.live.fetch_add(1, Ordering::SeqCst);
    let limit = match idle {
        Idle::Kept => Duration::MAX,
        Idle::Closed(limit) | Idle::Forgotten(limit) => limit,
    };
    let (mut up, mut down) = (vec![0; 16_384], vec![0; 16_384]);
    let mut trips = None;
    let was_idle = loop {
        let passed = tokio::select! {
            biased;
            read = near.read(&mut up) => {
                let sent = &up[..*read.as_ref().unwrap_or(&0)];
                let has = |text: &str| sent.windows(text.len()).any(|part| part == text.as_bytes());
                trips = if has("portero_head FOR UPDATE") { Some(1) } else { trips.map(|trips| trips + 1) };
                if let Some(trips) = trips.take_if(|_| has("COMMIT;")) {
                    counts.trips.store(trips, Ordering::SeqCst);
                }
                if has(LAST_WORD) {
                    // On PostgreSQL, those five bytes are the Sync.
                    far.write_all(&sent[..sent.len() - 5]).await.unwrap();
                    std::future::pending::<()>().await;
                }
                pass(read, &up, &mut far).await
            }
            read = far.read(&mut down) => pass(read, &down, &mut near).await,
            () = tokio::time::sleep(limit) => break true,
        };
        if !passed {
            break false;
        }
    };
    drop(far);
    counts.live.fetch_sub(1, Ordering::SeqCst);
    if was_idle && matches!(idle, Idle::Forgotten(_)) {
        std::future::pending::<()>().await;
    }
}

async fn pass(read: std::io::Result<usize>, bytes: &[u8], to: &mut TcpStream) -> bool {
    let Ok(length @ 1..) = read else { return false };
    to.write_all(&bytes[..length]).await.is_ok()
}
