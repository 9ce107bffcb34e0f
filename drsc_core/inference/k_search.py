"""A quick split at each K from one spectrum, and the score that picks the main division."""

from dataclasses import dataclass

import numpy as np

from drsc_core.inference.noise import MAX_K
from drsc_core.inference.quick_splits import Splitter, points_of, split
from drsc_core.inference.reassignment import BlockModel
from drsc_core.numerics.eigensolver import Spectrum
from drsc_core.numerics.threads import one_blas_thread

PRICE = 0.3  # the fit must grow faster than K to this power for more communities to be worth it
PATIENCE = 2  # the climb ends this many K past the best
_BATCHES = (12, 32, MAX_K + 1)  # fixed, so that a K's split does not depend on the K before it


@dataclass(frozen=True, eq=False)
class ScoredSplit:
    """A split into at most K communities, with a label for each node of the network."""

    labels: np.ndarray
    score: float


class KSearch:
    """The splits of one network. Each is made when it is first asked for."""

    def __init__(self, splitter: Splitter) -> None:
        self._splitter = splitter
        self._everyone = np.ones(len(splitter.core.nodes), dtype=bool)
        self._model = BlockModel(splitter.broad.adjacency, self._everyone)
        self._spectra: dict[int, Spectrum] = {}

    def split_at(self, k: int) -> ScoredSplit:
        """DRSC's split, and the block model's log-likelihood for it over K to the `PRICE`."""
        splitter, count = self._splitter, next(size for size in _BATCHES if size > k)
        with one_blas_thread():
            if count not in self._spectra:
                self._spectra[count] = splitter.spectrum(count)
            labels = split(points_of(self._spectra[count], k + 1), k, self._model, splitter.seed)
        n = splitter.pipeline.network.n_nodes
        spread = splitter.core.spread(labels, self._everyone, n, -1)
        return ScoredSplit(spread, self._model.fit(labels) / k**PRICE)

    def climb(self, lowest: int, highest: int) -> dict[int, float]:
        """The score of each K from the lowest up, until it has stopped rising."""
        scores: dict[int, float] = {}
        for k in range(lowest, highest + 1):
            scores[k] = self.split_at(k).score
            if k >= max(scores, key=scores.__getitem__) + PATIENCE:
                break
        return scores
