"""SLIM's matrix: the symmetrized inverse (W + W′)/2 with a zero diagonal.

W = (I − e^−γ D⁻¹ B)⁻¹, where B is the regularized matrix and D the last level's diagonal.
With the symmetric S = e^−γ D^−½ B D^−½ and G = (I − S)⁻¹, W = D^−½ G D^½.
"""

import math

import numpy as np
from scipy.linalg import blas, lapack

from drsc_core.errors import InputError
from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.spectral.components import Piece
from drsc_core.spectral.operators import Operator, scaled_array
from drsc_core.spectral.regularization import Scaling, check_representable
from drsc_core.spectral.series import by_series


def symmetrized_inverse(
    piece: Piece, scaling: Scaling, gamma: float | None, exact: bool
) -> Operator:
    assert gamma is not None
    root = np.sqrt(scaling.diagonal[piece.span])
    scale = math.exp(-gamma / 2) * scaling.scale[piece.span] / root
    if piece.size <= MAX_DENSE_NODES:
        return _by_factoring(piece, scale, root)
    return by_series(piece, scale, root / root.max(), gamma, exact)


def walk_matrix(piece: Piece, scale: np.ndarray) -> tuple[np.ndarray, tuple[str, ...]]:
    """G, valid below its diagonal, and notes on how far it can be trusted."""
    if (scale * piece.double(scale)).max() < 1e-8:
        # Longer walks are lost in rounding, and would fill the factors with slow subnormals.
        return scaled_array(piece, scale).T, ()

    def system() -> np.ndarray:
        matrix = scaled_array(piece, scale, sign=-1.0)
        matrix.flat[:: piece.size + 1] += 1.0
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
