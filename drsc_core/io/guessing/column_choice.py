"""Which columns of an edge list to read: the user's choice, or else the rule's."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from drsc_core.errors import InputError
from drsc_core.io.cells import is_number
from drsc_core.io.guessing import columns as rule
from drsc_core.io.guessing import words
from drsc_core.io.guessing.evidence import Column, count_loops, distinct_pairs, sampled
from drsc_core.io.guessing.header import has_row_names
from drsc_core.io.options import Options
from drsc_core.io.tables.table import Table, trimmed, used_columns
from drsc_core.wording import listed, shown

_REMEDIES = rule.Remedies("set columns", "set weight")


@dataclass(frozen=True)
class Layout:
    """How an edge list is read: `columns` are the source, the target and perhaps the weight."""

    header: bool
    titles: tuple[str, ...]
    columns: tuple[int, ...]
    notes: tuple[str, ...] = ()


def column_titles(table: Table, header: bool) -> tuple[str, ...]:
    """A title for every column, empty where there is none."""
    top = table.head[0]
    if not header:
        return table.commented or ("",) * len(top)
    return ("", *top[:-1]) if has_row_names(table) else top


def edge_layout(table: Table, header: bool, options: Options) -> Layout:
    titles, used = column_titles(table, header), used_columns(table)
    if len(used) < 2:
        raise InputError(
            f"The file has only one column, starting with {shown(table.head[0][used[0]])}. An edge "
            "list needs a source and a target, with a comma, semicolon, tab or space between them."
        )
    if header and table.n_rows == 1:
        raise InputError(
            "The file has a header but no edges. If its first row is an edge, set header to False."
        )
    names, columns = rule.column_names(titles), sampled(table, int(header), titles)
    weight = None if options.weight is None else column_position(options.weight, names)
    if options.columns is not None:
        chosen = _chosen_columns(options.columns, names, weight)
        notes = rule.choice_notes(columns, chosen, _REMEDIES, guessed=False)
        return Layout(header, titles, chosen, notes)
    _check_row_lengths(table, header, used)
    ends, doubt = rule.choose_ends(columns, weight, _REMEDIES)
    if len(used) > 2 and table.n_rows > 3 and not words.find_ends(titles):
        _check_no_cells(columns[ends[0]], columns[ends[1]], [names[end] for end in ends])
    if weight is None:
        wanted = options.edge_weights
        weight = rule.choose_weight(columns, ends, _REMEDIES, titled=header, wanted=wanted)
    chosen = _chosen_columns(ends, names, weight)
    notes = rule.choice_notes(columns, chosen, _REMEDIES, guessed=True)
    return Layout(header, titles, chosen, notes + doubt)


def _check_no_cells(first: Column, second: Column, names: Sequence[str]) -> None:
    """Refuse two columns of a matrix, which would pass for a few edges around a node named 0."""
    rows = len(first.cells)
    sparse = all(end.title and end.counts["0"] * 3 >= rows for end in (first, second))
    muddled = distinct_pairs(first, second) < rows or count_loops(first, second)[0]
    if (sparse and muddled) or set(first.numbers) == set(second.numbers) == {0, 1}:
        raise InputError(
            f"{listed(names)} hold 0 and 1, or many zeros, as a matrix's columns do. Leave only "
            "names and numbers and set format to 'adjacency', or set columns."
        )


def _check_row_lengths(table: Table, header: bool, used: Sequence[int]) -> None:
    """Refuse rows with stray fields, where a separator inside a value has shifted the columns."""
    if header:
        width = table.first_width + has_row_names(table)
    elif table.uneven or table.first_width != table.second_width:
        # A weight on only some rows is ordinary; any other difference is not.
        third = (
            trimmed(table.columns[2].unique())[:1000].to_pylist() if len(table.columns) > 2 else []
        )
        width = 3 if all(is_number(cell) for cell in third if cell) else 2
        if table.separator != " " and not any(
            is_number(r[i]) for r in table.head for i in used[3:]
        ):
            width = max(width, table.first_width)
    else:
        return
    if width <= used[-1]:
        row = min(
            int(np.argmax(filled))
            for column in table.columns[width:]
            if (filled := trimmed(column).to_numpy(zero_copy_only=False) != "").any()
        )
        separator = {" ": "space", ",": "comma", "\t": "tab"}.get(table.separator, "separator")
        raise InputError(
            f"The row on line {table.line(row)} has more fields than "
            f"{'the header' if header else 'other rows'}. Put quotes around a name or a decimal "
            f"number that holds a {separator}, or set columns. If each row lists a node's "
            "neighbours, set format to 'adjlist'."
        )


def _chosen_columns(
    columns: Sequence[object], names: Sequence[str], weight: int | None
) -> tuple[int, ...]:
    wanted = columns[:2] if len(columns) == 3 and columns[2] is None else columns
    positions = tuple(column_position(column, names) for column in wanted)
    if weight is not None and positions[2:] != (weight,):
        positions += (weight,)
    if len(wanted) < 2 or len(positions) > 3 or len(set(positions)) < len(positions):
        raise InputError(
            "columns must be two or three different columns: source, target and perhaps weight. "
            "A weight that is set must agree with them."
        )
    return positions


def column_position(column: object, names: Sequence[str]) -> int:
    """The position of a column given by its name, in any letter case, or by its position."""
    if (found := words.position(column, names)) is not None:
        return found
    raise InputError(
        f"There is no column {shown(str(column))}. The columns are {listed(names, 12)}, "
        f"at positions 0 to {len(names) - 1}."
    )
