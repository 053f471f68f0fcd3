"""The requests that may read every user, and so have no target."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ..bench import Bench
from ..client import Client, expect
from ..dataset import BIG_ROLE, GRANTS, SPARE_PAGE, Dataset, User
from ..process import Server
from ..report import Report, spread
from ..rounds import Sample, interleave

# A query, and whether an answer to it is right.
Scan = tuple[str, Callable[[Any], bool]]


def measure(bench: Bench, report: Report) -> None:
    columns = []
    scans = _scans(bench.large)
    for engine in bench.engines:
        with bench.serve(bench.site(engine, bench.large).database) as server:
            measures = {name: partial(_time, server, scan) for name, scan in scans.items()}
            columns.append(interleave(f"scans on {engine}", measures, bench.options.repeats))
    rows = [[name, *(spread(column[name]["ms"]) for column in columns)] for name in scans]
    about = f"Milliseconds at {bench.large.users:,} users, one request at a time."
    report.section("Scans", about, ["Request", *bench.engines], rows)


def _scans(dataset: Dataset) -> dict[str, Scan]:
    sought, page = User(dataset.users // 2), next(iter(GRANTS[BIG_ROLE]))
    grants = [f'{{page:"{name}"}}' for name in (*GRANTS[BIG_ROLE], SPARE_PAGE)]
    return {
        "`users { totalCount }`": (
            "{users(first:1){totalCount}}",
            lambda users: users["totalCount"] == dataset.users + 1,
        ),
        "`users` with a search that finds one": (
            '{users(filter:{search:"%s"}){nodes{nick}}}' % sought.email,
            lambda users: users["nodes"] == [{"nick": sought.nick}],
        ),
        "a page of `whoCan`, where over half can": (
            '{whoCan(page:"%s"){nodes{nick}}}' % page,
            lambda users: len(users["nodes"]) == 50,
        ),
        "a page of `whoCan`, where only the admin can": (
            '{whoCan(page:"%s"){nodes{nick}}}' % SPARE_PAGE,
            lambda users: users["nodes"] == [{"nick": "admin"}],
        ),
        "`previewPolicy` on a role that half of them hold": (
            '{previewPolicy(input:{roles:[{code:"%s",grants:[%s]}]}){affectedUsers}}'
            % (BIG_ROLE, ",".join(grants)),
            lambda plan: plan["affectedUsers"] == (dataset.users + 1) // 2,
        ),
        "`securityReview`": (
            "{securityReview{kind count}}",
            lambda findings: {"kind": "ADMIN", "count": 1} in findings,
        ),
    }


def _time(server: Server, scan: Scan) -> Sample:
    query, is_right = scan
    with Client(server) as client:
        answer = client.ask(query)
        expect(f"{query:.100} ({answer!r:.200})", is_right(answer), True)
        return {"ms": client.last_ms}
