"""`Table`: rows of text from any kind of file, as columns that remember their lines."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, repeat

import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.io.cells import PADDING

HEAD_ROWS = 60


@dataclass(frozen=True, eq=False)
class Table:
    """The non-empty rows of a table, its header included. Short rows end in empty cells.

    Attributes:
        columns: The cells, exactly as they are in the file.
        first_width: How many fields the first row has.
        second_width: How many the second has.
        uneven: Whether the later rows differ in their number of fields.
        text: The file without its comments.
        line: A row's line in the file. It may read the file again, so it is not for loops.
        quoted: Whether the first row starts with a quote, as R's headers do.
        comments: The comment lines above the table.
        commented: The last of those as a title for each column, if it reads as such.
        headed: Whether the format itself says that the first row is a header.
    """

    columns: tuple[pa.ChunkedArray, ...]
    first_width: int
    second_width: int
    uneven: bool = False
    separator: str = ""
    text: bytes = b""
    line: Callable[[int], int] = lambda row: row + 1
    quoted: bool = False
    comments: tuple[str, ...] = ()
    commented: tuple[str, ...] = ()
    headed: bool = False
    notes: tuple[str, ...] = ()

    @property
    def n_rows(self) -> int:
        return len(self.columns[0])

    @cached_property
    def head(self) -> tuple[tuple[str, ...], ...]:
        """The first rows, trimmed. Guesses are made from these."""
        count = HEAD_ROWS if len(self.columns) < 100 else 8
        return tuple(zip(*(trimmed(c[:count]).to_pylist() for c in self.columns), strict=True))

    @property
    def short_header(self) -> bool:
        """Whether the first row is one field short, as R leaves it above row names."""
        return self.first_width == len(self.columns) - 1 and not self.uneven

    @property
    def titles(self) -> tuple[str, ...]:
        """The first row as a header, with each title above its own column."""
        return ("", *self.head[0][:-1]) if self.short_header else self.head[0]

    def holds(self, position: int, name: str) -> bool:
        """Whether a column has this name below its first row."""
        return pc.index(trimmed(self.columns[position][1:]), name).as_py() >= 0


def trimmed(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    """Cells without the padding around them."""
    return pc.utf8_trim(cells, PADDING)


def used_columns(table: Table) -> list[int]:
    """The positions from the first column with a value to the last."""
    filled = [
        position
        for position, column in enumerate(table.columns)
        if any(row[position] for row in table.head) or any(trimmed(column.unique()).to_pylist())
    ]
    return list(range(filled[0], filled[-1] + 1))


def topped(row: Sequence[str], columns: Sequence[pa.ChunkedArray]) -> tuple[pa.ChunkedArray, ...]:
    """The columns with one more row on top, which may be short."""
    pairs = zip(chain(row, repeat("")), columns, strict=False)
    return tuple(pa.chunked_array([[cell], *column.chunks], pa.string()) for cell, column in pairs)


def with_header(table: Table, titles: Sequence[str]) -> Table:
    """The table under a header that stood elsewhere in its file."""
    return replace(
        table,
        columns=topped(titles, table.columns),
        first_width=len(titles),
        line=lambda row: table.line(max(row - 1, 0)),
        commented=(),
        headed=True,
    )
