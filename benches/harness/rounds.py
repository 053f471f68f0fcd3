"""Interleaved repeats: each round takes every measure once, so that a noisy minute hits them all alike."""

from collections.abc import Callable, Mapping
from typing import TypeVar

from .process import progress

Key = TypeVar("Key")
Sample = dict[str, float]
Series = dict[str, list[float]]


def interleave(title: str, measures: Mapping[Key, Callable[[], Sample]], repeats: int) -> dict[Key, Series]:
    """For each measure and each of its figures, the value in each round. Every other round runs backwards."""
    results: dict[Key, Series] = {key: {} for key in measures}
    for number in range(repeats):
        progress(f"{title}: round {number + 1} of {repeats}")
        for key in reversed(list(measures)) if number % 2 else measures:
            for figure, value in measures[key]().items():
                results[key].setdefault(figure, []).append(value)
    return results


def ratios(ours: list[float], theirs: list[float]) -> list[float]:
    return [one / other for one, other in zip(ours, theirs, strict=True)]
