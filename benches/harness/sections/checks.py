"""`can` under load, beside its variants (section `checks`) and the peers (section `peers`)."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .. import backends, better_auth, build, cerbos, load, mutations, plans
from ..bench import BASELINE, Bench, Site
from ..database import Mariadb, Postgres
from ..process import ALL_CORES, LOAD_CORE, SERVER_CORE, Server, output, peak_mb, progress
from ..report import Bound, Report, number, spread
from ..rounds import Sample, Series, interleave, ratios

HEALTH, CAN, CAN_MANY = "`/health`", "`can`", f"`canMany` of {plans.BATCH}"
WRITING, SMALL = f"`can` during {mutations.WRITES_A_SECOND} writes a second", "`can` with fewer users"
ROUTES = {"`/portero/check`, yes": True, "`/portero/check`, no": False}
MENU = "`me { permissions }`"
YES = next(iter(ROUTES))
OF_BASELINE = {name: f"{name} of {BASELINE}" for name in (CAN, YES, MENU)}
CERBOS, BETTER_AUTH = ("Cerbos", "`check/resources`"), ("better-auth", "`has-permission`")
# A peer has no cache of sessions to fill, but Node needs some thousands of requests to optimise its code.
PEER_WARM_UP = 5_000

Key = tuple[str, str]


@dataclass(frozen=True)
class Case:
    server: Server
    run: Callable[[], Sample]


def measure(bench: Bench, report: Report) -> None:
    engines = [*bench.engines, Mariadb.name] if bench.options.mysql else bench.engines
    with ExitStack() as servers:
        cases: dict[Key, Case] = {}
        for engine in engines:
            cases |= {(engine, name): case for name, case in _portero(bench, engine, servers).items()}
        if "peers" in bench.options.only:
            cases |= _peers(bench, servers)
        results = interleave("checks", {key: case.run for key, case in cases.items()}, bench.options.repeats)
        peaks = {key: peak_mb(case.server.pid) for key, case in cases.items()}
    _tabulate(bench, report, results, peaks)
    for engine in engines:
        _judge(bench, report, engine, results)
        report.target(f"memory under load, {engine}", [peaks[engine, CAN]], "under", 150, " MB")


def _portero(bench: Bench, engine: str, servers: ExitStack) -> dict[str, Case]:
    seconds = bench.options.seconds

    def start(site: Site) -> tuple[Server, Path]:
        server = servers.enter_context(bench.serve(site))
        can = plans.can(bench.folder(), site.dataset)
        load.warm_up(server, can, len(site.dataset.questions))
        return server, can

    def case(site: Site, server: Server, plan: Path) -> Case:
        run = partial(load.run_and_settle, server, plan, seconds)
        return Case(server, partial(backends.watched, site.database, run))

    large = bench.site(engine, bench.large)
    server, can = start(large)
    if "checks" not in bench.options.only:
        return {CAN: case(large, server, can)}
    cases = {HEALTH: case(large, server, plans.health(bench.folder())), CAN: case(large, server, can)}
    if engine == Mariadb.name:
        return cases
    for name, allowed in ROUTES.items():
        cases[name] = case(large, server, plans.check_route(bench.folder(), bench.large, allowed))
    small, writers = bench.site(engine, bench.small), mutations.members(bench.large)
    menu = plans.menu(bench.folder(), bench.large)
    cases |= {
        SMALL: case(small, *start(small)),
        WRITING: Case(server, partial(mutations.during_writes, server, writers, can, seconds)),
        CAN_MANY: case(large, server, plans.can_many(bench.folder(), bench.large)),
        MENU: case(large, server, menu),
    }
    if BASELINE in bench.builds:
        old = bench.site(engine, bench.large, BASELINE)
        old_server, _ = start(old)
        yes = plans.check_route(bench.folder(), bench.large, True)
        for name, plan in {CAN: can, YES: yes, MENU: menu}.items():
            # Each right after its twin, so that both meet the same machine.
            cases |= {name: cases.pop(name), OF_BASELINE[name]: case(old, old_server, plan)}
    return cases


def _peers(bench: Bench, servers: ExitStack) -> dict[Key, Case]:
    cases = {}
    for key, peer in ((CERBOS, cerbos), (BETTER_AUTH, better_auth)):
        progress(f"Starting {key[0]}")
        server = servers.enter_context(peer.serve(bench.folder(), bench.large))
        plan = peer.plan(bench.folder(), bench.large, server)
        load.warm_up(server, plan, PEER_WARM_UP)
        cases[key] = Case(server, partial(load.run_and_settle, server, plan, bench.options.seconds))
    return cases


def _tabulate(bench: Bench, report: Report, results: dict[Key, Series], peaks: dict[Key, float]) -> None:
    figures = {
        "rate": "Requests/s",
        "cpu_us": "Server CPU, µs",
        "p99_ms": "p99, ms",
        "busy_percent": "Busy, %",
    }
    rows = [
        [
            f"Portero, {server}" if (server, name) not in (CERBOS, BETTER_AUTH) else server,
            f"`can` at {bench.small.users:,} users" if name == SMALL else name,
            *(spread(series[figure]) for figure in figures),
            number(peaks[server, name]),
        ]
        for (server, name), series in results.items()
    ]
    about = (
        f"{load.CONNECTIONS} connections to a warm server. Requests go round the pages and all the sessions "
        f"(for `canMany`, up to {plans.BATCHES:,}), and half of the answers are yes. CPU is user and system "
        "time for each request. A server that is busy well under 100% waited for the load, the database or "
        "its core. Memory is the process's peak over all its loads. `/portero/check` echoes nothing by which "
        "to match an answer to its request, so one load asks what is allowed and one what is not. "
        f"{MENU} goes round up to {plans.MENUS:,} users who have about 70 pages each."
    )
    report.section("Checks", about, ["Server", "Request", *figures.values(), "Peak MB"], rows)

    if Postgres.name in bench.engines:
        report.text(_where_postgres_ran(results[Postgres.name, CAN]))
    if bench.options.mysql:
        report.text("MariaDB is not pinned, and its CPU and memory are not in the table.")
    if CERBOS in results:
        versions = ", ".join(f"`{name}` {version}" for name, version in build.peer_versions().items())
        node = output(["node", "--version"]).strip()
        report.text(f"The peers get the same questions on the same core: {versions}, Node {node}.")
        report.text(
            "**Portero** parses a GraphQL request, finds the session by its token's hash, and decides "
            "from memory after a read of the journal's head, which waiting requests share."
        )
        report.text(cerbos.DIFFERENCE)
        report.text(better_auth.DIFFERENCE)


def _where_postgres_ran(can: Series) -> str:
    unpinned = "PostgreSQL is not pinned, and its CPU and memory are not in the table."
    if "database_us" not in can:
        return f"{unpinned} Its processes could not be seen from here."
    rest = f"the load's core {LOAD_CORE[0]}" if len(ALL_CORES) == 2 else "the others"
    return (
        f"{unpinned} It used {spread(can['database_us'], ' µs')} for each `can`. By sampling, "
        f"{spread(can['database_on_server_core_percent'], '%')} of that ran on the server's core "
        f"{SERVER_CORE[0]}, and the rest on {rest}."
    )


def _judge(bench: Bench, report: Report, engine: str, results: dict[Key, Series]) -> None:
    def compare(what: str, figure: str, ours: str, theirs: Key, bound: Bound, limit: float) -> None:
        if (engine, ours) in results and theirs in results:
            values = ratios(results[engine, ours][figure], results[theirs][figure])
            report.target(f"{what}, {engine}", values, bound, limit, "×")

    sizes = f"{bench.large.users:,} users against {bench.small.users:,}"
    compare("rate of `can` against Cerbos", "rate", CAN, CERBOS, "at least", 18)
    compare("rate of `can` against better-auth", "rate", CAN, BETTER_AUTH, "at least", 40)
    compare(f"CPU of `can` against {HEALTH}", "cpu_us", CAN, (engine, HEALTH), "at most", 1.5)
    for route in ROUTES:
        compare(f"rate of {route}, against Cerbos", "rate", route, CERBOS, "at least", 20)
        compare(f"CPU of {route}, against {HEALTH}", "cpu_us", route, (engine, HEALTH), "at most", 1.25)
    for name, old in OF_BASELINE.items():
        compare(f"rate of {name} against {BASELINE}", "rate", name, (engine, old), "at least", 0.95)
    compare(f"CPU of {CAN_MANY} against `can`", "cpu_us", CAN_MANY, (engine, CAN), "at most", 8)
    compare(f"rate of `can` at {sizes}", "rate", CAN, (engine, SMALL), "at least", 0.8)
    compare(f"rate of {WRITING} against quiet", "rate", WRITING, (engine, CAN), "at least", 0.8)
    if (engine, WRITING) in results:
        # A server that fell behind with the writes was given an easier test.
        reached, paced = results[engine, WRITING]["writes"], mutations.WRITES_A_SECOND
        report.target(f"writes that it kept up meanwhile, {engine}", reached, "at least", 0.95 * paced, "/s")
