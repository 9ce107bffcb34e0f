"""Formats that are known and not read. Each is refused by name, with a way to convert it."""

import re
from typing import NamedTuple

from drsc_core.errors import InputError

_IGRAPH = "Convert it with igraph: Graph.{}(path).write_graphml('network.graphml')"
_NETWORKX = "Convert it with networkx: write_graphml({}(path), 'network.graphml')"
_GEPHI = "Open it in Gephi, and export it as GraphML or GEXF"
_CYTOSCAPE = "Open it in Cytoscape, and export it as GraphML"
_CSV = "Export the network as a CSV edge list"
_UNPACK = "Unpack it and give the network file inside"


class _Format(NamedTuple):
    """`start` matches the first bytes. `suffixes` are those that no readable file has."""

    title: str
    remedy: str
    start: bytes = rb"(?!)"
    suffixes: tuple[str, ...] = ()


_BINARY = {
    "pickle": _Format("a Python pickle, which is never loaded", _CSV, rb"\x80[\x02-\x05]"),
    "rdata": _Format(
        "an R data file", "Export the edges with write.csv", rb"RD[ABX]\d\n|X\n\0\0\0"
    ),
    "tar": _Format("a tar archive", _UNPACK, rb"(?s).{257}ustar"),
    "7z": _Format("a 7z, RAR or Zstandard archive", _UNPACK, rb"7z\xbc\xaf|Rar!\x1a|\(\xb5/\xfd"),
    "pdf": _Format("a PDF document", _CSV, rb"%PDF-"),
    "feather": _Format(
        "an Arrow or Feather file", "Save it as Parquet or CSV", rb"ARROW1\0|FEA1\0"
    ),
    "sqlite": _Format("an SQLite database", _CSV, rb"SQLite format 3\0"),
    "gt": _Format("a graph-tool file", "Save it again as GraphML", "⛾ gt".encode()),
}
_TEXT = {
    "dot": _Format(
        "a Graphviz DOT file",
        "Convert it with Graphviz: gv2gml network.dot > network.gml",
        rb"(?is)(?:(?://[^\n]*|/\*.*?\*/)\s*)*+"
        rb'(strict\s+)?(di)?graph\s*("[^"\n]*"|[^\s{"]+)?\s*\{',
    ),
    "dimacs": _Format(
        "a DIMACS file",
        "Keep the lines that start with 'a' or 'e', without that letter, as an edge list",
        rb"(?:c(?:[ \t][^\n]*)?\n\s*)*+"
        rb"p[ \t]+(sp|edges?|col|max|min|asn|mat|tw|ds)[ \t]+\d+[ \t]+\d+",
    ),
    "lgl": _Format("an LGL file", _IGRAPH.format("Read_Lgl")),
    "metis": _Format(
        "a METIS graph",
        "Remove its first line, put each line's number before it, and set format to 'adjlist'",
        suffixes=("metis",),
    ),
    "dl": _Format(
        "a UCINET DL file", _GEPHI, rb"(?i)dl[\s,]+(n[rcm]?\s*=|n\s+\d+\s+\D|format\s*=)"
    ),
    "vna": _Format("a NetDraw VNA file", _GEPHI, rb"(?i)\*(node|tie) (data|properties)"),
    "nwb": _Format("a Network Workbench file", _CSV, rb"(?i)\*nodes\b"),
    "gdf": _Format("a GDF file", _GEPHI, rb"(?i)(node|edge)def>"),
    "tlp": _Format("a Tulip file", _GEPHI, rb"\(tlp\s"),
    "tgf": _Format("a Trivial Graph Format (TGF) file", "Keep the lines below '#' as an edge list"),
    "leda": _Format("a LEDA file", _NETWORKX.format("read_leda"), rb"LEDA\.GRAPH"),
    "graph6": _Format("a graph6 file", _NETWORKX.format("read_graph6"), rb">>graph6<<", ("g6",)),
    "sparse6": _Format("a sparse6 file", _NETWORKX.format("read_sparse6"), rb">>sparse6<", ("s6",)),
    "multilineadjlist": _Format(
        "a multiline adjacency list",
        _NETWORKX.format("read_multiline_adjlist"),
        rb"(?:\S+ 0\n)*+\S+ \d+\n\S+ \{",
    ),
    "harwellboeing": _Format(
        "a Harwell-Boeing matrix",
        "Convert it with scipy.io: mmwrite('network.mtx', hb_read(path))",
        rb"[^\n]*\n[ \d]+\n[RPCIrpci][SUHZRsuhzr][AEae] +\d+ +\d+ +\d+",
    ),
    "mermaid": _Format("a Mermaid chart", _CSV, rb"(graph|flowchart) (T[BD]|BT|LR|RL);?\n"),
    "turtle": _Format("an RDF Turtle file", _CSV, rb"@(prefix|base)\s"),
    "yaml": _Format("a YAML file", "Convert it to node-link JSON", rb"(---\n)?\w+:\n *- "),
    "xgmml": _Format("an XGMML file", _CYTOSCAPE, rb"(?is)<.{0,4000}?xgmml"),
    "xml": _Format(
        "a web page, or XML of another kind than GraphML and GEXF",
        _CSV,
        rb"(?i)<(\?xml|!doctype\s|!--|(html|gxl|svg|graph|sbml)[\s>])",
    ),
    "lfs": _Format("a Git LFS pointer", "Download the file itself", rb"version https://git-lfs"),
}
REFUSED = _BINARY | _TEXT


def refusal(key: str) -> InputError:
    known = REFUSED[key]
    return InputError(f"The file is {known.title}: that format is not read. {known.remedy}.")


def refuse_binary(data: bytes) -> None:
    for key, known in _BINARY.items():
        if re.match(known.start, data):
            raise refusal(key)


def refuse_text(start: bytes, uncommented: bytes, suffix: str) -> None:
    """`start` is the top of the file, and `uncommented` is that without its leading comments."""
    for key, known in _TEXT.items():
        if suffix in known.suffixes or re.match(known.start, uncommented):
            raise refusal(key)
    lines = [line.split() for line in start.split(b"\n", 5000)[:5000] if line.strip()]
    if _is_lgl(lines, suffix == "lgl"):
        raise refusal("lgl")
    if _is_tgf(lines, suffix == "tgf"):
        raise refusal("tgf")


def _is_lgl(lines: list[list[bytes]], hinted: bool) -> bool:
    """A node after '#', and below it each neighbour with perhaps a weight."""
    if not lines or lines[0][0] != b"#" or any(len(line) > 2 for line in lines):
        return False
    hubs, below, hub = set(), set(), b""
    for line in lines:
        if line[0] == b"#":
            hubs.add(hub := line[-1])
        elif line[0] == hub or not re.fullmatch(rb"[-+.\deE]*", b"".join(line[1:])):
            return False  # edges under a heading
        else:
            below.add(line[0])
    bare = all(len(line) == 1 for line in lines if line[0] != b"#")
    return hinted or (len(hubs) > 1 and bool(below) and (bare or bool(hubs & below)))


def _is_tgf(lines: list[list[bytes]], hinted: bool) -> bool:
    """Each node's id and label, a line with only '#', and then edges between those ids."""
    if [b"#"] not in lines or lines[0][0].startswith(b"#"):
        return False
    middle = lines.index([b"#"])
    ids, edges = {line[0] for line in lines[:middle]}, lines[middle + 1 :]
    between = bool(edges) and all(ids.issuperset(edge[:2]) for edge in edges)
    labelled = not any(ids.intersection(line[1:2]) - {line[0]} for line in lines[:middle])
    return hinted or (len(ids) == middle and between and labelled)
