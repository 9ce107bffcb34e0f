"""Theory's line charts: the distance and the spectrum against τ, and the bounds against n."""

import math
from collections.abc import Mapping

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from drsc_core.theory.spectrum_by_tau import MULTIPLES, Spectra
from drsc_ui.figures import style
from drsc_ui.figures.grids import Score, panels, step_axis
from drsc_ui.figures.style import Trace

_MOST_LINES = 12


def distance_curve(table: pd.DataFrame, score: Score, height: int = 430) -> go.Figure:
    trace = {"type": "scatter", "mode": "lines", "line": {"color": style.colour(0), "width": 3}}
    trace |= {"x": table["tau1"].tolist(), "y": table[score.column].tolist()}
    trace["hovertemplate"] = "τ = %{x}: %{y:.3g}<extra></extra>"
    up = style.axis(score.title, rangemode="tozero")
    return style.figure([trace], height, xaxis=style.axis("τ₁ = τ₂"), yaxis=up)


def _multiples(title: str, every: int) -> Trace:
    """The x axis of `MULTIPLES`, with the default marked."""
    across = step_axis(title, MULTIPLES, every) | {"range": [0, len(MULTIPLES) - 1]}
    return {"xaxis": across, "shapes": [style.guide(x=MULTIPLES.index(1))]}


def _along_tau(spectra: Spectra, name: str, values: np.ndarray, form: str) -> Trace:
    hover = f"τ₁ = %{{customdata[0]:.3g}}, τ₂ = %{{customdata[1]:.3g}}: %{{y:{form}}}"
    trace = {"type": "scatter", "mode": "lines", "name": name, "y": values.tolist()}
    return trace | {"customdata": spectra.taus.tolist(), "hovertemplate": hover}


def spectra_figure(spectra: Spectra, along: str, *, relative: bool, height: int = 440) -> go.Figure:
    """An eigenvalue has one colour: solid in the draw, and dashed in the population."""
    unit = np.abs(spectra.drawn[:, 0]) if relative else 1.0
    rank, count = spectra.expected.shape[1], spectra.drawn.shape[1]
    band = {"fill": "tozeroy", "fillcolor": style.FAINT, "line": {"color": style.GREY, "width": 1}}
    traces = [_along_tau(spectra, "Noise", spectra.edge / unit, ".3g") | band]
    # Of a long list, the first and those that lie next to the noise.
    for index in sorted({0, *range(max(0, count - _MOST_LINES), count)}):
        colour = style.colour(index if index < rank else -1)
        drawn = _along_tau(spectra, f"Draw {index + 1}", abs(spectra.drawn[:, index]) / unit, ".3g")
        marker = {"color": colour, "symbol": style.symbol(index), "size": 7}
        on_top = {"zorder": 1} if index < rank else {}
        traces.append(drawn | {"mode": "lines+markers", "marker": marker} | on_top)
        if index < rank:
            sizes = abs(spectra.expected[:, index]) / unit
            dashed = {"line": {"color": colour, "dash": "dash"}}
            traces.append(_along_tau(spectra, f"Population {index + 1}", sizes, ".3g") | dashed)
    title = "Size of eigenvalue" + ", over the draw's first" * relative
    # A band down to 0 would leave little room for the eigenvalues, which lie near its edge.
    sizes = np.array([trace["y"] for trace in traces])
    margin = 0.12 * np.ptp(sizes)
    up = style.axis(title, range=[max(0, sizes.min() - margin), sizes.max() + margin / 3])
    return style.figure(traces, height, yaxis=up, **_multiples(along, 2))


def error_figure(spectra: Spectra, along: str, height: int = 440) -> go.Figure:
    trace = _along_tau(spectra, "DRSC", spectra.error_rate, ".1%")
    trace |= {"mode": "lines+markers", "marker": {"color": style.ACCENT}}
    up = style.axis("Error rate", tickformat=".1~%", rangemode="tozero")
    up["autorangeoptions"] = {"include": [0.01]}  # or a line of zeros would fill 0 to 100%
    return style.figure([trace], height, yaxis=up, **_multiples(along, 5))


def growth_figure(
    titles: Mapping[int, str], formulas: pd.DataFrame, drawn: pd.DataFrame, height: int = 490
) -> go.Figure:
    """A panel for each step in `titles`. Both tables have a row for each n and step."""
    span = [math.log10(min(50, drawn["n"].min())), math.log10(formulas["n"].max())]
    powers: Trace = {"type": "log", "exponentformat": "power", "minexponent": 2}
    up = style.axis(**powers, showgrid=False)
    across = style.axis("Nodes n", range=span, dtick=math.ceil(span[1] / 8), **powers)
    keys, layout = panels([""] * len(titles), across, up, columns=3, heading=0.17)
    blue, orange, traces = style.colour(0), style.colour(1), []
    for panel, (axes, (step, title)) in enumerate(zip(keys, titles.items(), strict=True)):
        layout["annotations"][panel] |= {"text": title, "font": {"size": 12}}
        ahead, seen = (table[table["step"] == step] for table in (formulas, drawn))
        ahead = ahead[ahead["n"] >= 10 ** span[0] / 2]
        granted = ahead.assign(bound=ahead["bound"].where(ahead["unmet"] == ""))
        series = {
            "Bound": (granted, "bound", _line(blue, 3, "solid")),
            "Bound, assumptions unmet": (ahead, "bound", _line(blue, 1.5, "dot")),
            "Bound on a draw": (seen, "bound", _marks(blue, "circle-open")),
            "Observed": (seen, "observed", _marks(orange, "square")),
            "A bound above this is vacuous": (
                ahead,
                "worst_possible",
                _line(style.GREY, 1.5, "dash"),
            ),
        }
        shown = []
        for name, (table, column, look) in series.items():
            values = table[column].where(table[column] > 0)
            shown.append(values)
            trace = {"type": "scatter", "name": name, "legendgroup": name, "showlegend": not panel}
            trace |= {"x": table["n"].tolist(), "y": values.tolist()}
            traces.append(trace | look | axes | {"hovertemplate": "n = %{x:,.0f}: %{y:.3g}"})
        layout[f"yaxis{panel + 1 if panel else ''}"] |= _decades(pd.concat(shown).dropna())
    return style.figure(traces, height, **layout)


def _decades(values: pd.Series) -> Trace:
    """Whole powers of ten around the values, so that a short log axis still has two labels."""
    if values.empty:
        return {}
    low, high = math.floor(math.log10(values.min())), math.floor(math.log10(values.max())) + 1
    margin = 0.04 * (high - low)
    return {"range": [low - margin, high + margin], "dtick": math.ceil((high - low) / 5)}


def _line(colour: str, width: float, dash: str) -> Trace:
    return {"mode": "lines", "line": {"color": colour, "width": width, "dash": dash}}


def _marks(colour: str, symbol: str) -> Trace:
    return {"mode": "markers", "marker": {"color": colour, "symbol": symbol, "size": 7}}
