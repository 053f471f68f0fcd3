//! Subscriptions over the `graphql-transport-ws` protocol.
//!
//! Operations pass the same checks as over HTTP. A subscription is asked for its next event only when
//! its last one has been taken, so nothing queues up behind a client that does not read.

use std::sync::Arc;
use std::time::Duration;

use async_graphql::parser::types::OperationType;
use axum::extract::FromRequestParts;
use axum::extract::ws::{CloseFrame, Message, WebSocket, WebSocketUpgrade};
use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::Response;
use futures_util::stream::BoxStream;
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tokio::sync::mpsc;
use tokio::time::{Instant, MissedTickBehavior};
use tokio_stream::StreamMap;
use tokio_util::task::AbortOnDropHandle;

use super::Site;
use super::client::bearer;
use super::reply::Refusal;
use crate::crypto::token::TokenHash;
use crate::domain::error::Error;
use crate::graphql::engine::{Call, errors};
use crate::graphql::state::Client;

const PROTOCOL: &str = "graphql-transport-ws";
const MAX_MESSAGE_BYTES: usize = 64 * 1024;
const MAX_OPERATIONS: usize = 20;
const INIT_LIMIT: Duration = Duration::from_secs(10);

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Incoming {
    ConnectionInit { payload: Option<Value> },
    Subscribe { id: String, payload: Call },
    Complete { id: String },
    Ping,
    Pong,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Outgoing {
    ConnectionAck,
    Next { id: String, payload: Box<async_graphql::Response> },
    Error { id: String, payload: Vec<async_graphql::ServerError> },
    Complete { id: String },
    Pong,
}

/// The close code and reason with which a socket ends.
type Close = (u16, &'static str);

const GONE: Close = (1001, "Going away");

pub async fn upgrade(site: &Arc<Site>, client: Client, head: &mut Parts) -> Result<Response, Refusal> {
    let upgrade = WebSocketUpgrade::from_request_parts(head, &())
        .await
        .ok()
        .map(|upgrade| upgrade.protocols([PROTOCOL]));
    let upgrade = upgrade.filter(|upgrade| upgrade.selected_protocol().is_some());
    let upgrade = upgrade
        .ok_or_else(|| Refusal::bad_request(format!("Open a WebSocket with the subprotocol {PROTOCOL}.")))?;
    let full = |_| {
        Refusal(
            StatusCode::SERVICE_UNAVAILABLE,
            Error::limit("Too many WebSockets are open. Try again later, or raise PORTERO_MAX_WEBSOCKETS."),
        )
    };
    let place = site.sockets.clone().try_acquire_owned().map_err(full)?;

    let (site, tracked) = (site.clone(), site.engine.app.tasks.token());
    let upgrade =
        upgrade.max_message_size(MAX_MESSAGE_BYTES).max_frame_size(MAX_MESSAGE_BYTES).read_buffer_size(4096);
    Ok(upgrade.on_upgrade(move |socket| async move {
        let open = site.engine.app.metrics.sockets.clone();
        open.inc();
        let now = Instant::now();
        let mut session = Session {
            site,
            socket,
            client,
            initialised: false,
            operations: StreamMap::new(),
            heard: now,
            busy: now,
        };
        let (code, reason) = session.run().await;
        let _ = session.socket.send(Message::Close(Some(CloseFrame { code, reason: reason.into() }))).await;
        open.dec();
        drop((place, tracked));
    }))
}

struct Session {
    site: Arc<Site>,
    socket: WebSocket,
    client: Client,
    initialised: bool,
    /// By the client's id. Each ends with a `None`.
    operations: StreamMap<String, BoxStream<'static, Option<async_graphql::Response>>>,
    /// When the client last sent anything, be it a pong.
    heard: Instant,
    /// When an operation last ran.
    busy: Instant,
}

impl Session {
    async fn run(&mut self) -> Close {
        let stopping = self.site.stopping.child_token();
        let mut watch = tokio::time::interval(self.site.web.timeout / 3);
        watch.set_missed_tick_behavior(MissedTickBehavior::Delay);
        watch.reset();
        loop {
            let step = tokio::select! {
                () = stopping.cancelled() => Err(GONE),
                _ = watch.tick() => self.watch().await,
                message = self.socket.recv() => self.receive(message).await,
                Some((id, response)) = self.operations.next() => self.forward(id, response).await,
            };
            if let Err(close) = step {
                return close;
            }
        }
    }

    /// Ends a socket that is dead or unused. The ping also keeps proxies from ending a quiet one.
    async fn watch(&mut self) -> Result<(), Close> {
        let timeout = self.site.web.timeout;
        if !self.operations.is_empty() {
            self.busy = Instant::now();
        }
        if !self.initialised && self.busy.elapsed() >= INIT_LIMIT.min(timeout) {
            return Err((4408, "Connection initialisation timeout"));
        }
        if self.heard.min(self.busy).elapsed() > timeout {
            return Err((1000, "Idle"));
        }
        self.socket.send(Message::Ping(Default::default())).await.map_err(|_| GONE)
    }

    async fn receive(&mut self, message: Option<Result<Message, axum::Error>>) -> Result<(), Close> {
        self.heard = Instant::now();
        let text = match message {
            Some(Ok(Message::Text(text))) => text,
            Some(Ok(Message::Ping(_) | Message::Pong(_))) => return Ok(()),
            Some(Ok(Message::Binary(_))) => return Err((4400, "Send text messages")),
            Some(Ok(Message::Close(_))) | None => return Err((1000, "")),
            Some(Err(_)) => return Err((1009, "LIMIT_EXCEEDED: a message is broken, or larger than 64 KiB")),
        };
        match serde_json::from_str(&text).map_err(|_| (4400, "Not a graphql-transport-ws message"))? {
            Incoming::ConnectionInit { .. } if self.initialised => {
                Err((4429, "Too many initialisation requests"))
            }
            Incoming::ConnectionInit { payload } => {
                self.initialised = true;
                if let Some(token) = payload.as_ref().and_then(token_in) {
                    self.client.token = TokenHash::of_credential(token);
                }
                self.send(Outgoing::ConnectionAck).await
            }
            Incoming::Subscribe { .. } if !self.initialised => Err((4401, "Unauthorized")),
            Incoming::Subscribe { id, .. } if self.operations.contains_key(&id) => {
                Err((4409, "Subscriber already exists"))
            }
            Incoming::Subscribe { id, payload } => match self.start(payload) {
                Ok(responses) => {
                    self.operations.insert(id, in_own_task(responses));
                    Ok(())
                }
                Err(payload) => self.send(Outgoing::Error { id, payload }).await,
            },
            Incoming::Complete { id } => {
                self.operations.remove(&id);
                Ok(())
            }
            Incoming::Ping => self.send(Outgoing::Pong).await,
            Incoming::Pong => Ok(()),
        }
    }

    fn start(
        &self,
        call: Call,
    ) -> Result<BoxStream<'static, async_graphql::Response>, Vec<async_graphql::ServerError>> {
        let (engine, client) = (self.site.engine.clone(), self.client.clone());
        let refuse = |error: Error| {
            Err(errors::refusal(error, &self.client.request_id, &self.site.engine.app.metrics))
        };
        if self.operations.len() >= MAX_OPERATIONS {
            return refuse(Error::limit(format!(
                "One socket runs at most {MAX_OPERATIONS} operations. Complete one first."
            )));
        }
        let prepared = engine.prepare(call, &client.request_id)?;
        match prepared.kind {
            OperationType::Subscription => Ok(engine.subscribe(prepared, client)),
            _ => refuse(Error::malformed(
                "A WebSocket runs only subscriptions. Use POST for queries and mutations.",
            )),
        }
    }

    async fn forward(&mut self, id: String, response: Option<async_graphql::Response>) -> Result<(), Close> {
        match response {
            Some(response) => self.send(Outgoing::Next { id, payload: Box::new(response) }).await,
            None => {
                self.operations.remove(&id);
                self.send(Outgoing::Complete { id }).await
            }
        }
    }

    async fn send(&mut self, message: Outgoing) -> Result<(), Close> {
        let text = serde_json::to_string(&message).map_err(|_| (1011, "Internal error"))?;
        self.socket.send(Message::text(text)).await.map_err(|_| GONE)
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

/// Browsers cannot set headers on a WebSocket, so clients put them into `connection_init`, at its
/// top or under `headers`.
fn token_in(payload: &Value) -> Option<&str> {
    let headers = payload.get("headers").unwrap_or(payload).as_object()?;
    bearer(headers.iter().find(|(name, _)| name.eq_ignore_ascii_case("authorization"))?.1.as_str()?)
}
