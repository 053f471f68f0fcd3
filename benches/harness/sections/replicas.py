"""Sign-ins at two servers, whose database is some way off."""

import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from itertools import islice
from pathlib import Path
from threading import Barrier

from .. import load, plans
from ..bench import BASELINE, CURRENT, Bench, Site
from ..dataset import User
from ..distance import DELAY, distant
from ..process import ALL_CORES, BENCHES, SERVER_CORE, Server, output
from ..report import Report, spread
from ..rounds import Sample, interleave, ratios

CLIENTS, SERVERS = 32, 2
ORIGIN = "http://localhost"
# A slow build takes over a second for one turn of all clients.
LEAST_SECONDS = 8
BARE, PASSKEYS, PASSWORDS = "bare Argon2id", "passkeys", "passwords"
#: The cores of the servers, and of bare Argon2id.
CORES = {"all cores": ALL_CORES, "one core": SERVER_CORE}
SHARED = next(iter(CORES))


def measure(bench: Bench, report: Report, argon2: Path) -> None:
    rows = []
    for engine in bench.all_engines[1:]:
        rates = _rates(bench, engine, argon2)
        rows += [[engine, *key, spread(values)] for key, values in rates.items()]
        for cores in CORES:
            hashed = ratios(rates[PASSWORDS, cores, CURRENT], rates[BARE, cores, ""])
            what = f"rate of distant sign-ins against bare Argon2id, on {cores}, {engine}"
            report.target(what, hashed, "at least", 0.8, "×")
        if BASELINE in bench.builds:
            gain = ratios(rates[PASSKEYS, SHARED, CURRENT], rates[PASSKEYS, SHARED, BASELINE])
            report.target(f"rate of passkey sign-ins against {BASELINE}, {engine}", gain, "at least", 8, "×")
    about = (
        f"{CLIENTS} clients sign in at {SERVERS} servers, with the database {DELAY * 1000:g} ms away in each "
        "direction. On all cores, the database, the relay and the clients take their CPU from the servers."
    )
    head = ["Database", "With", "Servers on", "Build", "A second"]
    report.section("Sign-ins at two servers", about, head, rows)


def _rates(bench: Bench, engine: str, argon2: Path) -> dict[tuple[str, str, str], list[float]]:
    seconds, sign_in = max(bench.options.seconds, LEAST_SECONDS), plans.sign_in(bench.folder(), bench.small)
    measures = {}
    with ExitStack() as stack:
        for build in bench.builds:
            site = bench.new_site(engine, bench.small, build)
            site = stack.enter_context(distant(site, {"PORTERO_PUBLIC_URL": ORIGIN}))
            users = iter(site.dataset.signed_in)
            for name, cores in CORES.items():
                served = partial(_served, bench, site, cores)
                if name == SHARED:
                    measures[PASSKEYS, name, build] = partial(
                        served, partial(_passkeys, site, users, seconds)
                    )
                measures[BARE, name, ""] = partial(_bare, argon2, seconds, cores)
                measures[PASSWORDS, name, build] = partial(served, partial(_passwords, sign_in, seconds))
        results = interleave(f"sign-ins at two servers on {engine}", measures, bench.options.repeats)
    return {key: series["rate"] for key, series in results.items()}


def _bare(argon2: Path, seconds: int, cores: list[int]) -> Sample:
    return {"rate": float(output([argon2, str(seconds)], cores))}


def _served(bench: Bench, site: Site, cores: list[int], run: Callable[[list[Server]], Sample]) -> Sample:
    """New servers for each measure. All of them at once would use up the database's connections."""
    with ExitStack() as stack:
        return run([stack.enter_context(bench.serve(site, cores)) for _ in range(SERVERS)])


def _passkeys(site: Site, users: Iterator[User], seconds: int, servers: list[Server]) -> Sample:
    # Only a new session may add a passkey.
    site.database.execute(f"UPDATE portero_credentials SET created_at = {time.time_ns() // 1000}")
    tokens = [user.token for user in islice(users, CLIENTS)]
    task = {"ports": [it.port for it in servers], "seconds": seconds, "origin": ORIGIN, "tokens": tokens}
    return {"rate": float(output(["node", BENCHES / "passkeys.js"], stdin=json.dumps(task)))}


def _passwords(plan: Path, seconds: int, servers: list[Server]) -> Sample:
    def run(server: Server) -> float:
        # First until it has its connections.
        load.run_and_settle(server, plan, 2, CLIENTS // SERVERS, ALL_CORES)
        warm.wait()
        return load.run(server, plan, seconds, CLIENTS // SERVERS, ALL_CORES)["rate"]

    warm = Barrier(SERVERS, timeout=60)
    with ThreadPoolExecutor() as pool:
        return {"rate": sum(pool.map(run, servers))}
