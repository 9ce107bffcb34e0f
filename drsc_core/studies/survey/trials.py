"""One more run, set beside the split at the defaults."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from drsc_core import metrics
from drsc_core.clustering import Params
from drsc_core.errors import InputError
from drsc_core.inference.confidence import resampled
from drsc_core.inference.doubt import Fit, doubt_about
from drsc_core.inference.solver import Solver
from drsc_core.network import Network
from drsc_core.simulation.models import Model
from drsc_core.spectral.inverse.matrix import DIVERGENT
from drsc_core.studies.sensitivity import Cell
from drsc_core.studies.sweeps import SCORES, own_notes, scores


@dataclass(frozen=True, eq=False)
class Reference:
    """The split at a method's defaults. `rivals` are as for `doubt_about`."""

    network: Network
    labels: np.ndarray
    params: Params
    rivals: Mapping[str, Fit]
    model: Model | None = None


@dataclass(frozen=True, eq=False)
class Trial:
    """What one run gave.

    Attributes:
        row: Its row of `sweep`, with NaN scores if it was refused.
        loss: The misclustered nodes or, without true labels, those that moved. NaN if refused.
        doubt: Why its split is doubtful, in brief, if it is.
        moved: A bit for each node that has left its community of the reference.
        held: For each of those communities, as `likeness` has it.
    """

    row: dict[str, Any]
    loss: float = math.nan
    doubt: str = ""
    diverges: bool = False
    moved: np.ndarray = field(default_factory=lambda: np.empty(0, np.uint8))
    held: np.ndarray = field(default_factory=lambda: np.empty(0))

    @property
    def is_refused(self) -> bool:
        return math.isnan(self.loss)


def likeness(reference: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """For each community of `reference`, its correlation with the one in `labels` most like it.

    That is over the nodes that both place. Unlike a share of members, it gives a community nothing
    for being large.

    >>> likeness(np.array([0, 0, 1, 1, 2, 2]), np.array([1, 1, 0, 2, 0, 2])).tolist()
    [1.0, 0.25, 0.25]
    """
    both = (reference >= 0) & (labels >= 0)
    shape = int(reference.max()) + 1, max(int(labels.max()) + 1, 1)
    counts = metrics.contingency(reference[both], labels[both], shape).astype(float)
    n, rows, columns = counts.sum(), counts.sum(axis=1), counts.sum(axis=0)
    scale = np.sqrt(np.outer(rows * (n - rows), columns * (n - columns)))
    return ((n * counts - np.outer(rows, columns)) / np.maximum(scale, 1)).max(axis=1)


def run_trials(reference: Reference, cells: Sequence[Cell]) -> list[Trial]:
    """A cell holds options of `cluster`, and perhaps the seed of a `resample` or another `draw`."""
    params = reference.params
    usual: Cell = {"k": params.k, "method": params.method, "seed": params.seed}
    spare = max(cell.get("k0", 0) for cell in cells) if len(cells) > 1 else 0

    @cache
    def solver(resample: int | None, draw: int | None) -> Solver:
        network = reference.network
        if draw is not None and reference.model:
            network = reference.model.draw(draw)
        if resample is not None:
            network = resampled(network, np.random.default_rng([params.seed, resample]))
        return Solver(network, spare)

    def trial(resample: int | None = None, draw: int | None = None, **options: Any) -> Trial:
        try:
            ready = solver(resample, draw)
            network, result = ready.network, ready.cluster(**usual | options)
        except InputError as error:
            return Trial(dict.fromkeys(SCORES, math.nan) | {"notes": str(error)})
        moved = metrics.disagreeing(reference.labels, result.labels)
        row: dict[str, Any] = dict.fromkeys(SCORES, math.nan) | scores(network, result.labels)
        row |= {"eigengap": result.eigengap, "notes": own_notes(network, result)}
        row["agreement"] = metrics.agreement(reference.labels, result.labels)
        is_same = network is reference.network and result.params.k == params.k
        doubt = doubt_about(network, result, reference.rivals if is_same else {}, lambda: False)
        return Trial(
            row,
            float(moved.sum() if network.labels is None else row["misclustered"]),
            doubt.brief if doubt else "",
            DIVERGENT in result.notes,
            np.packbits(moved),
            likeness(reference.labels, result.labels),
        )

    return [trial(**cell) for cell in cells]
