"""The column names that people and programs use, and what each means."""

import re
from collections.abc import Sequence

# (source, target)
_END_PAIRS = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt")),
    *(("src", "trg"), ("source", "destination"), ("source", "dest"), ("source", "sink")),
    *(("origin", "destination"), ("origin", "dest"), ("sender", "receiver"), ("ego", "alter")),
    *(("sender", "recipient"), ("start", "end"), ("tail", "head"), ("parent", "child")),
    *(("citing", "cited"), ("follower", "followee"), ("caller", "callee"), ("row", "col")),
    *(("row", "column"), ("user", "friend"), ("user", "item"), ("exporter", "importer")),
    *(("quelle", "ziel"), ("von", "nach"), ("source", "cible"), ("origen", "destino")),
)
_THINGS = (
    *("node", "vertex", "id", "name", "person", "user", "actor", "author", "gene", "protein"),
    *("item", "word", "character", "interactor", "member", "country", "team", "player", "var"),
)
WEIGHT = (
    *("weight", "weights", "edgeweight", "w", "wt", "wgt", "value", "strength", "count"),
    *("frequency", "freq", "n", "score", "combinedscore", "rating", "amount", "flow", "volume"),
    *("interactions", "intensity", "similarity", "gewicht", "poids", "peso"),
)
NODE = ("id", "node", "nodeid", "name", "nodename", "vertex", "vertexid", "nodes", "names")
GROUP = (
    *("community", "truecommunity", "group", "class", "cluster", "modularityclass"),
    *("membership", "partition", "category", "faction", "club", "label", "labels", "type"),
)
ROW_NUMBER = ("", "unnamed0", "index", "id", "edge", "edgeid", "no", "row", "x")


def word(name: str) -> str:
    """A column's name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", name.casefold())


def find(names: Sequence[str], vocabulary: Sequence[str]) -> int | None:
    """The position of the name that comes earliest in `vocabulary`."""
    words = [word(name) for name in names]
    return next((words.index(known) for known in vocabulary if known in words), None)


def find_weight(names: Sequence[str]) -> int | None:
    """The position of the weight, also under a name such as "Weight (kg)" or "tie_weight"."""
    if (exact := find(names, WEIGHT)) is not None:
        return exact
    return next((i for i, name in enumerate(names) if "weight" in name.casefold()), None)


def find_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """The positions of the source and the target, where the names tell them.

    >>> find_ends(["Id", "ToNodeId", "FromNodeId"]), find_ends(["gene_a", "gene_b"])
    ((2, 1), (0, 1))
    """
    words = [word(name) for name in names[:50]]
    bare = [re.sub(r"(node|vertex|user)?(id|name)?$", "", w) for w in words]
    for first, second in _END_PAIRS:
        for spelt in (words, bare):
            if first in spelt and second in spelt:
                return spelt.index(first), spelt.index(second)
    for first, second in (("source", "target"), ("from", "to"), ("1", "2"), ("a", "b")):
        for position, name in enumerate(words):
            rest, other = name.replace(first, ""), name.replace(first, second)
            if len(first) == 1:
                rest, other = name.removesuffix(first), name.removesuffix(first) + second
            if rest != name and other in words and (len(first) > 1 or rest.endswith(_THINGS)):
                return position, words.index(other)
    return None


def is_placeholder(name: str) -> bool:
    """Whether a program made this column name up, as R does "V3"."""
    return bool(re.fullmatch(r"(v|x|col|column|var|field)?\d+", word(name)))
