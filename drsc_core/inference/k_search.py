"""A quick split at each K from one spectrum, and the score that picks the main division."""

from copy import copy
from dataclasses import dataclass

import numpy as np

from drsc_core.inference.noise import MAX_K
from drsc_core.inference.quick_splits import Splitter, points_of, split
from drsc_core.inference.reassignment import BlockModel
from drsc_core.numerics.eigensolver import Spectrum
from drsc_core.numerics.threads import one_blas_thread

PRICE = 1 / 3  # the fit must grow faster than K to this power for more communities to be worth it
LUCK = 0.02  # about the share by which other k-means starts move a score
RUNGS = (2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 19, 24, 31)
_LEVEL = 0.95  # the plateau starts at the first K with this share of the best score
_LEAST_REACH = 8  # the splits into very few groups are the least reliable
_BATCHES = (12, 32, MAX_K + 1)  # fixed, so that a K's split does not depend on the K before it


@dataclass(frozen=True, eq=False)
class ScoredSplit:
    """A split into at most K communities, with a label for each node of the network."""

    labels: np.ndarray
    score: float


class KSearch:
    """The splits of one network. Each is made when it is first asked for.

    They do not follow the seed, so that a network has one curve of scores wherever it is shown.
    """

    def __init__(self, splitter: Splitter) -> None:
        self._everyone = np.ones(len(splitter.core.nodes), dtype=bool)
        self._model = BlockModel(splitter.broad.adjacency, self._everyone)
        self._splitter = copy(splitter)
        self._splitter.seed = 0
        self._spectra: dict[int, Spectrum] = {}
        self._groups: dict[int, np.ndarray] = {}

    def groups_at(self, k: int) -> np.ndarray:
        """DRSC's split, with a label for each node of the core."""
        splitter, count = self._splitter, next(size for size in _BATCHES if size > k)
        with one_blas_thread():
            if count not in self._spectra:
                self._spectra[count] = splitter.spectrum(count)
            if k not in self._groups:
                points = points_of(self._spectra[count], k + 1)
                self._groups[k] = split(points, k, self._model, splitter.seed)
        return self._groups[k]

    def split_at(self, k: int) -> ScoredSplit:
        """That split, and the block model's log-likelihood for it over K to the `PRICE`."""
        labels, splitter = self.groups_at(k), self._splitter
        spread = splitter.core.spread(labels, self._everyone, splitter.pipeline.network.n_nodes, -1)
        return ScoredSplit(spread, self._model.fit(labels) / k**PRICE)

    def climb(self, lowest: int, highest: int) -> dict[int, float]:
        """The scores at both ends and at the rungs between, to twice where the plateau starts."""
        scores: dict[int, float] = {}
        for k in sorted({lowest, highest, *(k for k in RUNGS if lowest < k < highest)}):
            scores[k] = self.split_at(k).score
            level = _LEVEL * max(scores.values())
            start = min((one for one in scores if scores[one] >= level > 0), default=k)
            if k > 2 * start and k >= _LEAST_REACH:
                break
        return scores


def middle_of_the_best(scores: dict[int, float]) -> int:
    """The mean of log K, in which a K counts e times less for each `LUCK` that its score is short.

    Real networks have a plateau of scores, on which the very best K is a matter of chance.
    """
    logs, values = np.log(list(scores)), np.array(list(scores.values()))
    if values.argmax() == len(values) - 1:  # still rising, so the plateau has no middle here
        return max(scores)
    weights = np.exp((values / values.max() - 1) / LUCK) * np.gradient(logs)
    return round(float(np.exp(weights @ logs / weights.sum())))
