"""From any square matrix to a symmetric CSR array without loops."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.limits import check_size
from drsc_core.wording import counted

LARGEST_WEIGHT = 1e150  # so that sums and products of two weights stay finite

NEGATIVE_ADVICE = (
    "Set negative to 'drop' to leave such edges out, or to 'absolute' to count them by their size."
)

_ROUNDING = 1e-6  # two weights that differ by less than this share of the larger are equal
_BLOCK_CELLS = 1 << 19
_EXPECTED = (
    "Give a Network, a networkx or igraph graph, a DataFrame, or a square NumPy or SciPy matrix."
)


def as_square(source: Any) -> Any:
    """A NumPy or SciPy matrix of real numbers, within the limits."""
    if not sparse.issparse(source):
        try:
            source = np.asarray(source)
            if source.dtype.kind == "O":
                source = source.astype(float)
        except (TypeError, ValueError) as error:
            raise InputError(f"This is not a matrix of numbers. {_EXPECTED}") from error
    if source.dtype.kind not in "biuf":
        raise InputError(f"The matrix holds {source.dtype.name}, not real numbers. {_EXPECTED}")
    if source.ndim != 2 or source.shape[0] != source.shape[1]:
        raise InputError(f"The matrix is not square: its shape is {source.shape}. {_EXPECTED}")
    entries = source.nnz if sparse.issparse(source) else np.count_nonzero(source)
    check_size(source.shape[0], int(entries) // 2)
    return source


def simple_matrix(square: Any, names: Sequence[str]) -> tuple[sparse.csr_array, list[str]]:
    """Check the weights, drop loops and fold direction away, with a note for each change.

    The result shares no writable memory with `square`.
    """
    fold = _fold_sparse if sparse.issparse(square) else _fold_dense
    matrix, loops, one_way = fold(square, names)
    check_size(edges=matrix.nnz // 2)
    changes = [loop_note(loops)] if loops else []
    if one_way:
        changes.append(
            f"The matrix was not symmetric: ignored the direction of "
            f"{counted(one_way, 'edge')}, keeping the larger weight."
        )
    return matrix, changes


def _fold_sparse(square: Any, names: Sequence[str]) -> tuple[sparse.csr_array, int, int]:
    matrix = square if _is_locked_csr(square) else csr_copy(square)
    loops, one_way = int(np.count_nonzero(matrix.diagonal())), 0
    if loops:  # first, since a diagonal may hold anything
        matrix = matrix.copy() if matrix is square else matrix
        rows = np.repeat(np.arange(len(names), dtype=np.int32), np.diff(matrix.indptr))
        matrix.data[matrix.indices == rows] = 0
        matrix.eliminate_zeros()
    if (bad := first_bad_weight(matrix.data)) is not None:
        row = int(np.searchsorted(matrix.indptr, bad, side="right")) - 1
        raise weight_error(matrix.data[bad], names[row], names[matrix.indices[bad]])
    # Two products with a random vector show asymmetry in a tenth of the time of a transpose.
    probe = np.random.default_rng(0).random(len(names))
    if not np.array_equal(matrix @ probe, matrix.T @ probe):
        larger = matrix.maximum(matrix.T).tocsr()
        one_way, matrix = (matrix < larger * (1 - _ROUNDING)).nnz, larger
    return matrix, loops, one_way


def _fold_dense(square: np.ndarray, names: Sequence[str]) -> tuple[sparse.csr_array, int, int]:
    """A few rows at a time, so that nothing but the result is as large as the matrix."""
    n = len(square)
    step = max(1, _BLOCK_CELLS // n)

    def folded() -> Iterator[tuple[int, np.ndarray, int]]:
        for start in range(0, n, step):
            rows, mirror = square[start : start + step], square[:, start : start + step].T
            block = np.maximum(rows, mirror)
            np.fill_diagonal(block[:, start:], 0)
            less = (rows < block) & (block != 0)
            yield start, block, int(np.count_nonzero(rows[less] < block[less] * (1 - _ROUNDING)))

    indptr, unequal = np.zeros(n + 1, dtype=np.int64), 0
    for start, block, count in folded():
        cells = square[start : start + step].astype(float, order="C").ravel()
        cells[start :: n + 1] = 0  # the diagonal may hold anything
        if (bad := first_bad_weight(cells)) is not None:
            raise weight_error(cells[bad], names[start + bad // n], names[bad % n])
        indptr[start + 1 : start + step + 1] = np.count_nonzero(block, axis=1)
        unequal += count
    indptr = indptr.cumsum()
    data, indices = np.empty(indptr[-1]), np.empty(indptr[-1], dtype=np.int32)
    for start, block, _ in folded():
        part, filled = slice(indptr[start], indptr[start + len(block)]), block != 0
        data[part], indices[part] = block[filled], np.nonzero(filled)[1]
    matrix = sparse.csr_array((data, indices, indptr.astype(np.int32)), shape=(n, n))
    return matrix, int(np.count_nonzero(square.diagonal())), unequal


def csr_copy(source: Any) -> sparse.csr_array:
    if source.format == "coo" and source.dtype != bool:
        # Repeated entries add up, which must not happen in eight bits.
        source = sparse.coo_array((source.data.astype(float), source.coords), shape=source.shape)
    matrix = standard_csr(source.tocsr(), copy=source.format == "csr")
    matrix.sum_duplicates()
    if not matrix.data.all():
        matrix.eliminate_zeros()
    return matrix


def standard_csr(matrix: Any, *, copy: bool) -> sparse.csr_array:
    """Floats and 32-bit indices, which hold every network that is within the limits."""
    indices = (array.astype(np.int32, copy=copy) for array in (matrix.indices, matrix.indptr))
    return sparse.csr_array((matrix.data.astype(float, copy=copy), *indices), shape=matrix.shape)


def _is_locked_csr(source: Any) -> bool:
    """Whether this can be used without a copy, as another network's adjacency can."""
    return (
        isinstance(source, sparse.csr_array)
        and (source.dtype, source.indices.dtype) == (float, np.int32)
        and not any(a.flags.writeable for a in (source.data, source.indices, source.indptr))
        and source.has_canonical_format
        and bool(source.data.all())
    )


def loop_note(loops: int) -> str:
    return f"Dropped {counted(loops, 'loop')} (an edge from a node to itself)."


def first_bad_weight(weights: np.ndarray) -> int | None:
    if weights.size == 0 or (weights.min() >= 0 and weights.max() <= LARGEST_WEIGHT):
        return None
    return int(np.argmin((weights >= 0) & (weights <= LARGEST_WEIGHT)))


def weight_error(weight: float, tail: str, head: str) -> InputError:
    edge = f"The edge between {tail!r} and {head!r}"
    if weight < 0:
        return negative_error(edge, weight)
    if np.isnan(weight):
        fault = "a weight that is not a number (NaN)"
    else:
        fault = f"a weight that is infinite or past the limit of {LARGEST_WEIGHT:g}"
    return InputError(
        f"{edge} has {fault}. Weights must be finite and at least 0: correct or remove that edge, "
        "or ignore the weights."
    )


def negative_error(edge: str, weight: float) -> InputError:
    return InputError(f"{edge} has a negative weight ({weight:g}). {NEGATIVE_ADVICE}")
