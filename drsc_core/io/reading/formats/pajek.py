"""Pajek networks (.net), projects (.paj) and partitions (.clu).

networkx's reader needs a line for every vertex, takes `*Edges` after `*Arcs` for an edge, and
reads `*Edgeslist` as weights, so the sections are read here.
"""

import io
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, direction_notes
from drsc_core.intake.sides import across_sides
from drsc_core.io.cells import is_number
from drsc_core.io.guessing.columns import relation_notes
from drsc_core.io.options import Options
from drsc_core.io.reading.attributes import Attribute, Values
from drsc_core.io.reading.formats.gml import unescaped
from drsc_core.io.reading.parsed import Parsed, check_cells
from drsc_core.io.reading.records import Attributes, check_attributes, named, weighted
from drsc_core.io.tables.numbers import parse_cells
from drsc_core.limits import check_size
from drsc_core.wording import shown

_HEADING = re.compile(rb"(?m)^[ \t]*\*(.*)")
_FIELD = re.compile(r'"([^"]*)"|(\S+)')
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix", "links", "bipartite")  # Infomap's too
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")


def _fields(line: str) -> list[str]:
    return [a or b for a, b in _FIELD.findall(line)] if '"' in line else line.split()


@dataclass(frozen=True)
class _Section:
    kind: str
    arguments: list[str]
    line: int
    body: bytes

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        for number, line in enumerate(io.BytesIO(self.body), start=self.line):
            if (text := line.decode().strip()) and text[0] not in "%#":
                yield number, _fields(text)

    def cells(self) -> pa.ChunkedArray:
        """Every value, however they are spread over lines."""
        file, chunks = io.BytesIO(self.body), []
        while block := file.read(1 << 20) + file.readline():
            text = re.sub(rb"(?m)^[ \t]*[%#].*", b"", block).decode().strip()
            chunks += [pc.utf8_split_whitespace(pa.array([text])).flatten()] if text else []
        return pa.chunked_array(chunks, pa.string())

    def values(self) -> Values:
        return Values(self.cells())


def _sections(data: bytes) -> Iterator[_Section]:
    headings, line, start = _HEADING.finditer(data), 1, 0
    heading = next(headings, None)
    while heading:
        following = next(headings, None)
        line, start = line + data.count(b"\n", start, heading.start()), heading.start()
        kind, *arguments = _fields(heading[1].decode()) or [""]
        body = data[heading.end() : following.start() if following else None]
        yield _Section(kind.lower(), arguments, line, body)
        heading = following


def read_partition(data: bytes) -> list[str]:
    """The class of each vertex in a .clu file, in order."""
    return [value for section in _sections(data) for value in section.cells().to_pylist()]


def read_pajek(data: bytes, options: Options) -> Parsed:
    network, owner = None, None
    attributes: dict[str, Attribute] = {}
    for section in _sections(data):
        if section.kind in ("partition", "vector", "permutation", "cluster", "hierarchy"):
            owner = section
        elif section.kind == "network":
            owner = None
        elif owner is not None:
            wanted = owner.kind in ("partition", "vector")
            if network and wanted and len(section.cells()) == network.n:
                attributes[" ".join(owner.arguments) or owner.kind] = section.values
                check_attributes(len(attributes))
        elif section.kind == "vertices":
            if network:
                raise InputError("The Pajek file holds several networks. Save one of them alone.")
            network = _Network(section)
        elif section.kind in _LINKS and network:
            network.add_links(section)
        elif section.kind not in _LINKS and any(section.rows()):
            raise InputError(f"The Pajek file has an unknown section {shown('*' + section.kind)}.")
    if not network or not network.n:
        raise InputError("The Pajek file has no vertices. It needs a line such as '*Vertices 10'.")
    parsed = network.parsed(options)
    return replace(parsed, attributes={**parsed.attributes, **attributes})


class _Network:
    """The *Vertices section, and the links that follow it."""

    def __init__(self, section: _Section) -> None:
        counts = [int(text) if text.isdecimal() else None for text in (*section.arguments, "", "")]
        # Infomap needs no count, and then the vertices may have any numbers.
        keys = () if section.arguments else dict.fromkeys(row[0] for _, row in section.rows())
        self.places = {key: place for place, key in enumerate(keys)}
        if counts[0] is None and not keys:
            raise InputError(f"*Vertices on line {section.line} has no count. Add it.")
        self.n = counts[0] or len(keys)
        check_size(self.n)
        self.first_mode = counts[1] if counts[1] and counts[1] < self.n else 0
        self.base = 0 if re.search(rb"(?m)^[ \t]*0(\s|$)", section.body) else 1  # some start at 0
        self.node_values, self.edge_values = Attributes(), Attributes()
        self.ends, self.directed, self.notes = array("i"), 0, tuple[str, ...]()
        self.matrices: list[np.ndarray] = []
        self.relations: dict[str, str] = {}
        seen = bytearray(self.n)
        for line, (key, *fields) in section.rows():
            if seen[vertex := self._vertex(key, line)]:
                raise InputError(f"Vertex {key} is listed again on line {line}. List it once.")
            seen[vertex] = bool(fields)
            values = {"label": unescaped(fields.pop(0))} if fields else {}
            while fields and (is_number(fields[0]) or fields[0] in _SHAPES):  # how to draw it
                fields.pop(0)
            self.node_values.put(
                vertex, dict(zip(fields[::2], fields[1::2], strict=False)) | values
            )

    def _vertex(self, key: str, line: int) -> int:
        vertex = int(key) - self.base if key.isdecimal() else -1
        if 0 <= (vertex := self.places.get(key, -1) if self.places else vertex) < self.n:
            return vertex
        raise InputError(
            f"The Pajek file names vertex {shown(key)} on line {line}, but *Vertices declares "
            f"{self.n:,}, numbered from 1. Correct the line or the count."
        )

    def add_links(self, section: _Section) -> None:
        if relation := re.fullmatch(r": ?(\d+) ?(.*)", " ".join(section.arguments)):
            self._add_relation(*relation.groups())
        if section.kind == "matrix":
            self.matrices.append(self._matrix(section))
            return
        before, is_list = len(self.ends), section.kind.endswith("list")
        for line, fields in section.rows():
            if fields[0].endswith(":"):
                self._add_relation(fields.pop(0)[:-1])
            if len(fields) < 2 - is_list:
                raise InputError(
                    f"The edge on line {line} has no target. Add it or remove the line."
                )
            # Drawing options such as "c Blue" come in pairs, and times are in brackets.
            options = len(fields) > 3 and len(fields) % 2 == 0 and fields[2].isalpha()
            if not is_list and len(fields) > 2 and not options and not fields[2].startswith("["):
                self.edge_values["weight"].put(len(self.ends) // 2, fields[2])
            source = self._vertex(fields[0], line)
            for key in fields[1 : None if is_list else 2]:
                self.ends.extend((source, self._vertex(key, line)))
            check_size(edges=len(self.ends) // 2)
        self.directed += (len(self.ends) - before) // 2 * section.kind.startswith("arcs")

    def _add_relation(self, number: str, name: str = "") -> None:
        self.relations[number] = name or self.relations.get(number, number)
        check_attributes(len(self.relations))

    def _matrix(self, section: _Section) -> np.ndarray:
        rows, columns = self.first_mode or self.n, self.n - self.first_mode
        check_cells(rows, columns, "A Pajek *Matrix")
        if len(cells := section.cells()) != rows * columns:
            raise InputError(
                f"The Pajek *Matrix has {len(cells):,} numbers, not {rows:,} × {columns:,}. "
                "Complete it, or correct *Vertices."
            )
        values, gaps = parse_cells(
            cells, lambda i: f"Row {i // columns + 1}, column {i % columns + 1} of the *Matrix"
        )
        self.notes += gaps
        return values.reshape(rows, columns)

    def parsed(self, options: Options) -> Parsed:
        ends = np.asarray(self.ends)
        notes = direction_notes(self.directed) + relation_notes(list(self.relations.values()))
        ids = list(self.places or map(str, range(self.base, self.base + self.n)))
        graph = Parsed(ids, Edges(ends[::2], ends[1::2]), notes + self.notes)
        graph = named(graph, self.node_values, ("label",))
        if self.first_mode:
            mode = partial(_modes, self.first_mode, self.n)
            graph = replace(graph, attributes={**graph.attributes, "mode": mode}, two_mode=True)
        if len(self.matrices) == 1 and not len(ends):
            (matrix,) = self.matrices
            return replace(graph, links=across_sides(matrix) if self.first_mode else matrix)
        graph = weighted(graph, self.edge_values, options)
        parts = [graph.links, *map(self._as_edges, self.matrices)]
        if len(parts) == 1:
            return graph
        weights = [np.ones(len(p.sources)) if p.weights is None else p.weights for p in parts]
        links = Edges(
            np.concatenate([part.sources for part in parts]),
            np.concatenate([part.targets for part in parts]),
            np.concatenate(weights),
        )
        return replace(graph, links=links)

    def _as_edges(self, matrix: np.ndarray) -> Edges:
        """Two cells that mirror each other are one edge."""
        if not self.first_mode:
            matrix = np.where(np.tril(matrix == matrix.T, -1), 0, matrix)
        cells = sparse.coo_array(matrix)
        return Edges(cells.row, cells.col + self.first_mode, cells.data)


def _modes(first: int, n: int) -> Values:
    return Values(pa.array(["1", "2"]), pa.array((np.arange(n) >= first).view(np.int8)))
