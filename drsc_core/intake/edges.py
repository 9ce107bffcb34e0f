"""From a list of edges to a symmetric matrix, quickly even for many millions."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.intake import matrices
from drsc_core.limits import check_size
from drsc_core.wording import counted

_MANY_EDGES = 100_000  # from here on, two halves side by side are quicker than the whole


@dataclass(frozen=True, eq=False)
class Edges:
    """Edges as positions in a list of nodes.

    An edge listed twice, or in both directions, is one edge: with the larger weight or, if
    `summed`, with the total.
    """

    sources: np.ndarray
    targets: np.ndarray
    weights: np.ndarray | None = None
    summed: bool = False


class Parts(NamedTuple):
    """What an object holds: `Edges` or a matrix, and any nodes, notes and node attributes."""

    links: Any
    nodes: Sequence[object] | None = None
    notes: tuple[str, ...] = ()
    attributes: Any = None  # a DataFrame, with its rows in the order of the nodes


def direction_notes(count: int) -> tuple[str, ...]:
    return (f"Ignored the direction of {counted(count, 'edge')}.",) if count else ()


def missing_weight_notes(count: int) -> tuple[str, ...]:
    return (f"Gave weight 1 to {counted(count, 'edge')} without one.",) if count else ()


def simple_edges(edges: Edges, names: Sequence[str]) -> tuple[sparse.csr_array, list[str]]:
    """Drop loops and edges of weight zero, and merge repeats, with a note for each change."""
    check_size(len(names), np.size(edges.sources))
    tails, heads = (np.asarray(ends, dtype=np.int32) for ends in (edges.sources, edges.targets))
    weights = None if edges.weights is None else np.asarray(edges.weights, dtype=float)
    keep, changes = tails != heads, []
    if loops := len(keep) - int(np.count_nonzero(keep)):
        changes.append(matrices.loop_note(loops))
    if weights is not None:
        weights = np.where(keep, weights, 0) if loops else weights  # a loop may weigh anything
        if (bad := matrices.first_bad_weight(weights)) is not None:
            raise matrices.weight_error(weights[bad], names[tails[bad]], names[heads[bad]])
        if zeros := int(np.count_nonzero(keep & (weights == 0))):
            changes.append(f"Dropped {counted(zeros, 'edge')} of weight zero.")
            keep &= weights != 0
    if not keep.all():
        tails, heads = tails[keep], heads[keep]
        weights = None if weights is None else weights[keep]
    matrix = _symmetric_matrix(len(names), Edges(tails, heads, weights, edges.summed))
    if edges.summed and matrices.first_bad_weight(matrix.data) is not None:
        raise InputError(f"Repeated edges add up past the limit of {matrices.LARGEST_WEIGHT:g}.")
    if repeats := len(tails) - matrix.nnz // 2:
        how = "adding up their weights" if edges.summed else "keeping the larger weight"
        changes.append(
            f"Merged {counted(repeats, 'repeated edge')} (listed twice or in both directions), "
            f"{how}."
        )
    return matrix, changes


def _symmetric_matrix(n: int, edges: Edges) -> sparse.csr_array:
    def mirrored(part: slice) -> sparse.csr_array:
        upper = _upper_triangle(n, edges, part)
        return upper + upper.T

    if len(edges.sources) < _MANY_EDGES:
        both = mirrored(slice(None))
    else:
        middle = len(edges.sources) // 2
        with ThreadPoolExecutor(2) as pool:  # SciPy releases the interpreter's lock
            first, second = pool.map(mirrored, (slice(middle), slice(middle, None)))
        both = first + second if edges.summed else first.maximum(second)
        del first, second
    return matrices.standard_csr(both, copy=False)


def _upper_triangle(n: int, edges: Edges, part: slice) -> sparse.csr_array:
    """One entry for each pair of nodes."""
    tails, heads = edges.sources[part], edges.targets[part]
    low, high = np.minimum(tails, heads), np.maximum(tails, heads)
    if edges.weights is None:
        weights = np.ones(len(low), dtype=np.int32 if edges.summed else bool)
    else:
        weights = edges.weights[part]
    upper = sparse.coo_array((weights, (low, high)), shape=(n, n)).tocsr()  # adds up repeats
    if edges.summed or edges.weights is None or upper.nnz == len(low):
        return upper
    # Only the rows that had a repeat are done again, which spares a sort of all the edges.
    again = (np.bincount(low, minlength=n) != np.diff(upper.indptr))[low]
    places = np.arange(upper.nnz, dtype=np.int32)
    numbered = sparse.csr_array((places, upper.indices, upper.indptr), shape=(n, n))
    numbered.sum_duplicates()  # there are none; knowing that, SciPy looks entries up by bisection
    places = numbered[low[again], high[again]]
    upper.data[places] = 0
    np.maximum.at(upper.data, places, weights[again])
    return upper
