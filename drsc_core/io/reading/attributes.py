"""A file's node attributes, as columns of numbers or text, within a bound on memory."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.io.cells import GAPS, PADDING
from drsc_core.io.guessing.columns import column_names
from drsc_core.io.tables.table import Table, trimmed
from drsc_core.io.writing.csv_tables import unguard
from drsc_core.wording import counted, distinct, listed

TEXT, FRACTIONS, DECIMAL_COMMA = "text", "fractions", "decimal comma"

# The attributes may take this many bytes, and this many more for each byte of the file.
_FREE_BYTES, _BYTES_A_BYTE = 32_000_000, 4
_CELL_BYTES = 9  # a number and its mark for a gap; text takes as much beside its letters

# A leading zero or plus marks a code, such as 007 or a telephone number.
_WHOLE = r"-?(0|[1-9]\d*)"
_NUMBER = rf"({_WHOLE}(\.\d*)?|-?\.\d+)([eE][-+]?\d+)?|-?(?i:inf|infinity)"
_PANDAS_TYPES = {pa.int64(): pd.Int64Dtype(), pa.float64(): pd.Float64Dtype()}


class Values(NamedTuple):
    """One attribute as text, which is empty for a node that has none.

    Attributes:
        rows: Each node's place in `texts`, or null. None if the texts are in the nodes' order.
        kind: What the file says of them: `TEXT`, `FRACTIONS`, `DECIMAL_COMMA` or nothing.
    """

    texts: pa.Array | pa.ChunkedArray
    rows: pa.Array | None = None
    kind: str = ""

    def spread(self, cells: pa.Array) -> pa.Array:
        """From a cell for each text to one for each node."""
        return cells if self.rows is None else cells.take(self.rows)

    def as_list(self) -> list[str]:
        return self.spread(self.texts).fill_null("").to_pylist()


# It is called when it is wanted, since a file may name far more cells than it fills.
Attribute = Callable[[], Values]


def in_table(
    table: Table,
    header: Sequence[str],
    positions: Iterable[int],
    rows: pa.Array | None,
    cleaned: Callable[[pa.ChunkedArray], pa.ChunkedArray] = trimmed,
) -> dict[str, Attribute]:
    """Some columns of a table of nodes. `rows` count from below its header, if it has one."""

    def values(position: int) -> Values:
        cells = cleaned(table.columns[position][int(bool(header)) :])
        return Values(cells, rows, DECIMAL_COMMA if table.separator == ";" else "")

    names, positions = column_names(header or [""] * len(table.columns)), list(positions)
    kept = distinct(names[position] for position in positions)
    return {title: partial(values, at) for title, at in zip(kept, positions, strict=True)}


def as_written(cells: pa.ChunkedArray, *, guarded: bool, from_r: bool) -> pa.ChunkedArray:
    """Cells without their padding, our apostrophe before a formula, and R's mark for a gap."""
    if guarded and pc.any(pc.starts_with(cells, "'")).as_py():
        parts = (cells[start : start + 50_000] for start in range(0, len(cells), 50_000))
        cells = pa.chunked_array([list(map(unguard, part.to_pylist())) for part in parts])
    cells = trimmed(cells)
    return pc.if_else(pc.equal(cells, "NA"), "", cells) if from_r else cells


def table_bytes(table: Table) -> int:
    """About its size as text. Arrow spends four bytes on a cell where a file spends one."""
    return sum(column.nbytes - 3 * len(column) for column in table.columns)


def attribute_frame(
    attributes: Mapping[str, Attribute], n: int, file_bytes: int
) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """The attributes that have a value and for which there is room, with a note on the rest."""
    room, columns, left_out = _FREE_BYTES + _BYTES_A_BYTE * file_bytes, {}, []
    for title, attribute in attributes.items():
        if room < _CELL_BYTES * n:
            left_out.append(title)
            continue
        values, room = attribute(), room - _CELL_BYTES * n
        cells = _typed(values)
        if cells.type == pa.large_string():  # a default may be long, and stand for every node
            letters = pc.sum(values.spread(pc.binary_length(cells))).as_py() or 0
            if letters > room:
                left_out.append(title)
                continue
            room -= letters
        if (cells := values.spread(cells)).null_count < n:
            kind = _PANDAS_TYPES.get(cells.type, pd.StringDtype())
            columns[title] = cells.to_pandas(types_mapper={cells.type: kind}.get)
    note = (
        f"Left out {counted(len(left_out), 'attribute')} of the nodes, which would take far more "
        f"memory than the file does: {listed(left_out)}."
    )
    return pd.DataFrame(columns, range(n), copy=False), (note,) if left_out else ()


def _typed(values: Values) -> pa.Array:
    """Numbers if all the texts are, and null for a gap."""
    if values.kind != TEXT:
        cells = _without(pc.utf8_trim(values.texts, PADDING), ["", "n/a", "N/A", "null", *GAPS])
        if values.kind == DECIMAL_COMMA and not pc.any(pc.match_substring(cells, ".")).as_py():
            cells = pc.replace_substring(cells, ",", ".")
        whole = values.kind != FRACTIONS and _all_match(cells, _WHOLE)
        if whole or _all_match(cells, _NUMBER):
            with suppress(pa.ArrowInvalid):  # an id too long for 64 bits stays text
                return cells.cast(pa.int64() if whole else pa.float64())
    return _without(values.texts, [""]).cast(pa.large_string())


def _without(cells: pa.Array, gaps: list[str]) -> pa.Array:
    return pc.if_else(pc.is_in(cells, pa.array(gaps)), None, cells)


def _all_match(cells: pa.Array, pattern: str) -> bool:
    return bool(pc.all(pc.match_substring_regex(cells, f"^({pattern})$")).as_py())
