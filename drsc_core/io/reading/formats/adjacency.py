"""A table with a row and a column for each node, with or without their names."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.intake.sides import by_position_notes, mirrors_itself
from drsc_core.io.cells import as_number, is_cell, is_decimal_fraction, is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.matrix_or_edges import has_blank_names, names_column
from drsc_core.io.reading.parsed import Parsed, check_cells, not_square, numbered, two_mode_matrix
from drsc_core.io.tables.numbers import parse_cells
from drsc_core.io.tables.table import Table, trimmed, used_columns
from drsc_core.io.text import spelling
from drsc_core.wording import counted, listed, shown

_FULL = (
    "Read the table as a matrix, though no cell is empty. For the other reading, with an edge in "
    "each row, set format to 'edgelist'.",
)


def guess_matrix_header(table: Table) -> bool:
    """Whether the first row names the nodes."""
    used = used_columns(table)
    top = table.head[0][used[0] : used[-1] + 1]
    if table.headed or names_column(table) is not None or has_blank_names(table):
        return True
    if sum(not is_cell(cell) for cell in top[1:]) * 2 >= len(top) - 1 > 0:
        return True
    diagonal = all(row[i] == top[0] for i, row in zip(used, table.head, strict=False))
    if top[0] and diagonal:
        return False  # that is no corner, but the start of the diagonal
    # Names that are numbers are at least all different.
    names = [cell for cell in top if cell]
    free_corner = table.short_header or not is_number(top[0])
    numbers = len(set(names)) == len(names) >= len(top) - 1
    numbers = numbers and not any(map(is_decimal_fraction, names))
    if table.n_rows == len(used) and free_corner:
        side = [row[used[0]] for row in table.head[1:]]
        is_corner = not is_cell(top[0]) or not (top[0] or diagonal)
        return numbers and (all(side) or is_corner) and len(set(side)) == len(side)
    return numbers and (table.n_rows == len(used) + 1 or (not top[0] and table.n_rows > 1))


def read_adjacency(table: Table, header: bool, two_mode: bool | None) -> Parsed:
    """The matrix in `table`. Named columns are matched to the rows by name, not by position."""
    if header and table.n_rows == 1:
        raise InputError("The adjacency table has a header but no rows. Export it again.")
    if table.uneven and table.separator == " ":
        raise InputError("The adjacency table's rows differ in length. Write 0 for each non-edge.")
    check_cells(table.n_rows - header, len(used_columns(table)) - 1, "An adjacency table")
    used, start, notes = _under_header(table) if header else (used_columns(table), 0, ())
    side, top, used = _names(table, used, start, two_mode)
    apart = bool(side and top)
    # A side without names has the other's, or else numbers.
    n = table.n_rows - start
    shared = (side or top) if len(used) == n and not two_mode else []
    side, top = [*(side or shared or numbered(n))], [*(top or shared or numbered(len(used)))]
    both = side[-1] == top[-1] and not two_mode and not _are_two_sides(side, top)
    for names, what in ((side, "row"), (top, "column")):
        total = len(names) > 1 and words.word(names[-1]) in words.TOTAL
        if total and (not both or _adds_up(table.columns[used[0]][start:])):  # or a node is "sum"
            notes += (f"Skipped the {what} of totals, {shown(names.pop())}.",)
        _check_names(names, what)
    apart, n = apart and _are_two_sides(side, top), len(side)
    may_be_two = two_mode or (apart and two_mode is None)
    if not may_be_two and len(top) != n:
        raise not_square("The adjacency table", n, len(top))
    if not may_be_two and not apart:
        used, top = [used[position] for position in _column_order(side, top)], side
    columns = [table.columns[i][start : start + n] for i in used[: len(top)]]
    diagonal = [column[i].as_py().strip() for i, column in enumerate(columns[:n])]
    crossed = [i for i, cell in enumerate(diagonal) if cell and not is_number(cell)]
    if crossed and (not may_be_two or (len(crossed) == n == len(top) and not two_mode)):
        for i in crossed:
            above, below = columns[i][:i], columns[i][i + 1 :]
            columns[i] = pa.chunked_array([*above.chunks, ["0"], *below.chunks])
        notes += (f"Read {counted(len(crossed), 'crossed-out cell')} on the diagonal as 0.",)
    cells, gaps = parse_cells(
        pa.chunked_array([chunk for column in columns for chunk in column.chunks], pa.string()),
        lambda i: f"The cell for {shown(top[i // n])} on line {table.line(i % n + start)}",
        separator=table.separator,
    )
    matrix, notes = cells.reshape(-1, n).T, notes + gaps
    if not two_mode and (not may_be_two or mirrors_itself(matrix)):
        return Parsed(side, matrix, notes + (by_position_notes("set two_mode") if apart else ()))
    return two_mode_matrix(matrix, side, top, notes + _FULL * bool(table.titles[0] and cells.all()))


def _names(
    table: Table, used: list[int], start: int, two_mode: bool | None
) -> tuple[list[str], list[str], list[int]]:
    """The names of the rows and of the columns, where it has them, and the columns of cells."""
    side = trimmed(table.columns[used[0]][start:]).to_pylist()
    n, spare = len(side), len(used) == len(side) + 1
    if start:
        named = spare or not table.titles[used[0]] or names_column(table) is not None
    else:
        named = spare and not two_mode and len(set(side)) == n
    named = named or sum(not is_cell(cell) for cell in side) * 2 > n
    return side if named else [], [table.titles[i] for i in used[named:] if start], used[named:]


def _under_header(table: Table) -> tuple[list[int], int, tuple[str, ...]]:
    """The matrix's columns, with any names first; its first row; and notes on what is left out."""
    (first, *rest), titles, below, notes = used_columns(table), table.titles, table.head[1:], []
    if has_blank_names(table):
        return rest, 1, ()
    named = names_column(table) or first
    side = set(map(words.as_r_spells, trimmed(table.columns[named][1:]).to_pylist())) - {""}

    def is_aside(i: int) -> bool:
        cells = [row[i] for row in below]
        is_text = not any(map(is_number, (titles[i], *cells))) and not all(map(is_cell, cells))
        return (is_text or i < named < rest[-1]) and words.as_r_spells(titles[i]) not in side

    aside = [i for i in (first, *rest) if i != named and is_aside(i)]
    if aside:
        ignored = listed([titles[i] or f"Column {i + 1}" for i in aside])
        notes.append(f"Ignored {counted(len(aside), 'column')} beside the matrix ({ignored}).")
    used = [i for i in (first, *rest) if i != named and i not in aside]
    # pandas and R's ftable give the title of the rows' names a row of its own.
    title, filled = below[0][named], [all(row[i] for i in used) for row in below[1:]]
    lone = not any(below[0][i] for i in used) and title not in titles and not is_cell(title)
    if lone := lone and bool(filled) and (all(filled) or len(side) == len(used) + 1):
        notes.append(f"Skipped {shown(title)}, as the title of the rows' names.")
    return [named, *used], 1 + lone, tuple(notes)


def _adds_up(column: pa.ChunkedArray) -> bool:
    """Whether the last cell is the sum of the others."""
    *parts, total = (as_number(cell) or 0 for cell in column.to_pylist())
    return bool(np.isclose(sum(parts), total, rtol=0.01))


def _are_two_sides(rows: Sequence[str], columns: Sequence[str]) -> bool:
    """Whether rows and columns name different nodes, and not the same with a few mistakes."""
    if len(rows) == len(columns) and _are_made_up(columns):
        return False
    left, right = (set(map(words.as_r_spells, names)) for names in (rows, columns))
    return len(left & right) * 2 < min(len(left), len(right))


def _check_names(names: Sequence[str], what: str) -> None:
    if "" in names:
        raise InputError(f"The table's {what} {names.index('') + 1} has no name. Name it.")
    for name, count in Counter(names).most_common(1):
        if count > 1:
            raise InputError(f"Two {what}s are both named {shown(name)}. Give each its own name.")


def _are_made_up(names: Sequence[str]) -> bool:
    """Whether a program numbered these columns, as R does with V1, V2, V3."""
    numbers = [re.sub(r"^[A-Za-z]*", "", name) for name in names]
    in_order = numbers in (numbered(len(names)), ["0", *numbered(len(names) - 1)])
    return in_order and all(map(words.is_placeholder, names))


def _column_order(rows: Sequence[str], columns: Sequence[str]) -> list[int]:
    for key in (str, spelling, words.as_r_spells):
        position = {key(name): index for index, name in enumerate(columns)}
        if len(position) == len(rows) and set(position) == set(map(key, rows)):
            return [position[key(name)] for name in rows]
    if _are_made_up(columns) and not set(rows) & set(columns):
        return list(range(len(rows)))
    missing = sorted(set(rows) - set(columns))
    raise InputError(
        f"The adjacency table has rows for {listed(missing)} but no columns of those names. "
        "Rows and columns must name the same nodes; if they are different nodes, set two_mode."
    )
