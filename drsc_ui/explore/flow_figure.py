"""The flow of nodes from each K to the next, above each K's score."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import plotly.graph_objects as go

from drsc_core.studies.k_flow import Column
from drsc_core.wording import counted
from drsc_ui.figures import style
from drsc_ui.figures.style import Trace

_WIDTH = 0.3  # of a bar, in steps of K
_SPACING = 0.2  # the gaps of a column together, as a share of its nodes
_THINNEST = 0.003  # a flow of a smaller share of the nodes is too thin to see
_ALONG = np.linspace(0, 1, 9)
_BEND = _ALONG**2 * (3 - 2 * _ALONG)


def flow_figure(columns: Sequence[Column], current: int, suggested: int, clear: int) -> go.Figure:
    """Scores past K = `clear` are hollow. A clicked point has its K first in `customdata`."""
    ks = [column.k for column in columns]
    box = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    box |= {"x0": current - 0.3, "x1": current + 0.3}
    outline = {"line": {"color": style.GREY, "width": 2, "dash": "dot"}}
    return style.figure(
        [*_ribbons(columns), _bars(columns), _scores(columns, suggested, clear)],
        410,
        xaxis=style.axis(
            "Communities K", dtick=1, anchor="y2", range=[ks[0] - 0.4, ks[-1] + 0.4], tickangle=0
        ),
        yaxis=style.axis(
            "Nodes", domain=[0.29, 1], range=[1.01 + _SPACING, -0.03], tickvals=[], showgrid=False
        ),
        yaxis2=style.axis("Score", domain=[0, 0.25], nticks=4),
        shapes=[box | outline] if current in ks else [],
        barmode="overlay",
        showlegend=False,
    )


def _tops(column: Column) -> np.ndarray:
    """Where each group's bar starts, as a share of the nodes."""
    shares = column.sizes / column.sizes.sum()
    return np.cumsum(shares) - shares + np.linspace(0, _SPACING, len(shares))


def _bars(columns: Sequence[Column]) -> Trace:
    rows = [
        (
            column.k,
            float(top),
            float(size / column.sizes.sum()),
            style.translucent(style.colour(colour), 1 if stable else 0.3),
            counted(int(size), "node")
            + (f"<br>Holds together from K = {first} to {last}" if stable else ""),
        )
        for column in columns
        for top, size, colour, stable, (first, last) in zip(
            _tops(column), column.sizes, column.colours, column.stable, column.spans, strict=True
        )
    ]
    ks, tops, heights, colours, words = map(list, zip(*rows, strict=True))
    return {
        "type": "bar",
        "x": ks,
        "base": tops,
        "y": heights,
        "width": _WIDTH,
        "marker": {"color": colours},
        "customdata": [[k] for k in ks],
        "hovertext": words,
        "hovertemplate": "%{hovertext}<br>Click for K = %{x}<extra></extra>",
    }


def _ribbons(columns: Sequence[Column]) -> Iterator[Trace]:
    """One trace for all the ribbons of a shade. That of a group that holds together is strong."""
    outlines: dict[str, list[Any]] = defaultdict(list)
    for before, after in pairwise(columns):
        shares = after.arriving / after.arriving.sum()
        leaving = _tops(before)[:, None] + np.cumsum(shares, axis=1) - shares
        landing = _tops(after) + np.cumsum(shares, axis=0) - shares
        x = before.k + _WIDTH / 2 + (1 - _WIDTH) * _ALONG
        for pair in zip(*np.nonzero(shares >= _THINNEST), strict=True):
            source, target = pair
            y = leaving[pair] + (landing[pair] - leaving[pair]) * _BEND
            held = before.stable[source] and after.spans[target, 0] <= before.k
            held = held and 2 * after.arriving[pair] > after.sizes[target]
            shade = style.translucent(style.colour(before.colours[source]), 0.65 if held else 0.16)
            outline = np.column_stack([[*x, *x[::-1]], [*y, *(y + shares[pair])[::-1]]])
            outlines[shade] += [*outline.round(4).tolist(), (None, None)]
    for shade, points in outlines.items():
        xs, ys = zip(*points, strict=True)
        filled = {"fill": "toself", "fillcolor": shade, "hoverinfo": "skip"}
        yield {"type": "scatter", "mode": "none", "x": xs, "y": ys} | filled


def _scores(columns: Sequence[Column], suggested: int, clear: int) -> Trace:
    ks, scores = [column.k for column in columns], [column.score for column in columns]
    middle = (min(scores) + max(scores)) / 2
    return {
        "type": "scatter",
        "mode": "lines+markers+text",
        "yaxis": "y2",
        "x": ks,
        "y": scores,
        "text": ["suggested" if k == suggested else "" for k in ks],
        "textposition": ["bottom center" if score > middle else "top center" for score in scores],
        "cliponaxis": False,
        "line": {"color": style.FAINT},
        "marker": {
            "color": [style.ACCENT if k == suggested else style.GREY for k in ks],
            "symbol": [
                "star" if k == suggested else "circle" if k <= clear else "circle-open" for k in ks
            ],
            "size": [16 if k == suggested else 9 for k in ks],
            "opacity": 1,
        },
        "customdata": [[k] for k in ks],
        "hovertemplate": "Score %{y:,.4~r}<br>Click for K = %{x}<extra></extra>",
    }
