"""Guesses about a table: edge list or matrix, header or none, and which columns to use."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from drsc_core.errors import InputError
from drsc_core.io.tables import words
from drsc_core.io.tables.numbers import is_number
from drsc_core.io.tables.table import Table, trimmed
from drsc_core.io.text import listed, shown, spelling
from drsc_core.wording import counted

Columns = Sequence[str | int] | str


@dataclass(frozen=True)
class Layout:
    """How an edge list is read: `columns` are the source, the target and perhaps the weight."""

    header: bool
    names: tuple[str, ...]
    columns: tuple[int, ...]
    notes: tuple[str, ...] = ()


def used_columns(table: Table) -> list[int]:
    """The positions from the first column with a value to the last."""
    filled = [
        position
        for position, column in enumerate(table.columns)
        if any(row[position] for row in table.head) or any(trimmed(column.unique()).to_pylist())
    ]
    return list(range(filled[0], filled[-1] + 1))


def is_matrix(table: Table, header: bool | None) -> bool:
    """Whether the table is an adjacency matrix rather than an edge list."""
    used = used_columns(table)
    rows = [row[used[0] : used[-1] + 1] for row in table.head]
    width, top = len(used), rows[0]
    if width < 3 or len(rows) < 2 or any(re.match(r"%\s*(a?sym|bip)\b", c) for c in table.comments):
        return False
    cells = [cell for row in rows[1:] for cell in row[1:] if cell]
    if sum(is_number(cell) or cell in ("NA", "-") for cell in cells) < 0.8 * len(cells):
        return False
    side = [row[0] for row in rows[1:]]
    short = table.first_width == len(table.columns) - 1
    across = {words.word(spelling(name)) for name in (top[:-1] if short else top[1:])}
    corner_is_free = short or not is_number(top[0])
    if header is not False and corner_is_free and len(set(side)) == len(side):
        known = [words.word(spelling(name)) for name in side]
        shared = sum(
            name in across or f"x{name}" in across or f"v{name}" in across for name in known
        )
        if table.n_rows == width and shared == len(side) and (short or top[0] not in side):
            return True
        if (
            (short or not top[0])
            and shared * 2 > len(side)
            and width > 3 + (top[1:3] == ("0", "1"))
        ):
            return True
    if words.find_ends(top) and not all(map(words.is_placeholder, top)):
        return False
    if (
        table.n_rows == width
        and (short or not top[0])
        and _is_square_matrix([r[1:] for r in rows[1:]], width - 1)
    ):
        return True
    if (
        table.n_rows == width - 1
        and not is_number(top[0])
        and _is_square_matrix([r[1:] for r in rows], width - 1)
    ):
        return True
    if table.n_rows == width and all(is_number(cell) for cell in top if cell):
        return _is_square_matrix(rows, width, ask=True)
    if table.n_rows == width + 1 and len(set(top)) == width and _is_square_matrix(rows[1:], width):
        return True
    # A matrix with a row or column missing must not pass as a few edges between 0 and 1.
    start = 0 if is_number(side[0]) and top[0] and not short else 1
    ends = [row[start : start + 2] for row in rows[1:]]
    binary = all(cell in ("0", "1", "0.0", "1.0", "") for pair in ends for cell in pair)
    zeros = sum(cell in ("0", "0.0") for cell in cells)
    return width > 3 and (
        binary or (width > 5 and zeros * 3 > len(cells) and not all(p[0] != p[1] for p in ends))
    )


def _is_square_matrix(rows: Sequence[Sequence[str]], size: int, *, ask: bool = False) -> bool:
    """Whether a square block is a matrix. Only a tiny one could be a few edges instead."""
    if not all(is_number(cell) for row in rows for cell in row if cell):
        return size > 4 and all(is_number(row[0]) for row in rows if row[0])
    if size > 4:
        return True
    zero = np.array([[not re.search("[1-9tT]", cell) for cell in row] for row in rows])
    if zero.diagonal().all() or not all(re.fullmatch(r"\d+", c) for row in rows for c in row[:2]):
        return True
    pairs = {frozenset(row[:2]) for row in rows if row[0] != row[1]}
    clean_edges = len(pairs) == size and not zero[:, 2:3].any()
    symmetric = [tuple(row) for row in rows] == list(zip(*rows, strict=True))
    if symmetric and clean_edges and ask:
        raise InputError(
            f"These {size} rows of {size} numbers could be an edge list or an adjacency matrix. "
            "Set format to 'edgelist' or 'adjacency'."
        )
    binary = all(cell in ("0", "1") for row in rows for cell in row)
    return not clean_edges and (symmetric or binary)


def guess_header(table: Table, columns: Columns | None = None) -> bool:
    """Whether the first row of an edge list names the columns."""
    top, below = table.head[0], [row for row in table.head[1:] if row != table.head[0]]
    names = [c for c in _as_list(columns or ()) if isinstance(c, str) and not c.isdecimal()]
    if names and all(words.word(name) in map(words.word, top) for name in names):
        return True
    used = used_columns(table)
    if len(used) > 2 and (
        (not top[used[0]] and all(top[i] for i in used[1:3])) or _has_row_names(table)
    ):
        return True
    ends = words.find_ends(top) or used[:2]
    seen = {row[i] for row in below for i in ends}
    recurs = any(top[i] in seen for i in ends)
    for position in used:
        cells = [row[position] for row in below if row[position]]
        text_over_numbers = cells and all(map(is_number, cells)) and not is_number(top[position])
        # "NA" over a column of weights is a bad weight, and its row still an edge.
        missing = words.word(top[position]) in ("", "na", "nan", "null", "none")
        if text_over_numbers and not missing and not any(is_number(top[i]) for i in ends):
            if not recurs or (position not in ends and words.find_weight([top[position]]) == 0):
                return True
    if words.find_ends(top) or all(
        words.is_placeholder(top[i]) and not is_number(top[i]) for i in used
    ):
        # "node1, node2" above "node3, node4" is an edge like the others.
        stem = re.sub(r"(\d+|[aA])$", "", top[ends[0]])
        alike = stem != top[ends[0]] and any(
            re.fullmatch(rf"{re.escape(stem)}(\d+|\w)", s) for s in seen
        )
        return not alike and (not recurs or words.word(top[ends[0]]) == "source")
    return False


def _has_row_names(table: Table) -> bool:
    """Whether the header is one field short, as R's write.table leaves it above row names."""
    if table.uneven or table.first_width != len(table.columns) - 1 or table.first_width < 2:
        return False
    side = [row[0] for row in table.head[1:]]
    if any(map(is_number, table.head[0])) or len(set(side)) < len(side):
        return False
    counts_up = side == [str(number) for number in range(1, len(side) + 1)]
    return (table.quoted and all(map(str.isdecimal, side))) or (
        counts_up and table.separator != ","
    )


def column_names(table: Table, header: bool) -> tuple[str, ...]:
    """A name for every column: the header's, or "Column 1" and so on."""
    return tuple(name or f"Column {i + 1}" for i, name in enumerate(_header_cells(table, header)))


def _header_cells(table: Table, header: bool) -> tuple[str, ...]:
    top = table.head[0]
    if not header:
        return ("",) * len(top)
    return ("", *top[:-1]) if _has_row_names(table) else top


def edge_layout(table: Table, header: bool, columns: Columns | None) -> Layout:
    """The columns that the user chose, or else the likeliest ones."""
    names, used = column_names(table, header), used_columns(table)
    if len(used) < 2:
        raise InputError(
            f"The file has only one column, starting with {shown(table.head[0][used[0]])}. An edge "
            "list needs a source and a target, with a comma, semicolon, tab or space between them."
        )
    if columns is not None:
        return Layout(header, names, _chosen_columns(columns, names))
    cells, rows = _header_cells(table, header), table.head[header:]
    _check_row_lengths(table, header, used)
    used = [i for i in used if cells[i] or any(row[i] for row in rows)]
    weight = words.find_weight(cells)
    ends = words.find_ends(cells)
    if ends is None:
        free = [i for i in used if i != weight]
        if header and len(free) > 2 and words.word(cells[free[0]]) in words.ROW_NUMBER:
            side = [row[free[0]] for row in rows]
            free = free[len(set(side)) == len(side) :]
        if len(free) < 2:
            raise InputError(
                f"The columns are {listed(names)}, so the source or the target is missing. "
                "Add it, or set columns."
            )
        ends = (free[0], free[1])
    if weight is not None and weight not in ends:
        return Layout(header, names, (*ends, weight))
    extra = [i for i in used if i > min(ends) and i not in ends]
    numeric = [i for i in extra if _mostly_numbers([row[i] for row in rows])]
    chosen: tuple[int, ...] = ends
    if numeric and numeric[0] == extra[0]:
        unnamed = not cells[extra[0]] or words.is_placeholder(cells[extra[0]])
        # Whole numbers of nine digits or more, all starting as this era's do, are Unix times.
        times = all(re.fullmatch(r"([6-9]\d{8}|1\d{9}(\d{3})?)(\.\d*)?", r[extra[0]]) for r in rows)
        if unnamed and not times:
            chosen = (*ends, extra[0])
    ignored = [names[i] for i in (numeric if header else extra) if i not in chosen]
    note = (
        f"Ignored {counted(len(ignored), 'column')} ({listed(ignored)}). "
        "To use one as the weight, set columns."
    )
    return Layout(header, names, chosen, (note,) if ignored else ())


def _mostly_numbers(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell]
    numbers = sum(is_number(cell) and cell.lower() not in ("true", "false") for cell in filled)
    return numbers * 2 >= len(filled) and (numbers > 0 or not filled)


def _check_row_lengths(table: Table, header: bool, used: Sequence[int]) -> None:
    """Refuse rows with stray fields, where a separator inside a value has shifted the columns."""
    if header:
        width = table.first_width + _has_row_names(table)
    elif table.uneven or table.first_width != len(table.columns):
        # A weight on only some rows is ordinary; any other difference is not.
        third = (
            trimmed(table.columns[2].unique())[:1000].to_pylist() if len(table.columns) > 2 else []
        )
        width = 3 if all(is_number(cell) for cell in third if cell) else 2
        if table.separator != " " and not any(
            is_number(r[i]) for r in table.head for i in used[3:]
        ):
            width = max(width, table.first_width)
    else:
        return
    if width <= used[-1]:
        row = min(
            int(np.argmax(filled))
            for column in table.columns[width:]
            if (filled := trimmed(column).to_numpy(zero_copy_only=False) != "").any()
        )
        separator = {" ": "space", ",": "comma", "\t": "tab"}.get(table.separator, "separator")
        raise InputError(
            f"The row on line {table.line(row)} has more fields than "
            f"{'the header' if header else 'other rows'}. Put quotes around a name or a decimal "
            f"number that holds a {separator}, give one edge a row, or set columns."
        )


def _as_list(columns: Columns) -> list[str | int]:
    if isinstance(columns, str):
        return [part.strip() for part in columns.split(",")]
    return list(columns) if hasattr(columns, "__iter__") else [str(columns)]


def _chosen_columns(columns: Columns, names: Sequence[str]) -> tuple[int, ...]:
    wanted = _as_list(columns)
    if len(wanted) == 3 and wanted[2] is None:
        wanted.pop()
    positions = tuple(column_position(column, names) for column in wanted)
    if len(positions) not in (2, 3) or len(set(positions)) < len(positions):
        raise InputError(
            "columns must be two or three different columns: source, target and perhaps weight."
        )
    return positions


def column_position(column: object, names: Sequence[str]) -> int:
    """The position of a column given by its name, in any letter case, or by its position."""
    if isinstance(column, str):
        if column in names:
            return names.index(column)
        if words.word(column) and (found := words.find(names, [words.word(column)])) is not None:
            return found
        column = int(column) if column.isdecimal() else column
    if isinstance(column, Integral) and 0 <= int(column) < len(names):
        return int(column)
    raise InputError(
        f"There is no column {shown(str(column))}. The columns are {listed(names, 12)}, "
        f"at positions 0 to {len(names) - 1}."
    )
