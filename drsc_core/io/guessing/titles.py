"""Where a table starts, under its title and export details."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, islice, pairwise

from drsc_core.io.cells import is_cell, is_number
from drsc_core.io.guessing.words import GROUP, NODE, find, find_ends

_MOST_TITLE_ROWS = 12


def count_title_rows(
    lines: Sequence[int], rows: Sequence[Sequence[str]], *, spaced: bool, header: bool | None
) -> int:
    """How many of the first non-empty `rows`, found on `lines`, stand above the table."""
    filled = [[cell for cell in row if cell] for row in rows]
    limit = min(_MOST_TITLE_ROWS, len(rows) - 1)
    # A row that starts with a number, or with a name that comes again below, is not a title.
    free = 0
    while free < limit and not is_data(filled[free], filled[free + 1 :]):
        free += 1
    if header is not False:
        known = (_is_known_header(row, rows[i + 1 :]) for i, row in enumerate(rows))
        for index, pair in enumerate(islice(pairwise(chain(known, [False])), free + 1)):
            if pair == (True, False):
                return index
        for index in range(1, min(free + 1, len(rows) - 1)):
            if _is_under_groups(rows[index - 1], rows[index], rows[index + 1 :]):
                return index
    width = Counter(len(row) for row in reversed(rows)).most_common(1)[0][0]
    if max(map(len, filled)) < 2:
        return 0
    count = 0
    for index in range(free):
        cells, apart = filled[index], lines[index + 1] > lines[index] + 1
        if len(cells) == 1 or cells[0].endswith(":"):
            count = index + 1
        elif apart and (count or len(rows[index]) != width or len(cells) < width - 1):
            return index + 1
        elif spaced and len(cells) not in (width, width - 1) and not is_number(cells[-1]):
            count = index + 1
    # Above rows of numbers the last row of text is the header, unless it repeats a unit or a type.
    body = filled[free:]
    if free > count + 1 and len(body) > 1 and all(is_number(c) for row in body for c in row[:2]):
        return free - 1 - (len(set(filled[free - 1])) < len(filled[free - 1]))
    # A list of names, a few with a space in them, is no table under a long title.
    return 0 if spaced and count > len(rows) - count else count


def is_data(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    names = [cell for cell in cells[:2] if not is_number(cell)]
    return is_number(cells[0]) or any(name in row[:3] for name in names for row in below)


def _is_under_groups(
    above: Sequence[str], row: Sequence[str], below: Sequence[Sequence[str]]
) -> bool:
    """Whether this is a header's second row: a title for each column, under repeated ones."""
    distinct = len(set(row)) == len(row) > 2 and all(row[1:]) and not any(map(is_number, row))
    over_numbers = any(is_number(cell) for other in below[:3] for cell in other[1:])
    grouped = len(above) == len(row) > len(set(above))
    return grouped and distinct and over_numbers and not any(map(is_cell, row[2:]))


def _is_known_header(row: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    margin = min((row.index(next(filter(None, row))) for row in below), default=0)
    corner = "".join(row[margin : margin + 1])
    for place in (margin, margin + 1):  # a matrix's names are also beside it, perhaps after a group
        found = {other[place] for other in below if other[place:]}.intersection(row[1:]) - {""}
        is_text = not all(map(is_cell, found))
        least = 2 + bool(row[0]) if is_text else 4
        if len(found) >= max(least, len(below) / 2) and (is_text or place == margin):
            return not is_number(corner) and (is_text or not corner or not is_cell(corner))
    ends = find_ends(row)
    if ends is None:
        return find(row[:50], NODE) is not None and find(row[:50], GROUP) is not None
    # A header may come again whole, where files were joined.
    return not any(row[ends[0]] in other and row[ends[1]] not in other for other in below)
