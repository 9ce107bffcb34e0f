"""The kinds of value that a URL holds, and how they are spelt."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

from drsc_core.errors import InputError
from drsc_core.parameters import Parameter


@dataclass(frozen=True)
class ListOf(Parameter):
    """Several values, written "1,2,3"; with `rows`, a table written "1,2;3,4"."""

    most: int = 100
    rows: bool = False

    def parsed(self, text: str) -> Any:
        def row(part: str) -> tuple[Any, ...]:
            items = part.split(",")
            if len(items) > self.most:
                raise InputError(f"{self.name} takes at most {self.most} values.")
            return tuple(Parameter.parsed(self, item.strip()) for item in items)

        return tuple(row(part) for part in text.split(";")) if self.rows else row(text)


@dataclass(frozen=True)
class Names(Parameter):
    """A list of any texts, with commas between. Its own commas are written %2C."""

    def parsed(self, text: str) -> Any:
        names = tuple(map(unquote, text.split(",")))
        if len(names) > 200 or max(map(len, names)) > 200:
            raise InputError(f"{self.name} takes at most 200 names of 200 characters each.")
        return names


def spelled(value: Any) -> str:
    """A value as a URL holds it, exactly.

    >>> spelled(True), spelled(27.0), spelled(((0.1, 0.2), (0.2, 1 / 3)))
    ('true', '27', '0.1,0.2;0.2,0.3333333333333333')
    """
    if isinstance(value, tuple) and all(isinstance(item, str) for item in value):
        return ",".join(item.replace("%", "%25").replace(",", "%2C") for item in value)
    if isinstance(value, tuple):
        return (";" if value and isinstance(value[0], tuple) else ",").join(map(spelled, value))
    if isinstance(value, bool):
        return str(value).lower()
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def choice(name: str, label: str, help: str, *choices: str) -> Parameter:
    """One of several words; the first is the default."""
    return Parameter(name, label, help, str, choices[0], choices=choices)


def switch(name: str, label: str, help: str, default: bool | None = False) -> Parameter:
    return Parameter(name, label, help, bool, default)
