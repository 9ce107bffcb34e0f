"""XML as a stream of events, so that no tree is built. Entities are refused."""

import io
import re
from collections.abc import Callable
from typing import IO, NoReturn
from xml.parsers import expat

from drsc_core.errors import InputError
from drsc_core.io.source import check_depth

_STEP = 1 << 22


def refuse_entity(*_: object) -> NoReturn:
    raise InputError(
        "The file declares an XML entity, and entities are refused. Remove its DOCTYPE."
    )


def walk(
    source: bytes | IO[bytes],
    start: Callable[[list[str], dict[str, str]], None],
    end: Callable[[list[str]], None],
    text: Callable[[str], object],
) -> None:
    """Report each element's start and end, with the open tags down to it, without prefixes.

    Bytes are UTF-8, whatever they declare: they have been decoded once already.
    """
    parser = expat.ParserCreate("utf-8" if isinstance(source, bytes) else None)
    path: list[str] = []

    def started(tag: str, attributes: dict[str, str]) -> None:
        path.append(tag.rpartition(":")[2])
        check_depth(len(path))
        start(path, attributes)

    def ended(_: str) -> None:
        end(path)
        path.pop()

    parser.buffer_text = True
    parser.specified_attributes = True  # a default in the DOCTYPE would be copied to every element
    parser.StartElementHandler, parser.EndElementHandler = started, ended
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse_entity
    if isinstance(source, bytes):
        declaration = re.match(rb"\s*<\?xml[^>]*\?>", source)
        source = io.BytesIO(source)
        if declaration:
            parser.Parse(b"\n" * source.read(declaration.end()).count(b"\n"), False)
    while chunk := source.read(_STEP):
        parser.Parse(chunk, False)
    parser.Parse(b"", True)
