"""Colours, symbols and layout that every figure shares."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from drsc_core.drawing.palette import COLOURS as COLOURS
from drsc_core.drawing.palette import GREY as GREY
from drsc_core.drawing.palette import colour as colour
from drsc_core.inference.solver import METHODS

_SYMBOLS = (
    *("circle", "square", "diamond", "triangle-up", "triangle-down"),
    *("pentagon", "star", "hexagram", "triangle-left", "triangle-right"),
)
FAINT = "rgba(138, 143, 152, 0.3)"
ACCENT = "#D55E00"
SEQUENTIAL = "Viridis"

Trace = dict[str, Any]


def symbol(index: int) -> str:
    """With 11 colours and 10 symbols, no two of 100 communities share both."""
    return "circle-open" if index < 0 else _SYMBOLS[index % len(_SYMBOLS)]


def method_index(method: str) -> int:
    """A method keeps its colour and symbol on every page."""
    return list(METHODS).index(method)


def translucent(hex_colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(hex_colour[1:])
    return f"rgba({red}, {green}, {blue}, {opacity})"


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    titled = {"title": {"text": title, "standoff": 12}} if title else {"title": {"standoff": 0}}
    return titled | {"zeroline": False, "automargin": True} | more


def roomy(legend_rows: int, bottom: int = 54) -> dict[str, int]:
    """Margins that the labels usually fit in. If Plotly must widen one, it draws twice."""
    return {"l": 72, "r": 12, "t": 27 + 19 * legend_rows, "b": bottom, "pad": 2}


def guide(x: float | None = None, y: float | None = None, **more: Any) -> dict[str, Any]:
    """A dotted line across the whole plot."""
    span = {"xref": "paper", "x0": 0, "x1": 1, "y0": y, "y1": y}
    if x is not None:
        span = {"yref": "paper", "y0": 0, "y1": 1, "x0": x, "x1": x}
    return {"type": "line", "line": {"color": GREY, "width": 1.5, "dash": "dot"}} | span | more


def figure(traces: Sequence[Trace], height: int, **layout: Any) -> go.Figure:
    """A figure from plain dicts. Checking them takes longer than a clustering, so tests do it."""
    shared = {
        "height": height,
        "margin": {"l": 5, "r": 5, "t": 10, "b": 5},
        "legend": {
            "orientation": "h",
            "y": 1.01,
            "yanchor": "bottom",
            "x": 0,
            "itemsizing": "constant",
        },
        "hovermode": "closest",
        "font": {"size": 13},
    }
    return go.Figure(list(traces), shared | layout, _validate=False)
