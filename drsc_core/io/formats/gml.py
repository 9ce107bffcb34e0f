"""GML, through networkx's parser."""

import re
from collections.abc import Iterator, Mapping

from drsc_core.errors import InputError
from drsc_core.io.formats.parsed import Parsed, from_records

_TOKEN = re.compile(
    r'"(?:[^"\\]|\\"(?![ \t]*(?:\]|$|\w+ +["\d\[-]))|\\)*+"|[\[\]]|#.*|[^\s\[\]"]+|"', re.M
)
_OWN_KEYS = ("graph", "node", "edge", "id", "source", "target", "directed")
_PREFIX = "a_"


def read_gml(text: str, *, edge_weights: bool) -> Parsed:
    import networkx

    graph = networkx.parse_gml(_mended_lines(text), label=None)
    edges = [(_text(u), _text(v), _plain(values)) for u, v, values in graph.edges(data=True)]
    return from_records(
        [(_text(node), _plain(values)) for node, values in graph.nodes(data=True)],
        edges,
        directed=len(edges) if graph.is_directed() else 0,
        name_keys=("label", "name"),
        edge_weights=edge_weights,
    )


def _mended_lines(text: str) -> Iterator[str]:
    """The file as networkx needs it, line for line.

    networkx refuses repeated edges unless the graph is declared a multigraph, takes igraph's
    `1e-07` for two tokens, makes 007 the number 7, and clashes with attributes such as `key`.
    So every value is quoted, and every attribute is renamed.
    """
    line: list[str] = []
    key, end, depth = None, 0, 0
    for match in _TOKEN.finditer(text):
        for _ in range(text.count("\n", end, match.start())):
            yield " ".join(line)
            line = []
        token, end = match[0], match.start()
        if token == '"':
            number = text.count("\n", 0, end) + 1
            raise InputError(f"A quote on line {number} of the GML file is never closed. Close it.")
        if token.startswith("#") and key is None:
            continue
        if token in "[]":
            line.append("[ multigraph 1" if (token, key, depth) == ("[", "graph", 0) else token)
            key, depth = None, depth + (1 if token == "[" else -1)
        elif key is None:
            key = token.lower() if token.lower() in _OWN_KEYS else _PREFIX + token.encode().hex()
            line.append(key)
        else:
            value = token[1:-1].replace('\\"', "&quot;") if token.startswith('"') else token
            if key == "directed":
                line.append("1" if value.lower() in ("1", "true") else "0")
            else:
                # The leading dot keeps networkx from making "[]" a list.
                line.append('".' + value.replace("\n", "&#10;") + '"')
            key = None
    yield " ".join(line)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError("A node of the GML file has several ids. Give each node one.")
    return value[1:]


def _plain(values: Mapping[str, object]) -> dict[str, str]:
    """The attributes that are single values, under their own names."""
    return {
        bytes.fromhex(key.removeprefix(_PREFIX)).decode() if key.startswith(_PREFIX) else key: text[
            1:
        ]
        for key, text in values.items()
        if isinstance(text, str)
    }
