use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::{Error, Message};
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream};

use super::{Client, PATIENCE, Value, json};

/// A graphql-transport-ws client.
pub struct Socket(WebSocketStream<MaybeTlsStream<TcpStream>>);

impl Socket {
    /// Sends the client's headers with the handshake. The error is the status that refused it.
    pub async fn connect(client: &Client) -> Result<Self, u16> {
        let mut request =
            format!("{}/graphql", client.base.replace("http", "ws")).into_client_request().unwrap();
        request.headers_mut().extend(client.headers.clone());
        request.headers_mut().insert("sec-websocket-protocol", "graphql-transport-ws".parse().unwrap());
        match tokio_tungstenite::connect_async(request).await {
            Ok((stream, _)) => Ok(Self(stream)),
            Err(Error::Http(response)) => Err(response.status().as_u16()),
            Err(error) => panic!("{error}"),
        }
    }

    pub async fn open(client: &Client, payload: Value) -> Self {
        let mut socket = Self::connect(client).await.unwrap();
        socket.send(json!({ "type": "connection_init", "payload": payload })).await;
        assert_eq!(socket.next().await["type"], "connection_ack");
        socket
    }

    pub async fn subscribed(client: &Client, query: &str) -> Self {
        let mut socket = Self::open(client, Value::Null).await;
        socket.subscribe("1", query).await;
        socket
    }

    pub async fn subscribe(&mut self, id: &str, query: &str) {
        self.send(json!({ "type": "subscribe", "id": id, "payload": { "query": query } })).await;
    }

    pub async fn send(&mut self, message: Value) {
        self.0.send(Message::text(message.to_string())).await.unwrap();
    }

    /// The next message. The socket's end comes as `{ "closed": code }`.
    pub async fn next(&mut self) -> Value {
        timeout(PATIENCE, self.receive()).await.expect("no message came")
    }

    /// The value of the only field in the next event.
    pub async fn event(&mut self) -> Value {
        let message = self.next().await;
        let data = message["payload"]["data"].as_object().unwrap_or_else(|| panic!("no event: {message}"));
        data.values().next().unwrap().clone()
    }

    /// Asserts that the operation ends with this code.
    pub async fn ends_with(&mut self, code: &str) {
        let last = self.next().await;
        assert_eq!(last["payload"]["errors"][0]["extensions"]["code"], code, "{last}");
        assert_eq!(self.next().await["type"], "complete");
    }

    /// Listens for several of the server's beats.
    pub async fn stays_silent(&mut self) {
        assert_eq!(timeout(Duration::from_millis(700), self.receive()).await.ok(), None);
    }

    async fn receive(&mut self) -> Value {
        loop {
            match self.0.next().await {
                Some(Ok(Message::Text(text))) => return serde_json::from_str(&text).unwrap(),
                Some(Ok(Message::Close(frame))) => {
                    return json!({ "closed": frame.map(|frame| u16::from(frame.code)) });
                }
                Some(Ok(_)) => {}
                Some(Err(_)) | None => return json!({ "closed": "reset" }),
            }
        }
    }
}
