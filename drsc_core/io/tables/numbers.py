"""Numbers as spreadsheets in different countries write them."""

import re
import unicodedata
from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.io.text import PADDING, shown

_POINT = re.compile(r"[-+]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?", re.ASCII)
_COMMA = re.compile(r"[-+]?(([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d*)?|,\d+)(e[-+]?\d+)?", re.ASCII)
_WORDS = {"true": 1.0, "false": 0.0, "inf": np.inf, "-inf": -np.inf, "infinity": np.inf}


def is_number(text: str) -> bool:
    """Whether this is a number with either decimal mark."""
    return _readings(text) != (None, None)


def is_decimal_fraction(text: str) -> bool:
    """Whether this is a number like 0.5, which is far likelier a weight than a name."""
    return bool(re.fullmatch(r"-?\d*[.,]\d+", text))


def _readings(text: str) -> tuple[float | None, float | None]:
    """The value with a decimal point and with a decimal comma; None where there is none."""
    text = unicodedata.normalize("NFKC", text.strip(PADDING)).lower().replace("−", "-")
    if text in _WORDS:
        return _WORDS[text], _WORDS[text]
    text = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", text)
    return (
        float(text.replace(",", "")) if _POINT.fullmatch(text) else None,
        float(text.replace(".", "").replace(",", ".")) if _COMMA.fullmatch(text) else None,
    )


def parse_numbers(
    cells: pa.ChunkedArray, place: Callable[[int], str], *, separator: str = ""
) -> tuple[np.ndarray, np.ndarray | None]:
    """The cells' values, with 0 for an empty cell, and a mask of the empty cells if any.

    "1,234" is settled by the other cells, or by semicolons between the fields, which go with
    a decimal comma. `place` names a cell's position for a message.
    """
    try:
        values = cells.cast(pa.float64()).to_numpy()
        if not np.isnan(values).any():
            return values, None
    except pa.ArrowInvalid:
        pass
    encoded = cells.dictionary_encode().combine_chunks()
    texts, codes = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    readings = [_readings(text) for text in texts]
    mark = _decimal_mark(readings, separator) if any("," in text for text in texts) else 0
    distinct, empty = np.zeros(len(texts)), np.zeros(len(texts), dtype=bool)
    for code, (text, both) in enumerate(zip(texts, readings, strict=True)):
        options = {value for value in both if value is not None}
        if len(options) == 1:
            distinct[code] = options.pop()
        elif options and mark is not None:
            distinct[code] = both[mark]
        elif not text.strip(PADDING):
            empty[code] = True
        else:
            fault = (
                f"which could be {both[0]:g} or {both[1]:g}. Write the numbers with a decimal "
                "point and no thousands separator"
                if options
                else "which is not a number. Correct it"
            )
            raise InputError(f"{place(int(np.argmax(codes == code)))} is {shown(text)}, {fault}.")
    return distinct[codes], empty[codes] if empty.any() else None


def _decimal_mark(
    readings: Iterable[tuple[float | None, float | None]], separator: str
) -> int | None:
    """0 for a point and 1 for a comma, by the cells that can be read in only one way."""
    marks = {int(point is None) for point, comma in readings if (point is None) != (comma is None)}
    if len(marks) == 1:
        return marks.pop()
    return 1 if separator == ";" and not marks else None
