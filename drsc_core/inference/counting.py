"""How many groups can be told from noise: the eigenvalues that stand clear of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.special import expit

from drsc_core.inference.levels import holds_similarities
from drsc_core.inference.noise import FEWEST, MAX_K, PAST, against_noise
from drsc_core.spectral.components import Core, Piece
from drsc_core.wording import counted

CLEAR_GAP = 0.02  # twice the error of an approximate eigenvalue
_NEARLY = 0.9  # an eigenvalue this near the edge of the noise counts if a wide gap follows it
_WIDE_GAP = 0.3
_LEAST_SPREAD = 0.05  # weights that differ by less than this share are not stretched further
_DENSE = 0.25  # with this share of the pairs joined, the weights are likely to be similarities
_HUB_EDGES = 10  # that the degrees of two hubs call for between them, where there can be only one

View = Callable[[sparse.csr_array], np.ndarray]  # the weight to give each edge


@dataclass(frozen=True, eq=False)
class Count:
    """Groups that stand clear of the noise. `most` is the limit for K, which `clear` may pass.

    A few huge hubs make the noise seem louder than it is. Then `is_hidden_by_hubs`, and there may
    be many more groups than stand clear.
    """

    clear: int
    most: int
    components: int
    eigenvalues: np.ndarray
    notes: tuple[str, ...]
    is_hidden_by_hubs: bool

    @property
    def k(self) -> int:
        return min(self.clear, self.most)

    @property
    def gaps(self) -> np.ndarray:
        sizes = np.abs(self.eigenvalues)
        return np.maximum(sizes[:-1] - sizes[1:], 0) / np.maximum(sizes[:-1], 1e-3 * sizes[0])

    @property
    def ends_at_a_gap(self) -> bool:
        """Whether the last eigenvalue counted stands apart, by the spacing of those after it."""
        gaps = self.gaps[self.k - 1 : self.k - 1 + PAST]
        return bool((gaps[:1] > np.clip(2 * gaps[1:].sum(), CLEAR_GAP, _WIDE_GAP)).any())

    @property
    def limit_note(self) -> str:
        k = self.k
        note = f"More than {k} eigenvalues stand clear of the noise, and {k} is the limit for K."
        return note * (self.clear > k)

    def findings(self, suggested: int) -> Iterator[str]:
        k, values = self.k, self.eigenvalues
        if self.clear == 1:
            yield (
                "No communities were found: no eigenvalue after the first stands clear of the "
                "noise."
            )
        elif self.clear > k:
            yield self.limit_note
        elif suggested > k:
            cause = "the largest hubs drown" if self.is_hidden_by_hubs else "smooth weights blur"
            yield f"The eigenvalues show too few groups here, since {cause} the others."
        elif self.components == 1:
            yield f"{k} eigenvalues stand clear of the noise, one for each group."
            if short := k - np.count_nonzero(np.abs(values) > 1):
                yield f"Of those, {short} fell just short of its edge, but a wide gap follows them."
        if self.components > 1:
            yield f"Each of the {self.components} large components counts as one community or more."
        if across := int(np.count_nonzero(values < -1)):
            yield (
                f"The count includes {counted(across, 'negative eigenvalue')}: some groups link to "
                "each other more than to themselves."
            )
        yield from self.notes


def count_groups(core: Core, seed: int, two_mode: bool = False) -> Count:
    """With `two_mode`, a group that spans both sides counts once, and the sides do not count."""
    # Sparse noise leaves small trees beside its main component, and they are no communities.
    pieces = [
        piece
        for piece in core.pieces
        if piece.adjacency.nnz >= 2 * piece.size or 4 * piece.size >= core.pieces[0].size
    ]
    # Communities may show in which edges exist or in how heavy they are, and either can drown
    # the other.
    views: list[View] = [lambda matrix: np.ones(matrix.nnz)]
    if np.ptp(core.adjacency.data):
        is_dense = sum(piece.adjacency.nnz - _DENSE * piece.size**2 for piece in pieces) > 0
        views += [_relative, *[_as_given] * is_dense]
    spectra = [_spectrum(pieces, view, two_mode, seed) for view in views]
    clear, values = max(spectra, key=lambda spectrum: spectrum[0])
    note = (
        "The edge weights show more communities than the edges alone, so they were used."
        if clear > spectra[0][0]
        else "The edge weights show no more communities than the edges alone."
    )
    if holds_similarities(core.adjacency) and (values < -1).sum() >= (values > 1).sum():
        note += " If they are distances, turn them into similarities: heavy must mean close."
    counts = np.diff(core.adjacency.indptr).astype(float)
    return Count(
        clear=clear,
        most=min(MAX_K, len(core.nodes) - 1),
        components=len(pieces),
        eigenvalues=values,
        notes=(note,) * (len(views) > 1),
        is_hidden_by_hubs=bool(counts.max() ** 2 > _HUB_EDGES * counts.sum()),
    )


def _spectrum(pieces: list[Piece], view: View, two_mode: bool, seed: int) -> tuple[int, np.ndarray]:
    """The count and the eigenvalues. Each component has noise of its own, and counts for one."""
    parts = []
    for piece in pieces:
        matrix = piece.adjacency
        seen = sparse.csr_array((view(matrix), matrix.indices, matrix.indptr), matrix.shape)
        parts.append(against_noise(replace(piece, adjacency=seen), two_mode, seed))
    count = sum(_count(part) for part in parts)
    values = np.concatenate(parts)
    order = np.lexsort((-values, -np.abs(values).round(5)))
    return count, values[order[: min(max(FEWEST, count + PAST), MAX_K + 1)]]


def _relative(matrix: sparse.csr_array) -> np.ndarray:
    """Weights from 0 to 1, by how heavy each is for its two nodes.

    The bound keeps a few heavy edges from passing for communities.
    """
    logs, counts = np.log(matrix.data), np.diff(matrix.indptr)
    logs -= logs.mean()
    usual = np.add.reduceat(logs, matrix.indptr[:-1]) / counts
    logs -= np.repeat(usual, counts) + usual[matrix.indices]
    return expit(np.maximum(logs / max(logs.std(), _LEAST_SPREAD), -10))


def _as_given(matrix: sparse.csr_array) -> np.ndarray:
    """The weights themselves, over the heaviest.

    The logarithm of a Gaussian similarity is a squared distance, in which `_relative` sees only
    the dimensions of the space.
    """
    return np.maximum(matrix.data / matrix.data.max(), 1e-9)


def _count(values: np.ndarray) -> int:
    """How many are beyond ±1, with those just short of it if a wide gap cuts them off the rest.

    Small cliques give such eigenvalues. Noise has no wide gap near its edge.
    """
    sizes = np.sort(np.abs(values))[::-1]
    cuts = np.flatnonzero((sizes[:-1] > _NEARLY) & (sizes[1:] < (1 - _WIDE_GAP) * sizes[:-1]))
    return int(max(np.count_nonzero(sizes > 1), cuts.max(initial=0) + 1))
