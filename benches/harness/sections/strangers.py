"""How long a sign-in takes while others send writes, with the database some way off."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .. import load
from ..bench import Bench, Site
from ..client import Client, expect
from ..dataset import PASSWORD, Dataset, User
from ..distance import DELAY, distant
from ..documents import aliases
from ..manager import with_mail
from ..process import ALL_CORES, Server
from ..report import Report, spread
from ..rounds import Sample, interleave, ratios
from .waits import LOGIN

QUIET = "nothing"
CONNECTIONS, FLOOD_SECONDS = 300, 3
#: Each with its right answers.
STEADY = {
    "bad links": (
        'resetPassword(token:"r%d",newPassword:"a-good-password-1")',
        ['"INVALID_CREDENTIALS"', '"RATE_LIMITED"'],
    ),
    "sign-up requests": ('requestSignUp(email:"new%d@example.com")', ['"requestSignUp":true']),
}

#: Floods a server. The second value is for how long it runs before the sign-ins.
Flood = tuple[Callable[[Server], object], float]


def measure(bench: Bench, report: Report) -> None:
    resets = aliases(100, 'requestPasswordReset(nickOrEmail:"nobody#")')
    floods: dict[str, Flood] = {
        QUIET: (lambda _: None, 0),
        "three requests of 100 `requestPasswordReset`": (partial(_burst, 3, resets, None), 0.1),
        "100 connections of one user's writes": (
            partial(_burst, 100, "updateProfile(input:{}){id}", User(0).token),
            0.1,
        ),
    }
    for name, (field, answers) in STEADY.items():
        for addresses in (1, CONNECTIONS):
            plan = _plan(bench.folder(), field, answers, addresses)
            flood = partial(load.run, plan=plan, seconds=FLOOD_SECONDS, connections=CONNECTIONS)
            floods[f"{CONNECTIONS} connections of {name}, from {addresses} address(es)"] = (flood, 1)
    rows = []
    for engine in bench.all_engines[1:]:
        near = with_mail(bench.new_site(engine, Dataset(1_000)))
        with bench.serve(near) as server, Client(server) as admin:
            admin.ask("mutation{updateSettings(input:{allowSignUp:true}){allowSignUp}}")
        users = map(User, range(1, near.dataset.users))
        with distant(near, {"PORTERO_TRUSTED_PROXIES": "127.0.0.1"}) as site:
            measures = {name: partial(_beside, bench, site, users, *flood) for name, flood in floods.items()}
            series = interleave(f"sign-ins beside floods on {engine}", measures, bench.options.repeats)
        for name in list(floods)[1:]:
            slowdown = ratios(series[name]["ms"], series[QUIET]["ms"])
            report.target(
                f"a sign-in beside {name}, against a quiet one, {engine}", slowdown, "at most", 3, "×"
            )
        rows += [[engine, name, spread(series[name]["ms"])] for name in floods]
    about = f"The longest of three, with the database {DELAY * 1000:g} ms away in each direction."
    report.section("A sign-in beside a flood", about, ["Database", "Meanwhile", "ms"], rows)


def _plan(folder: Path, field: str, answers: list[str], addresses: int) -> Path:
    def request(number: int) -> str:
        address = "10.0.%d.%d" % divmod(number % addresses, 256)
        return load.post("/graphql", {"query": "mutation{%s}" % field % number}, {"X-Forwarded-For": address})

    return load.plan(folder, map(request, range(20_000)), patterns=answers)


def _beside(
    bench: Bench, site: Site, users: Iterator[User], flood: Callable[[Server], object], lead: float
) -> Sample:
    site.database.execute("DELETE FROM portero_attempts; DELETE FROM portero_jobs;")
    with bench.serve(site, ALL_CORES) as server, ThreadPoolExecutor() as pool:
        _sign_in(server, next(users))
        flooding = pool.submit(flood, server)
        time.sleep(lead)
        longest = max(_sign_in(server, next(users)) for _ in range(3))
        flooding.result()
    return {"ms": longest}


def _burst(connections: int, fields: str, token: str | None, server: Server) -> None:
    with ThreadPoolExecutor(connections) as pool:
        for request in [pool.submit(_send, server, fields, token) for _ in range(connections)]:
            request.result()


def _send(server: Server, fields: str, token: str | None) -> None:
    with Client(server, token) as client:
        expect("the flood", client.send("mutation{%s}" % fields, {}).get("errors"), None)


def _sign_in(server: Server, user: User) -> float:
    with Client(server, token=None) as client:
        expect("a sign-in", client.ask(LOGIN, nick=user.nick, password=PASSWORD), {"status": "SIGNED_IN"})
    return client.last_ms
