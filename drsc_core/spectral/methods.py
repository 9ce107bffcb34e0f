"""The table of methods. Each row picks the stages of the one pipeline."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from drsc_core.numerics.operator import Operator
from drsc_core.spectral import regularization, rows
from drsc_core.spectral.assignment import Assigner, by_kmeans, by_largest_share
from drsc_core.spectral.components import Piece
from drsc_core.spectral.inverse.matrix import symmetrized_inverse
from drsc_core.spectral.operators import Effort, laplacian
from drsc_core.spectral.regularization import DefaultTau, Scaling


def relative(values: np.ndarray) -> np.ndarray:
    """Eigenvalues as weights. Every row map that takes them ignores a common factor."""
    return values / np.abs(values).max()


def square_roots(values: np.ndarray) -> np.ndarray:
    return np.sqrt(np.where(values > 1e-9 * values[0], values, 0.0))


@dataclass(frozen=True, kw_only=True)
class Method:
    """A method's stages and defaults.

    Attributes:
        levels: How often it regularizes.
        default_tau: The rule for τ₁ and τ₂ (`tau1`, `tau2`) where the caller gives none.
        operator, gamma: The matrix whose eigenvectors it takes, and the default γ of an inverse.
        k0: Extra eigenvectors. With `only_if_weak`, they are used only when the gap is weak.
        weighted, weights: Whether eigenvectors are weighted by default, and by what.
        algebraic: Whether it ranks eigenvalues by signed value rather than by magnitude.
        row_map, assign: How the eigenvectors' rows become points, and the points communities.
    """

    name: str
    summary: str
    levels: int = 0
    default_tau: DefaultTau = regularization.mean_row_sum
    operator: Callable[[Piece, Scaling, float | None, Effort], Operator] = laplacian
    gamma: float | None = None
    algebraic: bool = False
    k0: int = 0
    only_if_weak: bool = False
    weighted: bool = False
    weights: Callable[[np.ndarray], np.ndarray] = relative
    row_map: rows.RowMap = rows.unit_length
    assign: Assigner = by_kmeans

    @property
    def takes_ratios(self) -> bool:
        return self.row_map in (rows.ratios, rows.clipped_ratios)


_TABLE = (
    Method(
        name="DRSC",
        summary="Regularize twice, weight K + 1 eigenvectors, and scale each row to length 1.",
        levels=2,
        k0=1,
        weighted=True,
    ),
    Method(
        name="DRSCORE",
        summary="Regularize twice, weight K + 1 eigenvectors, and divide them by the first.",
        levels=2,
        default_tau=regularization.total_then_share,
        k0=1,
        weighted=True,
        row_map=rows.ratios,
    ),
    Method(
        name="DRSLIM",
        summary="Regularize twice, sum over walks of every length, and weight K + 2 eigenvectors.",
        levels=2,
        operator=symmetrized_inverse,
        gamma=0.25,
        k0=2,
        weighted=True,
    ),
    Method(
        name="RSC",
        summary="Regularize once, take K eigenvectors, and scale each row to length 1.",
        levels=1,
    ),
    Method(
        name="SCORE",
        summary="Take K eigenvectors of the adjacency matrix, and divide them by the first.",
        row_map=rows.clipped_ratios,
    ),
    Method(
        name="SCORE+",
        summary="SCORE with one regularization, weights, and an extra eigenvector if the signal "
        "is weak.",
        levels=1,
        default_tau=regularization.tenth_of_largest,
        k0=1,
        only_if_weak=True,
        weighted=True,
        row_map=rows.ratios,
    ),
    Method(
        name="SLIM",
        summary="Sum over random walks of every length, and take K eigenvectors as they are.",
        operator=symmetrized_inverse,
        gamma=0.25,
        row_map=rows.as_they_are,
    ),
    Method(
        name="OCCAM",
        summary="Write each node as a mix of K medians, and put it with its largest part.",
        algebraic=True,
        weighted=True,
        weights=square_roots,
        row_map=rows.softened_length,
        assign=by_largest_share,
    ),
)

RECIPES = {method.name: method for method in _TABLE}
