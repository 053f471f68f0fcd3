"""The requests that could read every user: beside a plain page, the baseline and a grown copy."""

import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median

from .. import growth
from ..bench import BASELINE, CURRENT, Bench, Site
from ..client import Client, expect
from ..dataset import Dataset
from ..process import SWEEP_AFTER, Server, peak_mb, resident_mb, settle
from ..report import Bound, Report, spread
from ..rounds import Sample, Series, interleave, ratios
from ..scan_requests import DENSE, LONE, MASKED, PLAIN, PREVIEW, REVIEW, SEARCH, SPARSE, Scan, scans
from ..user_pages import PAGE

GROWN = "grown"
PAGED = (SEARCH, DENSE, SPARSE, LONE)
SPEED_UPS = {PREVIEW: 5, MASKED: 5, REVIEW: 3}
# Ten times the users may take twelve times as long.
ROOM_TO_GROW = 1.2

# By request and site.
Results = dict[tuple[str, str], Series]


def measure(bench: Bench, report: Report) -> None:
    grow_to, rows, first_rows = bench.options.grow_to, [], []
    added = growth.write_rows(bench.folder(), range(bench.large.users, grow_to)) if grow_to else None
    titles = {CURRENT: str(bench.large), BASELINE: BASELINE.capitalize(), GROWN: str(Dataset(grow_to or 0))}
    for engine in bench.engines:
        sites = _sites(bench, engine, added)
        requests = {label: scans(site) for label, site in sites.items()}
        results = _rounds(bench, engine, sites, requests)
        _judge(bench, report, engine, results)
        for name in requests[CURRENT]:
            rows.append([engine, name, *(spread(results[name, label]["ms"]) for label in sites)])
        searches = {
            titles[label]: partial(_first_search, bench, site, requests[label])
            for label, site in sites.items()
            if label != BASELINE
        }
        for title, series in interleave(
            f"first searches on {engine}", searches, bench.options.repeats
        ).items():
            first_rows.append([engine, title, *map(spread, series.values())])
    about = (
        f"Milliseconds on a warm server, one request at a time. A page is of {PAGE} users with their roles. "
        "The preview lists the first 100 changes of access."
    )
    if grow_to:
        about += " The larger size is loaded by SQL, after which its indexes are built."
    report.section("Scans", about, ["Database", "Request", *(titles[label] for label in sites)], rows)
    about = "The first search on a server reads the index that later ones use, and which stays in memory."
    head = ["Database", "Size", "ms", "MB added", "MB added at the peak"]
    report.section("The first search", about, head, first_rows)


def _sites(bench: Bench, engine: str, added: Path | None) -> dict[str, Site]:
    sites = {build: bench.site(engine, bench.large, build) for build in bench.builds}
    if added and bench.options.grow_to:
        sites[GROWN] = growth.grow(bench.new_site(engine, bench.large), added, Dataset(bench.options.grow_to))
    return sites


def _rounds(
    bench: Bench, engine: str, sites: dict[str, Site], requests: dict[str, dict[str, Scan]]
) -> Results:
    with ExitStack() as stack:
        servers = {label: stack.enter_context(bench.serve(site)) for label, site in sites.items()}
        for label, server in servers.items():
            _await_sweep(server)
            _time(server, requests[label][SEARCH])
        measures = {
            (name, label): partial(_time, server, requests[label][name], bench.options.seconds / 10)
            for name in requests[CURRENT]
            for label, server in servers.items()
        }
        return interleave(f"scans on {engine}", measures, bench.options.repeats)


def _first_search(bench: Bench, site: Site, requests: dict[str, Scan]) -> Sample:
    with bench.serve(site) as server:
        _time(server, requests[PLAIN])
        _await_sweep(server)
        before = resident_mb(server.pid)
        sample = _time(server, requests[SEARCH])
        settle(server.pid)
        return sample | {"mb": resident_mb(server.pid) - before, "peak_mb": peak_mb(server.pid) - before}


def _await_sweep(server: Server) -> None:
    time.sleep(SWEEP_AFTER + 0.2)
    settle(server.pid)


def _time(server: Server, scan: Scan, seconds: float = 0) -> Sample:
    """The median of as many requests as begin in that time, and of one at least."""
    times: list[float] = []
    end = time.monotonic() + seconds
    with Client(server) as client:
        while not times or time.monotonic() < end:
            expect(f"{scan.query:.100}", scan.part(client.ask(scan.query, **scan.variables)), scan.wanted)
            times.append(client.last_ms)
    return {"ms": median(times)}


def _judge(bench: Bench, report: Report, engine: str, results: Results) -> None:
    def compare(what: str, one: tuple[str, str], other: tuple[str, str], bound: Bound, limit: float) -> None:
        report.target(
            f"{what}, {engine}", ratios(results[one]["ms"], results[other]["ms"]), bound, limit, "×"
        )

    for name in PAGED:
        compare(f"{name}, against a plain page", (name, CURRENT), (PLAIN, CURRENT), "at most", 5)
    if BASELINE in bench.builds:
        for name, factor in SPEED_UPS.items():
            compare(
                f"speed of {name}, against {BASELINE}", (name, BASELINE), (name, CURRENT), "at least", factor
            )
    if grow_to := bench.options.grow_to:
        sizes, limit = (
            f"{grow_to:,} users against {bench.large.users:,}",
            ROOM_TO_GROW * grow_to / bench.large.users,
        )
        for name in (*PAGED, *SPEED_UPS):
            compare(f"{name}, at {sizes}", (name, GROWN), (name, CURRENT), "at most", limit)
