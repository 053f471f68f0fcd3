"""An app's query on GraphQL Yoga: unguarded, with portero-client/graphql, and with graphql-shield."""

import re
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from .. import load
from ..bench import Bench
from ..build import GUARD
from ..client import Client, is_up
from ..database import Sqlite
from ..dataset import PASSWORD
from ..process import LOAD_CORE, SERVER_CORE, Server, cpu_seconds, free_port, spawn, wait_until
from ..report import Report, spread
from ..rounds import Sample, Series, interleave, ratios

PLAIN, OURS, SHIELD = "unguarded", "`guardSchema`", "graphql-shield"
GUARDS = {PLAIN: "none", OURS: "portero", SHIELD: "shield"}
FIELDS = [f"f{number}" for number in range(10)]
ROWS, COMPANIES, PAGES, CONNECTIONS = 200, 5, 10, 4
# Two processes of one program can differ by a fifth, in all their rounds.
STARTS = 8
SOURCES = {"SQLite": "stored", "memory": "kept"}
ABOUT = (
    f"{ROWS} rows of {len(FIELDS)} guarded fields in {COMPANIES} companies, where the caller has 3 actions "
    f"on each of {PAGES} pages. CPU is the backend's and Portero's."
)


def measure(bench: Bench, report: Report) -> None:
    metrics = free_port()
    site = replace(
        bench.unseeded(Sqlite(bench.folder())), env={"PORTERO_METRICS_LISTEN": f"127.0.0.1:{metrics}"}
    )
    results: dict[tuple[str, str], Series] = {}
    with bench.serve(site, LOAD_CORE) as portero:
        headers = {"Authorization": f"Bearer {_caller(portero)}"}
        plans = {source: _plan(bench.folder(), field, headers) for source, field in SOURCES.items()}
        for _ in range(STARTS):
            for case, series in _rounds(bench, portero, metrics, plans).items():
                for figure, values in series.items():
                    results.setdefault(case, {}).setdefault(figure, []).extend(values)
    rows = [
        [*case, *(spread(it[key]) for key in ("rate", "cpu_us", "calls"))] for case, it in results.items()
    ]
    head = ["Rows from", "Guard", "Requests/s", "CPU, µs", "Calls to Portero"]
    report.section("The schema guard", ABOUT, head, rows)
    for source in SOURCES:
        plain, ours, shield = (results[source, name]["cpu_us"] for name in (PLAIN, OURS, SHIELD))
        report.target(f"CPU of {OURS} against none, {source}", ratios(ours, plain), "at most", 1.3, "×")
        report.target(f"against {SHIELD}, {source}", ratios(ours, shield), "under", 1, "×")


def _rounds(
    bench: Bench, portero: Server, metrics: int, plans: dict[str, Path]
) -> dict[tuple[str, str], Series]:
    with ExitStack() as cleanup:
        runs = {}
        for name, guard in GUARDS.items():
            port, log = free_port(), bench.folder() / "log"
            command = ["node", str(GUARD / "server.js"), guard, str(port), f"http://127.0.0.1:{portero.port}"]
            child = cleanup.enter_context(spawn(command, SERVER_CORE, log, {"NODE_ENV": "production"}))
            wait_until(partial(is_up, port, "/health"), child, log)
            backend = Server(child.pid, port)
            for source, plan in plans.items():
                runs[source, name] = partial(_run, backend, portero, metrics, plan, bench.options.seconds)
                # Node's compilers take thousands of requests to reach the code that runs once for each.
                load.run_and_settle(backend, plan, 10, CONNECTIONS)
        return interleave("guard", dict(sorted(runs.items())), bench.options.repeats)


def _plan(folder: Path, field: str, headers: dict[str, str]) -> Path:
    request = load.post("/graphql", {"query": "{%s{%s}}" % (field, " ".join(FIELDS))}, headers)
    answer = load.compact({"data": {field: [dict.fromkeys(FIELDS, "value")] * ROWS}})
    return load.plan(folder, [request], exact=[answer])


def _caller(portero: Server) -> str:
    pages = ["Invoice", *(f"Page{number}" for number in range(1, PAGES))]
    actions = '["read", "edit", "approve"]'
    policy = "\n".join(
        f"pages.{page}.actions = {actions}\nroles.CLERK.grants.{page} = {actions}" for page in pages
    )
    login = 'mutation($nick:String!){login(nick:$nick,password:"%s",delivery:BEARER){token}}' % PASSWORD
    with Client(portero, None) as stranger:
        with Client(portero, stranger.ask(login, nick="admin")["token"]) as admin:
            admin.ask("mutation($toml:String){applyPolicy(input:{toml:$toml}){changes}}", toml=policy)
            admin.mutate_all(['saveCompany(name:"c"){id}'] * COMPANIES)
            roles = [f"CLERK@{number + 1}" for number in range(COMPANIES)]
            user = {"nick": "clerk", "password": PASSWORD, "roles": roles}
            admin.ask("mutation($user:CreateUserInput!){createUser(input:$user){id}}", user=user)
        return str(stranger.ask(login, nick="clerk")["token"])


def _run(backend: Server, portero: Server, metrics: int, plan: Path, seconds: int) -> Sample:
    """The requests that are under way when the load ends are among the calls, and not among the answers."""
    calls, cpu = _requests(metrics), cpu_seconds(portero.pid)
    sample = load.run_and_settle(backend, plan, seconds, CONNECTIONS)
    sample["cpu_us"] += (cpu_seconds(portero.pid) - cpu) * 1e6 / sample["answers"]
    return sample | {"calls": (_requests(metrics) - calls) / sample["answers"]}


def _requests(metrics: int) -> int:
    with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{metrics}/metrics") as answer:
        counts = re.findall(r'requests_total\{route="(?!/metrics)[^}]*\} (\d+)', answer.read().decode())
    return sum(map(int, counts))
