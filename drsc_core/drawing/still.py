"""Paints a picture as a still figure. Importing this loads Matplotlib, but never pyplot."""

import io
import threading
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from drsc_core.drawing import footer, marks
from drsc_core.drawing.lettering import Lettering, tidy
from drsc_core.drawing.naming import CROWD, LINE, Box, in_turns, place_heading, place_names
from drsc_core.drawing.picture import LONGEST_NAME, Picture
from drsc_core.drawing.sheet import PIXEL, Sheet, natural_height
from drsc_core.errors import InputError

_TYPE, _HEADING_TYPE = 12 * PIXEL, 14 * PIXEL
_DPI = 600
_MOST_VECTORS = 5_000  # more marks become one image, or a PDF file would take long to open
_SMALLEST = 80  # pixels, each way
_FONT_NOTE = "Boxes stand for letters that no installed font has. An SVG file keeps those as text."
_MAP_NOTE = "This is a map of neighbours: gaps and areas mean little."
_REAL_TEXT: Any = {"svg.fonttype": "none", "pdf.fonttype": 42, "svg.hashsalt": "drsc"}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
# Matplotlib's settings belong to the whole process, and it is not safe in two threads at once.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Still:
    """A figure's file, and the notes that are written on it."""

    data: bytes
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Label:
    """Text in its box, and the pixel that it speaks of."""

    text: str
    box: Box
    at: tuple[float, float]


class PrintFigure(Figure):
    """It is saved with real text, and at a resolution for print."""

    def savefig(self, fname: Any, **options: Any) -> None:
        with matplotlib.rc_context(_REAL_TEXT):
            super().savefig(fname, dpi=options.pop("dpi", _DPI), **options)


def still_of(picture: Picture, image: str, inches: float, dpi: int = _DPI) -> Still:
    """`image` is "svg", "pdf" or "png". Any thread may call this."""
    with _ONE_AT_A_TIME, matplotlib.rc_context():
        matplotlib.rcdefaults()
        figure, file = PrintFigure((inches, inches)), io.BytesIO()
        notes = paint(picture, figure.add_axes((0, 0, 1, 1)), sets_height=True)
        figure.savefig(file, format=image, dpi=dpi, metadata=_UNDATED[image])
    return Still(file.getvalue(), notes)


def paint(picture: Picture, ax: Axes, *, sets_height: bool = False) -> tuple[str, ...]:
    """The picture, its legend and its notes all go inside the axes. Gives the notes.

    With `sets_height`, axes that fill their figure give it the height that the picture needs.
    """
    figure, lettering = ax.get_figure(root=True), Lettering()
    assert figure is not None
    to_pixels = 72 / figure.dpi / PIXEL
    width, whole = ax.bbox.width * to_pixels, ax.bbox.height * to_pixels
    entries, crowded = footer.legend_entries(picture)
    title = tidy(picture.colouring.title, 2 * LONGEST_NAME)
    legend = footer.add_legend(ax, entries, title, width, lettering)
    legend_height = legend.get_window_extent().height * to_pixels if legend else 0

    # The notes count the names, which depend on the room that the notes leave.
    lines: list[str] = []
    while True:
        below = legend_height + footer.notes_height(lines)
        height = natural_height(picture, width) if sets_height else whole - below
        if min(width, height) < _SMALLEST and not sets_height:
            raise InputError("The axes are too small for the picture and its legend.")
        sheet = Sheet(picture, width, height)
        headings, names = _placed(sheet, lettering)
        texts = [title, *(entry[0] for entry in entries), *(name.text for name in names)]
        notes = (*_notes(sheet, len(names)), crowded, _FONT_NOTE * lettering.lacks(texts))
        lines, before = footer.wrapped(notes := tuple(filter(None, notes)), width), lines
        if sets_height or len(lines) <= len(before):
            break
    if sets_height:
        whole = height + legend_height + footer.notes_height(lines)
        figure.set_figheight(whole * PIXEL / 72)

    (left, top), (right, bottom) = sheet.points(np.array([[0, 0], [width, whole]]))
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    marks.paint_edges(ax, sheet)
    _write_scale(ax, sheet, marks.paint_grid(ax, sheet), lettering)
    marks.paint_nodes(ax, sheet)
    if isinstance(figure, PrintFigure):  # another may be saved at too low a resolution for this
        for layer in ax.collections:
            layer.set_rasterized(len(layer.get_paths()) > _MOST_VECTORS)
    if len(sheet.in_view()) > CROWD:
        _tie(ax, sheet, names)
    for heading in headings:
        _write(ax, sheet, heading, lettering.style(heading.text, _HEADING_TYPE, "bold"))
    for name in names:
        _write(ax, sheet, name, lettering.style(name.text, _TYPE))
    if legend:
        legend.set_bbox_to_anchor((0, footer.notes_height(lines) / whole))
    if lines:
        footer.add_notes(ax, lines, lettering)
    return notes


def _placed(sheet: Sheet, lettering: Lettering) -> tuple[list[_Label], list[_Label]]:
    """The communities' headings and the nodes' names that have room."""
    picture, size = sheet.picture, (sheet.width, sheet.height)
    screen = sheet.pixels(picture.points)
    headings: list[_Label] = []
    for number, heading in picture.headings.items():
        if len(members := screen[picture.labels == number]):
            text = tidy(heading, LONGEST_NAME)
            length = lettering.length(text, _HEADING_TYPE, "bold") / PIXEL
            middle = tuple(np.median(members, axis=0))
            if box := place_heading(middle, length, size, [one.box for one in headings]):
                headings.append(_Label(text, box, middle))
    if not picture.is_named:
        return headings, []

    def name(place: int) -> str:
        return tidy(picture.node_set.names[place], LONGEST_NAME)

    boxes = place_names(
        in_turns(sheet.in_view(), picture.node_set.degrees, picture.labels),
        screen,
        sheet.radius * picture.sizes,
        lambda place: lettering.length(name(place), _TYPE) / PIXEL,
        size,
        [one.box for one in headings],
    )
    return headings, [_Label(name(at), box, tuple(screen[at])) for at, box in boxes.items()]


def _notes(sheet: Sheet, named: int) -> list[str]:
    picture, seen = sheet.picture, len(sheet.in_view())
    notes, placed = [*picture.notes], int(np.isfinite(picture.points).all(axis=1).sum())
    if seen < placed:
        notes.append(f"A detail, with {seen:,} of the {placed:,} nodes in view.")
    if picture.is_named and named < seen:
        notes.append(f"Names are shown for {named:,} of {seen:,} nodes.")
    if not picture.node_set.layout and not picture.titles:
        notes.append(_MAP_NOTE)
    return notes


def _tie(ax: Axes, sheet: Sheet, names: list[_Label]) -> None:
    for name in names:
        ends = sheet.points(np.array([name.at, np.clip(name.at, name.box[:2], name.box[2:])]))
        dot: Any = {"marker": "o", "markevery": [0], "ms": 2.6 * PIXEL, "mew": 0}
        ax.add_line(Line2D(ends[:, 0], ends[:, 1], color=marks.INK, lw=PIXEL, **dot))


def _write(ax: Axes, sheet: Sheet, label: _Label, style: dict[str, Any]) -> None:
    """On a pale ground. A halo like the stage's would turn the text into outlines."""
    text, box = label.text, label.box
    x, y = sheet.points(np.array([(box[0] + box[2]) / 2, box[3] - LINE / 4]))
    ground = {"boxstyle": "round,pad=0.03,rounding_size=0.25", "fc": "w", "lw": 0, "alpha": 0.7}
    ax.text(x, y, text, ha="center", va="baseline", color=marks.INK, bbox=ground, **style)


def _write_scale(
    ax: Axes, sheet: Sheet, ticks: list[tuple[int, float, float]], lettering: Lettering
) -> None:
    if not (titles := sheet.picture.titles):
        return
    foot = sheet.height - 5
    texts = [(f"{titles[0]} →", sheet.width - 4, foot, "right")]
    if titles[1]:
        texts.append((f"↑ {titles[1]}", 4, 14, "left"))
    for axis, value, at in ticks:
        if 32 < at < sheet.height - 20 if axis else at < sheet.width - 145:
            across, down = (4, at - 3) if axis else (at + 3, foot)
            texts.append((f"{value:.6g}", across, down, "left"))
    for text, across, down, side in texts:
        x, y = sheet.points(np.array([across, down]))
        ax.text(x, y, text, ha=side, color=marks.INK, alpha=0.7, **lettering.style(text, _TYPE))
