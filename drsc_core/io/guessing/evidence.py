"""What a sample of a table's values shows about each column, and about each pair of columns."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from drsc_core.io.cells import as_number, is_date, is_number, is_unix_time
from drsc_core.io.guessing import words
from drsc_core.io.tables.table import Table, trimmed

ALIKE = 0.5  # from this `likeness` on, two columns count as drawn from one set of names
DOUBT = 0.3  # what each sign against a pair takes off its `likeness`
FEW = 12  # up to this many values, a column may be a relation or a rating
ENOUGH_ROWS = 10  # in fewer rows, numbers count up or stay in order by chance

_SAMPLE_CELLS, _RUN = 100_000, 50
_TESTED_VALUES = 300


def sample_rows(count: int, width: int) -> np.ndarray:
    """Which rows to judge by: runs that are spread out, since a sorted file's top is one node's.

    Single rows would hide every pair that is repeated in the next row.
    """
    most = _SAMPLE_CELLS // width
    places = np.arange(min(count, most))
    return places + places // _RUN * _RUN * max(0, count - most) // most


@dataclass(frozen=True, eq=False)
class Column:
    """A column's title, empty if it has none, and its trimmed cells in the sampled `rows`."""

    title: str
    cells: Sequence[str]
    rows: np.ndarray

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.cells))

    @cached_property
    def _tested(self) -> list[str]:
        values = list(self.counts)
        return values[:: len(values) // _TESTED_VALUES + 1]

    def _all(self, test: Callable[[str], object]) -> bool:
        return bool(self.counts) and all(map(test, self._tested))

    @cached_property
    def numbers(self) -> np.ndarray:
        """Some of its different values, if at least half of the cells are numbers; else none."""
        numeric = [v for v in self._tested if is_number(v) and v.lower() not in ("true", "false")]
        most = sum(self.counts[v] for v in numeric) * 2 >= sum(self.counts[v] for v in self._tested)
        return np.array([as_number(value) for value in numeric] if most else [], dtype=float)

    @property
    def is_numeric(self) -> bool:
        return len(self.numbers) > 0

    @cached_property
    def has_fractions(self) -> bool:
        return bool((self.numbers != np.floor(self.numbers)).any())

    @property
    def is_few(self) -> bool:
        """Whether it has a few values that come again and again."""
        return len(self.counts) <= min(FEW, len(self.cells) // 2)

    @cached_property
    def _steps(self) -> np.ndarray:
        """The change from each sampled row to the next; NaN for a column of text."""
        try:
            return np.diff(np.array(self.cells, dtype=float))
        except ValueError:
            return np.array([np.nan])

    @property
    def counts_up(self) -> bool:
        return bool(np.array_equal(self._steps, np.diff(self.rows)))

    @property
    def never_falls(self) -> bool:
        return bool((self._steps >= 0).all())

    @cached_property
    def is_unix_time(self) -> bool:
        return self._all(is_unix_time)

    @cached_property
    def is_relation(self) -> bool:
        """Whether it holds arrows, or the codes by which SIF files name a kind of interaction."""
        return len(self.counts) <= FEW and self._all(words.is_relation_value)

    @cached_property
    def is_measure(self) -> bool:
        """Whether its values are of a kind that hardly ever names nodes."""
        return self.has_fractions or self.is_relation or self._all(is_date)

    @property
    def is_doubtful(self) -> bool:
        """Whether it may be times or row numbers, though nodes are also numbered that way."""
        return self.is_unix_time or (len(self.cells) >= ENOUGH_ROWS and self.counts_up)

    @property
    def is_years(self) -> bool:
        return self.is_numeric and 1800 < self.numbers.min() <= self.numbers.max() < 2100

    @property
    def oddness(self) -> float:
        """The log odds that it holds times, row numbers or relations, and not names."""
        if self.is_unix_time or (self.is_years and not self.counts_up):
            gaps = np.ptp(self.numbers) >= len(self.counts)  # without any, they may be a numbering
            return 12 if self.is_unix_time and gaps else 4.5
        if not self.is_numeric:
            return (
                3
                if len(self.counts) == 1
                else self.is_few / 2 + (len(self.counts) == len(self.cells))
            )
        steps = self._steps[self._steps != 0]
        if not self.never_falls or self.counts_up or len(steps) < 2 or steps.mean() < 3:
            return self.is_doubtful
        # Sorted names go up by ones, by tens or unevenly. A clock ticks in minutes or parts of one.
        tick = steps.min()
        return 6 if np.median(steps) == tick and (tick in (15, 20, 30) or tick % 60 == 0) else 0.8


def sampled(table: Table, start: int, titles: Sequence[str] = ()) -> list[Column]:
    """The columns from row `start` on, as the rule for columns judges them."""
    rows = sample_rows(table.n_rows - start, len(table.columns))
    return [
        Column(title, trimmed(_taken(cells, rows + start)).to_pylist(), rows)
        for title, cells in zip(titles or [""] * len(table.columns), table.columns, strict=True)
    ]


def _taken(cells: pa.ChunkedArray, rows: np.ndarray) -> pa.ChunkedArray:
    """`cells.take(rows)` for rows in order. Arrow's own would first join all the chunks."""
    starts = np.cumsum([0, *map(len, cells.chunks)])
    parts = np.split(rows, np.searchsorted(rows, starts[1:-1]))
    chunks = zip(cells.chunks, parts, starts, strict=False)
    return pa.chunked_array(
        [chunk.take(part - start) for chunk, part, start in chunks], pa.string()
    )


def likeness(first: Column, second: Column) -> float:
    """From 0 to 1, how much two columns look like the two ends of edges in one set of nodes.

    Ends share values, or at least a range of numbers, and seldom agree within a row. Unrelated
    columns of small numbers share values too, but agree as often as chance has it.
    """
    shared = first.counts.keys() & second.counts.keys()
    overlap = 2 * len(shared) / max(1, len(first.counts) + len(second.counts))
    count = len(first.cells)
    loops, chance = count_loops(first, second)
    if first.is_numeric and second.is_numeric:
        fit = min(_share_within(first, second), _share_within(second, first))
    else:
        fit = float(bool(shared) and first.is_numeric == second.is_numeric) or overlap
    score = (fit + overlap) / 2
    if count >= ENOUGH_ROWS or not first.is_numeric or loops == count:
        by_chance = min(1, loops / max(chance, 1))
        repetitive = distinct_pairs(first, second) * 2 < count
        if loops * 3 > count or (by_chance > 0.5 and repetitive and first.is_few | second.is_few):
            return 0
        score -= DOUBT * by_chance * (loops < 3 * chance + 3)  # far more than chance are real loops
    return score - DOUBT * is_suspect(first, second)


def is_suspect(first: Column, second: Column) -> bool:
    """Whether either column looks like something else than names. Long ids look like times."""
    if first.is_unix_time and second.is_unix_time:
        return False
    return any(column.is_measure or column.is_doubtful for column in (first, second))


def count_loops(first: Column, second: Column) -> tuple[int, float]:
    """How many rows have one value in both columns, and how many would by chance."""
    meetings = sum(count * second.counts[value] for value, count in first.counts.items())
    loops = sum(a == b != "" for a, b in zip(first.cells, second.cells, strict=True))
    return loops, meetings / max(1, len(first.cells))


def _share_within(first: Column, second: Column) -> float:
    low, high = second.numbers.min(), second.numbers.max()
    return float(np.mean((first.numbers >= low) & (first.numbers <= high)))


def distinct_pairs(first: Column, second: Column) -> int:
    return len(set(zip(first.cells, second.cells, strict=True)))
