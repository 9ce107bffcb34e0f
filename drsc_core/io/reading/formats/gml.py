"""GML, token by token.

networkx's parser holds the whole file as dictionaries, refuses repeated edges, takes igraph's
`1e-07` for two tokens and makes 007 the number 7.
"""

import re
from html.entities import name2codepoint

from drsc_core.errors import InputError
from drsc_core.io.options import Options
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.reading.records import Records, check_attributes
from drsc_core.io.source import check_depth
from drsc_core.wording import shown

# The format has no escapes, but some programs write \" all the same.
_STRING = rb'"(?:[^"\\]|\\"(?![ \t]*(?:\]|$|\w+ +["\d\[-]))|\\)*+"'
_GAP = rb"(?:\s|\xc2\xa0)"
_WORD = rb'(?:[^\s\[\]"\xc2]|\xc2(?!\xa0))++'
# After any comments: a key with its value or its opening bracket, or else one other character.
_ITEM = re.compile(
    rb"(?:%b|#.*)*+(?:(%b)%b*+(?:#.*+\s++(?=\[))?(\[|%b|%b)|(.)|\Z)"
    % (_GAP, _WORD, _GAP, _STRING, _WORD),
    re.MULTILINE,
)
_ENTITY = re.compile(r"&(#\d{1,7}|#x[\da-fA-F]{1,6}|\w+);")
_OWN_KEYS = ("id", "source", "target")


def read_gml(data: bytes, options: Options) -> Parsed:
    records, graphs, directed = Records(), 0, False
    path: list[str] = []
    values: dict[str, str] = {}
    for item in _ITEM.finditer(data):
        raw, value, other = item.groups()
        in_record = len(path) == 2 and path[0] == "graph" and path[1] in ("node", "edge")
        if value == b"[":
            if in_record:
                records.leave_out(raw.decode())
            path.append(raw.decode().lower())
            check_depth(len(path))
            graphs += path == ["graph"]
            values = {} if len(path) == 2 else values
        elif value and in_record:
            key = raw.decode()
            key = key.lower() if key.lower() in _OWN_KEYS else key
            if key in values and key in _OWN_KEYS:
                raise _fault(data, item, f"gives a second {key}")
            if key in values:  # which is how GML writes a list
                records.leave_out(key)
            values[key] = "" if key in values else _text(value)
            check_attributes(len(values))
        elif value and path == ["graph"] and raw.lower() == b"directed":
            directed = _text(value).lower() in ("1", "true")
        elif other == b"]" and path:
            if in_record:
                own = ("id",) if path[1] == "node" else ("source", "target")
                if missing := [key for key in own if key not in values]:
                    raise _fault(data, item, f"ends a {path[1]} that has no {missing[0]}")
                if path[1] == "node":
                    records.add_node(values.pop("id"), values)
                else:
                    records.add_edge(values.pop("source"), values.pop("target"), values)
            path.pop()
        elif other:
            rest = shown(data[item.end() - 1 : item.end() + 30].decode(errors="ignore"))
            raise _fault(data, item, f"has a key without a value, or an open quote, at {rest}")
    if path:
        raise InputError(
            "The GML file ends inside a bracket. It may be cut short: export it again."
        )
    if graphs != 1:
        raise InputError(f"The GML file holds {graphs} graphs. Export a single one.")
    records.n_directed = records.n_edges * directed
    return records.parsed(options, ("label", "name"))


def _fault(data: bytes, item: re.Match[bytes], what: str) -> InputError:
    line = data.count(b"\n", 0, item.end()) + 1
    return InputError(f"The GML file, on line {line}, {what}. Correct that line.")


def _text(value: bytes) -> str:
    text = (value[1:-1].replace(b'\\"', b'"') if value.startswith(b'"') else value).decode()
    return unescaped(text)


def unescaped(text: str) -> str:
    """Text with its character entities spelt out. Unlike in HTML, each needs its semicolon.

    >>> unescaped("R&D &copy Zo&euml; &#38;amp;")
    'R&D &copy Zoë &amp;'
    """

    def character(entity: re.Match[str]) -> str:
        name = entity[1]
        if name.startswith("#"):
            code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
        else:
            code = name2codepoint.get(name, -1)
        return chr(code) if 0 <= code < 0x110000 else entity[0]

    return _ENTITY.sub(character, text) if "&" in text else text
