"""A second file, joined to the nodes by name: their true communities, and their attributes."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.intake.labels import Labels, coded
from drsc_core.io.cells import PADDING, is_number
from drsc_core.io.guessing import file_format, words
from drsc_core.io.guessing.column_choice import column_position
from drsc_core.io.guessing.columns import column_names
from drsc_core.io.options import Options
from drsc_core.io.reading.attributes import Attribute, Values, as_written, in_table, table_bytes
from drsc_core.io.reading.bundles import read_tables
from drsc_core.io.reading.formats.delimited import read_table
from drsc_core.io.reading.formats.pajek import read_partition
from drsc_core.io.reading.parsed import Parsed, numbered
from drsc_core.io.source import Source, read_file, refusing
from drsc_core.io.tables.table import Table, used_columns, with_header
from drsc_core.io.text import as_utf8, spelling
from drsc_core.io.writing.csv_tables import unguard
from drsc_core.wording import counted, distinct, listed, shown

_Finder = Callable[[str], int | None]
_Joined = tuple[Parsed, Labels | None, tuple[str, ...]]
_SAMPLE_ROWS = 2000


def from_file(parsed: Parsed, source: Source, options: Options) -> _Joined:
    """The nodes with the file's columns as attributes; their labels; and those columns' titles."""
    try:
        with refusing("a table"):
            return _from_data(parsed, read_file(source, options.max_bytes).data, options)
    except InputError as error:
        raise InputError(f"Labels file: {error}") from error


def _with(
    parsed: Parsed, labels: Labels | None, more: Mapping[str, Attribute], size: int
) -> _Joined:
    added = dict(zip(distinct(more, parsed.attributes), more.values(), strict=True))
    parsed = replace(parsed, attributes={**parsed.attributes, **added}, size=parsed.size + size)
    return parsed, labels, tuple(more)


def _from_data(parsed: Parsed, data: bytes, options: Options) -> _Joined:
    max_bytes = options.max_bytes
    kind = file_format.binary_format(data, max_bytes)
    guarded = kind not in file_format.CONTAINERS  # only our CSV and TSV put an apostrophe first
    if kind in file_format.CONTAINERS:
        tables = list(read_tables(data, str(kind), Options(max_bytes=max_bytes)).values())
    else:
        if kind is None:
            data, notes = as_utf8(data)
            parsed, kind = parsed.noted(*notes), file_format.text_format(data)
        if kind == "pajek":
            return _by_position(parsed, read_partition(data), options)
        if kind != file_format.TABLE:
            raise InputError(
                f"It is a {file_format.FORMATS[kind]} file. Give a table of node and label."
            )
        tables = [read_table(data)]
    finders = [_finder(names, guarded=guarded) for names in (parsed.nodes, parsed.ids) if names]
    # A comment such as "# index, name, group" may be all the header that a table has.
    tables = [
        with_header(t, t.commented) if t.commented and not _has_header(t) else t for t in tables
    ]
    edge_sheets = [table for table in tables if words.find_ends(table.head[0])]
    tables = [table for table in tables if table not in edge_sheets] or tables
    choices = [(t, i, f) for t in tables for i in used_columns(t)[:20] for f in finders]
    table, position, finder = max(choices, key=lambda choice: _merit_as_names(*choice))
    parsed = parsed.noted(*table.notes)
    if len(used_columns(table)) == 1:
        values = table.columns[position].to_pylist()
        title = values.pop(0).strip(PADDING) if len(values) == len(parsed.nodes) + 1 else ""
        return _by_position(parsed, values, options, title)
    return _joined(parsed, table, position, finder, options, guarded=guarded)


def _merit_as_names(table: Table, position: int, find: _Finder) -> tuple[bool, bool, int]:
    """How likely it is that a column names the nodes. Of equals, the first is taken."""
    header = _has_header(table)
    cells = table.columns[position][int(header) : _SAMPLE_ROWS].to_pylist()
    matches = len(set(map(find, cells)) - {None})
    title = words.word(table.titles[position])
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


def _has_header(table: Table) -> bool:
    """Whether the first row is surely a header, whatever the nodes are called."""
    titles = [words.word(title) for title in table.titles[used_columns(table)[0] :]]
    known = sum(title in words.NODE + words.GROUP for title in titles)
    return table.headed or known > 1 or (known == 1 and titles[0] in words.NODE) or not titles[0]


def _joined(
    parsed: Parsed, table: Table, key: int, find: _Finder, options: Options, *, guarded: bool
) -> _Joined:
    titles = table.titles
    others = [i for i in used_columns(table) if i != key]
    recurs = all(titles[i] in (row[i] for row in table.head[1:]) for i in others)
    unknown = find(titles[key]) is None and not is_number(titles[key])
    header = _has_header(table) or (unknown and not recurs)
    overlong = header and len(others) >= table.first_width + table.short_header
    if overlong or (table.uneven and table.separator == " " and len(others) > 1):
        raise InputError("Its rows differ in length. Put quotes around names with a separator in.")
    from_r = table.quoted and b'"NA"' not in table.text  # R quotes all text, but not a gap
    cleaned = partial(as_written, guarded=guarded, from_r=from_r)
    names = table.columns[key][int(header) :].to_pylist()
    heads = tuple(map(unguard, titles) if guarded else titles) if header else ()
    position, doubt, values = None, tuple[str, ...](), [""] * len(names)
    if options.true_labels:
        column = None if options.label_attribute is None else str(options.label_attribute)
        position, doubt = _label_column(table, heads or ("",) * len(titles), key, others, column)
        values = cleaned(table.columns[position][int(header) :]).to_pylist()
    rows, unmatched = _rows(parsed, names, find, values, lambda row: table.line(row + header))
    if unmatched:
        parsed = parsed.noted(
            f"Ignored {counted(len(unmatched), 'name')} in the labels file that matched no node: "
            f"{listed(unmatched)}."
        )
    if others != [position] and (spare := len(names) - len(unmatched) - int((rows >= 0).sum())):
        parsed = parsed.noted(
            f"Took no attributes from {counted(spare, 'row')} that listed a node again."
        )
    found = ["" if row < 0 else values[row] for row in rows]
    labels = None if position is None else coded(found, titles[position] if header else "")
    kept = others if header or others != [position] else []  # untitled labels are nothing more
    attributes = in_table(table, heads, kept, pa.array(rows, mask=rows < 0), cleaned)
    return _with(parsed.noted(*doubt), labels, attributes, table_bytes(table))


def _rows(
    parsed: Parsed,
    names: Sequence[str],
    find: _Finder,
    labels: Sequence[str],
    line: Callable[[int], int],
) -> tuple[np.ndarray, list[str]]:
    """Each node's first row that has a label, else its first, else -1; and the names of no node."""
    rows, unmatched = np.full(len(parsed.nodes), -1), []
    for row, (name, label) in enumerate(zip(names, labels, strict=True)):
        if (node := find(name)) is None:
            unmatched.append(name)
        elif rows[node] < 0 or (label and not labels[rows[node]]):
            rows[node] = row
        elif label and label != labels[rows[node]]:
            raise InputError(
                f"The node {shown(name)} has the label {shown(labels[rows[node]])}, and on line "
                f"{line(row)} the label {shown(label)}. Give each node one label."
            )
    if len(unmatched) == len(names):
        raise InputError(
            f"None of its names ({listed(unmatched, 3) or 'it has none'}) is a node of the network "
            f"({listed(parsed.nodes, 3)}). Name the nodes the same way in both files."
        )
    return rows, unmatched


def _label_column(
    table: Table, titles: Sequence[str], key: int, others: list[int], column: str | None
) -> tuple[int, tuple[str, ...]]:
    if column is not None:
        return column_position(column, column_names(titles) if column else titles), ()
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


def _by_position(parsed: Parsed, values: list[str], options: Options, title: str = "") -> _Joined:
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
    values = [value.strip(PADDING) for value in values]
    labels = coded(values, "") if options.true_labels else None
    attributes = (
        {} if labels and not title else {title or "Column 1": partial(Values, pa.array(values))}
    )
    return _with(parsed.noted(note), labels, attributes, sum(map(len, values)) + n)
