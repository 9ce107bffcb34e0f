"""What the text of a cell stands for: a number in any country's spelling, a time, or a name."""

import math
import re
import unicodedata

# What may surround a value without being part of it. Fixed-width exports pad with NULs.
PADDING = " \t\n\0\xa0\u202f\u3000\ufeff"
# How R, pandas and Excel write a gap among numbers.
GAPS = frozenset(("NA", "NaN", "nan", "#N/A"))
# In a matrix, these too stand for a pair without a value.
NO_VALUE = GAPS | {"N/A", "n/a", "na", "NULL", "null", "None", "<NA>", "-", "–", "—", "."}

_POINT = re.compile(r"[-+]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?", re.ASCII)
_COMMA = re.compile(r"[-+]?(([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d*)?|,\d+)(e[-+]?\d+)?", re.ASCII)
_WORDS = {"true": 1.0, "false": 0.0, "inf": math.inf, "-inf": -math.inf, "infinity": math.inf}
_CLOCK = r"\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([AP]M|Z|UTC|[-+]\d\d:?\d*)?"
_DAY = (
    r"\d{4}[-/]\d\d?[-/]\d\d?|(19|20)\d\d-[01]\d"
    r"|\d\d?(?P<mark>[-/.])(\d\d?|[A-Z]{3})(?P=mark)(\d\d){1,2}"
)
_DATE = re.compile(rf"({_DAY})([T ]{_CLOCK})?|{_CLOCK}", re.IGNORECASE)
# Seconds or their thousandths since 1970, from 1989 to 2033.
_UNIX_TIME = re.compile(r"([6-9]\d{8}|1\d{9}(\d{3})?)(\.\d*)?")


def readings(text: str) -> tuple[float | None, float | None]:
    """The value with a decimal point and with a decimal comma; None where there is none."""
    text = unicodedata.normalize("NFKC", text.strip(PADDING)).lower().replace("−", "-")
    if text in _WORDS:
        return _WORDS[text], _WORDS[text]
    text = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", text)
    return (
        float(text.replace(",", "")) if _POINT.fullmatch(text) else None,
        float(text.replace(".", "").replace(",", ".")) if _COMMA.fullmatch(text) else None,
    )


def as_number(text: str) -> float | None:
    """The value with whichever decimal mark fits. It is for guesses, not for weights."""
    if text.isascii() and text.isdigit():
        return float(text)
    point, comma = readings(text)
    return comma if point is None else point


def is_number(text: str) -> bool:
    """Whether this is a number with either decimal mark."""
    return as_number(text) is not None


def is_cell(text: str) -> bool:
    """Whether a matrix may hold this: a number, nothing, a mark for no value, or a cross."""
    return text in NO_VALUE or text in ("", "x", "X") or is_number(text)


def is_decimal_fraction(text: str) -> bool:
    """Whether this is a number like 0.5, which is far likelier a weight than a name."""
    return bool(re.fullmatch(r"-?\d*[.,]\d+", text))


def is_date(text: str) -> bool:
    """Whether this is a date, a time of day or both.

    >>> [is_date(text) for text in ("2024-05-01T09:30:00Z", "1/5/24", "9:30 am", "10.0.0.1")]
    [True, True, True, False]
    """
    return bool(_DATE.fullmatch(text))


def is_unix_time(text: str) -> bool:
    return bool(_UNIX_TIME.fullmatch(text))
