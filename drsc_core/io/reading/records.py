"""The nodes and edges of a graph file, gathered one at a time into arrays."""

from array import array
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, direction_notes, missing_weight_notes
from drsc_core.io.cells import is_number
from drsc_core.io.guessing import words
from drsc_core.io.guessing.columns import relation_notes
from drsc_core.io.options import Options
from drsc_core.io.reading.attributes import Values
from drsc_core.io.reading.parsed import Parsed, weight_notes
from drsc_core.io.tables.numbers import parse_numbers
from drsc_core.limits import check_size
from drsc_core.wording import counted, listed, shown

MAX_ATTRIBUTES = 10_000

_WEIGHT_KEYS = ("weight", "weights", "edgeweight", "value")
_EDGE_KEYS = ("id", "key", "networkxkey", "suid", "index", "edgeid")  # numbers, but no measures


class Texts:
    """Text for some rows, packed as Arrow packs it. A Python string takes ten times the room."""

    def __init__(self) -> None:
        self.default = self.kind = ""
        self._rows, self._ends, self._text = array("i"), array("i", [0]), bytearray()

    def put(self, row: int, value: str) -> None:
        self._text += value.encode(errors="replace")
        self._rows.append(row)
        self._ends.append(len(self._text))

    def given(self) -> pa.Array:
        """The values that were put, without the gaps between them."""
        buffers = map(pa.py_buffer, (self._ends, self._text))
        return pa.StringArray.from_buffers(len(self._rows), *buffers)

    def examples(self) -> list[str]:
        """Some of the different values."""
        return list(filter(None, [*self.given().unique()[:100].to_pylist(), self.default]))

    def values(self, count: int) -> Values:
        """A value for each of `count` rows."""
        places = np.full(count, len(self._rows), dtype=np.int32)
        places[np.asarray(self._rows)] = np.arange(len(self._rows), dtype=np.int32)
        texts = pa.concat_arrays([self.given(), pa.array([self.default])])
        return Values(texts, pa.array(places), self.kind)

    def column(self, count: int) -> pa.Array:
        values = self.values(count)
        return values.spread(values.texts)


class Attributes(dict[str, Texts]):
    def __missing__(self, key: str) -> Texts:
        check_attributes(len(self))
        return self.setdefault(key, Texts())

    def put(self, row: int, values: Mapping[str, str]) -> None:
        for key, value in values.items():
            self[key].put(row, value)


def check_attributes(count: int) -> None:
    if count >= MAX_ATTRIBUTES:
        raise InputError(
            f"The file has more attributes than the limit of {MAX_ATTRIBUTES:,}. Remove some."
        )


class Records:
    """Nodes with ids, and edges between ids, in any order."""

    def __init__(self) -> None:
        self.node_values, self.edge_values = Attributes(), Attributes()
        self.n_nodes = self.n_edges = self.n_directed = 0
        self._ids, self._ends = Texts(), Texts()
        self._nested: dict[str, None] = {}

    def leave_out(self, key: str) -> None:
        """Remember, for a note, that a node or an edge had a list or a record under this key."""
        self._nested[key] = None
        check_attributes(len(self._nested))

    def add_node(self, key: str, values: Mapping[str, str]) -> None:
        self._ids.put(self.n_nodes, key)
        self.node_values.put(self.n_nodes, values)
        self.n_nodes += 1
        check_size(self.n_nodes)

    def add_edge(self, source: str, target: str, values: Mapping[str, str]) -> None:
        self._ends.put(2 * self.n_edges, source)
        self._ends.put(2 * self.n_edges + 1, target)
        self.edge_values.put(self.n_edges, values)
        self.n_edges += 1
        check_size(edges=self.n_edges)

    def has_serial_ids(self) -> bool:
        """igraph, yEd, Gephi and Cytoscape number the ids, and keep the names in an attribute."""
        serial = pc.match_substring_regex(self._ids.given(), r"^n?\d+(::n\d+)*$")
        return bool(pc.all(serial).as_py())

    def key_by(self, keys: Sequence[str]) -> None:
        """Make the first of these attributes that the nodes have their ids."""
        if (found := words.find(names := list(self.node_values), keys)) is not None:
            self._ids = self.node_values.pop(names[found])

    def parsed(
        self, options: Options, name_keys: Sequence[str], *, or_positions: bool = False
    ) -> Parsed:
        """The graph. The first of `name_keys` that the nodes have names them.

        With `or_positions`, ends that are not all ids may count the nodes from 0.
        """
        ids, ends = self._ids.column(self.n_nodes), self._ends.given()
        notes = direction_notes(self.n_directed)
        if nested := list(self._nested):
            notes += (f"Left out the lists and nested records under {listed(nested, 12)}.",)
        if len(ids.unique()) < len(ids):
            repeated = pc.value_counts(ids)
            key = repeated.filter(pc.greater(repeated.field("counts"), 1))[0]["values"].as_py()
            raise InputError(f"Two nodes have the id {shown(key)}. Give each its own id.")
        codes = pc.index_in(ends, ids)
        if codes.null_count and or_positions:
            places = pc.index_in(ends, pa.array(np.arange(len(ids))).cast(pa.string()))
            if not places.null_count:
                codes = places
                notes += ("Read the edges' ends as places in the list of nodes, from 0.",)
        if codes.null_count:
            added = ends.filter(codes.is_null()).unique()
            check_size(len(ids) + len(added))
            ids = pa.concat_arrays([ids, added])
            codes = pc.index_in(ends, ids)
            notes += (
                f"Added {counted(len(added), 'node')} that edges name but the file does not list.",
            )
        pairs = codes.to_numpy()
        graph = Parsed(ids.to_pylist(), Edges(pairs[::2], pairs[1::2]), notes)
        return weighted(named(graph, self.node_values, name_keys), self.edge_values, options)


def named(graph: Parsed, values: Attributes, name_keys: Sequence[str]) -> Parsed:
    """Give a graph its nodes' attributes, and names in place of ids if they are all different."""
    attributes = {key: partial(texts.values, len(graph.nodes)) for key, texts in values.items()}
    return renamed(replace(graph, attributes=attributes), name_keys)


def renamed(graph: Parsed, name_keys: Sequence[str]) -> Parsed:
    """Name the nodes by the first of these attributes that they have."""
    if (found := words.find(keys := list(graph.attributes), name_keys)) is None:
        return graph
    key, ids, attributes = keys[found], graph.nodes, dict(graph.attributes)
    names = [name or own for name, own in zip(attributes.pop(key)().as_list(), ids, strict=True)]
    if repeats := len(names) - len(set(names)):
        count = counted(repeats, "repeated value")
        return graph.noted(f"Named the nodes by id, since {shown(key)} has {count}.")
    return replace(graph, nodes=names, attributes=attributes, ids=ids)


def weighted(graph: Parsed, values: Attributes, options: Options) -> Parsed:
    """Give a graph's edges their weights, and say which of their attributes were not used."""
    examples = {key: texts.examples() for key, texts in values.items()}
    numeric = [
        key
        for key, texts in examples.items()
        if texts and all(is_number(text) and not text.isalpha() for text in texts)
        if words.word(key) not in _EDGE_KEYS
    ]
    key, notes = _weight_key(examples, options.weight), graph.notes
    for other, texts in examples.items():
        if other != key and words.word(other) in (*words.RELATION, "label") and len(texts) < 50:
            notes += relation_notes(texts, other)
    if unused := [other for other in numeric if other != key]:
        notes += (
            f"Ignored the edges' {listed(unused, 12)}. To use one as the weight, set weight.",
        )
    links = graph.links
    if key is not None:
        texts = pc.utf8_trim_whitespace(values[key].column(len(links.sources)))
        given = pc.not_equal(texts, "")
        if not options.edge_weights:
            notes += weight_notes(given.true_count)
        else:
            # An edge without a weight has weight 1 in all of these formats.
            cells = pa.chunked_array([pc.if_else(given, texts, "1")])
            links = replace(links, weights=parse_numbers(cells, partial(_place, graph))[0])
            if options.weight is not None:
                notes += missing_weight_notes(given.false_count)
    choices = tuple(other for other in values if other in numeric or other == key)
    return replace(graph, links=links, notes=notes, weights=choices, weight=key)


def _place(graph: Parsed, edge: int) -> str:
    tail, head = (graph.nodes[ends[edge]] for ends in (graph.links.sources, graph.links.targets))
    return f"The weight of the edge between {shown(tail)} and {shown(head)}"


def _weight_key(examples: Mapping[str, Sequence[str]], asked: object) -> str | None:
    keys = list(examples)
    if asked is not None:
        found = words.find_name(keys, str(asked))
        if found is None:
            known = f"They have {listed(keys, 12)}" if keys else "They have none"
            raise InputError(f"The edges have no attribute {shown(str(asked))}. {known}.")
        return keys[found]
    found = words.find(keys, _WEIGHT_KEYS)
    if found is None:
        return None
    is_text = keys[found].lower() == "value" and not any(map(is_number, examples[keys[found]]))
    return None if is_text else keys[found]
