"""The formats that can be read, their names, and how each is told from a file's content."""

import re

from drsc_core.errors import InputError
from drsc_core.io.guessing import refused_formats
from drsc_core.io.source import open_archive, refusing
from drsc_core.wording import listed, shown

FORMATS = {
    "edgelist": "Edge list",
    "adjacency": "Adjacency table",
    "adjlist": "Adjacency list",
    "sif": "SIF",
    "gml": "GML",
    "graphml": "GraphML",
    "gexf": "GEXF",
    "json": "Node-link JSON",
    "pajek": "Pajek",
    "mtx": "Matrix Market",
    "mat": "MATLAB",
    "npz": "SciPy or NumPy archive",
    "csv": "Table with commas",
    "semicolon": "Table with semicolons",
    "tsv": "Table with tabs",
    "whitespace": "Table with spaces",
}
# These formats settle the separator, and leave open whether the table lists edges.
SEPARATORS = {"csv": ",", "semicolon": ";", "tsv": "\t", "whitespace": " "}
LISTS = ("sif", "adjlist")
# Binary files that hold tables.
CONTAINERS = ("xlsx", "xls", "ods", "parquet", "zip")
TABLE = "table"

_ALIASES = {
    "edgelist": ("edges", "edge", "el", "ncol", "snap", "konect"),
    "adjacency": ("adj", "matrix", "adjacencymatrix", "adjacencytable"),
    "adjlist": ("adjacencylist",),
    "json": ("nodelink", "d3", "cyjs", "cytoscape", "graphology"),
    "pajek": ("net", "paj"),
    "mtx": ("mm", "matrixmarket"),
    "mat": ("matlab",),
    "npz": ("npy", "scipy", "numpy"),
    "csv": ("comma",),
    "tsv": ("tab",),
    "whitespace": ("space", "spaces"),
    TABLE: ("txt", "text", "dat", "xlsm", "excel", *CONTAINERS),
}
_STARTS = {
    "npz": rb"\x93NUMPY",
    "xls": rb"\xd0\xcf\x11\xe0",
    "parquet": rb"PAR1\x15",
    # The text on top of versions 5 to 7.3, their mark of byte order, and the header of version 4.
    "mat": rb"MATLAB \d\.\d MAT|\x89HDF|.{124}(\0\x01IM|\x01\0MI)"
    rb"|[\0-\x34]\0\0\0.{8}\0\0\0\0[\x02-\x40]\0\0\0[A-Za-z]",
}


def format_key(name: str | None) -> str | None:
    """A key of `FORMATS`, or `TABLE`, from any of a format's names. None means to guess."""
    key = re.sub(r"\.gz$|[\W_]", "", str(name).lower())
    if name is None or key in ("", "auto"):
        return None
    key = next((own for own, others in _ALIASES.items() if key in others), key)
    if key not in FORMATS and key != TABLE:
        advice = f"Use one of {listed(list(FORMATS), 20)}."
        if key in refused_formats.REFUSED:
            advice = str(refused_formats.refusal(key))
        raise InputError(f"There is no format {shown(str(name))}. {advice}")
    return key


def binary_format(data: bytes, max_bytes: int) -> str | None:
    """One of `CONTAINERS`, "npz" or "mat"; or None for what may be text."""
    if data.startswith(b"PK\x03\x04"):
        with refusing("a zip archive"):
            names = open_archive(data, max_bytes).namelist()
        if "xl/workbook.bin" in names:
            raise InputError("The file is a binary Excel workbook (xlsb). Save it as xlsx or CSV.")
        if any(name.startswith("xl/") for name in names):
            return "xlsx"
        if "content.xml" in names:
            return "ods"
        return "npz" if all(name.endswith(".npy") for name in names) else "zip"
    for kind, start in _STARTS.items():
        if re.match(start, data, re.DOTALL):
            return kind
    refused_formats.refuse_binary(data)
    return None


def text_format(data: bytes, suffix: str = "") -> str:
    """The format of UTF-8 text. Suffixes mislead too often to count for more than a hint."""
    start = data[: 1 << 20].lstrip()
    if re.match(rb"(?i)%+\s*matrixmarket", start):
        return "mtx"
    if start.startswith(b"<") and (root := re.search(rb"<(?:\w+:)?(graphml|gexf)[\s>/]", start)):
        return root[1].decode()
    rest = re.sub(rb"\A(?:\s*[#%][^\n]*\n)*+\s*", b"", start)
    if re.match(rb"(?i)\*(vertices|network|partition)\b", rest):
        return "pajek"
    pairs = rb'(?:\w+\s+(?:"[^"]*"|[\w.]+)\s+|#[^\n]*+\s++){0,40}'
    if re.match(rb"(?i)" + pairs + rb"graph\s*(#[^\n]*\s*)?\[", rest.replace(b"\xc2\xa0", b" ")):
        return "gml"
    if re.match(rb'(//.*+\s*+)*+(\{\s*(//|"[^"\n]*"\s*:|\}\s*$)|\[\s*[\[{])', rest):
        return "json"
    refused_formats.refuse_text(start, rest, suffix)
    return TABLE
