"""The line with the numbers of nodes and edges that some edge lists start with."""

from dataclasses import replace

import pyarrow as pa

from drsc_core.io.guessing.evidence import ENOUGH_ROWS
from drsc_core.io.tables.splitting import split_rows
from drsc_core.io.tables.table import Table, trimmed
from drsc_core.wording import shown


def without_counts(table: Table, header: bool | None) -> Table:
    """Set aside a first line "n m" or "n n m", or n and m on lines of their own, if they fit."""
    head = [list(filter(None, row)) for row in table.head[:3]]
    rows = 2 if len(head) > 2 and len(head[0]) == len(head[1]) == 1 else 1
    cells = [cell for row in head[:rows] for cell in row]
    if len(head) <= rows or len(head[rows]) < 2 or not all(map(_is_count, cells)):
        return table
    edges, like_a_row = table.n_rows - rows, len(head[0]) == len(head[rows])
    numbers = list(map(int, cells[1:] if len(cells) == 3 and cells[0] == cells[1] else cells))
    if edges >= ENOUGH_ROWS and numbers[0] == edges:
        numbers.reverse()
    n, m = numbers[0], numbers[-1]
    counts_edges = edges in (m, 2 * m) or len(numbers) == 1  # each may be listed both ways
    if len(numbers) > 2 or not counts_edges or (len(cells) > 1 and header is not None):
        return table
    ends = [chunk for column in table.columns[:2] for chunk in trimmed(column[rows:]).chunks]
    names = set(pa.chunked_array(ends).unique().to_pylist())
    largest = max((int(name) for name in names if _is_count(name)), default=0)
    # Some nodes may have no edge, but only a longer file shows that the count is no chance.
    roomy = n >= len(names) and (len(head[0]) == 1 or (edges >= ENOUGH_ROWS and n >= largest))
    if not (n == len(names) or roomy or cells == [str(edges)]) or (edges < 3 and len(head[0]) > 1):
        return table
    line = shown(" ".join(cells))
    could_be_an_edge = str(m) in names and (str(n) in names or edges < ENOUGH_ROWS)
    if len(head[0]) == 2 and could_be_an_edge and (like_a_row or edges < ENOUGH_ROWS):
        note = (
            f"Read the first row, {line}, as an edge, though it also fits the counts of nodes and "
            "edges. If it is those, set header to True."
        )
        return replace(table, notes=(*table.notes, note))
    notes = (*table.notes, f"Skipped {line} at the top, as the counts of nodes and edges.")
    if like_a_row:  # as a header, so that header=False makes it an edge again
        return replace(table, headed=True, notes=notes)
    below = split_rows(table.text, table.separator, table.line(rows))
    return replace(below, comments=table.comments, notes=notes)


def _is_count(text: str) -> bool:
    return text.isascii() and text.isdecimal() and len(text) < 12
