"""Two-mode networks, whose edges join nodes of two kinds."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.intake.edges import Edges
from drsc_core.io.guessing import words
from drsc_core.wording import counted

_SAMPLE = 100_000


def two_sides(
    left: Sequence[str], right: Sequence[str], titles: Sequence[str] = ()
) -> tuple[list[str], tuple[str, ...]]:
    """The nodes of a two-mode network. With `titles`, or names on both sides, each gets a title."""
    size = f"Read as a two-mode network of {len(left):,} and {counted(len(right), 'node')}"
    if not titles and set(left).isdisjoint(right):
        return [*left, *right], (f"{size}.",)
    first, second = titles or ("left", "right")
    names = [f"{first} {name}" for name in left] + [f"{second} {name}" for name in right]
    return names, (f"{size}, with {first!r} or {second!r} before each name.",)


def mirrors_itself(matrix: np.ndarray) -> bool:
    """Whether a matrix is symmetric past chance, so that both sides are the same nodes."""
    n = len(matrix)
    if matrix.shape != (n, n) or n < 3:
        return False
    if not all(np.allclose(row, matrix[:, i], equal_nan=True) for i, row in enumerate(matrix)):
        return False
    pairs = (np.count_nonzero(matrix) - np.count_nonzero(matrix.diagonal())) // 2
    return bool(pairs > 3 or (pairs > 1 and len(np.unique(matrix.diagonal())) == 1))


def by_position_notes(remedy: str) -> tuple[str, ...]:
    return (
        "The columns' names differ from the rows'. Took them for the same nodes, in the same "
        f"order. If they are different nodes, {remedy}.",
    )


def across_sides(matrix: Any) -> Edges | sparse.csr_array:
    """The links of a two-mode matrix, whose columns are numbered after its rows."""
    rows, columns = matrix.shape
    if sparse.issparse(matrix):  # which may list an entry twice
        cells = matrix.tocoo()
        return Edges(cells.row, cells.col + rows, cells.data.astype(float))
    # A dense one has many edges for its size, so they stay in its own type for as long as they can.
    across = sparse.csr_array(matrix.astype(float) if matrix.dtype == np.float16 else matrix)
    back = across.T.tocsr()
    indices = np.concatenate([across.indices + rows, back.indices])
    indptr = np.concatenate([across.indptr, back.indptr[1:] + across.nnz])
    data = np.concatenate([across.data, back.data])
    return sparse.csr_array((data, indices, indptr), shape=(rows + columns, rows + columns))


def numbering_notes(
    edges: Edges, nodes: Sequence[str], titles: Sequence[str], remedy: str
) -> tuple[str, ...]:
    """A note if equal numbers in the two columns, under these `titles`, may be different nodes."""
    note = (
        "The two ends look like two numberings, and equal numbers were read as one node. If they "
        f"number different things, such as people and films, {remedy}."
    )
    return (note,) if _looks_two_mode(edges, nodes, titles) else ()


def _looks_two_mode(edges: Edges, nodes: Sequence[str], titles: Sequence[str]) -> bool:
    """Whether both ends are numbers that overlap, but seem to number different things."""
    tails, heads, n = edges.sources, edges.targets, len(nodes)
    kinds = set(map(words.names_a_thing, titles))
    two_things = len(kinds - {""}) == 2 or (
        len(kinds) == 2 and all(words.word(title).endswith("id") for title in titles)
    )
    if not all(map(str.isdecimal, nodes[:_SAMPLE])):
        return False
    step = len(tails) // _SAMPLE + 1
    loops = np.count_nonzero(tails == heads)
    if not (two_things or loops):
        # With no loop, one numbering must end far below the other, in rows that are not ordered.
        tails, heads = tails[::step], heads[::step]
        low, high = sorted((tails, heads), key=np.max)
        beyond = np.count_nonzero(high > low.max())
        if (low < high).all() or low.max() > 0.75 * high.max() or beyond < max(8, len(low) / 5):
            return False
    left, right = (np.bincount(ends, minlength=n) for ends in (tails, heads))
    chance = left @ right.astype(float) / len(tails)
    if two_things:
        return bool(chance)
    # Two separate numberings meet in a row only by chance, and one of them ends sooner.
    sooner, later = sorted(np.flatnonzero(side)[-1] + 1 for side in (left, right))
    gapless = all(side[: np.count_nonzero(side)].all() for side in (left, right))
    apart = sooner < later if gapless else sooner < 0.9 * later
    return bool(apart and chance and chance / 4 - 1 <= loops <= 3 * chance + 3)
