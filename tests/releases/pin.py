#!/usr/bin/env python3
"""Pins a release: writes what later versions must keep into tests/releases/VERSION/.

It needs pg_dump, psql, mariadb and mariadb-dump, and the two servers that the tests use.
"""

import argparse
import json
import os
import re
import secrets
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote, urlsplit

from contents import PASSWORD, SECRET_KEY, fill

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CLEAN = {name: value for name, value in os.environ.items() if not name.startswith("PORTERO_")}


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=CLEAN, cwd=ROOT).stdout


def helps(binary: Path, command: list[str]) -> Iterator[str]:
    """The help of a command and of those below it. Only the first lists the settings, which all share."""
    text = run(binary, *command, "--help")
    own = text.split("\nData:\n")[0] if command else text
    yield " ".join(["$ portero", *command]) + "\n" + "".join(f"{line.rstrip()}\n" for line in own.splitlines())
    listed = re.search(r"^Commands:\n(.*?)\n\n", text, re.M | re.S)
    for name in re.findall(r"^  (\S+)", listed[1] if listed else "", re.M):
        if name != "help":
            yield from helps(binary, [*command, name])


def record(binary: Path, url: str, target: Path) -> None:
    """Lets the release fill a database, and writes down what it answered."""
    settings = {
        "PORTERO_DATABASE_URL": url,
        "PORTERO_SECRET_KEY": SECRET_KEY,
        "PORTERO_INITIAL_PASS": PASSWORD,
        "PORTERO_LISTEN": "127.0.0.1:0",
        "PORTERO_LOG_LEVEL": "error",
    }
    with subprocess.Popen([binary], env=CLEAN | settings, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            recorded = fill(server.stdout.readline().split()[-1])
        finally:
            server.terminate()
    target.write_text(json.dumps(recorded, ensure_ascii=False, separators=(",", ":")) + "\n")


@contextmanager
def scratch(*client: str) -> Iterator[str]:
    name = f"portero_pin_{secrets.token_hex(4)}"
    run(*client, f"CREATE DATABASE {name}")
    try:
        yield name
    finally:
        run(*client, f"DROP DATABASE {name}")


def plain(dump: str) -> str:
    """Without comments, and without what only the dump tool's own client understands."""
    lines = (line for line in dump.splitlines() if line and not line.startswith(("--", "\\", "/*")))
    return "".join(f"{line}\n" for line in lines)


def sqlite(binary: Path, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as data:
        file = Path(data, "portero.db")
        record(binary, f"sqlite://{file}", folder / "sqlite.json")
        assert not Path(f"{file}-wal").exists(), "the server did not close its database"
        shutil.copyfile(file, folder / "sqlite.db")


def postgres(binary: Path, folder: Path) -> None:
    server = urlsplit(os.environ["PORTERO_TEST_POSTGRES_URL"])
    with scratch("psql", server.geturl(), "-c") as name:
        url = server._replace(path=name).geturl()
        record(binary, url, folder / "postgres.json")
        dump = run("pg_dump", "--rows-per-insert=100", "--no-owner", "--no-privileges", url)
        (folder / "postgres.sql").write_text(plain(dump))


def mysql(binary: Path, folder: Path) -> None:
    server = urlsplit(os.environ["PORTERO_TEST_MYSQL_URL"])
    login = [f"--host={server.hostname}", f"--port={server.port or 3306}", f"--user={server.username}"]
    login.append(f"--password={unquote(server.password or '')}")
    with scratch("mariadb", *login, "-e") as name:
        record(binary, server._replace(path=name).geturl(), folder / "mysql.json")
        dump = run("mariadb-dump", *login, "--compact", "--default-character-set=utf8mb4", name)
        (folder / "mysql.sql").write_text("SET FOREIGN_KEY_CHECKS = 0;\n" + plain(dump))


def index() -> str:
    versions = sorted(example.parent.name for example in HERE.glob("*/customers.rs"))
    modules = {version: "v" + re.sub(r"\W", "_", version) for version in versions}
    lines = ["//! Written by pin.py: each release, with its library example.", ""]
    for version, module in modules.items():
        lines += [f'#[path = "{version}/customers.rs"]', f"mod {module};"]
    lines += ["", "pub type Example = fn() -> portero::Portero;", "", "pub const RELEASES: &[(&str, Example)] = &["]
    lines += [f'    ("{version}", {module}::app),' for version, module in modules.items()]
    return "\n".join([*lines, "];", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, help="the release's binary [default: built from this tree]")
    binary: Path | None = parser.parse_args().binary
    if binary is None:
        run("cargo", "build", "--locked")
        binary = ROOT / "target/debug/portero"
    binary = binary.resolve()
    folder = HERE / run(binary, "--version").split()[-1]
    if folder.exists():
        raise SystemExit(f"{folder} exists, and a pinned release never changes. Raise the version first.")
    with tempfile.TemporaryDirectory() as temporary:
        draft = Path(temporary)
        (draft / "schema.graphql").write_text(run(binary, "schema"))
        (draft / "help.txt").write_text("".join(helps(binary, [])).replace(f"Usage: {binary.name}", "Usage: portero"))
        (draft / "secret.key").write_text(SECRET_KEY + "\n")
        shutil.copyfile(ROOT / "examples/customers.rs", draft / "customers.rs")
        for database in (sqlite, postgres, mysql):
            database(binary, draft)
        shutil.copytree(draft, folder)
    (HERE / "mod.rs").write_text(index())
    print(f"Wrote {folder}")


if __name__ == "__main__":
    main()
