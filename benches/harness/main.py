"""Runs the chosen sections, and cleans up however the run ends."""

import os
import shutil
import signal
import sys
import time
from contextlib import ExitStack

from . import build, machine
from .bench import Bench
from .options import Options, parse
from .process import ALL_CORES, LOAD_CORE, Failure, progress
from .report import Report
from .sections import (
    actions,
    checks,
    companies,
    costly,
    customers,
    guard,
    imports,
    lists,
    replicas,
    scans,
    signins,
    sizes,
    start,
    strangers,
    waits,
    webhooks,
    writes,
)


def main() -> int:
    options = parse()
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, lambda number, _: sys.exit(128 + number))
    try:
        _require_tools(options)
        _run(options)
    except Failure as failure:
        progress(f"The benchmark failed: {failure}")
        return 1
    return 0


def _require_tools(options: Options) -> None:
    tools = ["taskset", "wrk"]
    tools += ["node", "npm"] if {"peers", "guard", "replicas"} & set(options.only) else []
    tools += ["psql"] if options.postgres else []
    tools += ["mariadb", "mariadb-dump"] if options.mysql else []
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        raise Failure(f"install {', '.join(missing)}")
    if len(ALL_CORES) < 2:
        raise Failure("it needs two cores, one for the server and one for the load")


def _run(options: Options) -> None:
    only = options.only
    # Before the server: `cargo bench` also builds that, with the features of the dev-dependencies.
    argon2 = (options.argon2 or build.argon2()) if {"signins", "replicas"} & set(only) else None
    binary = options.bin or build.portero()
    if "peers" in only:
        build.peers()
    if "guard" in only:
        build.guard()

    os.sched_setaffinity(0, LOAD_CORE)
    began, report = time.monotonic(), Report()
    with ExitStack() as cleanup:
        cleanup.callback(report.targets)
        bench = Bench(options, binary, cleanup)
        machine.describe(bench, report)
        if "import" in only:
            imports.measure(bench, report)
        if "start" in only:
            start.measure(bench, report)
        if "checks" in only or "peers" in only:
            checks.measure(bench, report)
        if "actions" in only:
            actions.measure(bench, report)
        if "guard" in only:
            guard.measure(bench, report)
        if "lists" in only:
            lists.measure(bench, report)
        if "scans" in only:
            scans.measure(bench, report)
        if "writes" in only:
            writes.measure(bench, report)
        if "companies" in only:
            companies.measure(bench, report)
        if "customers" in only:
            customers.measure(bench, report)
        if "sizes" in only:
            sizes.measure(bench, report)
        if "strangers" in only:
            strangers.measure(bench, report)
        if "webhooks" in only:
            webhooks.measure(bench, report)
        # Late, because they add sessions.
        if "waits" in only:
            waits.measure(bench, report)
        if argon2 and "replicas" in only:
            replicas.measure(bench, report, argon2)
        if argon2 and "signins" in only:
            signins.measure(bench, report, argon2)
        # After all, because it gives a user every role, and so changes the answers that loads check.
        if "costly" in only:
            costly.measure(bench, report)
    progress(f"Done in {time.monotonic() - began:.0f} s")
