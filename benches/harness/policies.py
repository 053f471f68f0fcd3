"""A policy that gives more to all members of the big role, and the one that takes it back."""

from collections.abc import Mapping, Sequence

from .database import Database
from .dataset import BIG_ROLE, GRANTS, PERMISSIONS, SPARE_PAGE, Dataset, User
from .user_pages import first_nicks, holds

SELECTION = "{affectedUsers impact{nick page gained lost}}"
_LISTED = 100
_WIDENED = sorted([*GRANTS[BIG_ROLE], SPARE_PAGE])


def of_big_role(grants: Mapping[str, Sequence[str]]) -> object:
    listed = [
        {"page": page, "access": {f"allow{name.title()}": name in given for name in PERMISSIONS[1:]}}
        for page, given in grants.items()
    ]
    return {"roles": [{"code": BIG_ROLE, "grants": listed}]}


WIDER, SEEDED = of_big_role(dict.fromkeys(_WIDENED, PERMISSIONS)), of_big_role(GRANTS[BIG_ROLE])


def affected(dataset: Dataset) -> int:
    return (dataset.users + 1) // 2


def plan_of_wider(database: Database, dataset: Dataset) -> object:
    impact = [
        {"nick": user.nick, "page": page, "gained": gained, "lost": []}
        for user in map(User.named, first_nicks(database, holds([BIG_ROLE]), _LISTED))
        for page in _WIDENED
        if (gained := [name.upper() for name in PERMISSIONS if not user.can(page, name)])
    ]
    return {"affectedUsers": affected(dataset), "impact": impact[:_LISTED]}
