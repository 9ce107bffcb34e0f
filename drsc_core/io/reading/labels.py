"""True communities, from a node attribute or from a second file joined by name."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.io.cells import PADDING, is_number
from drsc_core.io.guessing import file_format, words
from drsc_core.io.guessing.column_choice import column_position
from drsc_core.io.options import Options
from drsc_core.io.reading.bundles import read_tables
from drsc_core.io.reading.formats.delimited import read_table
from drsc_core.io.reading.formats.pajek import read_partition
from drsc_core.io.reading.parsed import Parsed, numbered
from drsc_core.io.source import Source, read_file, refusing
from drsc_core.io.tables.table import Table, used_columns, with_header
from drsc_core.io.text import as_utf8, near_duplicate_notes, spelling
from drsc_core.io.writing.csv_tables import unguard
from drsc_core.wording import counted, listed, shown

_Finder = Callable[[str], int | None]
_SAMPLE_ROWS = 2000


@dataclass(frozen=True, eq=False)
class Labels:
    """Each node's position in `names`, or -1."""

    codes: np.ndarray
    names: tuple[str, ...]
    notes: tuple[str, ...]


def from_attribute(parsed: Parsed, attribute: str) -> Labels:
    """Labels from a node attribute, named in any letter case."""
    keys = list(parsed.attributes)
    found = words.find_name(keys, attribute)
    if found is None:
        known = f"They have {listed(keys, 12)}" if keys else "They have none: give a labels file"
        raise InputError(f"The nodes have no attribute {shown(attribute)}. {known}.")
    return _coded(parsed.attributes[keys[found]](), keys[found], ())


def from_file(parsed: Parsed, source: Source, column: str | None, max_bytes: int) -> Labels:
    """Labels from a table of names and labels. `column` names the labels' column."""
    try:
        with refusing("a table"):
            return _from_data(parsed, read_file(source, max_bytes).data, column, max_bytes)
    except InputError as error:
        raise InputError(f"Labels file: {error}") from error


def _from_data(parsed: Parsed, data: bytes, column: str | None, max_bytes: int) -> Labels:
    notes: tuple[str, ...] = ()
    kind = file_format.binary_format(data, max_bytes)
    guarded = kind not in file_format.CONTAINERS  # only our CSV and TSV put an apostrophe first
    if kind in file_format.CONTAINERS:
        tables = list(read_tables(data, str(kind), Options(max_bytes=max_bytes)).values())
    else:
        if kind is None:
            data, notes = as_utf8(data)
            kind = file_format.text_format(data)
        if kind == "pajek":
            return _by_position(parsed, read_partition(data), notes)
        if kind != file_format.TABLE:
            raise InputError(
                f"It is a {file_format.FORMATS[kind]} file. Give a table of node and label."
            )
        tables = [read_table(data)]
    finders = [_finder(names, guarded=guarded) for names in (parsed.nodes, parsed.ids) if names]
    tables = [with_header(t, t.commented) if _is_commented(t) else t for t in tables]
    edge_sheets = [table for table in tables if words.find_ends(table.head[0])]
    tables = [table for table in tables if table not in edge_sheets] or tables
    choices = [(t, i, f) for t in tables for i in used_columns(t)[:20] for f in finders]
    table, position, finder = max(choices, key=lambda choice: _merit_as_names(*choice))
    notes += table.notes
    if len(used_columns(table)) == 1:
        values = table.columns[position].to_pylist()
        return _by_position(parsed, values[len(values) == len(parsed.nodes) + 1 :], notes)
    return _joined(parsed, table, position, finder, column, notes, guarded=guarded)


def _is_commented(table: Table) -> bool:
    """Whether a comment such as "# index, name, group" is all the header that a table has."""
    return bool(table.commented) and not _names_columns(table)


def _merit_as_names(table: Table, position: int, find: _Finder) -> tuple[bool, bool, int]:
    """How likely it is that a column names the nodes. Of equals, the first is taken."""
    header = _names_columns(table)
    cells = table.columns[position][int(header) : _SAMPLE_ROWS].to_pylist()
    matches = len(set(map(find, cells)) - {None})
    title = words.word(_titles(table)[position])
    # Row numbers and small labels match numbered nodes by chance, so place and title come first.
    first_of_numbers = position == used_columns(table)[0] and all(map(is_number, cells[1:]))
    expected = title in (*words.NODE, "index") if header else first_of_numbers
    row_numbers = header and not title and len(table.columns) > 2
    suspect = row_numbers or (title in words.GROUP and title != "label")
    return matches > 0 and expected, matches > 0 and not suspect, matches


def _finder(names: Sequence[str], *, guarded: bool) -> _Finder:
    """A look-up of a node by its exact name, or else by one that looks the same."""
    exact = {name: index for index, name in enumerate(names)}
    loose: dict[str, int] = {}

    def find(cell: str) -> int | None:
        for name in (unguard(cell), cell) if guarded else (cell,):
            if name in exact:
                return exact[name]
        if not loose:
            loose.update((_loosely(name), index) for name, index in exact.items())
        return loose.get(_loosely(unguard(cell) if guarded else cell))

    return find


def _loosely(name: str) -> str:
    return re.sub(r"\r\n?", "\n", spelling(name)).strip(PADDING)


def _titles(table: Table) -> tuple[str, ...]:
    top = table.head[0]
    return ("", *top[:-1]) if table.short_header else top


def _names_columns(table: Table) -> bool:
    """Whether the first row is surely a header, whatever the nodes are called."""
    titles = [words.word(title) for title in _titles(table)[used_columns(table)[0] :]]
    known = sum(title in words.NODE + words.GROUP for title in titles)
    return table.headed or known > 1 or (known == 1 and titles[0] in words.NODE) or not titles[0]


def _joined(
    parsed: Parsed,
    table: Table,
    key: int,
    find: _Finder,
    column: str | None,
    notes: tuple[str, ...],
    *,
    guarded: bool,
) -> Labels:
    titles = _titles(table)
    others = [i for i in used_columns(table) if i != key]
    recurs = all(titles[i] in (row[i] for row in table.head[1:]) for i in others)
    unknown = find(titles[key]) is None and not is_number(titles[key])
    header = _names_columns(table) or (unknown and not recurs)
    overlong = header and len(others) >= table.first_width + table.short_header
    if overlong or (table.uneven and table.separator == " " and len(others) > 1):
        raise InputError("Its rows differ in length. Put quotes around names with a separator in.")
    position, doubt = _label_column(
        table, titles if header else ("",) * len(titles), key, others, column
    )
    names, values = (table.columns[i][int(header) :].to_pylist() for i in (key, position))
    found: list[str] = [""] * len(parsed.nodes)
    unmatched = []
    for row, (name, value) in enumerate(zip(names, values, strict=True)):
        value = (unguard(value) if guarded else value).strip(PADDING)
        node = find(name)
        if node is None:
            unmatched.append(name)
        elif found[node] and value and found[node] != value:
            raise InputError(
                f"The node {shown(name)} has the label {shown(found[node])}, and on line "
                f"{table.line(row + header)} the label {shown(value)}. Give each node one label."
            )
        else:
            found[node] = value or found[node]
    if len(unmatched) == len(names):
        raise InputError(
            f"None of its names ({listed(unmatched, 3) or 'it has none'}) is a node of the network "
            f"({listed(parsed.nodes, 3)}). Name the nodes the same way in both files."
        )
    if unmatched:
        notes += (
            f"Ignored {counted(len(unmatched), 'name')} in the labels file that matched no node: "
            f"{listed(unmatched)}.",
        )
    if table.quoted and b'"NA"' not in table.text:  # R quotes all text, but not a missing value
        found = ["" if value == "NA" else value for value in found]
    return _coded(found, titles[position] if header else "", notes + doubt)


def _label_column(
    table: Table, titles: Sequence[str], key: int, others: list[int], column: str | None
) -> tuple[int, tuple[str, ...]]:
    if column is not None:
        return column_position(column, titles), ()
    rows = table.head[1:]
    # Gephi's Label column is a second name, and its timeset is empty.
    filled = [i for i in others if any(row[i] for row in rows)] or others
    named = [i for i in filled if titles[i] or not any(titles)] or filled
    groups = [i for i in named if len({row[i] for row in rows}) < len(rows)] or named
    known = words.find([titles[i] for i in named], words.GROUP[: words.GROUP.index("label")])
    if known is not None:
        return named[known], ()
    known = words.find([titles[i] for i in groups], words.GROUP)
    position = groups[known or 0]
    if len(groups) == 1:
        return position, ()
    return position, (
        f"Took the labels from column {shown(titles[position] or str(position + 1))}, one of "
        f"{len(groups)} that could hold them. To use another, name it as label_attribute.",
    )


def _by_position(parsed: Parsed, values: Sequence[str], notes: tuple[str, ...]) -> Labels:
    """Labels without names, which can be joined only to nodes that the file numbers in order."""
    n = len(parsed.nodes)
    if list(parsed.ids or parsed.nodes) not in (numbered(n), ["0", *numbered(n - 1)]):
        raise InputError("It has one column. Give two: each node's name, and its label.")
    if len(values) != n:
        raise InputError(
            f"It has {counted(len(values), 'label')} without names, for {counted(n, 'node')}. "
            "Give two columns: each node's name, and its label."
        )
    note = f"The labels file names no nodes: gave its {counted(n, 'label')} to the nodes in order."
    return _coded([value.strip(PADDING) for value in values], "", (*notes, note))


def _coded(values: Sequence[str], title: str, notes: tuple[str, ...]) -> Labels:
    first: dict[str, str] = {}
    spelt = {value: first.setdefault(spelling(value), value) for value in dict.fromkeys(values)}
    if merged := len(spelt) - len(first):
        values = [spelt[value] for value in values]
        notes += (f"Merged {counted(merged, 'label')} with another that looks the same.",)
    distinct = set(values) - {""}
    missing = {"NA", "NaN", "nan", "#N/A"}
    # Among numbers "NA" is a gap; among words it may be North America.
    if all(re.fullmatch(r"-?\d{1,15}(\.\d+)?", value) for value in distinct - missing):
        distinct -= missing
        # -1 is a gap where groups count from 0, but a group where the other is +1.
        if (title == "community" or "0" in distinct) and all(
            v == "-1" or v[0] != "-" for v in distinct
        ):
            distinct.discard("-1")
        names = sorted(distinct, key=lambda value: (float(value), value))
    else:
        names = sorted(distinct)
    if not names:
        raise InputError("No node has a label. Choose another column or attribute.")
    notes += near_duplicate_notes(pa.array(names), "label")
    code = {name: index for index, name in enumerate(names)}
    codes = np.array([code.get(value, -1) for value in values])
    if unknown := np.count_nonzero(codes < 0):
        notes += (f"Found no label for {counted(int(unknown), 'node')}.",)
    return Labels(codes, tuple(names), notes)
