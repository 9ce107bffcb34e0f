"""Section 3.1's regularization, kept as a diagonal scaling so that no level needs a new matrix."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from drsc_core.errors import InputError

# (the row sums entering a level, K, whether it is the last level) -> that level's τ
DefaultTau = Callable[[np.ndarray, int, bool], float]


@dataclass(frozen=True, eq=False)
class Scaling:
    """After the levels in `taus`, the matrix is diag(scale) A diag(scale).

    `diagonal` is the last level's row sums plus its τ; with no level, it is the degrees.
    Other exponents than the paper's make the matrix D^−α B^β D^−α, where D is that diagonal and B
    is the matrix before the last level.
    """

    taus: tuple[float, ...]
    scale: np.ndarray
    diagonal: np.ndarray
    alpha: float = 0.5
    beta: int = 1


def mean_row_sum(sums: np.ndarray, k: int, last: bool) -> float:
    """DRSC's and DRSLIM's default: for τ₁ the mean degree, and for τ₂ the mean row sum of L₁."""
    return float(sums.mean())


def total_then_share(sums: np.ndarray, k: int, last: bool) -> float:
    """DRSCORE's default: for τ₁ the sum of A, and for the last τ the sum of its matrix over nK."""
    return float(sums.mean() / k if last else sums.sum())


def tenth_of_largest(sums: np.ndarray, k: int, last: bool) -> float:
    return float(0.1 * sums.max())


def regularize(
    times: Callable[[np.ndarray], np.ndarray],
    degrees: np.ndarray,
    taus: Iterable[float | None],
    default: DefaultTau = mean_row_sum,
    k: int = 1,
) -> Scaling:
    """Apply B ↦ B_ij / √((d_i + τ)(d_j + τ)) once for each τ, where d holds B's row sums.

    `times` multiplies by A. A τ of None takes the default, given the levels before it.

    >>> path = np.array([[0.0, 1, 0], [1, 0, 1], [0, 1, 0]])
    >>> regularize(path.dot, path.sum(axis=1), [2.0]).scale ** -2
    array([3., 4., 3.])
    """
    wanted = list(taus)
    used: list[float] = []
    scale, diagonal = np.ones(len(degrees)), degrees
    for tau in wanted:
        sums = scale * times(scale) if used else degrees
        used.append(default(sums, k, len(used) + 1 == len(wanted)) if tau is None else tau)
        diagonal = sums + used[-1]
        check_representable(diagonal.min())
        scale = scale / np.sqrt(diagonal)
    return Scaling(tuple(used), scale, diagonal)


def check_representable(size: float) -> None:
    if not 1e-280 < size < 1e280:
        raise InputError(
            "These regularizers and edge weights take the matrix out of the range of "
            "floating-point numbers. Use weights nearer to 1 or, if you set them, smaller τ or "
            "fewer levels."
        )
