"""A relay on loopback that puts a database some way off."""

import os
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from urllib.parse import urlsplit

from .bench import Site
from .process import ALL_CORES, Env

#: Seconds in each direction, at least. This is as far as between two zones of a region.
DELAY = 0.001


@contextmanager
def distant(site: Site, env: Env) -> Iterator[Site]:
    """The same site with more settings, whose servers reach the database through a relay."""
    parts = urlsplit(site.database.env["PORTERO_DATABASE_URL"])
    with socket.create_server(("127.0.0.1", 0)) as listener:
        target = (parts.hostname or "", parts.port or (3306 if parts.scheme == "mysql" else 5432))
        threading.Thread(target=_accept, args=(listener, target), daemon=True).start()
        user, at, _ = parts.netloc.rpartition("@")
        url = parts._replace(netloc=f"{user}{at}127.0.0.1:{listener.getsockname()[1]}").geturl()
        try:
            yield replace(site, env={**site.env, **env, "PORTERO_DATABASE_URL": url})
        finally:
            listener.shutdown(socket.SHUT_RDWR)


def _accept(listener: socket.socket, target: tuple[str, int]) -> None:
    os.sched_setaffinity(0, ALL_CORES)
    with suppress(OSError):
        while True:
            near, far = listener.accept()[0], socket.create_connection(target)
            for source, sink in ((near, far), (far, near)):
                sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                threading.Thread(target=_carry, args=(source, sink), daemon=True).start()


def _carry(source: socket.socket, sink: socket.socket) -> None:
    with suppress(OSError):
        while data := source.recv(1 << 16):
            time.sleep(DELAY)
            sink.sendall(data)
    with suppress(OSError):
        sink.shutdown(socket.SHUT_WR)
