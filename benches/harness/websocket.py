"""Enough of a graphql-transport-ws client to subscribe, and then to read nothing."""

import json
import socket
from collections.abc import Sequence

from .process import Failure, Server

HANDSHAKE = (
    "GET /graphql HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
    "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"
    "Sec-WebSocket-Protocol: graphql-transport-ws\r\nAuthorization: Bearer %s\r\n\r\n"
)


def subscribe(server: Server, token: str, queries: Sequence[str]) -> socket.socket:
    connection = socket.create_connection(("127.0.0.1", server.port), timeout=60)
    connection.sendall((HANDSHAKE % token).encode())
    _expect(connection, b"HTTP/1.1 101")
    connection.sendall(_frame({"type": "connection_init"}))
    _expect(connection, b"connection_ack")
    for number, query in enumerate(queries):
        connection.sendall(_frame({"type": "subscribe", "id": str(number), "payload": {"query": query}}))
    return connection


def _expect(connection: socket.socket, part: bytes) -> None:
    if part not in (got := connection.recv(4096)):
        raise Failure(f"a WebSocket got {got!r} in place of {part!r}")


def _frame(message: object) -> bytes:
    """A text frame under a mask of zeros."""
    text = json.dumps(message).encode()
    length = bytes([0x80 | len(text)]) if len(text) < 126 else b"\xfe" + len(text).to_bytes(2)
    return b"\x81" + length + bytes(4) + text
