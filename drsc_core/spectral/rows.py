"""Row maps: from weighted eigenvectors to the points that are clustered.

Each takes X (a row for each node) and the degrees, and returns the points.
"""

from collections.abc import Callable

import numpy as np

RowMap = Callable[[np.ndarray, np.ndarray], np.ndarray]


def lengths(rows: np.ndarray) -> np.ndarray:
    return np.sqrt(np.einsum("ij,ij->i", rows, rows))


def as_they_are(rows: np.ndarray, degrees: np.ndarray) -> np.ndarray:
    return rows


def unit_length(rows: np.ndarray, degrees: np.ndarray) -> np.ndarray:
    return rows / lengths(rows)[:, None]


def ratios(rows: np.ndarray, degrees: np.ndarray) -> np.ndarray:
    """Later columns over the first."""
    return rows[:, 1:] / rows[:, :1]


def clipped_ratios(rows: np.ndarray, degrees: np.ndarray) -> np.ndarray:
    limit = np.log(len(degrees))
    return np.clip(ratios(rows, degrees), -limit, limit)


def softened_length(rows: np.ndarray, degrees: np.ndarray) -> np.ndarray:
    """OCCAM's map: each row over its length plus a constant."""
    n, k = len(degrees), rows.shape[1]
    constant = 0.1 * (degrees.sum() / (n * (n - 1) * k)) ** 0.2 * k**1.5 / n**0.3
    return rows / (lengths(rows) + constant)[:, None]
