"""Exact elimination of the nodes with few edges from the system I − S, which leaves a core."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from drsc_core.checkpoints import checkpoint

_SMALL_CORE = 100  # quicker to invert than to reduce
_GROWTH = 100  # a pivot this much smaller than its row would lose digits


@dataclass(frozen=True, eq=False)
class Reduction:
    """(I − S)⁻¹ = Y diag(1 / pivots) Y′ + X (I − core)⁻¹ X′, with Y `solved` and X `reach`."""

    solved: sparse.csr_array
    pivots: np.ndarray
    reach: sparse.csr_array
    core: sparse.csr_array

    @staticmethod
    def of(step: sparse.csr_array) -> "Reduction":
        n = step.shape[0]
        identity = sparse.eye_array(n, format="csr")
        return Reduction(sparse.csr_array((n, 0)), np.empty(0), identity, step)

    @property
    def size(self) -> int:
        return int(self.core.shape[0])

    def peeled(self, degree: int) -> "Reduction":
        """Eliminate nodes of up to `degree` edges, layer by layer, until few are left."""
        reduction = self
        while (smaller := reduction.without_a_layer(degree)) is not reduction:
            reduction = smaller
        return reduction

    def without_a_layer(self, degree: int) -> "Reduction":
        """Eliminate nodes with no edge among them, unless that would gain under 2%."""
        checkpoint()
        core = self.core
        if self.size <= _SMALL_CORE:
            return self
        pivots = 1 - core.diagonal()
        chosen = _independent_nodes(core, pivots, degree)
        gone, kept = np.flatnonzero(chosen), np.flatnonzero(~chosen)
        if len(gone) < 0.02 * self.size or not len(kept):
            return self
        columns = core[:, kept]
        links = columns[gone]
        shares = sparse.diags_array(1 / pivots[gone]) @ links
        solved = self.reach[:, gone]
        return Reduction(
            sparse.hstack([self.solved, solved], format="csr"),
            np.append(self.pivots, pivots[gone]),
            self.reach[:, kept] + solved @ shares,
            columns[kept] + links.T.tocsr() @ shares,
        )

    def balanced(self) -> "Reduction":
        """The same with ±1 on the diagonal of I − core, so that a series needs fewer terms."""
        pivots = 1 - self.core.diagonal()
        size = np.maximum(np.abs(pivots), 1 / _GROWTH)
        scale = sparse.diags_array(size**-0.5)
        core = scale @ self.core @ scale + sparse.diags_array(1 - 1 / size)
        return Reduction(self.solved, self.pivots, (self.reach @ scale).tocsr(), core.tocsr())


def _independent_nodes(core: sparse.csr_array, pivots: np.ndarray, degree: int) -> np.ndarray:
    """Many nodes with safe pivots and no edge among them, greedily from the lowest degrees."""
    n = core.shape[0]
    degrees = np.diff(core.indptr) - (pivots != 1)
    few = np.flatnonzero(degrees <= degree)
    rows = core[few]
    tails, heads = np.repeat(few, np.diff(rows.indptr)), rows.indices
    chosen, free = np.zeros(n, dtype=bool), np.zeros(n, dtype=bool)
    free[few] = True
    free &= np.bincount(tails, np.abs(rows.data), n) < _GROWTH * np.abs(pivots)
    # Scattered, since a path's nodes in their own order would yield one node a turn.
    rank = degrees + np.arange(n) * 0.6180339887 % 1
    for _ in range(4):
        contested = free[tails] & free[heads]
        tails, heads = tails[contested], heads[contested]
        winners = free.copy()
        winners[tails[rank[heads] < rank[tails]]] = False
        chosen |= winners
        free &= ~winners
        free[tails[winners[heads]]] = False
    return chosen
