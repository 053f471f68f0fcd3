"""The command line."""

import argparse
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

SECTIONS = (
    "import",
    "start",
    "checks",
    "peers",
    "actions",
    "guard",
    "lists",
    "scans",
    "costly",
    "writes",
    "waits",
    "companies",
    "customers",
    "sizes",
    "strangers",
    "webhooks",
    "signins",
    "replicas",
)

ABOUT = """Measures Portero against its targets, and prints Markdown on standard output. Exits with 1 on a
wrong answer; a missed target is only reported. Needs Linux, two cores, wrk and taskset; Node and npm for the
peers, the guard and the replicas; psql and pg_dump for PostgreSQL; mariadb and mariadb-dump for MariaDB."""


@dataclass(frozen=True)
class Options:
    bin: Path | None
    baseline: Path | None
    argon2: Path | None
    postgres: str | None
    mysql: str | None
    repeats: int
    seconds: int
    only: list[str]
    users: int
    grow_to: int | None
    generated: int
    keep: Path | None


def parse() -> Options:
    parser = argparse.ArgumentParser(prog="benches/run", description=ABOUT)
    add = parser.add_argument
    add("--bin", type=_file, metavar="PATH", help="the portero binary (default: cargo build --release)")
    add("--baseline", type=_file, metavar="PATH", help="an earlier release, to measure beside it")
    add("--argon2", type=_file, metavar="PATH", help="benches/argon2.rs, prebuilt (default: cargo builds it)")
    add(
        "--postgres",
        type=_postgres_url,
        metavar="URL",
        help="also measure on this loopback server, in databases that the run creates and drops",
    )
    add(
        "--mysql",
        type=_mysql_url,
        metavar="URL",
        help="the same for MariaDB, on which `can`, sizes, strangers, waits and replicas are measured",
    )
    add("--repeats", type=_positive, default=5, metavar="N", help="rounds of each measure (default: 5)")
    add("--seconds", type=_positive, default=2, metavar="N", help="length of one load (default: 2)")
    add("--only", type=_sections, default=list(SECTIONS), metavar="SECTION[,..]", help=", ".join(SECTIONS))
    add(
        "--users",
        type=_positive,
        default=100_000,
        metavar="N",
        help="compared with a tenth as many, at most 10,000 (default: 100000)",
    )
    add(
        "--grow-to",
        type=_positive,
        metavar="N",
        help="also time the scans on a copy that SQL grows to N users",
    )
    add(
        "--generated",
        type=_positive,
        default=200,
        metavar="N",
        help="costly documents to generate for each kind of sender (default: 200)",
    )
    add(
        "--keep",
        type=lambda text: Path(text).resolve(),
        metavar="DIR",
        help="keep the seeded data here and reuse it; the import section seeds anew. "
        "Empty it when the tables or the data set change",
    )
    options = Options(**vars(parser.parse_args()))
    if options.users < 1_000:
        parser.error("--users must be at least 1000")
    if options.grow_to and options.grow_to <= options.users:
        parser.error("--grow-to must be above --users")
    return options


def _file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file")
    return Path(text).resolve()


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number above 0")
    return int(text)


def _sections(text: str) -> list[str]:
    if not set(text.split(",")) <= set(SECTIONS):
        raise argparse.ArgumentTypeError(f"choose from {', '.join(SECTIONS)}")
    return text.split(",")


def _postgres_url(text: str) -> str:
    redirected = parse_qs(urlsplit(text).query).keys() & {"host", "hostaddr", "service", "dbname"}
    if not _is_loopback(text, "postgres", "postgresql") or redirected:
        raise argparse.ArgumentTypeError("give a loopback URL such as postgres://USER@127.0.0.1/postgres")
    return text


def _mysql_url(text: str) -> str:
    if not _is_loopback(text, "mysql") or urlsplit(text).query:
        raise argparse.ArgumentTypeError(
            "give a loopback URL such as mysql://USER@127.0.0.1/mysql, with no query"
        )
    return text


def _is_loopback(text: str, *schemes: str) -> bool:
    url = urlsplit(text)
    return (
        url.scheme in schemes and url.hostname in ("127.0.0.1", "::1", "localhost") and "," not in url.netloc
    )
