"""GraphML and GEXF.

networkx's readers for them build the whole tree, accept XML entities, know only some versions'
namespaces, refuse a mix of directed and undirected edges, and let an edge overwrite another.
"""

from collections.abc import Sequence
from typing import NamedTuple

from drsc_core.errors import InputError
from drsc_core.io.options import Options
from drsc_core.io.reading.attributes import FRACTIONS, TEXT
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.reading.records import Attributes, Records, check_attributes
from drsc_core.io.reading.xml_events import walk

_KINDS = {"string": TEXT, "liststring": TEXT, "float": FRACTIONS, "double": FRACTIONS}


class _Open(NamedTuple):
    """A node or an edge whose end tag is still to come. Both formats let them nest."""

    tag: str
    row: int
    own: dict[str, str]
    values: dict[str, str]


class _Reader:
    """What the two formats share: one <graph> of <node> and <edge>, and declared attributes."""

    root: str

    def __init__(self) -> None:
        self.records, self.graphs = Records(), 0
        self.open: list[_Open] = []
        self.titles: dict[tuple[str, str], str] = {}
        self.node_types: dict[str, str] = {}
        self.declared: tuple[Sequence[str], str] = ((), "")
        self.text: list[str] = []

    def read(self, data: bytes) -> Records:
        walk(data, self.start, self.end, self.text.append)
        if self.graphs != 1:
            raise InputError(
                f"Expected one <graph> inside <{self.root}>, and found {self.graphs}. "
                "Export a single graph as GraphML or GEXF."
            )
        for title, texts in self.records.node_values.items():
            texts.kind = self.node_types.get(title.removesuffix(" (attribute)"), "")
        return self.records

    def start(self, path: list[str], own: dict[str, str]) -> None:
        tag, records = path[-1], self.records
        self.text.clear()
        if tag == "node":
            self.open.append(_Open(tag, records.n_nodes, own, {}))
            records.add_node(_required(own, tag, "id"), {})
        elif tag == "edge":
            self.open.append(_Open(tag, records.n_edges, own, {}))
            records.add_edge(_required(own, tag, "source"), _required(own, tag, "target"), {})
        elif tag == "graph":
            self.graphs += path == [self.root, "graph"]

    def end(self, path: list[str]) -> None:
        if path[-1] in ("node", "edge"):
            done = self.open.pop()
            self._values(done.tag).put(done.row, done.values)
        elif path[-1] == "default" and (text := "".join(self.text)):
            for kind in self.declared[0]:
                self._values(kind)[self.declared[1]].default = text
        self.text.clear()

    def declare(self, kinds: Sequence[str], key: str, title: str | None, type: str) -> None:
        self.declared = [kind for kind in kinds if kind in ("node", "edge")], title or key
        self.titles.update({(kind, key): title or key for kind in kinds})
        if "node" in kinds:
            self.node_types[title or key] = _KINDS.get(type, "")
        check_attributes(len(self.titles) // 2)

    def _values(self, kind: str) -> Attributes:
        return self.records.node_values if kind == "node" else self.records.edge_values


class _GraphML(_Reader):
    root = "graphml"

    def __init__(self) -> None:
        super().__init__()
        self.directed: list[bool] = []  # the default of each open graph
        self.key: str | None = None  # of the open <data>, while it holds only text

    def start(self, path: list[str], own: dict[str, str]) -> None:
        tag = path[-1]
        if "data" in path[:-1]:  # another program's markup
            self.key = None
            self.text.clear()
            return
        super().start(path, own)
        if tag == "data":
            self.key = own.get("key", "")
        elif tag == "edge":
            mark = own.get("directed")
            self.records.n_directed += mark in ("true", "1") if mark else any(self.directed[-1:])
        elif tag == "graph":
            self.directed.append(own.get("edgedefault") == "directed")
        elif tag == "key":
            kind = own.get("for", "all")
            kinds = ("node", "edge") if kind == "all" else (kind,)
            self.declare(kinds, own.get("id", ""), own.get("attr.name"), own.get("attr.type", ""))
        elif tag == "hyperedge":
            raise InputError("The GraphML file has hyperedges. Give each edge exactly two ends.")

    def end(self, path: list[str]) -> None:
        tag = path[-1]
        if "data" in path[:-1]:
            if tag == "NodeLabel" and self.open:  # yEd
                self.open[-1].values.setdefault("label", "".join(self.text).strip())
            return
        if tag == "data" and self.key is not None and path[-2] in ("node", "edge"):
            kinds = (path[-2], "node", "edge")
            title = next(filter(None, (self.titles.get((k, self.key)) for k in kinds)), self.key)
            self.open[-1].values[title] = "".join(self.text)
        elif tag == "graph":
            self.directed.pop()
        super().end(path)


class _GEXF(_Reader):
    root = "gexf"

    def __init__(self) -> None:
        super().__init__()
        self.edge_type, self.kind, self.changing = "undirected", "node", False

    def start(self, path: list[str], own: dict[str, str]) -> None:
        super().start(path, own)
        tag = path[-1]
        if tag == "attvalue" and self.open:
            owner, key = self.open[-1], own.get("for") or own.get("id", "")
            title = self.titles.get((owner.tag, key), key)
            built_in = "label" if owner.tag == "node" else "weight"
            if title.lower() == built_in and built_in in owner.own:
                title += " (attribute)"
            self.changing |= title in owner.values and title not in owner.own
            owner.values[title] = own.get("value", "")
        elif tag in ("node", "edge"):
            keys = ("label",) if tag == "node" else ("weight", "kind", "label")
            self.open[-1].values.update((key, own[key]) for key in keys if key in own)
            self.records.n_directed += (
                tag == "edge" and own.get("type", self.edge_type) == "directed"
            )
        elif tag == "graph":
            self.edge_type = own.get("defaultedgetype", "undirected")
        elif tag == "attributes":
            self.kind = own.get("class", "node")
        elif tag == "attribute":
            self.declare((self.kind,), own.get("id", ""), own.get("title"), own.get("type", ""))


def read_graphml(data: bytes, options: Options) -> Parsed:
    records = _GraphML().read(data)
    return records.parsed(options, ("name", "label") if records.has_serial_ids() else ())


def read_gexf(data: bytes, options: Options) -> Parsed:
    reader = _GEXF()
    parsed = reader.read(data).parsed(options, ("label",))
    note = "Of each attribute that changes over time, took the last value."
    return parsed.noted(note) if reader.changing else parsed


def _required(own: dict[str, str], tag: str, name: str) -> str:
    if name not in own:
        raise InputError(f"The file has a <{tag}> without its {name}. Add it.")
    return own[name]
