"""Markdown on standard output. Sections print as they finish; the targets are gathered for the end."""

import operator
from collections.abc import Iterable, Sequence
from statistics import median
from typing import Literal

Bound = Literal["at least", "at most", "under"]
_HOLDS = {"at least": operator.ge, "at most": operator.le, "under": operator.lt}


class Report:
    def __init__(self) -> None:
        self._targets: list[list[str]] = []

    def section(self, title: str, about: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        self.text(f"## {title}")
        self.text(about)
        self.text("\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *rows)))

    def text(self, paragraph: str) -> None:
        print(paragraph, end="\n\n", flush=True)

    def target(self, measure: str, values: list[float], bound: Bound, limit: float, unit: str) -> None:
        verdict = "met" if _HOLDS[bound](median(values), limit) else "**missed**"
        self._targets.append([measure, spread(values, unit), f"{bound} {round(limit, 3):,g}{unit}", verdict])

    def targets(self) -> None:
        if not self._targets:
            return
        met = sum(row[-1] == "met" for row in self._targets)
        about = (
            f"{met} of {len(self._targets)} are met. A ratio is taken within each round; its median decides."
        )
        self.section("Targets", about, ["Measure", "Result", "Target", "Verdict"], self._targets)


def spread(values: Sequence[float], unit: str = "") -> str:
    """The median, with the range if there is more than one value."""
    middle = number(median(values)) + unit
    return f"{middle} ({number(min(values))}–{number(max(values))})" if len(values) > 1 else middle


def number(value: float) -> str:
    return f"{value:,.{0 if value >= 100 else 1 if value >= 10 else 2}f}"
