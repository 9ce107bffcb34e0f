"""Matrix Market files.

SciPy's `mmread` can crash the process on a damaged file, or one without a final line end, and
reads "1,5" as 1. The entries are a plain table, so they go through the table reader instead.
"""

import re

import numpy as np
import pyarrow as pa
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges
from drsc_core.io.guessing.dialect import single_spaced
from drsc_core.io.options import Options
from drsc_core.io.reading import parsed
from drsc_core.io.tables.numbers import parse_cells, parse_numbers
from drsc_core.io.tables.splitting import split_rows
from drsc_core.io.tables.table import Table
from drsc_core.io.text import substituted
from drsc_core.limits import check_size
from drsc_core.wording import counted

_TOP = re.compile(rb"((?:[ \t]*(?:%[^\n]*)?\n)*+)([^\n]*)")


def read_market(data: bytes, options: Options) -> parsed.Parsed:
    top = _TOP.match(data)
    assert top is not None  # the pattern matches any text
    found = re.search(rb"(?i)matrixmarket([^\n]*)", top[1])
    banner = found[1].decode().lower().split() if found else []
    if "complex" in banner or "skew-symmetric" in banner:
        raise InputError("The matrix is complex or skew-symmetric. Weights must be at least 0.")
    dense, symmetric = "array" in banner, "symmetric" in banner or "hermitian" in banner
    two_mode = bool(options.two_mode) and not symmetric
    shape, count = _declared_size(top[2].decode(), dense, symmetric, two_mode)
    body = b"\n" * top[1].count(b"\n") + data[top.end() :]
    if b"%" in body:
        body = substituted(re.compile(rb"(?m)^[ \t]*%.*"), lambda _: b"", body)
    table = split_rows(single_spaced(body), " ") if body.strip() else None
    if (rows := table.n_rows if table else 0) != count:
        raise InputError(
            f"The Matrix Market file declares {count:,} entries but has {rows:,}. "
            "It may be cut short: export it again, or correct the size line."
        )
    if table and len(table.columns) not in ((1,) if dense else (2, 3)):
        expected = "one value" if dense else "a row, a column and perhaps a value"
        raise InputError(f"Each entry of this Matrix Market file must be {expected}.")
    notes: tuple[str, ...] = ()
    if table is None:
        links = sparse.coo_array(shape)
    elif dense:
        links, notes = _dense(table, shape, symmetric)
    else:
        tails, heads = (_positions(table, column, shape[column]) for column in (0, 1))
        weighted, wanted = len(table.columns) == 3, options.edge_weights
        values = _numbers(table, 2, "value") if weighted and (wanted or not symmetric) else None
        links = Edges(tails, heads, values if wanted else None)
        notes = parsed.weight_notes(count if weighted and not wanted else 0)
        if not symmetric:
            # Here both directions are the way to write one edge, and deserve no note.
            cells = (np.ones(count) if values is None else values, (tails, heads))
            matrix = (sparse.coo_array if two_mode else sparse.csr_array)(cells, shape=shape)
            if matrix.nnz == count or options.repeats == "sum":
                links, repeats = matrix, count - matrix.nnz
                note = f"Added up {counted(repeats, 'repeated entry', 'repeated entries')}."
                notes = (note,) if repeats else ()
    if two_mode:
        return parsed.two_mode_matrix(links, notes=notes)
    return parsed.Parsed(parsed.numbered(shape[0]), links, notes)


def _dense(
    table: Table, shape: tuple[int, int], symmetric: bool
) -> tuple[np.ndarray, tuple[str, ...]]:
    """The values run down each column in turn, from the diagonal if the matrix is symmetric."""
    values, gaps = parse_cells(table.columns[0], lambda row: f"The value on line {table.line(row)}")
    if not symmetric:
        return values.reshape(shape, order="F"), gaps
    matrix, upper = np.zeros(shape, dtype=values.dtype), ~np.tri(shape[0], k=-1, dtype=bool)
    matrix[upper] = matrix.T[upper] = values
    return matrix, gaps


def _declared_size(
    line: str, dense: bool, symmetric: bool, two_mode: bool
) -> tuple[tuple[int, int], int]:
    """The matrix's shape, and the number of entries."""
    fields = line.lstrip("%").split()
    if len(fields) != 3 - dense or not all(field.isdecimal() for field in fields):
        expected = "rows and columns" if dense else "rows, columns and entries"
        raise InputError(f"The Matrix Market file lacks the line with its numbers of {expected}.")
    rows, columns, *entries = map(int, fields)
    check_size(max(rows, columns), sum(entries) // (1 if symmetric else 2))
    if rows != columns and not two_mode:
        raise parsed.not_square("The matrix", rows, columns)
    if not dense:
        return (rows, columns), entries[0]
    parsed.check_cells(rows, columns, "A Matrix Market array")
    return (rows, columns), rows * (rows + 1) // 2 if symmetric else rows * columns


def _numbers(table: Table, column: int, what: str) -> np.ndarray:
    values, empty = parse_numbers(
        table.columns[column], lambda row: f"The {what} on line {table.line(row)}"
    )
    if empty is not None:
        raise InputError(f"The entry on line {table.line(int(empty.argmax()))} has no {what}.")
    return values


def _positions(table: Table, column: int, n: int) -> np.ndarray:
    try:
        values = table.columns[column].cast(pa.int32()).to_numpy()
    except pa.ArrowInvalid:
        values = _numbers(table, column, "index")
    wrong = (values < 1) | (values > n) | (values != np.floor(values))
    if wrong.any():
        raise InputError(
            f"The entry on line {table.line(int(wrong.argmax()))} lies outside the matrix. "
            f"Rows and columns are numbered from 1 to {n:,}."
        )
    return values.astype(np.int32) - 1
