"""Users' text in a still figure: it stays text, in a font that has its letters."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from drsc_core.wording import cut

_OWN = "DejaVu Sans"  # it comes with Matplotlib, so a figure is the same on every machine
_BOXES = "Last Resort High-Efficiency"  # also Matplotlib's; naming it silences a warning a letter
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def tidy(text: str, longest: int) -> str:
    r"""On one line, and without what an SVG file cannot hold.

    >>> tidy("Jean\nValjean", 8)
    'Jean Va…'
    """
    return cut(_UNPRINTABLE.sub(" ", text), longest)


class Lettering:
    """Finds fonts for the texts that it is given."""

    def __init__(self) -> None:
        self._fonts: dict[str, str | None] = {}

    def style(self, text: str, points: float, weight: str = "normal") -> dict[str, Any]:
        """Keywords for a Matplotlib text, which would otherwise read $…$ as a formula."""
        font = self._font(text, points, weight)
        return {"fontproperties": font, "parse_math": False, "usetex": False}

    def length(self, text: str, points: float, weight: str = "normal") -> float:
        """In points."""
        font = self._font(text, points, weight)
        return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]

    def lacks(self, texts: Iterable[str]) -> bool:
        """Whether no installed font has some of their letters."""
        return any(_BOXES in self._families(text) for text in texts)

    def _font(self, text: str, points: float, weight: str) -> FontProperties:
        families = self._families(text)
        # A font that is only borrowed from may have no bold.
        weight = weight if len(families) == 2 else "normal"
        return FontProperties(family=families, style="normal", weight=weight, size=points)

    def _families(self, text: str) -> list[str]:
        for letter in set(text) - self._fonts.keys():
            having = (name for name, path in _installed() if _has(path, letter))
            self._fonts[letter] = next(having, None)
        wanted = {self._fonts[letter] for letter in text}
        borrowed = sorted(name for name in wanted if name and name != _OWN)
        # Another program that opens an SVG file may lack ours, and falls back on the generic one.
        return [_OWN, *borrowed, "sans-serif", *[_BOXES] * (None in wanted)]


@cache
def _installed() -> list[tuple[str, str]]:
    """Each upright family with its file: ours, then the other sans-serifs, then the rest."""
    names = {
        font.name
        for font in font_manager.fontManager.ttflist
        if font.style == "normal" and font.weight == 400 and font.name != _BOXES
    }
    ranked = sorted(names, key=lambda name: (name != _OWN, "Sans" not in name, name))
    return [(name, font_manager.findfont(FontProperties(family=[name]))) for name in ranked]


def _has(path: str, letter: str) -> bool:
    return ord(letter) in _letters(path)


@cache
def _letters(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):  # it was removed, or is of a kind that FreeType refuses
        return frozenset()
