"""SLIM's matrix: the symmetrized inverse (W + W′)/2 with a zero diagonal, by the cheapest route.

W = (I − e^−γ D⁻¹ B)⁻¹, where B is the regularized matrix and D the last level's diagonal.
With the symmetric S = e^−γ D^−½ B D^−½ and G = (I − S)⁻¹, W = D^−½ G D^½.
"""

import math
from functools import partial

import numpy as np
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.numerics.operator import Operator, Product
from drsc_core.spectral.components import Piece
from drsc_core.spectral.inverse import walks as routes
from drsc_core.spectral.inverse.diagonal import is_local
from drsc_core.spectral.inverse.elimination import Reduction
from drsc_core.spectral.inverse.hubs import cheapest_plan, product_cost, radius_bound
from drsc_core.spectral.operators import Effort, precision, scaled_matrix
from drsc_core.spectral.regularization import Scaling, check_representable

DIVERGENT = (
    "At these settings long walks outweigh short ones, so the inverse is not a convergent sum "
    "over walks. It was solved all the same, but small changes can upset the result. A larger γ "
    "restores convergence."
)
_NEARLY_SINGULAR = (
    "The matrix to invert is nearly singular, so one direction swamps the others. Use a larger γ."
)
_SINGULAR = "At these settings the matrix to invert is singular. Use a larger γ."

_PRODUCTS = 160  # in a usual solve
_USUAL_RADIUS = 0.45  # for a first choice, before any time goes into a bound
_FRINGE = 10  # eliminating a node of more edges adds too many among its neighbours
_THIN_FRINGE = 3  # up to here it adds no more edges than it removes
_DENSE_FRINGE = 100  # added edges cost a dense inverse nothing


def symmetrized_inverse(
    piece: Piece, scaling: Scaling, gamma: float | None, effort: Effort
) -> Operator:
    assert gamma is not None
    root = np.sqrt(scaling.diagonal[piece.span])
    scale = math.exp(-gamma / 2) * scaling.scale[piece.span] / root
    try:
        walks, dtype = _cheapest_walks(piece, scale, gamma, effort)
    except np.linalg.LinAlgError:
        raise InputError(_SINGULAR) from None
    largest = np.abs(walks.diagonal).sum() * walks.unit  # a huge eigenvalue shows in the trace
    if not largest < 1e12:
        raise InputError(_SINGULAR)
    notes = (DIVERGENT,) * (not walks.converges) + (_NEARLY_SINGULAR,) * bool(
        largest > 1e6 + piece.size * 10
    )
    root = (root / root.max()).astype(dtype)
    diagonal: np.ndarray = walks.diagonal.astype(dtype)

    correction = walks.correction

    def symmetrized(product: Product, vector: np.ndarray) -> np.ndarray:
        result = product(root * vector) / root
        result += product(vector / root) * root
        result *= 0.5
        result -= diagonal * vector
        return result

    def banded(widest: int) -> sparse.csr_array | None:
        if walks.banded is None or (matrix := walks.banded(widest)) is None:
            return None
        matrix = sparse.diags_array(0.5 / root) @ matrix @ sparse.diags_array(root)
        return (matrix + matrix.T - sparse.diags_array(diagonal)).tocsr()

    def dense() -> np.ndarray:
        matrix = np.array([walks.times(row) for row in np.eye(piece.size)])
        matrix *= root / root[:, None]
        np.fill_diagonal(matrix, 0)
        return (matrix + matrix.T) / 2

    return Operator(
        piece.size,
        partial(symmetrized, walks.times),
        dense,
        walks.unit,
        dtype,
        notes,
        rough=walks.rough and partial(symmetrized, walks.rough),
        doubt=walks.doubt,
        # The diagonal is taken out, so its correction is too. A quick solve has no need of it.
        correction=(lambda nodes: -correction(nodes)) if correction and effort else None,
        banded=banded,
    )


def _cheapest_walks(
    piece: Piece, scale: np.ndarray, gamma: float, effort: Effort
) -> tuple[routes.Walks, type]:
    """A dense inverse, which is exact, unless a series is clearly the quicker."""
    top = float(scale.max())
    unit = top * piece.peak * top
    check_representable(unit)
    dtype = precision(piece, scale, effort > Effort.QUICK or piece.size <= MAX_DENSE_NODES)
    step = scaled_matrix(piece, (scale / top / math.sqrt(piece.peak)).astype(dtype))
    if float(step.sum(axis=1).max()) * unit < 1e-4:  # an inverse would lose S beside I
        return routes.by_series(step, unit, radius_bound(step, unit), effort), dtype

    small = _inverse_pays(step, _USUAL_RADIUS)
    if not small:
        radius = radius_bound(step, unit)
        if _suits_a_series(step, radius, effort):
            return routes.by_series(step, unit, radius, effort), dtype

    reduction = Reduction.of(scaled_matrix(piece, scale))
    if not small:
        reduction = reduction.peeled(_FRINGE if effort > Effort.QUICK else _THIN_FRINGE).balanced()
    if not _inverse_pays(reduction.core, _USUAL_RADIUS):
        plan = cheapest_plan(reduction.core)
        if product_cost(reduction.core, plan.radius) < math.inf and not _inverse_pays(
            reduction.core, plan.radius, len(plan.hubs)
        ):
            return routes.by_series_on_core(reduction, plan, effort), np.float64
    if reduction.size <= 2 * MAX_DENSE_NODES:
        reduction = reduction.without_a_layer(_DENSE_FRINGE)
    if reduction.size <= MAX_DENSE_NODES:
        return routes.by_inverse(reduction), np.float64
    radius = radius_bound(step, unit)
    enough = math.ceil(100 * (gamma + math.log(radius / 0.8))) / 100
    raise InputError(
        f"At these settings the sum over walks may not converge (its ratio is up to {radius:.3g}). "
        f"Solving for it needs a square array of {reduction.size:,} nodes, and the limit is "
        f"{MAX_DENSE_NODES:,} nodes. Use γ = {enough:g} or more, or DRSC."
    )


def _suits_a_series(step: sparse.csr_array, radius: float, effort: Effort) -> bool:
    """Whether elimination has little to add to a series on the whole network.

    It has most where there are many nodes with few edges. Those set the radius of a heavy-tailed
    network, and make the estimate of its diagonal noisy.
    """
    if radius > 0.85:
        return False
    if effort == Effort.QUICK:
        if radius < 0.55:
            return True
    elif is_local(step, len(routes.series_weights(radius, effort)[1]) // 2):
        return True  # a mesh, where the diagonal is exact
    has_fringe = np.mean(np.diff(step.indptr) <= _THIN_FRINGE) >= 0.02
    return not has_fringe and not _inverse_pays(step, radius)


def _inverse_pays(step: sparse.csr_array, radius: float, hubs: int = 0) -> bool:
    """Whether a solve with a dense inverse takes at most about as long as one with a series."""
    if step.shape[0] > 1.5 * MAX_DENSE_NODES:
        return False
    # A last layer of elimination takes out about this many, by the Caro-Wei bound.
    size = step.shape[0] - float((1 / (np.diff(step.indptr) + 1)).sum())
    nanoseconds = 0.03 * size**3 + 0.15 * _PRODUCTS * size**2
    # The series' diagonal costs about as much again, and exactness is worth a little more time.
    allowed = 3 * _PRODUCTS * (product_cost(step, radius, hubs) + 100_000)
    return size <= MAX_DENSE_NODES and nanoseconds <= allowed
