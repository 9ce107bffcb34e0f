"""Scores of a partition and of a spectrum."""

from __future__ import annotations  # or help() spells out ArrayLike

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.network import label_codes

WEAK_GAP = 0.1


def misclustered(true: ArrayLike | None, found: ArrayLike) -> int:
    """Count the nodes in the wrong community, as the paper's tables do (Section 5).

    Found and true communities are first matched as well as they can be.

    Args:
        true: Each node's true community, from 0. A node with -1 has none, and is left out.
        found: Each node's found community, from 0. A node with -1 counts as wrong.

    Returns:
        The number of wrong nodes.

    >>> misclustered([0, 0, 1, 1, -1], [1, 1, 0, -1, 0])
    1
    """
    true, found = _pair(true, found)
    return int(np.count_nonzero((true >= 0) & (matched(true, found) != true)))


def errors(true: ArrayLike | None, found: ArrayLike) -> tuple[int, float]:
    """The number of misclustered nodes, and their share of the labelled ones."""
    true, found = _pair(true, found)
    wrong = misclustered(true, found)
    return wrong, wrong / max(int(np.count_nonzero(true >= 0)), 1)


def error_rate(true: ArrayLike | None, found: ArrayLike) -> float:
    return errors(true, found)[1]


def matched(reference: ArrayLike, found: ArrayLike) -> np.ndarray:
    """`found`, renumbered to agree with `reference` on as many nodes as possible.

    A community with no partner gets a number past the reference's. -1 stays -1.
    """
    from scipy.optimize import linear_sum_assignment

    reference, found = _pair(reference, found)
    placed = found >= 0
    communities, codes = _compact(found[placed])
    known = reference[placed] >= 0
    groups, rows = _compact(reference[placed][known])
    overlap = contingency(rows, codes[known], (len(groups), len(communities)))
    partners, paired = linear_sum_assignment(overlap, maximize=True)
    number = np.full(len(communities), -1)
    number[paired] = groups[partners]
    spare = number < 0
    number[spare] = reference.max(initial=-1) + 1 + np.arange(np.count_nonzero(spare))
    result = np.full(len(found), -1)
    result[placed] = number[codes]
    return result


def contingency(rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """How many nodes have each pair of labels."""
    if shape[0] * shape[1] > 25_000_000:
        raise InputError(
            f"Matching {shape[0]:,} groups with {shape[1]:,} is past the limit of 25 million "
            "pairs. Check that the labels are communities, not node names."
        )
    return np.bincount(rows * shape[1] + columns, minlength=shape[0] * shape[1]).reshape(shape)


def agreement(first: ArrayLike, second: ArrayLike) -> float:
    """The share of the nodes placed by `first` that `second` places alike. It needs no truth."""
    return 1.0 - error_rate(first, second)


def disagreeing(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The nodes that both splits place, and in communities that do not match."""
    return (first >= 0) & (second >= 0) & (matched(first, second) != first)


def eigengap(eigenvalues: np.ndarray, k: int) -> float:
    """1 - |λ(K+1) / λ(K)|, which is 0 where λ(K) is itself 0."""
    last, following = abs(eigenvalues[k - 1]), abs(eigenvalues[k])
    return max(0.0, float(1 - following / last)) if last else 0.0


def block_weights(adjacency: sparse.csr_array, labels: np.ndarray) -> np.ndarray:
    """Z′ A Z: the edge weight between each pair of communities. The diagonal counts edges twice."""
    codes, width = labels + 1, int(labels.max()) + 2  # row and column 0 take the nodes set aside
    pairs = np.repeat(codes * width, np.diff(adjacency.indptr)) + codes[adjacency.indices]
    return np.bincount(pairs, adjacency.data, width * width).reshape(width, width)[1:, 1:]


def membership(labels: np.ndarray) -> sparse.csr_array:
    """Z: a row for each node, with a 1 in its community's column, if it has one."""
    placed = np.flatnonzero(labels >= 0)
    shape = (len(labels), int(labels.max()) + 1)
    return sparse.csr_array((np.ones(len(placed)), (placed, labels[placed])), shape=shape)


def modularity(adjacency: sparse.csr_array, labels: np.ndarray) -> float:
    """Newman's modularity of the placed nodes, with the edges among them."""
    degrees = adjacency @ (labels >= 0).astype(float)
    volumes = np.bincount(labels + 1, degrees)[1:]
    if not (total := volumes.sum()):
        return 0.0
    codes = labels.astype(np.int32)
    tails = np.repeat(codes, np.diff(adjacency.indptr))
    inside = np.einsum(
        "i,i", adjacency.data, (tails == codes.take(adjacency.indices)) & (tails >= 0)
    )
    shares = volumes / total
    return float(inside / total - shares @ shares)


def _compact(labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct labels and each entry's place among them, without a sort where possible."""
    if labels.max(initial=0) > len(labels):
        return np.unique(labels, return_inverse=True)
    used = np.bincount(labels) > 0
    return np.flatnonzero(used), (np.cumsum(used) - 1)[labels]


def _pair(true: Any, found: Any) -> tuple[np.ndarray, np.ndarray]:
    if true is None:
        raise InputError("There are no true labels to compare with. Give the network labels.")
    true, found = label_codes(true, "True labels"), label_codes(found, "Found labels")
    if len(true) != len(found):
        raise InputError(
            f"The two lists of labels differ in length: {len(true):,} and {len(found):,}. "
            "Give one label a node in each."
        )
    return true, found
