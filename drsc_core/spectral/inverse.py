"""SLIM's matrix: the symmetrized inverse (W + W′)/2 with a zero diagonal.

W = (I − e^−γ D⁻¹ B)⁻¹, where B is the regularized matrix and D the last level's diagonal.
With the symmetric S = e^−γ D^−½ B D^−½ and G = (I − S)⁻¹, W = D^−½ G D^½.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from drsc_core.errors import InputError
from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.spectral.components import Piece
from drsc_core.spectral.operators import Operator, scaled, scaled_array
from drsc_core.spectral.regularization import Scaling, check_representable

_LARGEST_RADIUS = 0.99  # past this a series needs hundreds of terms
_PATH_BUDGET = 4_000_000  # two-step walks held at once


def symmetrized_inverse(
    piece: Piece, scaling: Scaling, gamma: float | None, exact: bool
) -> Operator:
    assert gamma is not None
    root = np.sqrt(scaling.diagonal[piece.span])
    scale = math.exp(-gamma / 2) * scaling.scale[piece.span] / root
    if piece.size <= MAX_DENSE_NODES:
        return _by_factoring(piece, scale, root)
    return _by_series(piece, scale, root / root.max(), gamma, exact)


def walk_matrix(piece: Piece, scale: np.ndarray) -> tuple[np.ndarray, tuple[str, ...]]:
    """G, valid on and below its diagonal, and notes on how far it can be trusted."""

    def system() -> np.ndarray:
        matrix = -scaled_array(piece, scale)
        np.fill_diagonal(matrix, 1.0)
        return matrix.T  # the same matrix, in the order that LAPACK works on in place

    notes = []
    factor, indefinite = lapack.dpotrf(system(), lower=True, overwrite_a=True, clean=False)
    if not indefinite:
        inverse, singular = lapack.dpotri(factor, lower=True, overwrite_c=True)
        largest = inverse.diagonal().sum()
    else:
        notes.append(
            "At these settings long walks outweigh short ones, so the inverse is not a convergent "
            "sum over walks. It was solved exactly, but small changes can upset the result. A "
            "larger τ₂ or γ restores convergence."
        )
        factor, pivots, _ = lapack.dgetrf(system(), overwrite_a=True)
        work = int(lapack.dgetri_lwork(piece.size)[0])
        inverse, singular = lapack.dgetri(factor, pivots, lwork=work, overwrite_lu=True)
        largest = lapack.dlange("F", inverse)
    if singular or not largest < 1e12:
        raise InputError(
            "At these settings the matrix to invert is singular. Use a larger γ or τ₂."
        )
    if largest > 1e6:
        notes.append(
            "The matrix to invert is nearly singular, so one direction swamps the others. "
            "Use a larger γ or τ₂."
        )
    return inverse, tuple(notes)


def _by_factoring(piece: Piece, scale: np.ndarray, root: np.ndarray) -> Operator:
    top = float(scale.max())
    check_representable(top * piece.peak * top)
    matrix, notes = walk_matrix(piece, scale)
    np.fill_diagonal(matrix, 0.0)
    unit = float(np.abs(blas.dsymv(1.0, matrix, np.ones(piece.size), lower=True)).max()) or 1.0
    for start in range(0, piece.size, 64):  # narrow strips stay in the cache
        ratio = root[start : start + 64, None] / root[start:]
        matrix[start:, start : start + 64] *= ((ratio + 1 / ratio) * (0.5 / unit)).T

    def dense() -> np.ndarray:
        lower = np.tril(matrix)
        return lower + lower.T

    def times(vector: np.ndarray) -> np.ndarray:
        return blas.dsymv(1.0, matrix, vector, lower=True)

    return Operator(piece.size, times, dense, unit, notes=notes)


def _by_series(
    piece: Piece, scale: np.ndarray, root: np.ndarray, gamma: float, exact: bool
) -> Operator:
    """Apply G − I as a polynomial in S, where a bound on S proves that one converges."""
    step = scaled(piece, scale, exact)
    radius = _radius_bound(step)
    if radius > _LARGEST_RADIUS:
        enough = math.ceil(100 * (gamma + math.log(radius / 0.9))) / 100
        raise InputError(
            f"At these settings the sum over walks may not converge (its ratio is up to "
            f"{radius:.3g}), and solving for it needs an n × n array, for which the limit is "
            f"{MAX_DENSE_NODES:,} nodes. Use γ = {enough:g} or more, a larger τ₂, or DRSC."
        )
    walks = _walk_sum(step, radius, 1e-9 if exact else 2e-3)
    diagonal = (_closed_walks(piece, scale, step.unit, radius, exact)).astype(step.dtype)
    root = root.astype(step.dtype)

    def times(vector: np.ndarray) -> np.ndarray:
        result = walks(root * vector) / root
        result += walks(vector / root) * root
        result *= 0.5
        result -= diagonal * vector
        return result

    return Operator(piece.size, times, None, step.unit, step.dtype)


def _radius_bound(step: Operator) -> float:
    """Collatz-Wielandt: for any positive x, no eigenvalue of S exceeds the largest (Sx)ᵢ / xᵢ."""
    vector = np.ones(step.size, dtype=step.dtype)
    bound = math.inf
    for _ in range(200):
        image = step.times(vector)
        bound = min(bound, float((image / vector).max()) * step.unit)
        least = float(image @ vector / (vector @ vector)) * step.unit
        if bound < 1.1 * least and (bound < 0.9 or least > 1 or bound < 1.001 * least):
            break
        # Keeping some of the old vector stops a bipartite network from oscillating.
        vector = image / image.max() + 0.1 * vector + 1e-20
    return bound


def _walk_sum(
    step: Operator, radius: float, tolerance: float
) -> Callable[[np.ndarray], np.ndarray]:
    """x ↦ (S + S² + …) x / unit, from the Chebyshev series of s / (1 − s) on [−radius, radius]."""
    root = math.sqrt(1 - radius**2)
    ratio = radius / (1 + root)  # each coefficient is this times the one before
    terms = max(1, math.ceil(math.log(tolerance) / math.log(ratio)))
    stretch = step.unit / radius

    def apply(vector: np.ndarray) -> np.ndarray:
        weight = 2 * ratio / root / step.unit
        before, current = vector, stretch * step.times(vector)
        total = (radius * ratio / root / step.unit) * vector + weight * current
        for _ in range(terms - 1):
            following = step.times(current)
            following *= 2 * stretch
            following -= before
            before, current, weight = current, following, weight * ratio
            total += weight * current
        return total

    return apply


def _closed_walks(
    piece: Piece, scale: np.ndarray, unit: float, radius: float, exact: bool
) -> np.ndarray:
    """The diagonal of (G − I) / unit, as the continued fraction 1 / (1 − b / (1 − a − c / …)).

    b comes from a node's closed walks of two steps, a from those of three, and c from those of
    four. Counting the longer walks is dear, so they are taken to be a tree's unless the solve is
    exact or a sample of nodes shows that the short cycles matter.
    """
    adjacency = piece.adjacency
    squared = sparse.csr_array(
        (np.square(adjacency.data), adjacency.indices, adjacency.indptr), shape=adjacency.shape
    )
    shares = np.square(scale)
    two = shares * (squared @ shares)
    onward = np.maximum(shares * (squared @ (shares * two)) / np.maximum(two, 1e-300), 0)
    three = np.zeros(piece.size)

    def fraction() -> np.ndarray:
        tail = (1 + np.sqrt(np.maximum(1 - 4 * onward, 0))) / 2
        returned = two / np.maximum(1 - three - onward / tail, 1 - radius)
        return returned / (1 - returned) / unit

    def count_cycles(nodes: np.ndarray) -> None:
        first = adjacency[nodes].multiply(scale[nodes, None]).multiply(scale).tocsr()
        second = (first.multiply(scale).tocsr() @ adjacency).multiply(scale).tocsr()
        divisor = np.maximum(two[nodes], 1e-300)
        three[nodes] = second.multiply(first).sum(axis=1) / divisor
        four = second.power(2).sum(axis=1) / divisor
        onward[nodes] = np.maximum(four - two[nodes] - three[nodes] ** 2, 0)

    if not exact:
        as_tree = fraction()
        likeliest = np.argpartition(two, -50)[-50:]
        sample = np.union1d(likeliest, np.arange(0, piece.size, piece.size // 200))
        count_cycles(sample)
        if np.abs(fraction() - as_tree).max() * unit < 0.002 * math.sqrt(two.max()) * 2:
            return as_tree
    counts = np.diff(adjacency.indptr)
    paths = np.cumsum(np.add.reduceat(counts[adjacency.indices], adjacency.indptr[:-1], dtype=int))
    for nodes in np.split(
        np.arange(piece.size), np.flatnonzero(np.diff(paths // _PATH_BUDGET)) + 1
    ):
        count_cycles(nodes)
    return fraction()
