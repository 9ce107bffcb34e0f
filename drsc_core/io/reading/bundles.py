"""Several tables in one file, a workbook or a zip archive: which has the edges, which the nodes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import PurePosixPath

import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges
from drsc_core.io.cells import is_number
from drsc_core.io.guessing import file_format, words
from drsc_core.io.guessing.columns import likely_ends
from drsc_core.io.guessing.evidence import ALIKE, likeness, sampled
from drsc_core.io.guessing.matrix_or_edges import is_matrix
from drsc_core.io.options import Options
from drsc_core.io.reading.attributes import in_table, table_bytes
from drsc_core.io.reading.formats.delimited import read_table
from drsc_core.io.reading.formats.parquet import read_parquet
from drsc_core.io.reading.formats.workbook import read_sheets
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.reading.records import renamed
from drsc_core.io.source import File, member_names, open_archive, read_file, refusing
from drsc_core.io.tables.table import Table, trimmed, used_columns, with_header
from drsc_core.io.text import as_utf8
from drsc_core.limits import check_size
from drsc_core.wording import counted, listed, shown

_MOST_MEMBERS = 100
_PROSE = re.compile(r"(?i)^(\.|read.?me|licen[sc]e|citation)|\.(md|html?|pdf|png|jpe?g|bib|py|r)$")
_EDGE_TITLE = re.compile(r"(?i)edge|link|\bties?\b|arcs|relation|interaction|connection|adjacency")
_TABLE_NAME = re.compile(_EDGE_TITLE.pattern + r"|\.([ct]sv|parquet)")
_NODE_TITLE = re.compile(r"(?i)node|vert(ex|ices)|attribute|label|prop|meta")


def data_names(data: bytes, max_bytes: int) -> tuple[str, ...]:
    """The files in a zip that may hold data."""
    archive = open_archive(data, max_bytes)
    names = [n for n in member_names(archive) if not _PROSE.search(PurePosixPath(n).name)]
    if len(names) > _MOST_MEMBERS:
        raise InputError(
            f"The zip archive has {len(names):,} files, and the limit is {_MOST_MEMBERS}. "
            "Unpack it and give the network file inside."
        )
    return tuple(name for name in names if archive.getinfo(name).file_size)


def _members(data: bytes, options: Options) -> Iterator[File]:
    """Those files, unpacked. The limit applies to them all together."""
    archive, room = open_archive(data, options.max_bytes), options.max_bytes
    for name in data_names(data, room):
        with archive.open(name) as member:
            file = File(read_file(member, room).data, name)
        room -= len(file.data)
        yield file


def _kind(file: File, max_bytes: int) -> str | None:
    """A member's format, or None for one that cannot be read."""
    with suppress(InputError), refusing("text"):
        binary = file_format.binary_format(file.data, max_bytes)
        kind = binary or file_format.text_format(as_utf8(file.data)[0], file.suffix)
        is_list = kind == file_format.TABLE and file.suffix in file_format.LISTS
        return file.suffix if is_list else kind
    return None


def graph_member(data: bytes, options: Options) -> File | None:
    """The file in a zip that is a network by itself; None if tables hold it."""
    with refusing("a zip archive"):
        files = {file.name: file for file in _members(data, options)}
    kinds = {name: _kind(file, options.max_bytes) for name, file in files.items()}
    tables = [name for name, kind in kinds.items() if kind in (file_format.TABLE, "parquet")]
    whole = [
        name for name, kind in kinds.items() if kind not in (None, "zip") and name not in tables
    ]
    if options.sheet is not None:
        whole = [n for n in [_named(options.sheet, tables + whole)] if n not in tables]
    elif any(_EDGE_TITLE.search(PurePosixPath(name).stem) for name in tables):
        whole = []
    elif not tables and not whole:
        whole = list(files)[:1]  # whose refusal will name its format
    elif len(whole) > 1 or tables:  # beside other data, JSON is seldom the network
        whole = [name for name in whole if kinds[name] != "json"] or whole * (not tables)
    if len(whole) > 1:
        raise InputError(f"The zip archive holds {listed(whole)}. Set sheet to the one to read.")
    return files[whole[0]] if whole else None


def read_tables(data: bytes, kind: str, options: Options) -> dict[str, Table]:
    """Every table by its name. A hidden sheet is among them only if it is asked for."""
    if kind == "parquet":
        return {"": read_parquet(data, options.max_bytes)}
    if kind == "zip":
        loaders = {
            file.name: partial(_member_table, file, options) for file in _members(data, options)
        }
    else:
        loaders = {
            sheet.name: partial(read_table, sheet.text, separator="\t", header=options.header)
            for sheet in read_sheets(data, kind, options.max_bytes)
            if sheet.visible or sheet.name == options.sheet
        }
    tables = {}
    for name, load in loaders.items():
        try:
            with refusing("a table"):
                tables[name] = load()
        except InputError as error:
            # Prose need not be a table. Any other could be the edges, so its fault must be told.
            if len(loaders) == 1:
                raise
            if not _PROSE.search(name) and (kind != "zip" or _TABLE_NAME.search(name)):
                raise InputError(f"{shown(name)}: {error}") from error
    if not tables:
        raise InputError("The file holds no table or network that can be read. Export it again.")
    return tables


def _member_table(file: File, options: Options) -> Table:
    kind = _kind(file, options.max_bytes)
    if kind == "parquet":
        return read_parquet(file.data, options.max_bytes)
    if kind != file_format.TABLE:
        raise InputError("It is not a table. Unpack the archive and give the network file inside.")
    data, notes = as_utf8(file.data)
    table = read_table(data, header=options.header)
    return replace(table, notes=notes + table.notes)


def _named(wanted: object, names: Sequence[str]) -> str:
    paths = list(map(PurePosixPath, names))
    found = words.position(wanted, names, [p.name for p in paths], [p.stem for p in paths])
    if found is not None:
        return names[found]
    raise InputError(f"There is no sheet {shown(str(wanted))}. The file has {listed(names, 12)}.")


def edge_table(
    tables: Mapping[str, Table], wanted: object, *, is_archive: bool
) -> tuple[str, tuple[str, ...]]:
    """The name of the table with the edges, and a note on the choice."""
    names = list(tables)
    if wanted is not None or len(names) == 1:
        return names[0] if wanted is None else _named(wanted, names), ()
    merits = {name: _merit(name, table) for name, table in tables.items()}
    best = [name for name in names if merits[name] == max(merits.values())]
    if len(best) > 1 and is_archive:
        raise InputError(f"The edges could be in any of {listed(best)}. Set sheet to one of them.")
    name = max(best, key=lambda name: tables[name].n_rows)
    others = listed([other for other in names if other != name])
    return name, (f"Read the edges from {shown(name)}, not {others}. To read another, set sheet.",)


def _merit(name: str, table: Table) -> tuple[int, ...]:
    """The signs that a table holds edges, the strongest first."""
    if len(used_columns(table)) < 2 or table.n_rows < 2:
        return (0, len(used_columns(table)) > 1)
    title = PurePosixPath(name).name
    columns, alike = sampled(table, 1), False
    with suppress(InputError):
        alike = is_matrix(table, None) and table.n_rows - len(used_columns(table)) in (-1, 0, 1)
    pairs, _ = likely_ends(columns)
    alike = alike or any(likeness(columns[a], columns[b]) >= ALIKE for a, b in pairs)
    first = columns[used_columns(table)[0]]
    return (
        1,
        words.find_ends(table.head[0]) is not None,
        bool(_EDGE_TITLE.search(title)) - bool(_NODE_TITLE.search(title)),
        alike,
        len(first.counts) < len(first.cells),  # a table of nodes names each once
    )


def names_in(tables: Mapping[str, Table]) -> set[str]:
    """What the first columns of these tables hold, below their first row."""
    columns = (column[1:] for table in tables.values() for column in table.columns[:2])
    return {name for column in columns for name in trimmed(column[:100_000]).to_pylist()}


def with_node_table(parsed: Parsed, tables: Mapping[str, Table], *, is_archive: bool) -> Parsed:
    """Take attributes from the table that lists the nodes, if one does.

    In an archive, which is made to hold one network, it also names them and adds the lone ones.
    """
    nodes = pa.array(parsed.nodes, pa.string())
    for name, table in tables.items():
        if table.commented:
            table = with_header(table, table.commented)
        if words.find_ends(table.head[0]) or (key := _key_column(table, nodes)) is None:
            continue
        start = int(table.headed or table.head[0][key] not in parsed.nodes)
        names = trimmed(table.columns[key][start:]).combine_chunks()
        lone = names.filter(pc.invert(pc.is_in(names, nodes)))
        note = f"Took the nodes' attributes from {shown(name)}"
        if len(lone) and is_archive and isinstance(parsed.links, Edges):
            check_size(len(nodes) + len(lone))
            nodes = pa.concat_arrays([nodes, lone])
            note += f", with {counted(len(lone), 'node')} that no edge names"
        elif len(lone):
            note += f", and left out {counted(len(lone), 'node')} that no edge names"
        others = (position for position in range(len(table.columns)) if position != key)
        attributes = in_table(
            table, table.head[0] if start else (), others, pc.index_in(nodes, names)
        )
        parsed = replace(parsed, nodes=nodes.to_pylist(), attributes=attributes)
        parsed = replace(parsed.noted(f"{note}."), size=table_bytes(table))
        numbers = is_archive and all(map(is_number, islice(parsed.nodes, 1000)))
        return renamed(parsed, ("name", "label") if numbers else ())
    return parsed


def _key_column(table: Table, nodes: pa.Array) -> int | None:
    """The column that names most of the nodes, each once. Row numbers give way to an id."""
    titled = words.find(table.head[0], words.NODE[:3])
    for position in (*([] if titled is None else [titled]), *used_columns(table)[:3]):
        cells = trimmed(table.columns[position])
        known = pc.is_in(nodes, cells).true_count
        if (
            known * 2 > len(nodes)
            and len(cells.unique()) == len(cells)
            and not table.holds(position, "")
        ):
            return position
    return None
