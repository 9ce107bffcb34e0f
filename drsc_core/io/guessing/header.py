"""Whether the first row of an edge list names its columns."""

import re
from collections.abc import Callable, Collection, Sequence

from drsc_core.io.cells import is_date, is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.columns import likely_ends
from drsc_core.io.guessing.evidence import ENOUGH_ROWS, sampled
from drsc_core.io.options import Options
from drsc_core.io.tables.table import Table, used_columns
from drsc_core.wording import listed

_MISSING = ("", "na", "nan", "null", "none")


def guess_header(
    table: Table, options: Options, nodes: Collection[str] = ()
) -> tuple[bool, tuple[str, ...]]:
    """The guess, and a note if it is in doubt. `nodes` are names that other sheets have."""
    top, used = table.head[0], used_columns(table)
    asked = [c for c in (*(options.columns or ()), options.weight) if isinstance(c, str)]
    asked = [name for name in asked if not name.isdecimal()]
    if table.headed or (asked and all(words.find_name(top, name) is not None for name in asked)):
        return True, ()
    if len(used) > 2 and (
        (not top[used[0]] and all(top[i] for i in used[1:3])) or has_row_names(table)
    ):
        return True, ()
    if table.n_rows == 1 and _is_lone_header(top, used):
        return True, ()
    below = [row for row in table.head[1:] if row != top]
    ends = words.find_ends(top) or _likely_ends(table, used)
    seen = {row[i] for row in below for i in ends}
    if top == tuple(map(str, range(len(top)))) and len(seen) > 2:  # as pandas numbers them
        return not any(map(is_number, seen)), ()
    if any(is_number(top[i]) for i in ends):
        return False, ()
    recurs = any(top[i] in seen for i in ends)
    for position in used:
        cells = [row[position] for row in below if row[position]]
        values = cells and all(is_number(cell) or is_date(cell) for cell in cells)
        # "NA" over a column of weights is a bad weight, and its row still an edge.
        text = not is_number(top[position]) and not is_date(top[position])
        weight = position not in ends and words.find_weight([top[position]]) == 0
        if values and text and words.word(top[position]) not in _MISSING and (weight or not recurs):
            return True, ()
    if words.find_ends(top) or all(
        words.is_placeholder(top[i]) and top[i][0].isalpha() for i in used
    ):
        # "node1, node2" above "node3, node4" is an edge like the others.
        stem = re.sub(r"(\d+|[aA])$", "", top[ends[0]])
        alike = stem != top[ends[0]] and any(
            re.fullmatch(rf"{re.escape(stem)}(\d+|\w)", s) for s in seen
        )
        return not alike and (not recurs or words.word(top[ends[0]]) == "source"), ()
    names = [top[i] for i in ends]
    if recurs or len(below) < 2 or any(table.holds(i, name) for i in ends for name in names):
        return False, ()
    if _is_unlike_an_edge(table, ends, seen, nodes):
        return True, (
            f"Read the first row ({listed(names)}) as a header. If it is an edge, set header to "
            "False.",
        )
    return False, (
        f"Read the first row as an edge, though its names ({listed(names)}) are in no other. "
        "If it names the columns, set header to True.",
    )


def _is_lone_header(top: Sequence[str], used: Sequence[int]) -> bool:
    """Whether a file's only row is what is left of a table, such as the names above a matrix."""
    numbers = sum(is_number(top[i]) for i in used)
    if used[0] == 1 and numbers in (0, len(used)):
        return True
    return not numbers and (len(used) > 3 or all(words.is_title(top[i]) for i in used))


def _likely_ends(table: Table, used: Sequence[int]) -> Sequence[int]:
    """The ends by the values alone, without the row that is in question."""
    pairs = likely_ends(sampled(table, 1))[0] if len(used) > 2 and table.n_rows > 2 else []
    return pairs[0] if pairs else used[:2]


def _is_unlike_an_edge(
    table: Table, ends: Sequence[int], seen: set[str], nodes: Collection[str]
) -> bool:
    """Whether a first row whose names are in no other row shows another sign of a header."""
    top, columns = table.head[0], sampled(table, 1)
    names = [top[i] for i in ends]
    if any(is_number(cell) or is_date(cell) for cell in top):
        return False
    if nodes and sum(name in nodes for name in seen) * 2 > len(seen):
        return not any(name in nodes for name in names)
    strangers = [i for i, cell in enumerate(top) if cell and cell not in columns[i].counts]
    if any(words.is_title(top[i]) for i in strangers) and _seldom(words.is_title, seen):
        return True
    if all(map(_is_role, names)) and _seldom(_is_role, seen):
        return True
    if not all(re.fullmatch(r"[A-Za-z][\w .-]*", name, re.ASCII) for name in names):
        return False
    if table.n_rows < 4 or any(words.word(name) in _MISSING for name in names):
        return False
    if set(map(_shape, seen)).isdisjoint(map(_shape, names)):
        return True
    if table.n_rows <= 2 * ENOUGH_ROWS or any(c.isdigit() for c in "".join(names)):
        return False
    # It would be the only edge of many that is apart from all others, and stand first by chance.
    first, second = (columns[i] for i in ends)
    degrees = first.counts + second.counts
    return all(degrees[a] + degrees[b] > 2 for a, b in zip(first.cells, second.cells, strict=True))


def _seldom(test: Callable[[str], bool], names: Collection[str]) -> bool:
    return sum(map(test, names)) * 5 <= len(names)


def _is_role(name: str) -> bool:
    """Whether this is a word like "lender", "donor" or "payee"."""
    return bool(re.fullmatch(r"[A-Za-z]{3,}(er|or|ee)s?", name))


def _shape(name: str) -> str:
    """How a name is built, whatever its letters and digits.

    >>> _shape("Ann Lee"), _shape("gene_17"), _shape("b")
    ('Aaa Aaa', 'aa_9', 'a')
    """
    kinds = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in name
    )
    return re.sub(r"9+", "9", re.sub(r"(.)\1+", r"\1\1", "".join(kinds)))


def has_row_names(table: Table) -> bool:
    """Whether the header is one field short, as R's write.table leaves it above row names."""
    if not table.short_header or table.first_width < 2:
        return False
    side = [row[0] for row in table.head[1:]]
    if any(map(is_number, table.head[0])) or len(set(side)) < len(side):
        return False
    counts_up = side == [str(number) for number in range(1, len(side) + 1)]
    return (table.quoted and all(map(str.isdecimal, side))) or (
        counts_up and table.separator != ","
    )
