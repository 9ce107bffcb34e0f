"""The paper's three algorithms, step by step on dense arrays. They are for reading, not for speed.

The paper is Huan Qing and Jingli Wang, "Dual regularized Laplacian spectral clustering methods on
community detection", arXiv:2011.04392 (2020). The steps have its numbers. `cluster` finds the same
points with sparse matrices, and the tests hold it to this file.

>>> from drsc_core import load_dataset, misclustered
>>> club = load_dataset("karate")
>>> misclustered(club.labels, drsc(club.adjacency.toarray(), 2))
0
"""

import numpy as np
from sklearn.cluster import KMeans

from drsc_core.errors import InputError

__all__ = ["drsc", "drscore", "drslim"]


def drsc(
    a: np.ndarray, k: int, *, tau1: float | None = None, tau2: float | None = None, k0: int = 1
) -> np.ndarray:
    """DRSC: Algorithm 1, in Section 3.2.

    Args:
        a: The adjacency matrix A of a connected network, as a dense symmetric array.
        k: The number of communities K.
        tau1: The first regularizer τ₁. By default, the mean degree.
        tau2: The second regularizer τ₂. By default, the mean row sum of L₁.
        k0: How many eigenvectors to use beyond K.

    Returns:
        Each node's community, from 0.
    """
    n = checked_size(a)
    l1 = regularized(a, a.sum() / n if tau1 is None else tau1)  # step 1
    l2 = regularized(l1, l1.sum() / n if tau2 is None else tau2)  # step 2
    x = weighted_eigenvectors(l2, k + k0)  # step 3
    x_star = x / np.linalg.norm(x, axis=1, keepdims=True)  # step 4
    return k_means(x_star, k)  # step 5


def drscore(
    a: np.ndarray, k: int, *, tau1: float | None = None, tau2: float | None = None, k0: int = 1
) -> np.ndarray:
    """DRSCORE: Algorithm 2, in Section 3.3.

    Args:
        a: The adjacency matrix A of a connected network, as a dense symmetric array.
        k: The number of communities K.
        tau1: The first regularizer τ₁. By default, the sum of A.
        tau2: The second regularizer τ₂. By default, the sum of L₁ over nK.
        k0: How many eigenvectors to use beyond K.

    Returns:
        Each node's community, from 0.
    """
    n = checked_size(a)
    l1 = regularized(a, a.sum() if tau1 is None else tau1)  # step 1
    l2 = regularized(l1, l1.sum() / (n * k) if tau2 is None else tau2)  # step 2
    x = weighted_eigenvectors(l2, k + k0)  # step 3
    r = x[:, 1:] / x[:, :1]  # step 4
    return k_means(r, k)  # step 5


def drslim(
    a: np.ndarray,
    k: int,
    *,
    tau1: float | None = None,
    tau2: float | None = None,
    k0: int = 2,
    gamma: float = 0.25,
) -> np.ndarray:
    """DRSLIM: Algorithm 3, in Section 3.4.

    Args:
        a: The adjacency matrix A of a connected network, as a dense symmetric array.
        k: The number of communities K.
        tau1: The first regularizer τ₁. By default, the mean degree.
        tau2: The second regularizer τ₂. By default, the mean row sum of L₁.
        k0: How many eigenvectors to use beyond K.
        gamma: Each step of a walk is discounted by e^−γ.

    Returns:
        Each node's community, from 0.
    """
    n = checked_size(a)
    l1 = regularized(a, a.sum() / n if tau1 is None else tau1)  # step 1
    tau2 = l1.sum() / n if tau2 is None else tau2
    l2 = regularized(l1, tau2)  # step 2
    m = symmetrized_inverse(l2, l1.sum(axis=1) + tau2, gamma)  # step 3
    x = weighted_eigenvectors(m, k + k0)  # step 4
    x_star = x / np.linalg.norm(x, axis=1, keepdims=True)  # step 5
    return k_means(x_star, k)  # step 6


def regularized(matrix: np.ndarray, tau: float) -> np.ndarray:
    """D^−½ B D^−½ for a matrix B, where D holds B's row sums plus τ (Section 3.1)."""
    d = matrix.sum(axis=1) + tau
    return matrix / np.sqrt(np.outer(d, d))


def symmetrized_inverse(matrix: np.ndarray, d: np.ndarray, gamma: float) -> np.ndarray:
    """(W + W′)/2 with a zero diagonal, where W = (I − e^−γ D⁻¹ B)⁻¹ and D is diag(d)."""
    w = np.linalg.inv(np.eye(len(d)) - np.exp(-gamma) * matrix / d[:, None])
    return (w + w.T) / 2 - np.diag(w.diagonal())


def weighted_eigenvectors(matrix: np.ndarray, count: int) -> np.ndarray:
    """As columns, those whose eigenvalues are largest in size, each times its eigenvalue."""
    values, vectors = np.linalg.eigh(matrix)
    leading = np.argsort(-np.abs(values))[:count]
    return vectors[:, leading] * values[leading]


def k_means(points: np.ndarray, k: int) -> np.ndarray:
    """The best of many starts."""
    return KMeans(k, n_init=100, random_state=0).fit_predict(points)


def k_means_rounds(points: np.ndarray, centres: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """One start of k-means: the centres in each round, with each point's nearest."""
    rounds: list[tuple[np.ndarray, np.ndarray]] = []
    while len(rounds) < 2 or not np.array_equal(rounds[-1][1], rounds[-2][1]):
        nearest = np.linalg.norm(points[:, None] - centres, axis=2).argmin(axis=1)
        rounds.append((centres, nearest))
        groups = [points[nearest == group] for group in range(len(centres))]
        moved = zip(groups, centres, strict=True)
        centres = np.array([group.mean(axis=0) if len(group) else old for group, old in moved])
    return rounds


def checked_size(a: np.ndarray) -> int:
    """The number of nodes, if the algorithms can run on `a`."""
    square = isinstance(a, np.ndarray) and a.ndim == 2 and np.array_equal(a, a.T)
    if not (square and (a >= 0).all() and a.any(axis=1).all()):
        raise InputError(
            "a must be a dense symmetric array with no negative entry and no empty row. "
            "`cluster` takes any network."
        )
    return len(a)
