"""The inverse of a dense symmetric matrix, in steps that release the GIL and can be stopped.

SciPy's LAPACK wrappers hold the GIL, and NumPy's general inverse does twice the work.
"""

import numpy as np

from drsc_core.checkpoints import checkpoint

_LEAF = 48
_WELL_CONDITIONED = 1e3  # halving loses digits as the square of the condition number


def symmetric_inverse(matrix: np.ndarray) -> tuple[np.ndarray, bool]:
    """The inverse, and whether the matrix is positive definite; or a `LinAlgError` if singular.

    >>> inverse, definite = symmetric_inverse(np.array([[1.0, 2], [2, 1]]))
    >>> (3 * inverse).round().tolist(), definite
    ([[-1.0, 2.0], [2.0, -1.0]], False)
    """
    inverse = np.empty_like(matrix)
    try:
        _by_halves(matrix, inverse)
        definite = True
    except np.linalg.LinAlgError:
        definite = False
    if not definite or np.linalg.norm(inverse) > _WELL_CONDITIONED:
        inverse = np.linalg.inv(matrix)
        inverse = (inverse + inverse.T) / 2
    return inverse, definite


def _by_halves(matrix: np.ndarray, inverse: np.ndarray) -> None:
    """Invert the first half and then its Schur complement. Both are definite if the whole is."""
    checkpoint()
    if len(matrix) <= _LEAF:
        np.linalg.cholesky(matrix)
        inverse[:] = np.linalg.inv(matrix)
        return
    first, second = slice(len(matrix) // 2), slice(len(matrix) // 2, None)
    _by_halves(matrix[first, first], inverse[first, first])
    reach = inverse[first, first] @ matrix[first, second]
    complement = _symmetric_product(matrix[second, first], reach)
    _by_halves(
        np.subtract(matrix[second, second], complement, out=complement), inverse[second, second]
    )
    across = np.matmul(reach, inverse[second, second], out=inverse[first, second])
    inverse[first, first] += _symmetric_product(across, reach.T)
    across *= -1
    inverse[second, first] = across.T


def _symmetric_product(left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """A product that is known to be symmetric, so that much of one triangle is a copy."""
    n = len(left)
    product, width = np.empty((n, n)), max(100, n // 6)
    for start in range(0, n, width):
        rows, stop = slice(start, start + width), start + width
        np.matmul(left[rows], right[:, start:], out=product[rows, start:])
        product[stop:, rows] = product[rows, stop:].T
    return product
