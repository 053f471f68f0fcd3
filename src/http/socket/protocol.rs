//! The messages of `graphql-transport-ws`.

use async_graphql::{Response, ServerError};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::graphql::engine::Call;
use crate::http::client::bearer;

pub const PROTOCOL: &str = "graphql-transport-ws";

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Incoming {
    ConnectionInit { payload: Option<Value> },
    Subscribe { id: String, payload: Call },
    Complete { id: String },
    Ping,
    Pong,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Outgoing<'a> {
    ConnectionAck,
    Next { id: &'a str, payload: Box<Response> },
    Error { id: &'a str, payload: Vec<ServerError> },
    Complete { id: &'a str },
    Pong,
}

/// The close code and reason with which a socket ends.
pub type Close = (u16, &'static str);

pub const GONE: Close = (1001, "Going away");
pub const UNREADABLE: Close = (4400, "Not a graphql-transport-ws message");

/// Browsers cannot set headers on a WebSocket, so clients put them into `connection_init`, at its
/// top or under `headers`.
pub fn token_in(payload: &Value) -> Option<&str> {
    let headers = payload.get("headers").unwrap_or(payload).as_object()?;
    bearer(headers.iter().find(|(name, _)| name.eq_ignore_ascii_case("authorization"))?.1.as_str()?)
}
