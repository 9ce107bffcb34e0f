"""Timing that is fair on a noisy machine, and tables to print."""

import time
from collections.abc import Callable, Iterable, Mapping
from statistics import median
from typing import Any, TypeVar

Name = TypeVar("Name")
Row = Mapping[str, object]


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def side_by_side(works: Mapping[Name, Callable[[], object]], rounds: int) -> dict[Name, float]:
    """Median seconds. The contenders take turns, so that a slow spell falls on all of them."""
    times = [{name: seconds(work) for name, work in works.items()} for _ in range(rounds)]
    return {name: median(turn[name] for turn in times) for name in works}


def markdown(rows: Iterable[Row]) -> str:
    rows = list(rows)
    lines: list[list[Any]] = [
        list(rows[0]),
        ["---"] * len(rows[0]),
        *(list(row.values()) for row in rows),
    ]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
