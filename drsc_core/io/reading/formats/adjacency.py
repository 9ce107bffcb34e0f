"""A table with a row and a column for each node, with or without their names."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.io.cells import is_decimal_fraction, is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.matrix_or_edges import names_come_last
from drsc_core.io.reading.parsed import Parsed, check_cells, not_square, numbered, two_mode_matrix
from drsc_core.io.tables.numbers import parse_cells
from drsc_core.io.tables.table import Table, trimmed, used_columns
from drsc_core.io.text import spelling
from drsc_core.wording import counted, listed, shown


def guess_matrix_header(table: Table) -> bool:
    """Whether the first row names the nodes."""
    used = used_columns(table)
    top = table.head[0][used[0] : used[-1] + 1]
    if table.headed or sum(not is_number(cell) for cell in top[1:] if cell) * 2 >= len(top) - 1 > 0:
        return True
    # Names that are numbers are at least all different.
    names = [cell for cell in top if cell]
    free_corner = table.short_header or not is_number(top[0])
    numbers = len(set(names)) == len(names) >= len(top) - 1
    numbers = numbers and not any(map(is_decimal_fraction, names))
    if table.n_rows == len(used) and free_corner:
        side = [row[used[0]] for row in table.head[1:]]
        return numbers and all(side) and len(set(side)) == len(side)
    return numbers and (table.n_rows == len(used) + 1 or (not top[0] and table.n_rows > 1))


def read_adjacency(table: Table, header: bool, two_mode: bool | None) -> Parsed:
    """The matrix in `table`. Named columns are matched to the rows by name, not by position."""
    used = used_columns(table)
    if header and table.n_rows == 1:
        raise InputError("The adjacency table has a header but no rows. Export it again.")
    if header and names_come_last(table):
        used = [used[-1], *used[:-1]]
    notes: tuple[str, ...] = ()
    if header and (remarks := _text_columns(table, used)):
        used = [position for position in used if position not in remarks]
        titles = listed([table.head[0][position] for position in remarks])
        notes += (f"Ignored {counted(len(remarks), 'column')} of text ({titles}).",)
    top = [table.head[0][position] for position in used]
    columns = [table.columns[position][int(header) :] for position in used]
    n = len(columns[0])
    check_cells(n, len(columns) - 1, "An adjacency table")
    first = trimmed(columns[0]).to_pylist()
    if header and table.short_header:
        top = ["", *top[:-1]]
    side_is_text = sum(not is_number(cell) for cell in first if cell) * 2 > len(first)
    has_side = side_is_text or len(columns) == n + 1 or (header and not top[0])
    if has_side and not header and not side_is_text and (two_mode or len(set(first)) < n):
        has_side = False
    if has_side:
        columns, top = columns[1:], top[1:]
    if table.uneven and table.separator == " ":
        raise InputError("The adjacency table's rows differ in length. Write 0 for each non-edge.")
    if two_mode or (two_mode is None and header and has_side and _are_two_sides(first, top)):
        names = (first if has_side else numbered(n)), (top if header else numbered(len(columns)))
        return _two_mode(table, header, columns, *names, notes)
    if len(columns) != n:
        raise not_square("The adjacency table", n, len(columns))
    nodes = first if has_side else top if header else numbered(n)
    _check_names(nodes, "row")
    if header and has_side:
        columns = [columns[position] for position in _column_order(nodes, top)]
    crossed = [i for i in range(n) if columns[i][i].as_py().strip() in ("-", "NA", "x", "X")]
    for i in crossed:
        columns[i] = pa.chunked_array([*columns[i][:i].chunks, ["0"], *columns[i][i + 1 :].chunks])
    if crossed:
        notes += (f"Read {counted(len(crossed), 'crossed-out cell')} on the diagonal as 0.",)
    return Parsed(nodes, _values(table, header, columns, nodes), notes)


def _values(
    table: Table, header: bool, columns: Sequence[pa.ChunkedArray], names: Sequence[str]
) -> np.ndarray:
    n = len(columns[0])
    values = parse_cells(
        pa.chunked_array([chunk for column in columns for chunk in column.chunks], pa.string()),
        lambda i: f"The cell for {shown(names[i // n])} on line {table.line(i % n + header)}",
        separator=table.separator,
    )
    return values.reshape(-1, n).T


def _are_two_sides(rows: Sequence[str], columns: Sequence[str]) -> bool:
    """Whether rows and columns name different nodes, and not the same with a few mistakes."""
    if len(rows) == len(columns) and _are_made_up(columns):
        return False
    left, right = (set(map(_as_r_spells, names)) for names in (rows, columns))
    return len(left & right) * 2 < min(len(left), len(right))


def _two_mode(
    table: Table,
    header: bool,
    columns: Sequence[pa.ChunkedArray],
    side: list[str],
    top: list[str],
    notes: tuple[str, ...],
) -> Parsed:
    for names, what in ((side, "row"), (top, "column")):
        if len(names) > 1 and words.word(names[-1]) in words.TOTAL:
            notes += (f"Skipped the {what} of totals, {shown(names.pop())}.",)
        _check_names(names, what)
    values = _values(table, header, [column[: len(side)] for column in columns[: len(top)]], top)
    return two_mode_matrix(values, side, top, notes)


def _check_names(names: Sequence[str], what: str) -> None:
    if "" in names:
        raise InputError(f"The table's {what} {names.index('') + 1} has no name. Name it.")
    for name, count in Counter(names).most_common(1):
        if count > 1:
            raise InputError(f"Two {what}s are both named {shown(name)}. Give each its own name.")


def _text_columns(table: Table, used: Sequence[int]) -> list[int]:
    """The columns of remarks beside a matrix that is square without them, or has no corner."""
    text = [
        position
        for position in used[1:]
        if not any(is_number(row[position]) for row in table.head)
        and any(row[position] for row in table.head[1:])
    ]
    square = len(used) - len(text) == table.n_rows
    return text if square or (not table.head[0][used[0]] and text == used[-len(text) :]) else []


def _as_r_spells(name: str) -> str:
    """R turns the column names "Ann Lee" and "7" into "Ann.Lee" and "X7"."""
    return re.sub(r"^x(?=\d)", "", words.word(spelling(name)))


def _are_made_up(names: Sequence[str]) -> bool:
    """Whether a program numbered these columns, as R does with V1, V2, V3."""
    numbers = [re.sub(r"^[A-Za-z]*", "", name) for name in names]
    in_order = numbers in (numbered(len(names)), ["0", *numbered(len(names) - 1)])
    return in_order and all(map(words.is_placeholder, names))


def _column_order(rows: Sequence[str], columns: Sequence[str]) -> list[int]:
    for key in (str, spelling, _as_r_spells):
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
