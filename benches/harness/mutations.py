"""Writes that really change something, yet no answer that a load checks."""

import itertools
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from . import load
from .client import Client, expect
from .dataset import BIG_ROLE, SPARE_PAGE, SPARE_ROLE, Dataset, User
from .process import Server, settle
from .rounds import Sample

WRITES_A_SECOND = 20


@dataclass(frozen=True)
class Change:
    """A write that opens the spare page to a member of the big role, and the write that undoes it."""

    do: str
    undo: str


ADD_ROLE = Change(
    do='mutation($nick:String!){addRole(nick:$nick,role:"%s"){nick}}' % SPARE_ROLE,
    undo='mutation($nick:String!){removeRole(nick:$nick,role:"%s"){nick}}' % SPARE_ROLE,
)
ADD_PAGE = Change(
    do='mutation{addPage(role:"%s",page:"%s"){code}}' % (BIG_ROLE, SPARE_PAGE),
    undo='mutation{removePage(role:"%s",page:"%s"){code}}' % (BIG_ROLE, SPARE_PAGE),
)


def members(dataset: Dataset) -> Iterator[User]:
    """The signed-in members of the big role, without end."""
    return itertools.cycle([user for user in dataset.signed_in if BIG_ROLE in user.roles])


def expect_access(client: Client, user: User, wanted: bool) -> None:
    query = "query($page:String!,$user:String){can(page:$page,user:$user)}"
    expect("`can` after a write", client.ask(query, page=SPARE_PAGE, user=user.nick), wanted)


def during_writes(server: Server, users: Iterator[User], plan: Path, seconds: int) -> Sample:
    """Runs a load, and adds the rate of writes that was reached to its figures."""
    stop = threading.Event()
    with ThreadPoolExecutor() as pool:
        writer = pool.submit(_write_steadily, server, users, stop)
        try:
            sample = load.run(server, plan, seconds)
        finally:
            stop.set()
    settle(server.pid)
    return sample | {"writes": writer.result()}


def _write_steadily(server: Server, users: Iterator[User], stop: threading.Event) -> float:
    changes = itertools.cycle((ADD_ROLE, ADD_PAGE))
    with Client(server) as client:
        start, count = time.monotonic(), 0
        while not stop.is_set():
            change, user = next(changes), next(users)
            for mutation in (change.do, change.undo):
                client.ask(mutation, nick=user.nick)
                count += 1
                time.sleep(max(0, start + count / WRITES_A_SECOND - time.monotonic()))
        return count / (time.monotonic() - start)
