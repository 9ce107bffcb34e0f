"""The phase diagram: how much of equal communities is recovered, by mean degree and signal.

With probability p inside each of K communities and q between them, the signal is
s = (p − q) / (p + (K − 1) q), the ratio of P's second eigenvalue to its first. The Kesten–Stigum
threshold is d Φ s² = 1, where d is the mean degree and Φ = mean(θ²) / mean(θ)².
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from drsc_core.inference.solver import Solver
from drsc_core.metrics import misclustered
from drsc_core.parallel import run_tasks
from drsc_core.simulation.models import Model, model_from
from drsc_core.studies.experiments import Draw, draw_seed, labels_by

if TYPE_CHECKING:
    import pandas as pd

DEGREES = tuple(2 ** (1 + step / 4) for step in range(17))
_STRENGTHS = tuple(0.08 * step for step in range(13))  # short of 1, where the network falls apart
_HEAVY = {"theta": "heavy", "theta_low": 0.2}
_STRIDES = (4, 2, 1)

Cell = tuple[int, int]  # places among the degrees and the signals
COARSE_CELLS = len(DEGREES[:: _STRIDES[0]]) * len(_STRENGTHS[:: _STRIDES[0]])


@dataclass(frozen=True)
class Plane:
    """The models of one diagram. `heavy` gives uneven degrees, alike in every community."""

    n: int = 1000
    blocks: int = 2
    heavy: bool = False
    assortative: bool = True

    @property
    def signals(self) -> tuple[float, ...]:
        reach = 1 if self.assortative else -1 / (self.blocks - 1)
        return tuple(reach * strength + 0 for strength in _STRENGTHS)

    @property
    def unevenness(self) -> float:
        """Φ, which is 1 for even degrees."""
        mean, square = _moments(self.heavy)
        return square / mean**2

    def model(self, cell: Cell) -> Model:
        signal = self.signals[cell[1]]
        chance = DEGREES[cell[0]] / (self.n * _moments(self.heavy)[0] ** 2)
        within, between = chance * (1 + (self.blocks - 1) * signal), chance * (1 - signal)
        # Rounded, so that a link to the model is short.
        settings = {"within": float(f"{within:.4g}"), "between": float(f"{between:.4g}")}
        return model_from(
            {"n": self.n, "blocks": self.blocks, **settings, **(_HEAVY if self.heavy else {})}
        )

    def over_threshold(self, cell: Cell) -> float:
        """d Φ s²: under 1 below the threshold."""
        return DEGREES[cell[0]] * self.unevenness * self.signals[cell[1]] ** 2

    def threshold(self, degree: float) -> float:
        """The signal at which a mean degree meets the threshold."""
        return (1 if self.assortative else -1) / math.sqrt(degree * self.unevenness)

    def draw(self, cell: Cell, seed: int, repetition: int = 0) -> Draw:
        model = self.model(cell)
        return Draw(cell, repetition, model, draw_seed(model, seed, repetition))


@cache
def _moments(heavy: bool) -> tuple[float, float]:
    """The means of θ and of θ², as the simulator draws it."""
    theta = model_from({"n": 400_000, **_HEAVY}).arrays(0)[2] if heavy else np.ones(1)
    return float(theta.mean()), float(np.square(theta).mean())


def plan(repetitions: int) -> list[tuple[Cell, int]]:
    """Each cell and repetition: a coarse grid, finer ones, and then further draws of them all."""
    cells = dict.fromkeys(
        (across, up)
        for stride in _STRIDES
        for across in range(0, len(DEGREES), stride)
        for up in range(0, len(_STRENGTHS), stride)
    )
    return [(cell, repetition) for repetition in range(repetitions) for cell in cells]


def run_cells(
    plane: Plane, methods: Sequence[str], seed: int, tasks: Sequence[tuple[Cell, int]]
) -> Generator[tuple[float, ...], None, None]:
    """Yield each method's recovery on each draw, with NaN where it refuses."""
    return run_tasks(partial(_recoveries, plane, methods, seed), tasks)


def _recoveries(
    plane: Plane, methods: Sequence[str], seed: int, tasks: Sequence[tuple[Cell, int]]
) -> list[tuple[float, ...]]:
    def scores(draw: Draw) -> tuple[float, ...]:
        solver = Solver(draw.model.draw(draw.seed))
        true = np.asarray(solver.network.labels)
        answers = (labels_by(method, method, solver, draw) for method in methods)
        return tuple(
            math.nan if found is None else recovery(true, found, plane.blocks) for found in answers
        )

    return [scores(plane.draw(cell, seed, repetition)) for cell, repetition in tasks]


def recovery(true: np.ndarray, found: np.ndarray, k: int) -> float:
    """The share of nodes that are right, scaled so that guessing gives 0 and no error gives 1.

    A node set aside counts as a guess. As an error, it would put sparse networks below chance.

    >>> recovery(np.array([0, 0, 1, 1]), np.array([1, 1, -1, -1]), 2)
    0.5
    """
    right = len(true) - misclustered(true, found) + np.count_nonzero(found < 0) / k
    return float((right / len(true) - 1 / k) / (1 - 1 / k))


def as_table(
    plane: Plane,
    methods: Sequence[str],
    tasks: Sequence[tuple[Cell, int]],
    scores: Sequence[tuple[float, ...]],
) -> "pd.DataFrame":
    """A row for each cell begun, with means over the draws that no method refused.

    `score` is the one method's recovery, or the first's less the second's.
    """
    import pandas as pd

    cells = pd.MultiIndex.from_tuples([cell for cell, _ in tasks[: len(scores)]])
    draws = pd.DataFrame(scores, index=cells, columns=list(methods))
    draws[draws.isna().any(axis=1)] = math.nan
    groups = draws.groupby(level=[0, 1])
    table = groups.mean()
    table["score"] = table[methods[0]] - (table[methods[1]] if len(methods) > 1 else 0)
    table["draws"] = groups[methods[0]].count()
    table["refused"] = groups.size() - table["draws"]
    table.insert(0, "degree", [DEGREES[across] for across, _ in table.index])
    table.insert(1, "signal", [plane.signals[up] for _, up in table.index])
    table.insert(2, "over_threshold", [plane.over_threshold(cell) for cell in table.index])
    return table


def summary(table: "pd.DataFrame", methods: Sequence[str]) -> str:
    """Each method's mean recovery below the threshold, just above it and well above it."""
    ratio, means = table["over_threshold"], []
    zones = {
        "below the threshold": ratio < 1,
        "just above it (up to 3 times the degree needed)": ratio.between(1, 3),
        "further up": ratio > 3,
    }
    for where, cells in zones.items():
        if not (found := table.loc[cells, list(methods)].dropna()).empty:
            means.append(f"{' against '.join(map('{:z.2f}'.format, found.mean()))} {where}")
    said = f"Mean recovery of {' against '.join(methods)}: {', '.join(means)}." if means else ""
    if refused := int(table["refused"].sum()):
        total = refused + int(table["draws"].sum())
        said += (
            f" That leaves out {refused:,} of {total:,} draws, which {' or '.join(methods)} "
            "refused; a cell with no other is blank."
        )
    return said.strip()
