"""What a still figure has under its picture: a legend, and notes on what it leaves out."""

import math
import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.text import Text

from drsc_core.drawing.lettering import Lettering, tidy
from drsc_core.drawing.marks import CROSS, INK, shape
from drsc_core.drawing.palette import GREY
from drsc_core.drawing.picture import Picture
from drsc_core.drawing.sheet import PIXEL

_MOST_KEYS, _LONGEST_KEY = 24, 48
_LEGEND_TYPE, _NOTE_TYPE = 7, 6  # in points
_FAINT = "#57606A"
_SPACING = 1.25


def legend_entries(picture: Picture) -> tuple[list[tuple[str, str, Path]], str]:
    """Each one's text, colour and shape, and a note if there are too many to list."""
    codes = picture.colouring.codes[np.isfinite(picture.points).all(axis=1)]
    found, counts = np.unique(codes, return_counts=True)
    largest = found[np.argsort(-counts, kind="stable")[:_MOST_KEYS]].tolist()
    sides = picture.node_set.sides
    entries = [
        (tidy(key.name, _LONGEST_KEY), key.colour, shape(key.shape if sides is None else 0))
        for code, key in picture.colouring.keys.items()
        if code in largest
    ]
    if sides is not None:
        entries += [("One side", GREY, shape(0)), ("The other side", GREY, shape(1))]
    if picture.crossed.any():
        entries.append(("Misclustered", INK, CROSS))
    note = f"The legend has the {_MOST_KEYS} largest of {len(found):,} groups."
    return entries, note if len(found) > _MOST_KEYS else ""


def add_legend(
    ax: Axes,
    entries: Sequence[tuple[str, str, Path]],
    title: str,
    width: float,
    lettering: Lettering,
) -> Legend | None:
    """In as many columns as fit in `width` pixels."""
    if not entries:
        return None
    handles = [
        Line2D([], [], ls="", marker=path, ms=5, color=colour, mew=0.9 * (path is CROSS))
        for _, colour, path in entries
    ]
    lengths = np.array([lettering.length(text, _LEGEND_TYPE) for text, _, _ in entries])

    def fits(columns: int) -> bool:
        parts = np.array_split(lengths + 2.2 * _LEGEND_TYPE, columns)
        return sum(part.max() for part in parts) <= width * PIXEL

    # A legend is filled column by column, so a ragged last row would read out of order.
    rows = math.ceil(len(entries) / max(filter(fits, range(1, len(entries) + 1)), default=1))
    columns = next(filter(fits, range(math.ceil(len(entries) / rows), len(entries) + 1)), 1)
    legend = ax.legend(
        handles,
        ["-"] * len(entries),
        title=title,
        loc="lower left",
        ncols=columns,
        fontsize=_LEGEND_TYPE,
        frameon=False,
        alignment="left",
        handlelength=0.9,
        handletextpad=0.3,
        columnspacing=0.9,
        labelspacing=0.3,
        borderpad=0.3,
        borderaxespad=0,
    )
    for written, (text, _, _) in zip(legend.get_texts(), entries, strict=True):
        written.set(text=text, color=INK, **lettering.style(text, _LEGEND_TYPE))
    legend.get_title().set(color=INK, **lettering.style(title, _LEGEND_TYPE, "bold"))
    return legend


def wrapped(notes: Sequence[str], width: float) -> list[str]:
    """As lines that fit in `width` pixels."""
    return textwrap.wrap(" ".join(notes).strip(), max(int(width * PIXEL / _NOTE_TYPE / 0.56), 10))


def notes_height(lines: Sequence[str]) -> float:
    """In pixels."""
    return (len(lines) * _SPACING * _NOTE_TYPE + 2) / PIXEL


def add_notes(ax: Axes, lines: Sequence[str], lettering: Lettering) -> Text:
    text = "\n".join(lines)
    return ax.annotate(
        text,
        (0, 0),
        (2, 2),
        xycoords="axes fraction",
        textcoords="offset points",
        va="bottom",
        color=_FAINT,
        linespacing=_SPACING,
        gid="notes",
        **lettering.style(text, _NOTE_TYPE),
    )
