"""The rows of a large table by which its columns are judged."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from drsc_core.io.guessing.evidence import Column, sample_rows
from drsc_core.io.tables.table import Table, trimmed


def sampled(table: Table, start: int, titles: Sequence[str] = ()) -> list[Column]:
    """The columns from row `start` on, as the rule for columns judges them."""
    rows = sample_rows(table.n_rows - start, len(table.columns))
    return [
        Column(title, trimmed(_taken(cells, rows + start)).to_pylist(), rows)
        for title, cells in zip(titles or [""] * len(table.columns), table.columns, strict=True)
    ]


def _taken(cells: pa.ChunkedArray, rows: np.ndarray) -> pa.ChunkedArray:
    """`cells.take(rows)` for rows in order. Arrow's own would first join all the chunks."""
    starts = np.cumsum([0, *map(len, cells.chunks)])
    parts = np.split(rows, np.searchsorted(rows, starts[1:-1]))
    chunks = zip(cells.chunks, parts, starts, strict=False)
    return pa.chunked_array(
        [chunk.take(part - start) for chunk, part, start in chunks], pa.string()
    )
