"""Which hubs to leave out of the series S + S² + …, so that a bound proves that it converges.

S is as in `matrix.py`. A hub's many edges can take the spectral radius past 1. Without the hubs
it is smaller, and so is the number of terms.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from drsc_core.checkpoints import checkpoint
from drsc_core.numerics.threads import SparseProduct
from drsc_core.spectral.inverse import chebyshev

_GOOD_RADIUS = 0.6  # below this, leaving out more hubs saves few terms
_LARGEST_RADIUS = 0.998  # past this a series needs hundreds of terms
_HUB_CELLS = 20_000_000  # the hubs take an array of a column each
_CALL_COST = 10_000  # the overhead of one term, in entries of the matrix


@dataclass(frozen=True, eq=False)
class Plan:
    """Which nodes to leave out, and a bound on the spectral radius of S among the others."""

    hubs: np.ndarray
    radius: float


def product_cost(step: sparse.csr_array, radius: float, hubs: int = 0) -> float:
    """About how many nanoseconds it takes to sum the walks from one vector."""
    if radius > _LARGEST_RADIUS:
        return math.inf
    n, terms = step.shape[0], len(chebyshev.geometric_weights(radius, 1e-4)) - 1
    # The hubs' own series are spread over the products of a usual solve.
    return terms * (step.nnz + 3 * n + _CALL_COST) * (1 + hubs / 150) + n * hubs


def cheapest_plan(step: sparse.csr_array) -> Plan:
    """Leave out ever more hubs, for as long as that may pay."""
    n, sizes = step.shape[0], abs(step)

    def plan(hubs: np.ndarray) -> Plan:
        return Plan(np.sort(hubs), radius_bound(sizes, hubs=hubs))

    def cost(plan: Plan) -> float:
        return product_cost(step, plan.radius, len(plan.hubs))

    # A row's length is the spectral radius of the star around its node.
    heaviest = np.argsort(-sizes.power(2).sum(axis=1), kind="stable")
    best, count = plan(heaviest[:0]), 4
    while best.radius > _GOOD_RADIUS and count <= min(n // 4, _HUB_CELLS // n):
        if cost(other := plan(heaviest[:count])) < cost(best):
            best = other
        elif best.radius <= _LARGEST_RADIUS:
            break
        count *= 4
    return best


def radius_bound(
    step: sparse.csr_array, unit: float = 1.0, hubs: np.ndarray | slice = slice(0)
) -> float:
    """A bound on the spectral radius of a non-negative S = unit × `step`, without the hubs.

    Collatz-Wielandt: for any positive x, no eigenvalue of S exceeds the largest (Sx)ᵢ / xᵢ.
    """
    times = SparseProduct(step, step.dtype.type)
    vector, bound = np.ones(step.shape[0], dtype=step.dtype), math.inf
    for turn in range(200):
        checkpoint()
        vector[hubs] = 0
        image = times(vector)
        image[hubs] = 0
        least = float(image @ vector / (vector @ vector)) * unit
        bound = min(bound, float((image / np.maximum(vector, 1e-20)).max()) * unit)
        near = bound <= 1.05 * least or turn > 20
        if near and (bound < 0.9 or least > 1 or bound < 1.001 * least):
            break
        # Keeping some of the old vector stops a bipartite network from oscillating.
        vector = image / image.max() + 0.2 * vector + 1e-20
    return bound
