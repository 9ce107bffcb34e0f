"""The one rule for which columns of a table are an edge's ends, and which is its weight."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from drsc_core.errors import InputError
from drsc_core.io.guessing import words
from drsc_core.io.guessing.evidence import (
    ALIKE,
    DOUBT,
    ENOUGH_ROWS,
    FEW,
    Column,
    distinct_pairs,
    is_suspect,
    likeness,
)
from drsc_core.io.guessing.odds import edge_odds, one_set_odds
from drsc_core.wording import counted, listed, shown

Pair = tuple[int, int]

_MOST_CANDIDATES = 12
_SCALES = (5, 10, 20, 100)
_PROOF = 3.5  # the log odds from which the first two columns are ruled out


class Remedies(NamedTuple):
    """How a user settles the ends and the weight, in the words of where the table came from."""

    ends: str
    weight: str


def column_names(titles: Sequence[str]) -> tuple[str, ...]:
    """A name for every column: its title, or "Column 1" and so on."""
    return tuple(title or f"Column {i + 1}" for i, title in enumerate(titles))


def likely_ends(columns: Sequence[Column]) -> tuple[list[Pair], Pair | None]:
    """The pairs that could be the ends, likeliest first, and a less likely one that needs a note.

    More than one in the list means split evidence.
    """
    titles = [column.title for column in columns]
    free = _candidates(columns)
    named = list(words.named_pairs(titles))
    for pair in named:
        # "start, end" and "from, to" also head times, so over those they are only a last resort.
        timed = any(columns[i].is_measure or columns[i].is_unix_time for i in pair)
        if not timed or words.word(titles[pair[0]]) not in ("start", "from"):
            return [pair], None
    if named and sum(not columns[i].is_measure for i in free if i not in named[0]) < 2:
        return named[:1], None
    pairs = list(combinations(free[:_MOST_CANDIDATES], 2))
    if len(pairs) < 2:
        return pairs, None
    scores = {pair: likeness(columns[pair[0]], columns[pair[1]]) for pair in pairs}
    found = _by_likeness(columns, scores)
    if named and len(found) != 1:
        return named[:1], None
    found = found or _by_elimination(columns, free, scores)
    first, second = pairs[0], (free[1], free[2])
    whole = {i for i in free if columns[i].is_numeric and not columns[i].is_measure}
    if found == [first]:  # the top of a sorted list has unlike ends, so a time before them may pass
        odd = whole >= {*first, *second} and columns[free[0]].oddness >= 1
        return found, second if odd else None
    if any(columns[i].is_measure for i in first) or not whole >= {*found[0]}:
        return found, None
    # Numbers are alike by chance, so likeness alone does not move the ends.
    proven = [pair for pair in found if pair == first or _rules_out(columns, first, pair)]
    if not proven and scores[second] >= ALIKE and _rules_out(columns, first, second):
        return [second], first
    return (proven, first) if proven and proven != [first] else ([first], found[0])


def _rules_out(columns: Sequence[Column], first: Pair, rival: Pair) -> bool:
    """Whether the values show that the ends are `rival`, and not the `first` two columns."""
    (a, b), (c, d) = ([columns[i] for i in pair] for pair in (first, rival))
    odds = sum(columns[i].oddness for i in first if i not in rival)
    shared = c.counts.keys() & d.counts.keys()
    # A scale of ratings does not pass 100, seldom starts at 0, and ends at a round number.
    odds += min(max(0, len(shared) - 100) / 10, 8 if odds >= 1 else 3)
    odds += ("0" in shared) - (d.numbers.max(initial=0) in _SCALES)
    odds -= 3 * (c is a and b.is_numeric)  # a time seldom stands between the ends
    return odds + one_set_odds(c, d) - edge_odds(a, b) >= _PROOF


def _candidates(columns: Sequence[Column]) -> list[int]:
    """The columns that are not empty, and that the header does not give another meaning."""
    titles = [column.title for column in columns]
    weight = words.find_weight(titles)
    free = [i for i, column in enumerate(columns) if column.counts and i != weight]
    for i in list(free):
        title, column = words.word(titles[i]), columns[i]
        numbers_rows = title in words.ROW_NUMBER and i == free[0] and any(titles)
        other = words.is_time(titles[i]) or title in words.RELATION + words.WEIGHT
        if len(free) > 2 and (other or (numbers_rows and (column.counts_up or not title))):
            free.remove(i)
    return free


def _by_likeness(columns: Sequence[Column], scores: dict[Pair, float]) -> list[Pair]:
    """Two columns of names from one set. The first two count, unless others do clearly better."""
    first = next(iter(scores))
    a, b = (columns[i] for i in first)
    rows, suspect = len(a.cells), is_suspect(a, b)

    def names(pair: Pair) -> int:
        return len(columns[pair[0]].counts.keys() | columns[pair[1]].counts.keys())

    def is_rival(pair: Pair) -> bool:
        c, d = (columns[i] for i in pair)
        margin = 0.1
        if all(column.is_numeric and not column.is_measure for column in (a, b, c, d)):
            # A few small numbers overlap by chance, so position and titles count for more.
            margin += 0.6 / rows**0.5 + DOUBT * all(words.names_a_thing(x.title) for x in (a, b))
            clear = scores[first] <= 0 and pair[0] != first[0]
            if not suspect and rows < ENOUGH_ROWS and not clear:
                return False
        if scores[pair] < max(ALIKE, scores[first] + margin):
            return False
        beside = {*pair}.isdisjoint(first) and not a.is_measure and not b.is_measure
        if beside and (names(pair) < 3 or (_describes(c, a) and _describes(d, b))):
            return False
        return scores[first] < ALIKE or names(pair) * 2 > names(first)

    rivals = sorted(filter(is_rival, scores), key=lambda pair: -scores[pair] * names(pair))
    if not rivals:
        return [first] if scores[first] >= ALIKE else []
    best = rivals[0]
    close = [
        pair
        for pair in rivals[1:]
        if scores[pair] > scores[best] - 0.1 and names(pair) * 2 > names(best) and {*pair} & {*best}
    ]
    still_likely = scores[first] > 0.7 * scores[best] and not suspect
    return [best, *close[:1], *([first] if still_likely else [])]


def _describes(column: Column, end: Column) -> bool:
    """Whether a column gives each name in `end` one value, as a column of their groups does."""
    if column.is_numeric and not end.is_numeric:
        return False
    # Names that never come again agree with anything, so then only a few values show groups.
    few = len(column.counts) <= 3
    return _follows(column, end) or (few and len(end.counts) == distinct_pairs(column, end))


def _follows(column: Column, end: Column) -> bool:
    """Whether the names in `end` come again, and always with the same value in `column`."""
    return distinct_pairs(column, end) == len(end.counts) <= 0.8 * len(end.cells)


def _by_elimination(
    columns: Sequence[Column], free: list[int], scores: dict[Pair, float]
) -> list[Pair]:
    """Where no two columns share names, as in a two-mode network: the first that could be names."""
    names = [i for i in free if not columns[i].is_measure]
    if len(names) < 3:
        return [(names[0], names[1]) if names[1:] else (free[0], free[1])]
    first, (a, b, c) = (names[0], names[1]), (columns[i] for i in names[:3])
    rows, text = len(a.cells), not c.is_numeric
    constant = len(b.counts) == 1 < len(a.counts) and not words.names_a_thing(b.title)
    if constant and text and not b.is_numeric and not c.is_few and rows > 2:
        return [(names[0], names[2]), first]  # the one relation of every row, or a star's hub
    for column, other, pair in ((a, b, (names[1], names[2])), (b, a, (names[0], names[2]))):
        if words.names_a_thing(column.title) or len(other.counts) == 1 or other.is_unix_time:
            continue
        if column.is_unix_time and text and not other.is_numeric:
            return [pair]
        weight_like = len(c.counts) <= FEW if c.is_numeric else c.is_few
        # In a tree, each row's new node counts up, but it is of a kind with its parent.
        apart = scores.get(first, 0) + DOUBT < ALIKE
        if column.is_doubtful and apart and not weight_like and c.is_numeric == other.is_numeric:
            return [pair, first]
        # An edge list seldom repeats a pair; a relation or a year beside a name often does.
        repeats = distinct_pairs(a, b) < rows and len(c.counts) > len(column.counts)
        coarse = column.is_few or (column.is_numeric and not other.is_numeric)
        if text and repeats and coarse and len(column.counts) > 1:
            return [pair, first]
    return [first]


def choose_ends(
    columns: Sequence[Column], weight: int | None, remedies: Remedies
) -> tuple[Pair, tuple[str, ...]]:
    """The ends, beside the user's `weight`, with a note on any other reading; or a refusal."""
    free = [replace(c, title="", cells=()) if i == weight else c for i, c in enumerate(columns)]
    names, (pairs, other) = column_names([c.title for c in columns]), likely_ends(free)

    def spelt(pair: Pair) -> str:
        return " and ".join(shown(names[i]) for i in pair)

    if not pairs:
        raise InputError(
            f"The columns are {listed(names)}, so the source or the target is missing. "
            f"Add it, or {remedies.ends}."
        )
    if len(pairs) > 1:
        options = ", or ".join(map(spelt, pairs))
        raise InputError(
            f"The ends of each edge could be {options}. To settle it, {remedies.ends}."
        )
    if other is None:
        return pairs[0], ()
    return pairs[0], (
        f"The ends could also be {spelt(other)}, in place of {spelt(pairs[0])}. "
        f"For that other reading, {remedies.ends}.",
    )


def choose_weight(
    columns: Sequence[Column], ends: Pair, remedies: Remedies, *, titled: bool, wanted: bool = True
) -> int | None:
    """The column that the header calls the weight, or else an unnamed one of numbers.

    `titled` is False where the titles are only a comment's, which need not be taken at its word.
    If weights are not `wanted`, a doubt about them is no reason to refuse.
    """
    titles = ["" if i in ends else column.title for i, column in enumerate(columns)]
    if (named := words.find_weight(titles)) is not None:
        return named

    def could_be(i: int) -> bool:
        unnamed = not titled or not titles[i] or words.is_placeholder(titles[i])
        timed = columns[i].is_unix_time or words.is_time(titles[i])
        return unnamed and columns[i].is_numeric and not timed

    start = int(titled and not columns[0].title)  # after the row names that R and pandas write
    extra = [i for i in range(start, len(columns)) if columns[i].counts and i not in ends]
    after = [i for i in extra if i > max(ends)]
    if after and could_be(after[0]):
        # Where the ends come first, so does the weight. Elsewhere this may be an end's group or id.
        column, moved = columns[after[0]], extra[0] < max(ends)
        if not (
            moved and len(column.counts) > 1 and any(_follows(column, columns[e]) for e in ends)
        ):
            return after[0]
    # Before the ends, numbers in rising order are times or row numbers.
    for i in (i for i in extra if i < max(ends) and could_be(i)):
        if columns[i].never_falls or columns[i].is_years:
            continue
        if columns[i].has_fractions or not wanted:
            return i
        names = column_names([column.title for column in columns])
        raise InputError(
            f"The ends of each edge seem to be {shown(names[ends[0]])} and "
            f"{shown(names[ends[1]])}, but {shown(names[i])} could be a weight, a time or a "
            f"number of another kind. To settle it, {remedies.ends}."
        )
    return None


def choice_notes(
    columns: Sequence[Column], chosen: Sequence[int], remedies: Remedies, *, guessed: bool
) -> tuple[str, ...]:
    """Say what was guessed, and what was left out. `chosen` are the ends and perhaps the weight."""
    titles = [column.title for column in columns]
    names, notes = column_names(titles), []
    filled = [i for i, column in enumerate(columns) if column.counts]
    unused = [i for i in filled if i not in chosen]
    if any(titles) and unused[:1] == [0] and not titles[0]:
        unused.pop(0)  # the row names that R and pandas write
    obvious = not unused and list(chosen) == filled[: len(chosen)]
    # A title such as "body_weight" only holds the word, so it is a guess too.
    hinted = any(
        words.find_weight([titles[i]]) != words.find([titles[i]], words.WEIGHT) for i in chosen[2:]
    )
    if guessed and (hinted or (not obvious and words.find_ends(titles) != tuple(chosen[:2]))):
        weight = f", and the weight from {shown(names[chosen[2]])}" if chosen[2:] else ""
        notes.append(
            f"Took the ends from {shown(names[chosen[0]])} and {shown(names[chosen[1]])}{weight}. "
            f"To use others, {remedies.ends}."
        )
    text = [i for i in unused if not columns[i].is_numeric]
    for i in text:
        lone = len(text) == 1 and columns[i].is_few and not words.is_time(titles[i])
        if words.word(titles[i]) in words.RELATION or min(chosen[:2]) < i < max(chosen[:2]) or lone:
            notes += relation_notes(list(columns[i].counts), names[i])
    if guessed and unused:
        advice = (
            "" if len(text) == len(unused) else f" To use one as the weight, {remedies.weight}."
        )
        ignored = listed([names[i] for i in unused], 12)
        notes.append(f"Ignored {counted(len(unused), 'column')} ({ignored}).{advice}")
    return tuple(notes)


def relation_notes(relations: Sequence[str], where: str = "") -> tuple[str, ...]:
    """Name the kinds of edge that were read as one."""
    kinds = [name for name in relations if name.lower() not in ("directed", "undirected")]
    if len(kinds) < 2:
        return ()
    place = f" in {shown(where)}" if where else ""
    return (f"Merged the relations{place} into one network: {listed(kinds, FEW)}.",)
