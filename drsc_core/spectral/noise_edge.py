"""Whether the eigenvectors after the first K have structure, or lie in the noise.

In the noise the eigenvalues crowd together, so a tight solve takes hundreds of steps to tell apart
vectors that say nothing. Outside it the solve is short, and the split can depend on it.
"""

import numpy as np
from scipy import sparse

from drsc_core.numerics import lanczos
from drsc_core.spectral.components import Core, Piece
from drsc_core.spectral.operators import scaled

_MARGIN = 1.1  # very uneven degrees put the true edge a few percent past the estimate


def has_structure_past(core: Core, k: int) -> bool:
    """Whether a brief search finds more than K eigenvalues of L1 that stand clear of the noise.

    Lanczos estimates never overstate, so the search can miss one but cannot make one up.
    """
    scale, found = (core.degrees + core.degrees.mean()) ** -0.5, 0
    for piece in core.pieces:
        found += _count_clear(piece, scale[piece.span], k + 1 - found)
        if found > k:
            return True
    return False


def _count_clear(piece: Piece, scale: np.ndarray, enough: int) -> int:
    operator, steps = scaled(piece, scale, exact=False), 3 * enough + 5
    bar = _MARGIN * _edge(piece, scale) / operator.unit
    for ritz in lanczos.iterate(
        operator,
        np.empty((0, piece.size), dtype=operator.dtype),
        norm=0,
        first=enough + 4,
        stride=2,
        room=min(steps, piece.size),
        algebraic=False,
        rng=np.random.default_rng(0),
    ):
        count = int(np.count_nonzero(np.abs(ritz.values) > bar))
        if count >= enough or ritz.steps >= steps:
            break
    return count


def _edge(piece: Piece, scale: np.ndarray) -> float:
    """Where the eigenvalues of a random matrix with entries of these sizes end.

    That is twice the root of a row's sum of squares, for the row that a random entry is in.
    """
    matrix, weights = piece.adjacency, piece.peak * scale**2
    squares = np.square(matrix.data / piece.peak), matrix.indices, matrix.indptr
    rows = weights * (sparse.csr_array(squares, shape=matrix.shape) @ weights)
    return float(2 * np.sqrt(rows @ rows / rows.sum()))
