"""Whether a table is an adjacency matrix or an edge list."""

import re
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from drsc_core.errors import InputError
from drsc_core.io.cells import NO_VALUE, is_cell, is_decimal_fraction, is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.evidence import ENOUGH_ROWS, FEW, likeness, sampled
from drsc_core.io.tables.table import Table, used_columns


def is_matrix(table: Table, header: bool | None, two_mode: bool | None = None) -> bool:
    """Whether the table is an adjacency matrix rather than an edge list."""
    used = used_columns(table)
    rows = [row[used[0] : used[-1] + 1] for row in table.head]
    konect = any(re.match(r"%\s*(a?sym|bip)\b", comment) for comment in table.comments)
    if len(used) < 3 or len(rows) < 2 or konect:
        return False
    if header is not False and (names_column(table) is not None or has_blank_names(table)):
        return True
    rows = _with_zeros_for_marks(rows)
    free = header is not False and not words.find_ends(rows[0])
    if free and _names_two_sides(table, rows, bool(two_mode)):
        return True
    cells = [cell for row in rows[1:] for cell in row[1:] if cell]
    numbers = set(filter(is_cell, set(cells)))
    if sum(cell in numbers for cell in cells) < 0.8 * len(cells):
        return False
    if header is not False and _sides_agree(table, rows):
        return True
    if words.find_ends(rows[0]) and not all(map(words.is_placeholder, rows[0])):
        return False
    return _has_square_block(table, rows) or _is_broken_matrix(table, rows)


def _with_zeros_for_marks(rows: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """With 0 for each NA, except among the names on top and at the side.

    A cross is one too, on the diagonal or in a table of nothing else.
    """
    top = int(not all(map(is_cell, rows[0])) or len(rows) == len(rows[0]) + 1)
    side = int(not all(is_cell(row[0]) for row in rows[top:]) or top * len(rows) == len(rows[0]))
    ticks = {cell for row in rows[top:] for cell in row[side:]} <= {"", "x", "X"}

    def cleared(i: int, j: int, cell: str) -> str:
        crossed = cell in ("x", "X") and (ticks or i - top == j - side)
        return "0" if i >= top and j >= side and (crossed or cell in NO_VALUE) else cell

    return [tuple(cleared(i, j, cell) for j, cell in enumerate(row)) for i, row in enumerate(rows)]


def _names_two_sides(table: Table, rows: Sequence[Sequence[str]], asked: bool) -> bool:
    """Whether the top names one kind of node and the side another, with only numbers between."""
    top, side, body = rows[0], [row[0] for row in rows[1:]], [row[1:] for row in rows[1:]]
    no_corner = table.short_header or not top[0]
    while len(body[0]) > 3 - no_corner and not any(is_number(row[-1]) for row in body):
        body = [row[:-1] for row in body]  # remarks
    across = top[:-1] if table.short_header else top[1:]
    if not all(len(set(names) - {""}) == len(names) for names in (side, across)):
        return False
    if any(map(is_decimal_fraction, (*side, *across))):
        return False
    if not no_corner and (any(map(is_number, top)) or words.find_weight(across) is not None):
        return False
    # Many empty cells in most columns mark a matrix. An edge list has zeros in one, or a few.
    zeros = np.array([[not re.search("[1-9]", cell) for cell in row] for row in body])
    holes = zeros.mean() >= 0.2 and zeros.any(axis=0).mean() > 0.5
    holes = holes or (len(body[0]) > 2 and {cell for row in body for cell in row} == {"0", "1"})
    # A row of units under the names, or a stray word, is left for the reader to point out.
    checked = body[1:] if no_corner and len(body) > 2 else body
    if (
        sum(not is_number(cell) for row in checked for cell in row if cell)
        > holes * zeros.size / 10
    ):
        return False
    if not any(map(is_number, side)):
        wide = no_corner or (
            len(body[0]) == len(across) > 2 and not any(map(words.is_time, across))
        )
        return holes or (wide and (asked or not _has_ends(table)))
    pairs = [row[:2] for row in body]
    no_edges = len(set(pairs)) < len(pairs) or any(a == b or "" in (a, b) for a, b in pairs)
    return (holes and no_edges) or (asked and no_corner and len(across) > 3)


def _has_ends(table: Table) -> bool:
    """Whether two columns of a narrow table are clearly the ends of edges."""
    columns = sampled(table, 1) if len(table.columns) <= FEW and table.n_rows > ENOUGH_ROWS else []
    return any(likeness(*pair) > 0.6 for pair in combinations(columns, 2))


def names_column(table: Table) -> int | None:
    """The column that names a matrix's rows, if the first row bears it out.

    It may follow row numbers or groups, or come last, as in a right-to-left sheet.
    """
    used, top, below = used_columns(table), table.titles, table.head[1:]
    places = {words.as_r_spells(name): i for i, name in enumerate(top) if name}
    for position in (*used[:3], used[-1]):
        side = [row[position] for row in below if row[position]]
        found = {places.get(words.as_r_spells(name), position) for name in side} - {position}
        cells = [row[i] for row in below for i in found]
        if sum(map(is_cell, side)) * 2 > len(side):
            # Numbers agree by chance, and so do a symmetric matrix's first row and column.
            titled = not top[position] or not is_cell(top[position])
            agree = titled and len(found) == len(side) > 4 and all(map(str.isdecimal, side))
        else:
            agree = len(found) * 2 > max(2, len(side))
        plain = (is_cell(cell) or (len(found) > 3 and cell not in side) for cell in cells)
        if agree and sum(plain) * 2 >= len(cells):
            return position
    last = used[-1]
    side, cells = [row[last] for row in below], [cell for row in below for cell in row[:last]]
    if top[last] or not all(top[:last]) or any(map(is_number, (*top, *side))):
        return None
    two_mode = all(map(is_number, cells)) and cells.count("0") * 5 >= len(cells)
    return (
        last if two_mode and len(set(side)) == len(side) > 1 and not words.find_ends(top) else None
    )


def has_blank_names(table: Table) -> bool:
    """Whether a square table has a column for the rows' names, with a title but no name in it."""
    used = used_columns(table)
    return table.n_rows == len(used) and not any(row[used[0]] for row in table.head[1:])


def _sides_agree(table: Table, rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first row and the first column name the same nodes."""
    top, side = rows[0], [row[0] for row in rows[1:] if row[0]]
    no_corner = table.short_header or not top[0]
    if len(set(side)) < len(side) or (not no_corner and (is_number(top[0]) or top[0] in side)):
        return False
    if any(map(is_decimal_fraction, side)):
        return False
    across = {words.as_r_spells(name) for name in (top[:-1] if table.short_header else top[1:])}
    if sum(map(words.is_placeholder, across)) >= min(4, len(across)):  # R's V1 is over its row 1
        across |= {name.removeprefix("v") for name in across}
    shared = sum(words.as_r_spells(name) in across for name in side)
    if 1 < shared == len(side) and table.n_rows == len(top):
        return True
    # pandas heads the two or three columns of an edge list 0, 1, 2 and numbers its rows alike.
    narrowest = 5 if tuple(top[1:3]) in (("0", "1"), ("V1", "V2")) else 4
    return no_corner and shared * 2 > len(side) and len(top) >= narrowest


def _has_square_block(table: Table, rows: Sequence[Sequence[str]]) -> bool:
    """Whether a matrix is left without the names on top, at the side, or both."""
    top, width = rows[0], len(rows[0])
    beside = [row[1:] for row in rows]
    if table.n_rows == width - 1:
        if not is_number(top[0]):
            return _is_square_matrix(beside, width - 1)
        hollow = all(row[i] in ("0", "0.0", "") for i, row in enumerate(beside))
        return width > 3 and hollow and len({row[0] for row in rows}) == len(rows)
    if table.n_rows == width:
        if (table.short_header or not top[0]) and _is_square_matrix(beside[1:], width - 1):
            return True
        return all(is_number(c) for c in top if c) and _is_square_matrix(rows, width, ask=True)
    named = table.n_rows == width + 1 and len(set(top)) == width
    return named and _is_square_matrix(rows[1:], width)


def _is_broken_matrix(table: Table, rows: Sequence[Sequence[str]]) -> bool:
    """A matrix with a row or column missing must not pass as a few edges between 0 and 1."""
    start = 0 if is_number(rows[1][0]) and rows[0][0] and not table.short_header else 1
    ends = [row[start : start + 2] for row in rows[1:]]
    cells = [cell for row in rows[1:] for cell in row[1:]]
    binary = all(cell in ("0", "1", "0.0", "1.0", "") for pair in ends for cell in pair)
    many_zeros = sum(cell in ("0", "0.0") for cell in cells) * 3 > len(cells)
    loops = sum(first == second for first, second in ends) * 4 > len(ends)
    names = {cell for pair in ends for cell in pair}
    if "0.0" in names and any(re.fullmatch(r"\d*[.,]\d*[1-9]\d*", name) for name in names):
        return True  # weights, where names should be
    return len(rows[0]) > 3 and (binary or (many_zeros and loops))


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
