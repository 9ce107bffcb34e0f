"""Delimited text without comments, split into a table's columns."""

import csv
import io
from collections.abc import Iterator
from itertools import islice, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from drsc_core.errors import InputError
from drsc_core.io.cells import PADDING
from drsc_core.io.tables.table import Table, topped, trimmed
from drsc_core.limits import MAX_DENSE_NODES, MAX_EDGES, check_dense, check_size

_BATCH_CELLS = 200_000


def split_rows(data: bytes, separator: str, first_line: int = 1) -> Table:
    """The table that starts on `first_line` of text without comments. It must have a row."""
    if len(data) > 4 * MAX_EDGES:
        check_size(edges=data.count(b"\n") - first_line)
    top = list(islice(records(data, separator, first_line), 2))
    first, (second_line, second) = top[0][1], top[-1]
    rest = _split_evenly(data, separator, second_line, len(second)) if len(top) > 1 else None
    if rest is None:
        columns, uneven = _split_one_by_one(data, separator, first_line)
    else:
        rest += [pa.chunked_array([pa.repeat("", len(rest[0]))])] * (len(first) - len(rest))
        columns, uneven = list(topped(first, rest)), False

    def line(row: int) -> int:
        return next(islice(records(data, separator, first_line), row, None))[0]

    quoted = data.startswith(b'"', _offset(data, first_line))
    return Table(tuple(columns), len(first), len(second), uneven, separator, data, line, quoted)


def _offset(data: bytes, line: int) -> int:
    offset = 0
    for _ in range(line - 1):
        offset = data.index(b"\n", offset) + 1
    return offset


def records(
    data: bytes, separator: str, first_line: int, *, any_width: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """Each non-empty row from `first_line` on, with the line on which it starts."""
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        for line in islice(io.BytesIO(data), first_line - 1, None):
            if len(line) > MAX_DENSE_NODES and not any_width:
                _check_width(line, separator)
            yield line.decode()
        ended = True

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
    line = first_line
    try:
        for cells in reader:
            if ended:  # the reader ran past the last line in search of a quote
                raise csv.Error
            if "".join(cells).strip(PADDING):
                yield line, cells
            line = first_line + reader.line_num
    except csv.Error as error:
        raise InputError(
            f"A field on line {line} does not end: it has a quote that is never closed, or is "
            "far too long for a name. Correct that line."
        ) from error


def _check_width(line: bytes, separator: str) -> None:
    mark = separator.encode()
    gaps = line.count(mark)
    if gaps > MAX_DENSE_NODES and b'"' in line:
        gaps = sum(outside.count(mark) for outside in line.split(b'"')[::2])
    if gaps > MAX_DENSE_NODES + 1:  # which leaves room for names and a trailing separator
        check_dense(gaps, "A table with a column for each node")


def _split_evenly(
    data: bytes, separator: str, line: int, width: int
) -> list[pa.ChunkedArray] | None:
    """The fast way, for rows that all have `width` fields; None if they do not."""
    has_quotes = b'"' in data
    # Arrow takes no quote after a space, and lets an unclosed one pass.
    if has_quotes and (data.count(b'"') % 2 or (separator + ' "').encode() in data):
        return None
    names = [str(position) for position in range(width)]
    # A copy that Arrow owns: its threads may drop the buffer late, when Python is shutting down.
    body = memoryview(data)[_offset(data, line) :]
    buffer = pa.allocate_buffer(len(body))
    pa.FixedSizeBufferWriter(buffer).write(body)
    try:
        table = arrow_csv.read_csv(
            buffer,
            arrow_csv.ReadOptions(column_names=names, block_size=1 << (20 if width < 20 else 24)),
            arrow_csv.ParseOptions(delimiter=separator, newlines_in_values=has_quotes),
            arrow_csv.ConvertOptions(
                column_types=dict.fromkeys(names, pa.string()), check_utf8=False
            ),
        )
    except pa.ArrowInvalid:
        return None
    if any(map(_may_have_blank, table[0].chunks)):
        empty = pc.equal(trimmed(table[0]), "")
        if pc.any(empty).as_py():
            for column in table.columns[1:]:
                empty = pc.and_(empty, pc.equal(trimmed(column), ""))
            table = table.filter(pc.invert(empty))
    return list(table.columns)


def _may_have_blank(chunk: pa.StringArray) -> bool:
    """False if no cell is empty and no byte is a space or outside ASCII. That is quick to see."""
    if not len(chunk) or pc.min(pc.binary_length(chunk)).as_py() == 0:
        return True
    return bool(np.frombuffer(chunk.buffers()[2], np.int8).min() <= ord(" "))


def _split_one_by_one(
    data: bytes, separator: str, first_line: int
) -> tuple[list[pa.ChunkedArray], bool]:
    widths: set[int] = set()
    batches, count = [], 0
    for rows in _batches(records(data, separator, first_line)):
        if count:
            widths.update(map(len, rows))
        count += len(rows)
        if count * max([len(rows[0]), *widths]) > 10 * len(data) + 1_000_000:
            raise InputError("A few rows are far longer than the others. Give one edge a row.")
        batches.append([pa.array(cells, pa.string()) for cells in zip_longest(*rows, fillvalue="")])
    columns = [
        pa.chunked_array([b[i] if i < len(b) else pa.repeat("", len(b[0])) for b in batches])
        for i in range(max(map(len, batches)))
    ]
    return columns, len(widths) > 1


def _batches(numbered: Iterator[tuple[int, list[str]]]) -> Iterator[list[list[str]]]:
    """The first row alone, and then as many as are cheap to hold as Python's strings."""
    rows, room = [], 0
    for _, cells in numbered:
        rows.append(cells)
        if (room := room - len(cells) - 1) < 0:
            yield rows
            rows, room = [], _BATCH_CELLS
    if rows:
        yield rows
