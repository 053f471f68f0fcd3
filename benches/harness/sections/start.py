"""The time from starting the process to its first answer, and its memory at rest."""

import time
from functools import partial

from ..bench import Bench, Site
from ..client import Client, expect
from ..database import Sqlite
from ..process import resident_mb
from ..report import Report, spread
from ..rounds import Sample, interleave

NEW = "a new installation"
REST_SECONDS = 4


def measure(bench: Bench, report: Report) -> None:
    measures = {NEW: partial(_new, bench)}
    for engine in bench.engines:
        measures[f"{bench.large.users:,} users, {engine}"] = partial(
            _seeded, bench, bench.site(engine, bench.large)
        )
    results = interleave("start", measures, bench.options.repeats)

    for name, series in results.items():
        report.target(f"start to first answer, {name}", series["ms"], "under", 1000, " ms")
    report.target("memory, idle when new", results[NEW]["mb"], "under", 36, " MB")
    about = (
        "A new installation creates its tables and its admin, answers `me`, and rests for "
        f"{REST_SECONDS} s before its memory is read. A seeded one answers a signed-in `can`, with its "
        "files in the page cache."
    )
    rows = [[name, spread(series["ms"]), spread(series["mb"])] for name, series in results.items()]
    report.section("Start", about, ["Server", "To first answer, ms", "Resident MB"], rows)


def _new(bench: Bench) -> Sample:
    site, began = bench.unseeded(Sqlite(bench.folder())), time.monotonic()
    with bench.serve(site) as server, Client(server, token=None) as client:
        expect("a visitor's `me`", client.ask("{me{nick}}"), None)
        elapsed = time.monotonic() - began
        time.sleep(REST_SECONDS)
        return {"ms": elapsed * 1000, "mb": resident_mb(server.pid)}


def _seeded(bench: Bench, site: Site) -> Sample:
    asked = next(asked for asked in site.dataset.questions if asked.allowed)
    query = f'{{can(page:"{asked.page}",permission:{asked.permission.upper()})}}'
    began = time.monotonic()
    with bench.serve(site) as server, Client(server, asked.user.token) as client:
        expect("the first `can`", client.ask(query), True)
        return {"ms": (time.monotonic() - began) * 1000, "mb": resident_mb(server.pid)}
