"""Node-link JSON, as networkx, D3, Cytoscape, graphology and their like write it."""

import io
import re
from collections.abc import Iterator
from typing import Any

import ijson

from drsc_core.errors import InputError
from drsc_core.io.options import Options
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.reading.records import Records, check_attributes
from drsc_core.io.source import check_depth
from drsc_core.io.text import substituted

_OPENING, _CLOSING = ("start_map", "start_array"), ("end_map", "end_array")
# What nodes and edges may be in.
_WRAPPERS = (
    "elements",
    "graph",
    "graphs",
    "data",
    "options",
    "network",
    "graphDataset",
    "fullGraph",
)
_BAGS = ("data", "attributes", "metadata", "properties", "weights", "scores")  # and their values
_END_KEYS = (("source", "target"), ("from", "to"), ("source_id", "target_id"))
_REFERENCES = ("id", "key", "source", "target", "from", "to")
_DIRECTED = (("directed", True), ("type", "directed"), ("type", "mixed"))
_LONGEST_TUPLE = 100
# Python writes these three, though JSON has no such numbers.
_NOT_FINITE = re.compile(rb'"(?:[^"\\]|\\.)*+"|(NaN|-?Infinity)')


def read_json(data: bytes, options: Options) -> Parsed:
    if b"NaN" in data or b"Infinity" in data:
        data = substituted(_NOT_FINITE, lambda m: b'"%b"' % m[1] if m[1] else m[0], data)
    events = ijson.basic_parse(io.BytesIO(data), multiple_values=True, allow_comments=True)
    reader = _Reader(events)
    for event, _ in events:
        if reader.lists and event in _OPENING:
            raise InputError("The JSON file holds several documents. Export a single graph.")
        reader.container(event, "elements")
    records = reader.records
    if not records.n_edges:
        raise InputError(
            "The JSON file has no list of 'links' or 'edges', each with a source and a target. "
            "Export the network in node-link form, or as a CSV edge list."
        )
    if reader.directed:
        records.n_directed = records.n_edges - reader.undirected
    name_keys = ("name", "label") if records.has_serial_ids() else ()
    if reader.unkeyed and reader.numeric_ends < records.n_edges:
        records.key_by(("name", "label"))  # D3's links may name the nodes
    return records.parsed(options, name_keys, or_positions=reader.numeric_ends == records.n_edges)


class _Reader:
    def __init__(self, events: Iterator[tuple[str, Any]]) -> None:
        self.events, self.records = events, Records()
        self.directed = False
        self.depth = self.undirected = self.unkeyed = self.numeric_ends = 0
        self.lists: set[str] = set()
        self.apart: dict[str, dict[Any, Any]] = {"nodeData": {}, "edgeData": {}}

    def children(self) -> Iterator[tuple[Any, str, Any]]:
        """Each key, or None in a list, of what has just begun, with its value's first event."""
        self.depth += 1
        check_depth(self.depth)
        for event, value in self.events:
            if event in _CLOSING:
                break
            yield (value, *next(self.events)) if event == "map_key" else (None, event, value)
        self.depth -= 1

    def skip(self, event: str) -> None:
        for _, inner, _ in self.children() if event in _OPENING else ():
            self.skip(inner)

    def container(self, event: str, name: str) -> None:
        for key, inner, value in self.children() if event in _OPENING else ():
            if inner not in _OPENING:
                self.directed |= (key, value) in _DIRECTED
            elif (name, key, inner) == ("elements", None, "start_map"):  # Cytoscape's mixed list
                self.add(self.values(), None)
            elif key in ("nodes", "links", "edges") or (name, key) == ("network", "items"):
                self.listing("edges" if key in ("links", "edges") else "nodes")
            elif name == "graphDataset" and key in self.apart:
                self.keep_apart(key)
            elif key is None or key in _WRAPPERS:
                self.container(inner, key or name)
            else:
                self.skip(inner)

    def keep_apart(self, name: str) -> None:
        """Gephi Lite has the values of nodes and edges under their keys, before the graph."""
        if self.lists:
            raise InputError(f"The JSON file has {name} after its graph. Export it as GEXF.")
        for key, event, _ in self.children():
            if event == "start_map":
                self.apart[name][key] = self.values()
            else:
                self.skip(event)

    def listing(self, kind: str) -> None:
        if kind in self.lists:
            raise InputError(f"The JSON file has several lists of {kind}. Export a single graph.")
        before = self.records.n_nodes + self.records.n_edges
        for key, inner, value in self.children():
            values: dict[str, Any] = {} if key is None else {"id": key}
            if inner == "start_map":
                values |= self.values()
                if own := self.apart[f"{kind[:4]}Data"].pop(values.get("key"), None):
                    values = own | {"id": values.pop("key")} | values
            elif kind == "edges" and inner == "start_array":
                values = dict(zip(("source", "target", "weight"), self.scalars(), strict=False))
            else:
                values.setdefault("id", self.reference(inner, value))
            self.add(values, kind)
        if self.records.n_nodes + self.records.n_edges > before:
            self.lists.add(kind)

    def values(self) -> dict[str, Any]:
        """The single values of the object that has just begun, with those of its bags."""
        values: dict[str, Any] = {}
        for key, event, value in self.children():
            if event == "start_map" and key in _BAGS:
                inner = self.values()
                if key != "data" and "id" in inner:  # an attribute, and not the node's key
                    inner["id (attribute)"] = inner.pop("id")
                values = inner | values
            elif event in _OPENING and key not in _REFERENCES:
                self.skip(event)
                self.records.leave_out(key)
            elif event != "null":
                values[key] = self.reference(event, value)
            check_attributes(len(values))
        return values

    def scalars(self) -> list[Any]:
        parts = []
        for _, event, value in self.children():
            parts.append(self.reference(event, value))
            if len(parts) > _LONGEST_TUPLE:
                raise InputError(f"A JSON id or edge is past the limit of {_LONGEST_TUPLE} parts.")
        return parts

    def reference(self, event: str, value: Any) -> Any:
        """A node's key. networkx writes a tuple as a list, and D3 may put the whole node there."""
        if event == "start_array":
            return tuple(self.scalars())
        if event == "start_map":
            node = self.values()
            return next((node[key] for key in ("id", "name", "index") if key in node), None)
        return value

    def add(self, values: dict[str, Any], kind: str | None) -> None:
        records = self.records
        keys = next((pair for pair in _END_KEYS if all(key in values for key in pair)), ())
        if kind == "edges" or (kind is None and (keys or values.get("group") == "edges")):
            ends = [values.pop(key) for key in keys]
            if not ends or None in ends:
                raise InputError(
                    f"Edge {records.n_edges + 1:,} of the JSON file lacks its source or target. "
                    "Add it or remove the edge."
                )
            if "source_id" in keys and "strength" in values:
                values.setdefault("weight", values.pop("strength"))
            self.numeric_ends += all(isinstance(end, int) for end in ends)
            self.undirected += values.pop("undirected", None) is True
            records.add_edge(_text(ends[0]), _text(ends[1]), _texts(values))
        else:
            key = next((values.pop(key) for key in ("id", "key") if key in values), None)
            self.unkeyed += key is None
            records.add_node(_text(records.n_nodes if key is None else key), _texts(values))


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _texts(values: dict[str, Any]) -> dict[str, str]:
    return {key: _text(value) for key, value in values.items()}
