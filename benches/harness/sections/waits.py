"""How long others wait for the write lock: sign-ins during an import, and writes during `applyPolicy`."""

import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from itertools import cycle
from pathlib import Path

from .. import policies, seed
from ..bench import BASELINE, CURRENT, Bench, Site
from ..client import Client, expect
from ..database import Sqlite
from ..dataset import PASSWORD
from ..mutations import ADD_ROLE, members
from ..process import ALL_CORES, Server, progress
from ..report import Report, spread
from ..rounds import Sample, Series, interleave, ratios

MOST_ROWS = 200_000
IMPORTS = {"a dry run": ["--dry-run"], "an import": []}
SIGN_IN_PAUSE, WRITE_PAUSE = 0.1, 0.005
FIGURES = {"ms": "It took, ms", "tries": "Tries", "failures": "Failed", "longest_ms": "Longest wait, ms"}

LOGIN = (
    "mutation($nick:String!,$password:String!){login(nick:$nick,password:$password,delivery:BEARER){status}}"
)
APPLY = "mutation($policy:PolicyInput!){applyPolicy(input:$policy)%s}" % policies.SELECTION

# A mutation, its variables, and the data of its right answer.
Try = tuple[str, dict[str, object], object]


def measure(bench: Bench, report: Report) -> None:
    rows, count = [], min(MOST_ROWS, 2 * bench.large.users)
    for engine in bench.all_engines:
        for name, results in (_policies(bench, engine) | _imports(bench, engine, count)).items():
            for build, series in results.items():
                rows.append([engine, name, build, *(_cell(figure, series[figure]) for figure in FIGURES)])
            report.target(
                f"{name}: failures, {engine}", [sum(results[CURRENT]["failures"])], "at most", 0, ""
            )
            if BASELINE in results:
                longest = ratios(results[CURRENT]["longest_ms"], results[BASELINE]["longest_ms"])
                report.target(
                    f"{name}: the longest wait against {BASELINE}, {engine}", longest, "at most", 0.5, "×"
                )
            if name.endswith("an import") and engine != Sqlite.name:
                report.target(
                    f"{name}: the longest, {engine}", results[CURRENT]["longest_ms"], "under", 1000, " ms"
                )
    about = (
        f"`applyPolicy` changes a role that half of {bench.large} hold. `portero users import` adds "
        f"{count:,} users to {bench.small.users:,}, once. Meanwhile one client tries again and again, and "
        "nothing is pinned. A try that fails has given up, so the lock was held for longer than it waited."
    )
    report.section("Waits", about, ["Database", "Measure", "Build", *FIGURES.values()], rows)


def _cell(figure: str, values: list[float]) -> str:
    return spread(values) if figure.endswith("ms") else f"{sum(values):,.0f}"


def _policies(bench: Bench, engine: str) -> dict[str, dict[str, Series]]:
    with ExitStack() as stack:
        measures = {}
        for build in bench.builds:
            site = bench.site(engine, bench.large, build)
            measures[build] = partial(_apply, site, stack.enter_context(bench.serve(site, ALL_CORES)))
        return {
            "writes during `applyPolicy`": interleave(
                f"policies on {engine}", measures, bench.options.repeats
            )
        }


def _apply(site: Site, server: Server) -> Sample:
    def apply(policy: object) -> None:
        with Client(server) as client:
            plan = client.ask(APPLY, policy=policy)
        expect("`applyPolicy`", plan["affectedUsers"], policies.affected(site.dataset))

    nick = next(members(site.dataset)).nick
    writes: list[Try] = [(write, {"nick": nick}, {"nick": nick}) for write in (ADD_ROLE.do, ADD_ROLE.undo)]
    sample = _during(partial(apply, policies.WIDER), Client(server), writes, WRITE_PAUSE)
    if sample["tries"] % 2:
        with Client(server) as client:
            client.ask(ADD_ROLE.undo, nick=nick)
    apply(policies.SEEDED)
    return sample


def _imports(bench: Bench, engine: str, count: int) -> dict[str, dict[str, Series]]:
    """Each build gets a site of its own, which the dry run must leave as it is."""
    sites = {build: bench.new_site(engine, bench.small, build) for build in bench.builds}
    sheet = seed.write_sheet(sites[CURRENT].database, range(bench.small.users, bench.small.users + count))
    return {
        f"sign-ins during {name}": interleave(
            f"{name} on {engine}",
            {build: partial(_import, bench, site, sheet, count, flags) for build, site in sites.items()},
            repeats=1,
        )
        for name, flags in IMPORTS.items()
    }


def _import(bench: Bench, site: Site, sheet: Path, count: int, flags: list[str]) -> Sample:
    sign_ins: list[Try] = [
        (LOGIN, {"nick": user.nick, "password": PASSWORD}, {"status": "SIGNED_IN"})
        for user in site.dataset.signed_in
    ]
    with bench.serve(site, ALL_CORES) as server:
        work = partial(seed.run_import, site.binary, site.database, sheet, count, *flags)
        sample = _during(work, Client(server, token=None), sign_ins, SIGN_IN_PAUSE)
    seed.expect_users(site.database, site.dataset.users + (0 if flags else count))
    return sample


def _during(work: Callable[[], object], client: Client, tries: list[Try], pause: float) -> Sample:
    def timed() -> float:
        began = time.monotonic()
        work()
        return (time.monotonic() - began) * 1000

    waits, failures = [], Counter[str]()
    with client, ThreadPoolExecutor() as pool:
        # Opens the server's connections, so that no wait is for that.
        for mutation, variables, wanted in tries[:2]:
            expect(mutation, client.ask(mutation, **variables), wanted)
        working = pool.submit(timed)
        for mutation, variables, wanted in cycle(tries):
            answer = client.send(mutation, variables)
            waits.append(client.last_ms)
            if "errors" in answer:
                failures[answer["errors"][0]["extensions"]["code"]] += 1
            else:
                expect(mutation, list(answer["data"].values()), [wanted])
            if working.done():
                break
            time.sleep(pause)
    if failures:
        progress(f"Tries failed with {dict(failures)}")
    return {
        "ms": working.result(),
        "tries": len(waits),
        "failures": failures.total(),
        "longest_ms": max(waits),
    }
