"""Paints a picture's edges, grid and nodes on Matplotlib axes, as the stage's paint.js does."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import Collection, LineCollection, PathCollection
from matplotlib.colors import to_rgba_array
from matplotlib.path import Path
from matplotlib.transforms import Bbox, IdentityTransform, TransformedBbox

from drsc_core.drawing.colouring import Key
from drsc_core.drawing.palette import GREY, SHAPES
from drsc_core.drawing.sheet import PIXEL, Sheet
from drsc_core.drawing.sizes import HUB

INK = "#1F2328"
CROSS = Path(
    [(-1, -1), (1, 1), (-1, 1), (1, -1)], [Path.MOVETO, Path.LINETO, Path.MOVETO, Path.LINETO]
)
_PATHS = [
    Path.unit_circle() if corners is None else Path([*corners, corners[0]], closed=True)
    for corners in SHAPES
]
_MANY_ERRORS = 0.25  # as a share of the nodes
_HAIRLINE = 0.7


def shape(index: int) -> Path:
    return _PATHS[max(index, 0) % len(_PATHS)]


def paint_edges(ax: Axes, sheet: Sheet) -> None:
    picture = sheet.picture
    if not (layout := picture.node_set.layout) or not (count := len(layout.edges)):
        return
    lines = LineCollection(
        list(picture.points[layout.edges]),
        colors=GREY,
        alpha=min(9 * np.sqrt(picture.view.factor / count), 0.6),
        linewidths=PIXEL * _HAIRLINE * (1 if picture.widths is None else picture.widths),
    )
    _add(ax, sheet, lines, "edges")


def paint_grid(ax: Axes, sheet: Sheet) -> list[tuple[int, float, float]]:
    """Gives each line's axis, value and pixel. An axis with no title has no scale."""
    if not (titles := sheet.picture.titles):
        return []
    decade = 10 ** np.floor(np.log10(80 / sheet.scale))
    step = decade * next((n for n in (1, 2, 5) if n * decade * sheet.scale >= 80), 10)
    ends = np.sort(sheet.points(np.array([[0, 0], [sheet.width, sheet.height]])), axis=0)
    ticks, lines = [], []
    for axis in (0, 1):
        first, last = np.ceil(ends[:, axis] / step)
        for value in step * np.arange(first, last) if titles[axis] else ():
            lines.append(np.where(np.arange(2) == axis, value, ends))
            ticks.append((axis, float(value) + 0, float(sheet.pixels(lines[-1])[0, axis])))
    _add(ax, sheet, LineCollection(lines, colors=INK, alpha=0.08, linewidths=PIXEL), "grid")
    return ticks


def paint_nodes(ax: Axes, sheet: Sheet) -> None:
    """A few errors are outlined, and painted last. Many take their turn with the other nodes."""
    picture = sheet.picture
    order = picture.node_set.order
    order = order[np.isin(order, sheet.in_view())]
    outline = np.clip(np.round((_MANY_ERRORS - picture.crossed.mean()) / 0.03) / 5, 0, 1)
    on_top = picture.crossed[order] & (outline > 0)
    _paint(ax, sheet, order[~on_top], "nodes")
    _paint(ax, sheet, order[on_top], "outlines", outline)
    _paint(ax, sheet, order[on_top], "crosses")


def _paint(ax: Axes, sheet: Sheet, places: np.ndarray, name: str, outline: float = 0) -> None:
    if not len(places):
        return
    picture = sheet.picture
    codes, inverse = np.unique(picture.colouring.codes[places], return_inverse=True)
    keys = [picture.colouring.keys.get(code, Key("", GREY)) for code in codes.tolist()]
    colours = to_rgba_array([INK if outline else key.colour for key in keys])[inverse]
    sides = picture.node_set.sides
    shapes = np.array([key.shape for key in keys])[inverse] if sides is None else sides[places]
    crossed, is_hub = picture.crossed[places], picture.sizes[places] > HUB
    radii = PIXEL * sheet.radius * picture.sizes[places]
    faces, rims = colours.copy(), np.where(crossed[:, None], colours, 1.0)
    faces[:, 3], rims[:, 3] = np.where(crossed, 0, np.where(is_hub, 1, 0.8)), outline or 1
    marks = PathCollection(
        [CROSS if cross else shape(index) for cross, index in zip(crossed, shapes, strict=True)],
        sizes=radii**2,
        offsets=picture.points[places],
        offset_transform=ax.transData,
        transform=IdentityTransform(),
        facecolors=faces,
        edgecolors=rims,
        linewidths=radii * np.where(crossed, 0.95 if outline else 0.5, 0.12 * is_hub),
        capstyle="round",
    )
    _add(ax, sheet, marks, name)


def _add(ax: Axes, sheet: Sheet, marks: Collection, name: str) -> None:
    """`name` becomes the group's id in an SVG file. Nothing strays under the legend."""
    ax.add_collection(marks, autolim=False)
    corners = sheet.points(np.array([[0, sheet.height], [sheet.width, 0]]))
    marks.set_clip_path(None)
    marks.set_clip_box(TransformedBbox(Bbox(corners), ax.transData))
    marks.set(gid=name, zorder=1)
