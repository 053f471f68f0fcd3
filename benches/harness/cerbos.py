"""Cerbos with the same grants: a resource policy for each page, and a rule for each permission."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import load
from .build import PEERS
from .client import is_up
from .dataset import GRANTS, PAGES, PERMISSIONS, Dataset, Question
from .process import SERVER_CORE, Server, free_port, spawn, wait_until

DIFFERENCE = (
    "**Cerbos** does less: it authenticates nobody and stores no users, so the caller sends the roles. It "
    "can also do more, with conditions that this policy does not use. It has one resource policy for each "
    "page, with audit, metrics and request logs off. It is asked over HTTP and JSON, as Portero is, which "
    "it translates to its native gRPC; a gRPC client would get more from it."
)


@contextmanager
def serve(folder: Path, _: Dataset) -> Iterator[Server]:
    policies, config, log, port = folder / "policies", folder / "config.yaml", folder / "log", free_port()
    policies.mkdir()
    for page in PAGES:
        (policies / f"{page}.json").write_text(json.dumps(_policy(page)))
    settings = {
        "server": {
            "httpListenAddr": f"127.0.0.1:{port}",
            "grpcListenAddr": f"unix:{folder}/grpc.sock",
            "metricsEnabled": False,
        },
        "storage": {"driver": "disk", "disk": {"directory": str(policies), "watchForChanges": False}},
        "audit": {"enabled": False},
        "telemetry": {"disabled": True},
    }
    config.write_text(json.dumps(settings))
    binary = PEERS / "node_modules/@cerbos/cerbos-linux-x64/cerbos-linux-x64"
    command = [str(binary), "server", f"--config={config}", "--log-level=error"]
    with spawn(command, SERVER_CORE, log, {"CERBOS_NO_TELEMETRY": "1"}) as child:
        wait_until(lambda: is_up(port, "/_cerbos/health"), child, log)
        yield Server(child.pid, port)


def plan(folder: Path, dataset: Dataset, _: Server) -> Path:
    patterns = ['"requestId":%s*"yes".*"EFFECT_ALLOW"', '"requestId":%s*"no".*"EFFECT_DENY"']
    return load.plan(folder, map(_request, dataset.questions), patterns=patterns)


def _policy(page: str) -> object:
    rules = [
        {"actions": [permission], "effect": "EFFECT_ALLOW", "roles": roles}
        for permission in PERMISSIONS
        if (roles := [role for role, grants in GRANTS.items() if permission in grants.get(page, ())])
    ]
    policy = {"resource": page, "version": "default", "rules": rules}
    return {"apiVersion": "api.cerbos.dev/v1", "resourcePolicy": policy}


def _request(asked: Question) -> str:
    body = {
        "requestId": asked.label,
        "principal": {"id": asked.user.nick, "roles": asked.user.roles},
        "resources": [{"actions": [asked.permission], "resource": {"kind": asked.page, "id": "1"}}],
    }
    return load.post("/api/check/resources", body, {})
