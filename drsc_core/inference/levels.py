"""What the network of a split's groups says: are they on one level, or in pieces far apart?"""

import math

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from drsc_core.metrics import block_weights

_FEWEST_GROUPS = 4  # three groups cannot show two larger ones
_NESTED = 0.15  # the second eigenvalue beyond chance, which LFR networks keep under 0.12
_NEIGHBOURS = 10
_MOST_PARTS = 1000
_FULL = 0.4  # without their negative half, correlations fill half of the pairs
_EVEN = 0.5  # the degrees' standard deviation over their mean
_SHARED = 0.25  # the share of their neighbours that the ends of an edge have in common
_SAMPLE = 2000  # edges on which that is measured


def is_flat(adjacency: sparse.csr_array, groups: np.ndarray) -> bool:
    """Whether the edges between the groups fall about as by chance, and form no larger groups."""
    between, squares = (block_weights(matrix, groups) for matrix in (adjacency, adjacency.power(2)))
    for table in (between, squares):
        np.fill_diagonal(table, 0)
    if (k := len(between)) < _FEWEST_GROUPS or not between.sum(axis=1).all():
        return False
    # The empty diagonal lowers the later eigenvalues, and chance spreads them in a semicircle.
    chance = 2 * math.sqrt(k * squares.sum()) / between.sum() - 1 / (k - 1)
    return bool(_eigenvalues(between)[1] < chance + _NESTED)


def holds_similarities(adjacency: sparse.csr_array) -> bool:
    """Whether so many pairs have a weight that it is likely a similarity or a correlation."""
    return bool(np.ptp(adjacency.data)) and adjacency.nnz > _FULL * adjacency.shape[0] ** 2


def nearness(adjacency: sparse.csr_array) -> sparse.csr_array | None:
    """The graph of nearest neighbours, if the edges look like nearness among points in a space.

    Then the degrees are even, and the weights are similarities or neighbours have many neighbours
    in common. Only each node's heaviest edges are kept, so that a kernel's width plays no part.
    """
    counts = np.diff(adjacency.indptr)
    if counts.std() > _EVEN * counts.mean():
        return None
    if holds_similarities(adjacency):
        return _heaviest(adjacency)
    adjacency = _heaviest(adjacency) if np.ptp(adjacency.data) else adjacency.sign()
    counts = np.diff(adjacency.indptr)
    sample = np.arange(0, adjacency.nnz, 1 + adjacency.nnz // _SAMPLE)
    tails, heads = np.searchsorted(adjacency.indptr, sample, "right") - 1, adjacency.indices[sample]
    common = np.diff(adjacency[tails].multiply(adjacency[heads]).indptr)
    shared = (1 + common) / np.maximum(counts[tails], counts[heads])
    return adjacency if shared.mean() > _SHARED else None


def cuts(adjacency: sparse.csr_array, groups: np.ndarray) -> np.ndarray:
    """For each K from 1, about the share of their edges that K pieces must lose to come apart.

    These are the eigenvalues of the normalized Laplacian of the network of the groups. Each piece
    loses one edge more, so that a break by chance is not infinitely cleaner than a thin link.
    """
    inside = adjacency.copy()
    inside.data *= np.repeat(groups, np.diff(adjacency.indptr)) == groups[adjacency.indices]
    inside.eliminate_zeros()
    parts = connected_components(inside)[1]  # a group in two parts would pass for a link
    if parts.max() < _MOST_PARTS:
        groups = parts
    values = np.maximum(1 - _eigenvalues(block_weights(adjacency, groups)), 0)
    return values + np.arange(1, len(values) + 1) / adjacency.nnz


def _eigenvalues(between: np.ndarray) -> np.ndarray:
    roots = np.sqrt(between.sum(axis=1))
    return np.linalg.eigvalsh(between / np.outer(roots, roots))[::-1]


def _heaviest(adjacency: sparse.csr_array) -> sparse.csr_array:
    """Each node's heaviest edges, with all that tie, unweighted."""
    counts, least = np.diff(adjacency.indptr), np.zeros(adjacency.shape[0])
    for node in np.flatnonzero(counts > _NEIGHBOURS):
        row = adjacency.data[adjacency.indptr[node] : adjacency.indptr[node + 1]]
        least[node] = np.partition(row, -_NEIGHBOURS)[-_NEIGHBOURS]
    kept = adjacency.copy()
    kept.data = (adjacency.data >= np.repeat(least, counts)).astype(float)
    return kept.maximum(kept.T)
