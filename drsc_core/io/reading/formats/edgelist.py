"""A table with one edge a row."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, direction_notes, missing_weight_notes
from drsc_core.intake.matrices import negative_error
from drsc_core.intake.sides import numbering_notes, two_sides
from drsc_core.io.cells import PADDING, is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.column_choice import Layout
from drsc_core.io.options import Options
from drsc_core.io.reading.numbering import number_nodes
from drsc_core.io.reading.parsed import Parsed, weight_notes
from drsc_core.io.tables.numbers import parse_numbers
from drsc_core.io.tables.table import Table
from drsc_core.limits import check_size
from drsc_core.wording import counted


def read_edge_list(table: Table, layout: Layout, options: Options) -> Parsed:
    """The edges in `table`."""
    rows, notes = _edge_rows(table, layout)
    cells = [
        column[rows] if isinstance(rows, slice) else column.take(rows) for column in table.columns
    ]
    if not (count := len(cells[0])):
        raise InputError("The file has a header but no edges. Export it again.")
    check_size(edges=count)

    def line(edge: int) -> int:
        return table.line(int(np.arange(table.n_rows)[rows][edge]))

    sources, targets = (cells[position] for position in layout.columns[:2])
    parsed = number_nodes(sources, targets)
    tails, heads = parsed.links.sources, parsed.links.targets
    if "" in parsed.nodes:
        empty = parsed.nodes.index("")
        edge = int(np.argmax((tails == empty) | (heads == empty)))
        end = "source" if tails[edge] == empty else "target"
        raise InputError(f"The edge on line {line(edge)} has no {end}. Add it or remove the line.")
    notes = (*layout.notes, *notes, *parsed.notes)
    weights = None
    if len(layout.columns) == 3 and not options.edge_weights:
        notes += weight_notes(count)
    elif len(layout.columns) == 3:
        weights, blank = parse_numbers(
            cells[layout.columns[2]],
            lambda edge: f"The weight on line {line(edge)}",
            separator=table.separator,
        )
        if blank is not None:
            weights[blank] = 1
            if not blank.all():
                notes += missing_weight_notes(int(blank.sum()))
        if options.negative == "error" and weights[edge := int(np.argmax(weights < 0))] < 0:
            raise negative_error(f"The edge on line {line(edge)}", weights[edge])
    notes += direction_notes(_count_directed(table, layout, cells))
    parsed = replace(parsed, links=Edges(tails, heads, weights), notes=notes)
    # KONECT numbers each side of a bipartite network from 1, so equal ids are different nodes.
    konect = _says(table, r"%\s*bip\b")
    titles = [layout.titles[position] for position in layout.columns[:2]]
    if options.two_mode or (konect and options.two_mode is None):
        return as_two_mode(parsed, ("left", "right") if konect else titles, always=konect)
    if options.two_mode is None:
        notes += numbering_notes(parsed.links, parsed.nodes, titles, "set two_mode")
    return replace(parsed, notes=notes)


def _edge_rows(table: Table, layout: Layout) -> tuple[slice | np.ndarray, tuple[str, ...]]:
    """The rows that are edges: not the header, its repeats, a row of units or a row of totals."""
    start, stop, notes = int(layout.header), table.n_rows, []
    source, target = layout.columns[:2]
    below = table.head[1] if layout.header and stop > 2 else ()
    after = [row[end] for row in table.head[2:] for end in (source, target)]
    units = all(re.fullmatch(r"\([^()]*\)|\[[^][]*\]|:?-*:?", cell) for cell in below)
    units = units and not any(re.fullmatch(r"[(\[].*[)\]]", name) for name in after[::2])
    over_numbers = len(after) > 4 and all(map(is_number, after)) and not any(map(is_number, below))
    if any(below) and (units or over_numbers):
        start += 1
        notes.append("Skipped 1 row of units below the header.")
    last = [column[stop - 1].as_py().strip(PADDING) for column in table.columns]
    if stop > start + 1 and words.word(last[source] or last[0]) in words.TOTAL:
        numbered = all(is_number(row[source]) for row in table.head[start : stop - 1])
        if not last[target] or numbered:
            stop -= 1
            notes.append("Skipped 1 row of totals below the table.")
    if layout.header and not is_number(table.head[0][source]):  # as where files were joined
        ends = (table.columns[i] for i in (source, target))
        again = pc.and_(*(pc.equal(cells[start:stop], cells[0]) for cells in ends))
        if repeats := pc.sum(again).as_py():
            notes.append(f"Skipped {counted(repeats, 'repeat')} of the header.")
            return start + np.flatnonzero(~again.to_numpy()), tuple(notes)
    return slice(start, stop), tuple(notes)


def _says(table: Table, pattern: str) -> bool:
    return any(re.match(pattern, comment) for comment in table.comments)


def _count_directed(table: Table, layout: Layout, cells: list[pa.ChunkedArray]) -> int:
    """The edges that KONECT's or SNAP's comment, or Gephi's Type column, calls directed."""
    if _says(table, r"%\s*asym\b|#\s*Directed graph"):
        return len(cells[0])
    position = words.find(layout.titles, ["type"])
    if position is None or position in layout.columns:
        return 0
    return pc.sum(pc.equal(pc.ascii_lower(cells[position]), "directed")).as_py()


def as_two_mode(parsed: Parsed, titles: Sequence[str] = (), *, always: bool = False) -> Parsed:
    """Number the two ends apart. Unless `always`, names get a title only if both sides have one."""
    sources, targets = parsed.links.sources, parsed.links.targets
    on_right = np.bincount(targets, minlength=len(parsed.nodes)) > 0
    on_left = (np.bincount(sources, minlength=len(parsed.nodes)) > 0) | ~on_right
    left, right = np.flatnonzero(on_left), np.flatnonzero(on_right)
    tails, heads = (np.cumsum(on, dtype=np.int32) - 1 for on in (on_left, on_right))
    titled = always or (len(left) + len(right) > len(parsed.nodes) and len({*titles, ""}) == 3)
    sides = ([parsed.nodes[i] for i in side.tolist()] for side in (left, right))
    names, note = two_sides(next(sides), next(sides), titles if titled else ())
    links = Edges(tails[sources], heads[targets] + len(left), parsed.links.weights)
    return Parsed(names, links, parsed.notes + note, two_mode=True)
