"""The column names that people and programs use, and what each means."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from drsc_core.io.text import spelling

# (source, target)
_END_PAIRS = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt")),
    *(("src", "trg"), ("source", "destination"), ("source", "dest"), ("source", "sink")),
    *(("origin", "destination"), ("origin", "dest"), ("sender", "receiver"), ("ego", "alter")),
    *(("sender", "recipient"), ("start", "end"), ("tail", "head"), ("parent", "child")),
    *(("citing", "cited"), ("follower", "followee"), ("caller", "callee"), ("row", "col")),
    *(("row", "column"), ("user", "friend"), ("user", "item"), ("exporter", "importer")),
    ("subject", "object"),
    *(("quelle", "ziel"), ("von", "nach"), ("source", "cible"), ("origen", "destino")),
)
_THINGS = (
    *("node", "vertex", "id", "name", "person", "user", "actor", "author", "gene", "protein"),
    *("item", "word", "character", "interactor", "member", "country", "team", "player", "var"),
    "participant",
)
_OTHER_SIDES = (
    *("movie", "film", "event", "paper", "article", "book", "product", "song", "artist", "tag"),
    *("club", "group", "course", "company", "board", "customer", "student", "document", "term"),
    *("plant", "pollinator", "species", "site", "drug", "disease", "project", "page", "business"),
)
_TIMES = ("time", "timestamp", "date", "datetime", "year", "month", "week", "day", "hour")
RELATION = (
    *("relation", "relationship", "relationtype", "rel", "type", "edgetype", "linktype", "kind"),
    *("interaction", "interactiontype", "predicate", "layer", "tie", "tietype", "sign"),
)
_RELATION_VALUE = re.compile(
    r"[-=<>|~→←↔]+|p[pdrm]|rc|cr|gl|mp|activates|inhibits|binds|interacts([-_ ]with)?"
    r"|controls-[a-z-]+|in-complex-with|catalysis-precedes"
)
WEIGHT = (
    *("weight", "weights", "edgeweight", "w", "wt", "wgt", "value", "strength", "count"),
    *("frequency", "freq", "n", "score", "combinedscore", "rating", "amount", "flow", "volume"),
    *("interactions", "intensity", "similarity", "gewicht", "poids", "peso"),
)
_WEIGHT_TITLE = re.compile(r"(?i)(?<!un)(?<!non)weight(?!ed$|less)")
NODE = ("id", "node", "nodeid", "name", "nodename", "vertex", "vertexid", "nodes", "names")
GROUP = (
    *("community", "truecommunity", "group", "class", "cluster", "modularityclass"),
    *("membership", "partition", "category", "faction", "club", "label", "labels", "type"),
)
TOTAL = ("total", "totals", "grandtotal", "sum")
ROW_NUMBER = ("", "unnamed0", "index", "id", "edge", "edgeid", "no", "row", "x")
_TITLES = frozenset((*chain(*_END_PAIRS), *WEIGHT, *RELATION, *NODE, *GROUP, "index"))


def word(name: str) -> str:
    """A column's name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def as_r_spells(name: str) -> str:
    """R turns the column names "Ann Lee" and "7" into "Ann.Lee" and "X7"."""
    return re.sub(r"^x(?=\d)", "", word(spelling(name)))


def find(names: Sequence[str], vocabulary: Sequence[str]) -> int | None:
    """The position of the name that comes earliest in `vocabulary`."""
    words = [word(name) for name in names]
    return next((words.index(known) for known in vocabulary if known in words), None)


def find_name(names: Sequence[str], wanted: str) -> int | None:
    """The position of a name that a user gave, exactly or else in any letter case."""
    if wanted in names:
        return names.index(wanted)
    return find(names, [word(wanted)]) if word(wanted) else None


def position(wanted: object, *spellings: Sequence[str]) -> int | None:
    """The position that a user means: by a name in one of these lists, or else by a number."""
    for names in spellings if isinstance(wanted, str) else ():
        if (found := find_name(names, str(wanted))) is not None:
            return found
    return (
        int(text) if (text := str(wanted)).isdecimal() and int(text) < len(spellings[0]) else None
    )


def find_weight(names: Sequence[str]) -> int | None:
    """The position of the weight, also under a name such as "Weight (kg)" or "tie_weight"."""
    if (exact := find(names, WEIGHT)) is not None:
        return exact
    return next((i for i, name in enumerate(names) if _WEIGHT_TITLE.search(name)), None)


def named_pairs(names: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The positions of each source and target that the names tell, the surest first."""
    words = [word(name) for name in names[:50]]
    bare = [re.sub(r"(node|vertex|user)?(id|name|no|number|idx)?$", "", w) for w in words]
    for first, second in _END_PAIRS:
        for spelt in (words, bare):
            if first in spelt and second in spelt:
                yield spelt.index(first), spelt.index(second)
    for first, second in (("source", "target"), ("from", "to"), ("1", "2"), ("a", "b")):
        for position, name in enumerate(words):
            rest, other = name.replace(first, ""), name.replace(first, second)
            if len(first) == 1:
                rest, other = name.removesuffix(first), name.removesuffix(first) + second
            if rest != name and other in words and (len(first) > 1 or rest.endswith(_THINGS)):
                yield position, words.index(other)


def find_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the source and the target, where the names tell them.

    >>> find_ends(["Id", "ToNodeId", "FromNodeId"]), find_ends(["gene_a", "gene_b"])
    ((2, 1), (0, 1))
    """
    return next(named_pairs(names), None)


def _parts(name: str) -> list[str]:
    """The words in a name such as "startTime" or "user_id", in lower case."""
    return [part.lower() for part in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", name)]


def is_time(name: str) -> bool:
    return word(name) in ("t", "ts", "when") or not set(_parts(name)).isdisjoint(_TIMES)


def names_a_thing(name: str) -> str:
    """The kind of node that a title such as "movie_id" stands for; empty if it is not known."""
    kinds = (part.removesuffix("id") for part in _parts(name))
    return next((k for k in kinds if k in _THINGS + _OTHER_SIDES and k not in ("id", "name")), "")


def is_title(name: str) -> bool:
    """Whether this is a word that heads columns, and so unlikely to name a node."""
    known = word(name) in _TITLES or is_time(name) or not set(_parts(name)).isdisjoint(NODE)
    return len(name) > 1 and (known or bool(names_a_thing(name)))


def is_relation_value(text: str) -> bool:
    """Whether this is an arrow, or one of the kinds of interaction that SIF files use."""
    return bool(_RELATION_VALUE.fullmatch(text))


def is_placeholder(name: str) -> bool:
    """Whether a program made this column name up, as R does "V3"."""
    return bool(re.fullmatch(r"(v|x|col|column|var|field)?\d+", word(name)))
