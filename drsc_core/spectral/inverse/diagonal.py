"""The diagonal of a Chebyshev sum F in a sparse matrix, with its standard error at every node.

Where few nodes lie within a few steps of each other, as in a mesh, sparse powers give it exactly.
Elsewhere F is split in three. The low powers are exact. So is the part in the span Q of the
directions that a first round found strong. The rest is small, and random signs z estimate its
diagonal without bias as the mean of z ∘ (rest z), as in Hutchinson's method.
Last, the nodes in most doubt are computed exactly, from their own columns.
"""

from itertools import islice

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebval
from scipy import sparse

from drsc_core.numerics.threads import SparseProduct
from drsc_core.spectral.inverse import chebyshev
from drsc_core.spectral.inverse.chebyshev import Product

_PATHS_AT_ONCE = 4_000_000
_ENTRY_COST = 8
_EXACT_PATHS = 1_500  # for each entry of the matrix; about what a hard eigenproblem costs anyway
_MOST_PATHS = 1_500_000_000
_PATH_COST = 15  # a step of a sparse power, in multiplications of a block product
_BLOCK_CELLS = 4_000_000
_PROBES = 32
_COLUMN_ROUNDS = 2


def diagonal_of(
    doubled: sparse.csr_array, weights: np.ndarray, tolerance: float
) -> tuple[np.ndarray, np.ndarray]:
    """The diagonal and its standard errors. `doubled` and `weights` are as in `chebyshev`.

    Work goes on, within a budget, until the errors would move a leading eigenvalue of F by less
    than `tolerance`. The random signs are the same in every call.
    """
    n, full = doubled.shape[0], len(weights) // 2
    rng = np.random.default_rng(0)
    is_loose = tolerance > 1e-3
    width = min(_width(n), _PROBES // 4 if is_loose else _PROBES)
    # The low powers may cost as much as a round of probes.
    affordable = width * len(weights) * (doubled.nnz + 4 * n) / _PATH_COST
    paths = _paths(
        doubled, full, affordable if is_loose else max(affordable, _exact_budget(doubled))
    )
    if len(paths) > full:
        return weights @ _by_rows(doubled, full, paths[full])[: len(weights)], np.zeros(n)
    depth = max(1, int(np.searchsorted(paths, affordable)) - 1)
    known = _by_rows(doubled, depth, paths[depth])

    times = SparseProduct(doubled, np.float32)
    strong = np.empty((n, 0), dtype=np.float32)  # Q
    for is_last in (False, True):
        signs = _signs(n, width, rng)
        probes = _without(strong, signs)
        low = _nearest_low_sum(times, weights, len(known), probes[:, 0].copy())
        high = weights - np.pad(low, (0, len(weights) - len(low)))
        rest = _without(strong, chebyshev.summed(times, high, probes))
        across = chebyshev.summed(times, high, strong) if strong.size else strong
        sampled, squares = _dots(signs, rest) / width, _dots(rest, rest) / width
        doubt = np.sqrt(np.maximum(squares - sampled**2, 0) / (width - 1))
        caps = _largest_shares(squares + _dots(across, across), high)
        if is_last or _effect(doubt, caps) <= tolerance:
            break
        strong = _orthonormal(rest)
    found = low @ known + sampled + _dots(strong, 2 * across - strong @ (strong.T @ across))

    for _ in range(_COLUMN_ROUNDS):
        if _effect(doubt, caps) <= tolerance:
            break
        nodes = np.argsort(-doubt * caps)[:width]
        rows = sparse.eye_array(n, dtype=np.float32, format="csr")[nodes]
        found[nodes], doubt[nodes] = by_columns(times, weights, rows), 0
    return found, doubt


def by_columns(doubled: Product, weights: np.ndarray, rows: sparse.csr_array) -> np.ndarray:
    """Exactly x′ F x for each of the rows x, at the cost of half a series each."""
    found = []
    for start in range(0, rows.shape[0], _PROBES):
        columns = rows[start : start + _PROBES].T.toarray(order="C")
        each = (term.T for term in chebyshev.terms(doubled, columns))
        found.append(weights @ chebyshev.diagonals(each, len(weights) // 2)[: len(weights)])
    return np.concatenate(found)


def cross_terms(
    doubled: sparse.csr_array, weights: np.ndarray, reach: sparse.csr_array
) -> tuple[np.ndarray, np.ndarray]:
    """What F's entries off its diagonal add to the diagonal of X F X′, and the standard errors.

    X is `reach`, whose rows have few entries. The part of F that is linear in the matrix is looked
    up, pair by pair, and random signs estimate the rest.
    """
    found, doubt = np.zeros((2, reach.shape[0]))
    nodes = np.flatnonzero(np.diff(reach.indptr) > 1)
    if not len(nodes):
        return found, doubt
    rows = reach[nodes]
    counts = np.diff(rows.indptr)
    owners = np.repeat(np.arange(len(nodes)), counts)
    slope = float(chebval(0.0, chebder(weights))) / 2
    for lag in range(1, counts.max()):
        first = np.flatnonzero(owners[:-lag] == owners[lag:])
        entries = doubled[rows.indices[first], rows.indices[first + lag]]
        pairs = rows.data[first] * rows.data[first + lag] * entries
        found[nodes] += 2 * slope * np.bincount(owners[first], pairs, len(nodes))

    signs = _signs(doubled.shape[0], _width(doubled.shape[0]), np.random.default_rng(1))
    curved = weights.copy()
    curved[1] -= 2 * slope
    image = chebyshev.summed(SparseProduct(doubled, np.float32), curved, signs)
    samples = (rows @ signs) * (rows @ image) - rows.multiply(rows) @ (signs * image)
    found[nodes] += samples.mean(axis=1)
    doubt[nodes] = samples.std(axis=1, ddof=1) / np.sqrt(signs.shape[1])
    return found, doubt


def is_local(matrix: sparse.csr_array, depth: int) -> bool:
    """Whether so few nodes lie within `depth` steps that the diagonal up to twice that is exact."""
    return len(_paths(matrix, depth, _exact_budget(matrix))) > depth


def _exact_budget(matrix: sparse.csr_array) -> float:
    return min(_EXACT_PATHS * int(matrix.nnz), _MOST_PATHS)


def _width(n: int) -> int:
    return int(np.clip(_BLOCK_CELLS // n, 4, _PROBES))


def _signs(n: int, width: int, rng: np.random.Generator) -> np.ndarray:
    return rng.integers(2, size=(n, width), dtype=np.int8) * np.float32(2) - np.float32(1)


def _paths(doubled: sparse.csr_array, depth: int, limit: float) -> list[float]:
    """The work that sparse powers take, for each depth from 0 that is within `limit`.

    It is counted in paths followed, on a sample of rows. Storing a new entry costs several.
    """
    n, counts = doubled.shape[0], np.diff(doubled.indptr).astype(float)
    sample = np.random.default_rng(0).choice(n, min(n, 32), replace=False)
    each = islice(chebyshev.sparse_rows(doubled, sample), 2, None)
    totals, scale = [0.0, float(doubled.nnz)], n / len(sample)
    paths = float(counts @ counts)  # a sample would miss the hubs
    while len(totals) <= depth and totals[-1] + paths <= limit:
        rows = next(each)
        if (total := totals[-1] + paths + _ENTRY_COST * scale * rows.nnz) > limit:
            break
        totals.append(total)
        paths = scale * float(counts[rows.indices].sum())
    return totals


def _by_rows(doubled: sparse.csr_array, depth: int, paths: float) -> np.ndarray:
    n = doubled.shape[0]
    parts = np.array_split(np.arange(n), min(n, 1 + int(paths // _PATHS_AT_ONCE)))
    return np.hstack(
        [chebyshev.diagonals(chebyshev.sparse_rows(doubled, nodes), depth) for nodes in parts]
    )


def _nearest_low_sum(
    times: Product, weights: np.ndarray, count: int, probe: np.ndarray
) -> np.ndarray:
    """The weights of the first `count` polynomials that leave the least of F to be estimated."""
    each = np.array(list(islice(chebyshev.terms(times, probe), len(weights))))[:, :100_000]
    beyond = weights[count:] @ each[count:]
    return weights[:count] + np.linalg.lstsq(each[:count].T, beyond, rcond=1e-4)[0]


def _largest_shares(row_squares: np.ndarray, high: np.ndarray) -> np.ndarray:
    """About the most of a leading unit eigenvector v that each node can hold.

    The high part of F has v as an eigenvector too, so its row i is at least as long as vᵢ times
    that eigenvalue.
    """
    eigenvalue = np.abs(chebval(np.linspace(0.5, 1, 20), high)).max() / 2
    return np.minimum(row_squares / eigenvalue**2, 1)


def _effect(doubt: np.ndarray, caps: np.ndarray) -> float:
    """The standard error of Σ vᵢ² Fᵢᵢ, for a v that fills the most doubtful nodes to their caps."""
    order = np.argsort(-doubt)
    filled = np.minimum(np.cumsum(caps[order]), 1)
    return float(np.linalg.norm(np.diff(filled, prepend=0) * doubt[order]))


def _without(strong: np.ndarray, block: np.ndarray) -> np.ndarray:
    return block - strong @ (strong.T @ block) if strong.size else block


def _orthonormal(block: np.ndarray) -> np.ndarray:
    """Nearly orthonormal is enough: the split of F holds for any Q."""
    squares, turn = np.linalg.eigh((block.T @ block).astype(float))
    kept = squares > 1e-5 * squares[-1]
    return block @ (turn[:, kept] / np.sqrt(squares[kept])).astype(block.dtype)


def _dots(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", first, second).astype(float)
