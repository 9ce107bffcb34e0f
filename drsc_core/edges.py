"""From a list of edges to a symmetric matrix, quickly even for many millions."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import sparse

_MANY_EDGES = 100_000  # from here on, two halves side by side are quicker than the whole


def symmetric_matrix(
    n: int, tails: np.ndarray, heads: np.ndarray, weights: np.ndarray | None
) -> sparse.csr_array:
    def mirrored(part: slice) -> sparse.csr_array:
        values = None if weights is None else weights[part]
        upper = _upper_triangle(n, tails[part], heads[part], values)
        return upper + upper.T

    if len(tails) < _MANY_EDGES:
        both = mirrored(slice(None))
    else:
        middle = len(tails) // 2
        with ThreadPoolExecutor(2) as pool:
            first, second = pool.map(mirrored, (slice(middle), slice(middle, None)))
        both = first.maximum(second)
    arrays = (
        both.data.astype(float, copy=False),
        both.indices.astype(np.int32, copy=False),
        both.indptr.astype(np.int32, copy=False),
    )
    return sparse.csr_array(arrays, shape=(n, n))


def _upper_triangle(
    n: int, tails: np.ndarray, heads: np.ndarray, weights: np.ndarray | None
) -> sparse.csr_array:
    """One entry for each pair of nodes: the largest weight listed for it."""
    ends = (np.minimum(tails, heads), np.maximum(tails, heads))
    if weights is None:
        return sparse.coo_array((np.ones(len(tails), dtype=bool), ends), shape=(n, n)).tocsr()
    listed = sparse.coo_array((weights, ends), shape=(n, n))
    # SciPy's counting sort is quicker than a general one; the flag stops it adding up repeats.
    listed.has_canonical_format = True
    upper = listed.tocsr()
    upper.sort_indices()
    repeats = np.flatnonzero(upper.indices[1:] == upper.indices[:-1]) + 1
    repeats = repeats[upper.indptr[np.searchsorted(upper.indptr, repeats)] != repeats]
    if len(repeats):
        run_starts = np.diff(repeats, prepend=-1) > 1
        firsts = np.maximum.accumulate(np.where(run_starts, repeats - 1, 0))
        np.maximum.at(upper.data, firsts, upper.data[repeats])
        upper.data[repeats] = 0
        upper.eliminate_zeros()
    return upper
