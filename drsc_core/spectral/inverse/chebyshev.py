"""Sums of Chebyshev polynomials in a sparse symmetric matrix B with eigenvalues in [−1, 1].

Every function takes 2B, the form in which the recurrence T(m+1) = 2B T(m) − T(m−1) uses it.
"""

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.checkpoints import checkpoint

Product = Callable[[Any], Any]


def geometric_weights(radius: float, tolerance: float) -> np.ndarray:
    """The weights that give (x + x² + …) / radius at x = radius × B.

    On all of [−1, 1] the error is under `tolerance` times the sum's largest value.

    >>> weights = geometric_weights(0.5, 1e-9)
    >>> round(float(np.polynomial.chebyshev.chebval(1.0, weights)), 8)
    2.0
    """
    root = math.sqrt(1 - radius**2)
    ratio = radius / (1 + root)  # each weight is this times the one before
    first = 2 / root / (1 + root)
    left_out = first / (1 - ratio) * (1 - radius)  # times ratio^degree
    degree = max(1, math.ceil(math.log(tolerance / left_out) / math.log(max(ratio, 1e-300))))
    return np.append(ratio / root, first * ratio ** np.arange(degree))


def terms(doubled: Product, start: Any) -> Iterator[Any]:
    """T₀ x, T₁ x and so on without end, for a vector or a block of columns, dense or sparse."""
    yield start
    before, current = start, doubled(start) / 2
    while True:
        yield current
        following = doubled(current)
        following -= before
        before, current = current, following


def summed(doubled: Product, weights: np.ndarray, start: Any) -> Any:
    """Σ weights[m] T_m x."""
    each = terms(doubled, start)
    total = float(weights[0]) * next(each)
    for weight, term in zip(weights[1:].tolist(), each, strict=False):
        checkpoint()
        total += weight * term
    return total


def diagonals(rows: Iterator[Any], depth: int) -> np.ndarray:
    """The diagonals of T₀ to T(2 × depth) at some nodes, from their rows of T₀ to T(depth).

    It rests on 2 T_m T_n = T_(m+n) + T_|m−n|. From rows x′ T_m it gives x′ T_m x.
    """
    before = next(rows)
    found = [_row_dots(before, before)]
    for current in islice(rows, depth):
        checkpoint()
        mixed = _row_dots(current, before)
        found.append(2 * mixed - found[1] if len(found) > 1 else mixed)
        found.append(2 * _row_dots(current, current) - found[0])
        before = current
    return np.array(found)


def _row_dots(first: Any, second: Any) -> np.ndarray:
    if not sparse.issparse(first):
        return np.einsum("ij,ij->i", first, second, dtype=float)
    if first is not second:
        return first.multiply(second).sum(axis=1)
    squared = (np.square(first.data), first.indices, first.indptr)
    return sparse.csr_array(squared, shape=first.shape).sum(axis=1)


def sparse_rows(doubled: sparse.csr_array, nodes: np.ndarray) -> Iterator[sparse.csr_array]:
    """Some rows of T₀, T₁ and so on."""
    count, index = len(nodes), doubled.indices.dtype
    start = (np.ones(count, doubled.dtype), nodes.astype(index), np.arange(count + 1, dtype=index))
    return terms(
        lambda rows: rows @ doubled, sparse.csr_array(start, shape=(count, doubled.shape[0]))
    )
