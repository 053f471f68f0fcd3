"""better-auth with the same users, roles and sessions. peers/better-auth.js is the server."""

import base64
import hmac
import json
import secrets
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime, timedelta, timezone
from pathlib import Path
from urllib.parse import quote

from . import load
from .build import PEERS
from .client import is_up
from .dataset import GRANTS, PAGES, PERMISSIONS, Dataset, Question, User
from .process import SERVER_CORE, Server, free_port, spawn, wait_until

DIFFERENCE = (
    "**better-auth** does nearly the same work: it verifies a signed cookie, and reads the session and its "
    "user from SQLite (WAL) for each request, so it is as fresh about those. Its grants are fixed in code, "
    "where Portero's can change at run time. This is the admin plugin's `has-permission`, which reads less "
    "than the organization plugin's, on Node's own HTTP server, in production mode and with rate limiting "
    "off."
)

_SECRET = secrets.token_hex(32)


@contextmanager
def serve(folder: Path, dataset: Dataset) -> Iterator[Server]:
    log, port = folder / "log", free_port()
    seed = {
        "origin": f"http://127.0.0.1:{port}",
        "secret": _SECRET,
        "statements": {page: PERMISSIONS for page in PAGES},
        "roles": GRANTS,
    }
    (folder / "seed.json").write_text(json.dumps(seed))
    env = {"NODE_ENV": "production", "BETTER_AUTH_TELEMETRY": "0"}
    with spawn(["node", PEERS / "better-auth.js", folder], SERVER_CORE, log, env) as child:
        wait_until(lambda: is_up(port, "/api/auth/ok"), child, log)
        _insert(folder / "auth.db", dataset)
        yield Server(child.pid, port)


def plan(folder: Path, dataset: Dataset, server: Server) -> Path:
    exact = ['yes {"error":null,"success":true}', 'no {"error":null,"success":false}']
    return load.plan(folder, (_request(asked, server) for asked in dataset.questions), exact=exact)


def _insert(file: Path, dataset: Dataset) -> None:
    """The sessions have their whole default life ahead, so that none is renewed under load."""
    today = datetime.now(timezone.utc)
    now, end = (f"{time:%Y-%m-%dT%H:%M:%S}.000Z" for time in (today, today + timedelta(days=7)))
    users = map(User, range(dataset.users))
    with closing(sqlite3.connect(file)) as connection:
        connection.executemany(
            "INSERT INTO user (id, name, email, emailVerified, role, banned, createdAt, updatedAt)"
            " VALUES (?, ?, ?, 1, ?, 0, ?, ?)",
            ((user.nick, user.nick, user.email, ",".join(user.roles), now, now) for user in users),
        )
        connection.executemany(
            "INSERT INTO session (id, token, userId, expiresAt, createdAt, updatedAt)"
            " VALUES (?, ?, ?, ?, ?, ?)",
            ((user.nick, _token(user), user.nick, end, now, now) for user in dataset.signed_in),
        )
        connection.commit()
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _token(user: User) -> str:
    return user.token[:32]


def _request(asked: Question, server: Server) -> str:
    token = _token(asked.user)
    signature = base64.b64encode(hmac.digest(_SECRET.encode(), token.encode(), "sha256")).decode()
    headers = {
        "Cookie": f"better-auth.session_token={token}.{quote(signature, safe='')}",
        "Origin": f"http://127.0.0.1:{server.port}",
        "x-label": asked.label,
    }
    return load.post(
        "/api/auth/admin/has-permission", {"permissions": {asked.page: [asked.permission]}}, headers
    )
