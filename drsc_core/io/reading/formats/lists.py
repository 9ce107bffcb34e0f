"""Files with a node and all its neighbours on one line: adjacency lists and SIF."""

import io
import re
from array import array
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges
from drsc_core.io.cells import PADDING, is_decimal_fraction, is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.columns import relation_notes
from drsc_core.io.guessing.evidence import ENOUGH_ROWS
from drsc_core.io.guessing.refused_formats import refusal
from drsc_core.io.reading.formats.delimited import NO_ROWS, Lines
from drsc_core.io.reading.numbering import number_nodes
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.reading.records import Texts, check_attributes
from drsc_core.io.tables.splitting import records
from drsc_core.io.text import substituted
from drsc_core.limits import check_size

Rows = Sequence[Sequence[str]]

_SAMPLE_LINES, _SAMPLE_BYTES = 2000, 1 << 20


def list_format(lines: Lines, hint: str | None) -> str | None:
    """ "sif" or "adjlist" if the lines are one, and None for a table. `hint` is from the suffix.

    Rows of equal length are a table unless the suffix says otherwise.
    """
    cells, whole = _first_rows(lines)
    rows = [row for row in (list(filter(None, row)) for row in cells) if row]
    if not rows or words.find_ends(rows[0]) or sum(map(words.is_title, rows[0])) > 1:
        return None
    _refuse_metis(rows, lines)
    widths = set(map(len, rows))
    gaps = any(not row[0] or "" in row[: len(list(filter(None, row)))] for row in cells if any(row))
    # Cytoscape lists the lone nodes last, so a SIF file may look like a table for a long way.
    hinted = hint == "sif"
    if hint != "adjlist" and _is_sif(rows, hinted) and (hinted or (not gaps and _is_ragged(lines))):
        return "sif"
    if any(is_decimal_fraction(cell) for row in rows for cell in row[1:]):
        return None
    if hint == "adjlist" or (len(rows) > 1 and all(row[0].endswith(":") for row in rows)):
        return "adjlist"
    firsts, others = {row[0] for row in rows}, {cell for row in rows for cell in row[1:]}
    if gaps or len(firsts) < len(rows) or max(widths) < 3:
        return None
    if any(len(set(row[1:])) < len(row) - 1 for row in rows):
        return None  # a matrix's cells repeat, and a node's neighbours do not
    from_one_set = len(firsts & others) * 2 >= len(others) if whole else bool(firsts & others)
    if len(widths) > 2 and from_one_set and len(rows) > 2:
        return "adjlist"
    if from_one_set and whole and _could_be_neighbours(rows, firsts):
        raise InputError(
            "Each line could be an edge with more values, or a node with all its neighbours. "
            "Set format to 'edgelist' or 'adjlist'."
        )
    return None


def _first_rows(lines: Lines) -> tuple[list[list[str]], bool]:
    """The cells of the first rows, and whether those are all."""
    found, rows = records(lines.data[:_SAMPLE_BYTES], lines.separator, 1, any_width=True), []
    with suppress(InputError):  # a quote that the sample cuts; a real fault is told later
        for _, cells in islice(found, _SAMPLE_LINES):
            rows.append([cell.strip(PADDING) for cell in cells])
    return rows, len(rows) < _SAMPLE_LINES and len(lines.data) <= _SAMPLE_BYTES


def _is_ragged(lines: Lines) -> bool:
    widths = (len(cells) for _, cells in records(lines.data, lines.separator, 1, any_width=True))
    first = next(widths)
    return any(width != first for width in widths)


def _is_sif(rows: Rows, hinted: bool) -> bool:
    linked = [row for row in rows if len(row) > 1]
    if not linked or min(map(len, linked)) < 3:
        return False
    kinds = {row[1] for row in linked}
    firsts, others = {row[0] for row in rows}, {cell for row in linked for cell in row[2:]}
    named = not any(map(is_number, firsts))
    last = [row[-1] for row in linked if row[3:]] or [row[2] for row in linked]
    if any(map(is_decimal_fraction, others)) or (named and all(map(is_number, last))):
        return False  # numbers after names are weights
    if not any(map(is_number, kinds)) and not kinds.isdisjoint(firsts | others):
        return False
    few = len(kinds) * 2 <= len(linked) and not firsts.isdisjoint(others)
    known = all(map(words.is_relation_value, kinds))
    return hinted or known or (few and not any(map(is_number, kinds)))


def _could_be_neighbours(rows: Rows, firsts: set[str]) -> bool:
    """Whether every column is as rich in nodes as the first, as in a list of nearest neighbours."""
    columns = [set(column) for column in zip(*rows, strict=False)]
    wide = len(columns) > 3 or (len(columns) == 3 and not is_number(rows[0][0]))
    rich = all(column <= firsts and len(column) * 3 > len(rows) for column in columns)
    return wide and rich and len(rows) >= ENOUGH_ROWS and all(r[0] not in r[1:] for r in rows)


def _refuse_metis(rows: Rows, lines: Lines) -> None:
    """METIS starts with the counts, and lists node i's neighbours on line i without naming it."""
    top, data = rows[0], lines.data
    if not 2 <= len(top) <= 4 or not all(map(str.isdecimal, top)) or lines.separator != " ":
        return
    n, m = int(top[0]), int(top[1])
    if len(rows) > 2 and 0 <= data.count(b"\n") - n + 1 <= len(lines.comments) + 2:
        values = sum(line.count(b" ") + 1 for line in io.BytesIO(data) if line.strip()) - len(top)
        if len(set(map(len, rows[1:]))) > 1 and values in (2 * m, 4 * m, 2 * m + n, 4 * m + n):
            raise refusal("metis")


def read_lists(lines: Lines, kind: str) -> Parsed:
    data, mark = lines.data, lines.separator
    if kind == "adjlist" and re.match(rb"\s*[^\s:]+:(\s|$)", data):  # "ash: elm, oak"
        marks = re.compile(rb"(?m)^([^\s:]+):|,")
        data = substituted(marks, lambda found: (found[1] or b"") + mark.encode(), data)
    if mark == " " and not re.search(rb"(?m)^(?=.* ).*\xc2\xa0", data):
        data = data.replace(b"\xc2\xa0", b" ")  # a line with only no-break spaces is split by them
    names, count, sizes = Texts(), 0, array("i")
    relations: dict[str, None] = {}
    for line, cells in records(data, mark, 1, any_width=True):
        fields = [cell for cell in cells if cell.strip(PADDING)]
        if kind == "sif" and len(fields) == 2:
            raise InputError(
                f"Line {line} of the SIF file has no target. Add it or remove the line."
            )
        if kind == "sif" and len(fields) > 2:
            relations[fields.pop(1).strip(PADDING)] = None
            check_attributes(len(relations))
        for row, field in enumerate(fields, start=count):
            names.put(row, field)
        count += len(fields)
        sizes.append(len(fields))
        check_size(edges=count - len(sizes))
    if not count:
        raise InputError(NO_ROWS)
    # Numbered as the two ends of a loop each, the names keep their order, and lone nodes count.
    column = pa.chunked_array([names.given()])
    parsed = number_nodes(column, column)
    codes, lengths = parsed.links.sources, np.asarray(sizes)
    firsts = np.cumsum(lengths) - lengths
    links = Edges(np.repeat(codes[firsts], lengths - 1), np.delete(codes, firsts))
    notes = (*lines.notes, *parsed.notes, *relation_notes(list(relations)))
    return replace(parsed, links=links, notes=notes)
