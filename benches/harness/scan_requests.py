"""The requests that could read every user, each with its right answer on a site."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from . import policies
from .bench import Site
from .dataset import BIG_ROLE, GRANTS, PAGES, PERMISSIONS, SPARE_PAGE, SPARE_ROLE, User
from .user_pages import SELECTION, first_nicks, holds, node

PLAIN, COUNT = "a plain page of `users`", "`users { totalCount }`"
SEARCH = "`users` with a search that finds one"
DENSE, SPARSE, LONE = (
    f"a page of `whoCan`, where {who} can" for who in ("over half", "1%", "only the admin")
)
PREVIEW, REVIEW = "`previewPolicy` on a role that half of them hold", "`securityReview`"
MASKED = "the same preview, of a page that many of them have through other roles"


@dataclass(frozen=True)
class Scan:
    query: str
    #: The part of an answer that is compared.
    part: Callable[[Any], object]
    wanted: object
    variables: Mapping[str, object] = field(default_factory=dict)


def scans(site: Site) -> dict[str, Scan]:
    database, sought = site.database, User(site.dataset.users // 2)
    rare = next(
        right
        for right in product(PAGES, PERMISSIONS)
        if len(roles := _giving(*right)) == 1 and roles[0] not in (BIG_ROLE, SPARE_ROLE)
    )
    return {
        PLAIN: _page("users", first_nicks(database, "TRUE")),
        COUNT: Scan(
            "{users(first:1){totalCount}}", lambda users: users["totalCount"], site.dataset.users + 1
        ),
        SEARCH: _page('users(filter:{search:"%s"})' % sought.email, [sought.nick]),
        DENSE: _who_can(site, next(iter(GRANTS[BIG_ROLE])), "access"),
        SPARSE: _who_can(site, *rare),
        LONE: _who_can(site, SPARE_PAGE, "access"),
        PREVIEW: Scan(
            "query($policy:PolicyInput!){previewPolicy(input:$policy)%s}" % policies.SELECTION,
            lambda plan: plan,
            policies.plan_of_wider(database, site.dataset),
            {"policy": policies.WIDER},
        ),
        MASKED: _masked_preview(site),
        REVIEW: Scan("{securityReview{kind count}}", _counts, [1, 0, 0, 1]),
    }


def _page(field: str, nicks: list[str]) -> Scan:
    return Scan("{%s%s}" % (field, SELECTION), lambda users: users["nodes"], [node(nick) for nick in nicks])


def _who_can(site: Site, page: str, permission: str) -> Scan:
    nicks = first_nicks(site.database, holds(_giving(page, permission), or_admin=True))
    return _page(f'whoCan(page:"{page}",permission:{permission.upper()})', nicks)


def _masked_preview(site: Site) -> Scan:
    pages = (page for page in PAGES if page not in GRANTS[BIG_ROLE])
    page = max(pages, key=lambda page: len(_giving(page, "access")))
    having = holds(_giving(page, "access"))
    every, spared = (
        int(site.database.column(f"SELECT count(*) FROM portero_users WHERE {holds([BIG_ROLE])} {more}")[0])
        for more in ("", f"AND {having}")
    )
    return Scan(
        "query($policy:PolicyInput!){previewPolicy(input:$policy)%s}" % policies.SELECTION,
        lambda plan: plan["affectedUsers"],
        every - spared,
        {"policy": policies.of_big_role({**GRANTS[BIG_ROLE], page: ["access"]})},
    )


def _giving(page: str, permission: str) -> list[str]:
    return [role for role, grants in GRANTS.items() if permission in grants.get(page, ())]


def _counts(findings: Any) -> list[int]:
    counts = {finding["kind"]: finding["count"] for finding in findings}
    return [
        counts.get(kind, 0) for kind in ("ADMIN", "USER_WITHOUT_ROLE", "LEGACY_PASSWORD_HASH", "UNUSED_ROLE")
    ]
