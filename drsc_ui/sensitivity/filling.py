"""Sweeps that run a few cells at a time, so that a figure can show them as they come."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import Any

import pandas as pd

from drsc_core.parallel import Progress
from drsc_core.studies.sensitivity import Cell
from drsc_core.studies.sweeps import SCORES, check_size, default_labels, score_cells
from drsc_ui.cache import RUNS, Cache
from drsc_ui.results.choice import Choice
from drsc_ui.shell.progress import is_stopped, progress_bar

_FIRST_CELLS, _LATER_CELLS = 9, 18
_REDRAW_SECONDS = 0.6

# Kept part by part, so that visitors share the work and a stopped sweep goes on where it was.
_PARTS = Cache(max_bytes=50_000_000, max_entries=2_000)


@dataclass(frozen=True, eq=False)
class Sweep:
    """Cells to run on one network in the given `order`, and the rows that have come so far."""

    choice: Choice
    cells: list[Cell]
    order: Sequence[int] = ()
    rows: dict[int, dict[str, Any]] = field(default_factory=dict)

    @property
    def parts(self) -> list[Sequence[int]]:
        count = len(self.cells)
        edges = [0, *range(_FIRST_CELLS, count - 2, _LATER_CELLS), count]
        return [(self.order or range(count))[start:end] for start, end in pairwise(edges)]

    def key(self, part: Sequence[int]) -> tuple[Any, ...]:
        return (*replace(self.choice, options={}).key, repr([self.cells[place] for place in part]))

    def run(self, part: Sequence[int], progress: Progress) -> list[dict[str, Any]]:
        choice, network = self.choice, self.choice.subject.network
        shared = {"k": choice.k, "method": choice.method, "seed": choice.seed}
        labels = partial(default_labels, network, shared)
        default = partial(RUNS.get, ("default labels", *self.key(())), labels)
        cells = [self.cells[place] for place in part]
        return score_cells(network, cells, shared, default, progress=progress)

    def table(self) -> pd.DataFrame:
        """A row for each cell. Until they are all there, a column says which are `pending`."""
        waiting = dict.fromkeys((*SCORES, "diverges"), math.nan)
        rows = [self.rows.get(place, cell | waiting) for place, cell in enumerate(self.cells)]
        pending = [place not in self.rows for place in range(len(rows))]
        return pd.DataFrame(rows).assign(**{"pending": pending} if any(pending) else {})

    def settings(self, row: int) -> dict[str, Any]:
        """What opens one cell in Explore."""
        return replace(self.choice, options=self.cells[row]).settings


def fill(sweeps: Sequence[Sweep], what: str, draw: Callable[[], object] | None = None) -> bool:
    """Fill in the rows, calling `draw` now and then. False if the visitor stopped it."""
    left = []
    for sweep in sweeps:
        check_size(len(sweep.cells), sweep.choice.subject.network)
        for turn, part in enumerate(sweep.parts):
            if rows := _PARTS.peek(sweep.key(part)):
                sweep.rows.update(zip(part, rows, strict=True))
            else:
                left.append((turn, sweep, part))
    key = tuple(sweep.key(range(len(sweep.cells))) for sweep in sweeps)
    if not left or is_stopped(key):
        return not left
    total, due = sum(len(sweep.cells) for sweep in sweeps), 0.0
    with progress_bar(key, what) as progress:

        def advance(done: int, _: int) -> None:
            progress(done + sum(len(sweep.rows) for sweep in sweeps), total)

        # Every network has its coarse part before any has a finer one.
        for _, sweep, part in sorted(left, key=lambda item: item[0]):
            if draw and any(one.rows for one in sweeps) and time.monotonic() > due:
                draw()
                due = time.monotonic() + _REDRAW_SECONDS
            rows = _PARTS.get(sweep.key(part), partial(sweep.run, part, advance))
            sweep.rows.update(zip(part, rows, strict=True))
            advance(0, 0)
    return True
