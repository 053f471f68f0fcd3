"""A relay on loopback that puts a database some way off."""

import os
import select
import socket
import threading
import time
from collections import deque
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
        relay = _Relay(listener, target)
        relay.start()
        user, at, _ = parts.netloc.rpartition("@")
        url = parts._replace(netloc=f"{user}{at}127.0.0.1:{listener.getsockname()[1]}").geturl()
        try:
            yield replace(site, env={**site.env, **env, "PORTERO_DATABASE_URL": url})
        finally:
            listener.shutdown(socket.SHUT_RDWR)
            relay.join()


class _Relay(threading.Thread):
    """One thread for all connections, since it takes its CPU from what is measured."""

    def __init__(self, listener: socket.socket, target: tuple[str, int]) -> None:
        super().__init__(daemon=True)
        self._listener, self._target = listener, target
        self._poll = select.epoll()
        self._ends: dict[int, tuple[socket.socket, socket.socket]] = {}
        # When to send what, and where. No bytes means that the other end has closed.
        self._on_the_way: deque[tuple[float, socket.socket, bytes]] = deque()

    def run(self) -> None:
        os.sched_setaffinity(0, ALL_CORES)
        self._poll.register(self._listener, select.EPOLLIN)
        # It ends when the listener is shut down.
        with self._poll, suppress(OSError):
            while True:
                # Unlike epoll, select can wait for less than a millisecond.
                select.select([self._poll], [], [], self._deliver())
                for number, _ in self._poll.poll(0):
                    if number in self._ends:
                        self._receive(number)
                    else:
                        self._accept()

    def _accept(self) -> None:
        near, far = self._listener.accept()[0], socket.create_connection(self._target)
        for source, sink in ((near, far), (far, near)):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._ends[source.fileno()] = source, sink
            self._poll.register(source, select.EPOLLIN)

    def _receive(self, number: int) -> None:
        (source, sink), data = self._ends[number], b""
        with suppress(OSError):
            data = source.recv(1 << 16)
        if not data:
            self._poll.unregister(self._ends.pop(number)[0])
        self._on_the_way.append((time.monotonic() + DELAY, sink, data))

    def _deliver(self) -> float | None:
        """Sends what is due, and returns the time until the next is."""
        while self._on_the_way:
            if (wait := self._on_the_way[0][0] - time.monotonic()) > 0:
                return wait
            _, sink, data = self._on_the_way.popleft()
            with suppress(OSError):
                if data:
                    sink.sendall(data)
                else:
                    sink.shutdown(socket.SHUT_WR)
        return None
