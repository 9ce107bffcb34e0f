"""Matrix Market files.

SciPy's `mmread` can crash the process on a damaged file, or one without a final line end, and
reads "1,5" as 1. The entries are a plain table, so they go through the table reader instead.
"""

import re

import numpy as np
import pyarrow as pa
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.io.formats.parsed import Edges, Parsed, numbered, weight_notes
from drsc_core.io.tables.dialect import single_spaced
from drsc_core.io.tables.numbers import parse_numbers
from drsc_core.io.tables.table import Table, split_rows
from drsc_core.limits import check_dense, check_size

_TOP = re.compile(rb"((?:[ \t]*(?:%[^\n]*)?\n)*+)([^\n]*)")


def read_market(data: bytes, *, edge_weights: bool) -> Parsed:
    top = _TOP.match(data)
    assert top is not None  # the pattern matches any text
    found = re.search(rb"(?i)matrixmarket([^\n]*)", top[1])
    banner = found[1].decode().lower().split() if found else []
    if "complex" in banner or "skew-symmetric" in banner:
        raise InputError("The matrix is complex or skew-symmetric. Weights must be at least 0.")
    dense, symmetric = "array" in banner, "symmetric" in banner or "hermitian" in banner
    n, count = _declared_size(top[2].decode(), dense, symmetric)
    body = b"\n" * top[1].count(b"\n") + data[top.end() :]
    if b"%" in body:
        body = re.sub(rb"(?m)^[ \t]*%.*", b"", body)
    table = split_rows(single_spaced(body), " ") if body.strip() else None
    if (rows := table.n_rows if table else 0) != count:
        raise InputError(
            f"The Matrix Market file declares {count:,} entries but has {rows:,}. "
            "It may be cut short: export it again, or correct the size line."
        )
    if table is None:
        return Parsed(numbered(n), sparse.coo_array((n, n)))
    if len(table.columns) not in ((1,) if dense else (2, 3)):
        expected = "one value" if dense else "a row, a column and perhaps a value"
        raise InputError(f"Each entry of this Matrix Market file must be {expected}.")
    if dense:
        values, matrix = _numbers(table, 0, "value"), np.zeros((n, n))
        if symmetric:
            matrix[np.triu_indices(n)] = matrix.T[np.triu_indices(n)] = values
        else:
            matrix = values.reshape(n, n).T
        return Parsed(numbered(n), sparse.coo_array(matrix))
    tails, heads = _positions(table, 0, n), _positions(table, 1, n)
    weighted = len(table.columns) == 3
    weights = _numbers(table, 2, "value") if weighted and (edge_weights or not symmetric) else None
    if not symmetric:
        # Here both directions are the way to write one edge, and deserve no note.
        values = np.ones(count) if weights is None else weights
        matrix = sparse.csr_array((values, (tails, heads)), shape=(n, n))
        if matrix.nnz == count:
            return Parsed(numbered(n), matrix)
    notes = weight_notes(count if weighted and not edge_weights else 0)
    return Parsed(numbered(n), Edges(tails, heads, weights if edge_weights else None), notes)


def _declared_size(line: str, dense: bool, symmetric: bool) -> tuple[int, int]:
    """The numbers of nodes and of entries."""
    fields = line.lstrip("%").split()
    if len(fields) != 3 - dense or not all(field.isdecimal() for field in fields):
        expected = "rows and columns" if dense else "rows, columns and entries"
        raise InputError(f"The Matrix Market file lacks the line with its numbers of {expected}.")
    rows, columns, *entries = map(int, fields)
    check_size(max(rows, columns), sum(entries) // (1 if symmetric else 2))
    if rows != columns:
        raise InputError(
            f"The matrix is not square: it is {rows:,} × {columns:,}. Give an adjacency matrix."
        )
    if not dense:
        return rows, entries[0]
    check_dense(rows, "A Matrix Market array")
    return rows, rows * (rows + 1) // 2 if symmetric else rows * rows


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
