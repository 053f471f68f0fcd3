"""Watches where PostgreSQL's processes run. They are not ours, so they are not pinned."""

import threading
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from .database import Database
from .process import SERVER_CORE, cpu_seconds
from .rounds import Sample


def watched(database: Database, load: Callable[[], Sample]) -> Sample:
    """Adds the database's CPU to a load's figures, unless its processes are hidden, as in a container."""
    pids = database.backends()
    if not pids:
        return load()
    seconds_by_core: dict[int, float] = defaultdict(float)
    stop = threading.Event()
    watcher = threading.Thread(target=_watch, args=(pids, seconds_by_core, stop))
    watcher.start()
    try:
        sample = load()
    finally:
        stop.set()
        watcher.join()
    if total := sum(seconds_by_core.values()):
        sample["database_us"] = total * 1e6 / sample["answers"]
        sample["database_on_server_core_percent"] = 100 * seconds_by_core[SERVER_CORE[0]] / total
    return sample


def _watch(pids: list[int], seconds_by_core: dict[int, float], stop: threading.Event) -> None:
    """Charges the CPU time of each tenth of a second to the core on which the process last ran."""
    used: dict[int, float] = {}
    while not stop.is_set():
        for pid in pids:
            with suppress(OSError):
                name, _, fields = Path(f"/proc/{pid}/stat").read_text().rpartition(") ")
                if name.endswith("(postgres"):
                    now = cpu_seconds(pid)
                    seconds_by_core[int(fields.split()[36])] += now - used.get(pid, now)
                    used[pid] = now
        stop.wait(0.1)
