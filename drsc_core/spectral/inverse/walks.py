"""G − I = S + S² + …, or what takes its place where that diverges, with S as in `matrix.py`.

A dense inverse gives it, or a series. Either may work on the core that an elimination leaves.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import sparse
from scipy.linalg import blas

from drsc_core.checkpoints import checkpoint
from drsc_core.numerics.banded import band_order
from drsc_core.numerics.operator import Product
from drsc_core.numerics.threads import SparseProduct
from drsc_core.spectral.inverse import chebyshev
from drsc_core.spectral.inverse.dense import symmetric_inverse
from drsc_core.spectral.inverse.diagonal import by_columns, cross_terms, diagonal_of, is_local
from drsc_core.spectral.inverse.elimination import Reduction
from drsc_core.spectral.inverse.hubs import Plan
from drsc_core.spectral.operators import Effort

# Of the short series, the long one and the diagonal; each as a share of the largest eigenvalue.
_TOLERANCES = {
    Effort.QUICK: (2e-2, 1e-3, 3e-3),
    Effort.TIGHT: (1e-4, 2e-7, 1e-5),
    Effort.FULL: (1e-6, 1e-8, 1e-7),
}
_FULL_WORK = 50_000_000_000  # multiplications that an exact diagonal may take


@dataclass(frozen=True, eq=False, kw_only=True)
class Walks:
    """A matrix divided by `unit`: its product with a vector, and its diagonal.

    Attributes:
        converges: Whether the spectral radius of S is under 1.
        rough: A cheaper product that has nearly the same eigenvectors, if there is one.
        doubt: The standard error of each entry of the diagonal, unless that is exact.
        correction: What must be added to some of those entries to make them exact.
        banded: Builds the matrix, if it can do so within a given bandwidth.
    """

    times: Product
    diagonal: np.ndarray
    unit: float = 1.0
    converges: bool = True
    rough: Product | None = None
    doubt: np.ndarray | None = None
    correction: Product | None = None
    banded: Callable[[int], sparse.csr_array | None] | None = None


def by_inverse(reduction: Reduction) -> Walks:
    """Exact, from a dense inverse on the core."""
    system = (-reduction.core).toarray()
    system.flat[:: len(system) + 1] += 1
    inverse, definite = symmetric_inverse(system)
    times = partial(blas.dsymv, 1.0, inverse.T, lower=True)
    diagonal = _sandwiched(reduction.reach, inverse)
    return _around(reduction, Walks(times=times, diagonal=diagonal, converges=definite))


def by_series(step: sparse.csr_array, unit: float, radius: float, effort: Effort) -> Walks:
    """For S = unit × `step`, with a spectral radius of at most `radius`. It uses up `step`."""
    step.data *= 2 * unit / radius
    return _series(step, radius, effort, None)


def series_weights(radius: float, effort: Effort) -> list[np.ndarray]:
    """Those of the short series that finds the eigenvectors, and of the one that finishes them."""
    return [chebyshev.geometric_weights(radius, each) for each in _TOLERANCES[effort][:2]]


def _series(
    doubled: sparse.csr_array, radius: float, effort: Effort, reach: sparse.csr_array | None
) -> Walks:
    """F = S + S² + … for `doubled` = 2S / radius. With `reach`, the diagonal is that of X F X′."""
    short, weights = series_weights(radius, effort)
    identity = sparse.eye_array(doubled.shape[0], dtype=doubled.dtype, format="csr")
    rows = identity if reach is None else reach
    work = rows.shape[0] * doubled.nnz * len(weights) / 2
    is_mesh = reach is None and effort == Effort.FULL and is_local(doubled, len(weights) // 2)
    if effort == Effort.FULL and work < _FULL_WORK and not is_mesh:
        diagonal, doubt = by_columns(doubled.dot, weights, rows), np.zeros(rows.shape[0])
    else:
        diagonal, doubt = diagonal_of(doubled, weights, _TOLERANCES[effort][2] / (1 - radius))
        if reach is not None:
            shares, (cross, cross_doubt) = reach.multiply(reach), cross_terms(doubled, short, reach)
            diagonal, doubt = shares @ diagonal + cross, np.hypot(shares @ doubt, cross_doubt)
    product = SparseProduct(doubled, doubled.dtype.type)
    return Walks(
        times=partial(chebyshev.summed, product, weights),
        diagonal=diagonal,
        unit=radius,
        rough=partial(chebyshev.summed, product, short),
        doubt=doubt,
        correction=lambda nodes: by_columns(doubled.dot, weights, rows[nodes]) - diagonal[nodes],
        banded=partial(_banded, doubled, weights),
    )


def by_series_on_core(reduction: Reduction, plan: Plan, effort: Effort) -> Walks:
    """A series F on the core without its hubs, and a dense inverse for those.

    With V = I on the hubs and (I + F) × their links elsewhere, the core's inverse is
    I + F + V C⁻¹ V′, less I on the hubs. C is their Schur complement.
    """
    core, reach, hubs, radius = reduction.core, reduction.reach, plan.hubs, plan.radius or 0.1
    outer = np.isin(np.arange(reduction.size), hubs, invert=True).astype(float)
    mask = sparse.diags_array(outer)
    doubled = (mask @ core @ mask).tocsr() * (2 / radius)
    series = _series(doubled, radius, effort, reach)
    correction = series.correction
    assert series.rough and correction and series.doubt is not None
    diagonal = reach.multiply(reach) @ outer + radius * series.diagonal

    spread, inverse, definite = np.empty((reduction.size, 0)), np.empty((0, 0)), True
    if len(hubs):
        # The inverse may magnify an error in V, so V gets more digits.
        longest = chebyshev.geometric_weights(radius, 1e-10 if effort > Effort.QUICK else 1e-6)
        spread = (mask @ core[hubs].T).toarray(order="C")
        spread += radius * chebyshev.summed(doubled.dot, longest, spread)
        spread[hubs, np.arange(len(hubs))] = 1
        inverse, definite = symmetric_inverse(np.eye(len(hubs)) - core[hubs] @ spread)
        for nodes in _batches(np.arange(len(diagonal)), len(hubs)):
            rows = reach[nodes] @ spread
            diagonal[nodes] += np.einsum("ij,ij->i", rows, rows @ inverse)

    def total(product: Product, vector: np.ndarray) -> np.ndarray:
        result = outer * vector + radius * product(vector)
        return result + spread @ (inverse @ (vector @ spread)) if len(hubs) else result

    on_core = Walks(
        times=partial(total, series.times),
        diagonal=diagonal,
        converges=definite,
        rough=partial(total, series.rough),
        doubt=radius * series.doubt,
        correction=lambda nodes: radius * correction(nodes),
    )
    return _around(reduction, on_core)


def _around(reduction: Reduction, on_core: Walks) -> Walks:
    """G − I, from the product with the core's inverse and the diagonal of X (that inverse) X′."""
    solved, pivots = reduction.solved, reduction.pivots
    both = sparse.hstack([solved, reduction.reach], format="csr")
    back, count = both.T.tocsr(), len(pivots)

    def times(product: Product, vector: np.ndarray) -> np.ndarray:
        inner = back @ vector
        inner[:count] /= pivots
        inner[count:] = product(inner[count:])
        return both @ inner - vector

    return Walks(
        times=partial(times, on_core.times),
        diagonal=solved.power(2) @ (1 / pivots) + on_core.diagonal - 1,
        converges=on_core.converges and bool((pivots > 0).all()),
        rough=on_core.rough and partial(times, on_core.rough),
        doubt=on_core.doubt,
        correction=on_core.correction,
    )


def _sandwiched(reach: sparse.csr_array, inverse: np.ndarray) -> np.ndarray:
    """The diagonal of X (inverse) X′. A row of one entry, as every core node has, is a look-up."""
    diagonal = reach.power(2) @ inverse.diagonal()
    longer = np.flatnonzero(np.diff(reach.indptr) > 1)
    for nodes in _batches(longer, len(inverse)):
        rows = reach[nodes]
        owners = np.repeat(np.arange(len(nodes)), np.diff(rows.indptr))
        diagonal[nodes] = np.bincount(owners, (rows @ inverse)[owners, rows.indices] * rows.data)
    return diagonal


def _batches(nodes: np.ndarray, width: int) -> Iterator[np.ndarray]:
    """Few enough nodes at a time that a row of `width` for each stays in the cache."""
    count = max(64, 200_000 // width)
    for start in range(0, len(nodes), count):
        checkpoint()
        yield nodes[start : start + count]


def _banded(doubled: sparse.csr_array, weights: np.ndarray, widest: int) -> sparse.csr_array | None:
    if band_order(doubled)[1] * (len(weights) - 1) > widest:
        return None
    return chebyshev.summed(doubled.dot, weights, sparse.eye_array(doubled.shape[0], format="csr"))
