"""Cytoscape's edge table, which has both ends of an edge in one cell: "ash (binds) elm"."""

import re
from dataclasses import replace

import pyarrow.compute as pc

from drsc_core.errors import InputError
from drsc_core.io.guessing import words
from drsc_core.io.guessing.column_choice import column_titles
from drsc_core.io.tables.table import Table, trimmed, with_header
from drsc_core.wording import shown

_ENDS = ("source", "target")
_EDGE_NAME = r"^(?P<source>.+%s) \((?P<kind>[^()]+)\) (?P<target>[^(].*)$"


def with_ends_apart(table: Table, header: bool, *, needed: bool) -> tuple[Table, tuple[str, ...]]:
    """Add the columns "source" and "target", if a column names whole edges and none the ends.

    A name that can be split in two ways is an error, if the ends are `needed`.
    """
    titles = column_titles(table, header)
    for i, title in enumerate(() if words.find_ends(titles) else titles):
        found = [re.match(_EDGE_NAME % "", row[i]) for row in table.head[header:]]
        named = words.word(title) in ("name", "sharedname")
        if found and all(m and (named or words.is_relation_value(m["kind"])) for m in found):
            break
    else:
        return table, ()
    cells = trimmed(table.columns[i][header:])
    parts, shortest = (pc.extract_regex(cells, _EDGE_NAME % lazy) for lazy in ("", "?"))
    same = pc.equal(pc.struct_field(parts, 0), pc.struct_field(shortest, 0)).fill_null(False)
    if (row := pc.index(same, False).as_py()) >= 0:
        if not needed:
            return table, ()
        raise InputError(
            f"The ends cannot be told from {shown(cells[row].as_py())} on line "
            f"{table.line(row + header)}. Export the network from Cytoscape as SIF or GraphML."
        )
    columns = (*(c[header:] for c in table.columns), *(pc.struct_field(parts, n) for n in _ENDS))
    wider = replace(table, columns=columns, commented=(*titles, *_ENDS))
    if header:
        wider = replace(with_header(wider, wider.commented), line=table.line)
    return wider, (f"Split names such as {shown(cells[0].as_py())} into a source and a target.",)
