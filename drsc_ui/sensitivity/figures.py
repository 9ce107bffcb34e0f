"""The figures of a curve and of the ablation."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from drsc_ui.figures import style
from drsc_ui.figures.grids import (
    Score,
    cell_texts,
    describe,
    flag,
    flagged,
    panels,
    step_axis,
    step_of,
)
from drsc_ui.shell import text


def curves(
    tables: Mapping[str, pd.DataFrame],
    setting: str,
    title: str,
    score: Score,
    defaults: Mapping[str, float],
    *,
    stepped: bool,
    height: int = 450,
) -> go.Figure:
    """A panel for each table. `stepped` spaces the values evenly, as on a log scale with 0."""
    up = style.axis(score.title, tickformat=score.tick_format, rangemode="tozero")
    up["autorangeoptions"] = {"include": [0.01]}  # or a line of zeros would fill 0 to 100%
    keys, layout = panels(list(tables), style.axis(title), up)
    traces: list[style.Trace] = []
    shapes = []
    for panel, (axes, (name, table)) in enumerate(zip(keys, tables.items(), strict=True)):
        values, default = table[setting].tolist(), defaults.get(name)
        if default is not None and values[0] <= default <= values[-1]:
            tag = axes.get("xaxis", "x")[1:]
            place = step_of(default, values) if stepped else default
            shapes.append(style.guide(x=place, xref=f"x{tag}", yref=f"y{tag} domain"))
        if stepped:
            key = f"xaxis{panel + 1 if panel else ''}"
            steps = step_axis(title, values, 3)
            layout[key] = steps | layout[key]
        places = np.arange(len(values)) if stepped else np.array(values)
        trace = {
            "type": "scatter",
            "mode": "lines+markers",
            "showlegend": False,
            "x": places.tolist(),
            "y": table[score.column].tolist(),
            "marker": {"color": style.colour(0), "size": 6},
            "customdata": [[panel, row] for row in range(len(table))],
            "hovertext": [
                f"{text.number(value)}<br>{describe(row, score)}"
                for value, row in zip(values, table.itertuples(), strict=True)
            ],
            "hoverinfo": "text",
        }
        traces.append(trace | axes)
        heights = table[score.column].fillna(0).to_numpy()
        for kind, rows in flagged(table).items():
            traces.append(flag(kind, places[rows], heights[rows], 13, traces) | axes)
    return style.figure(traces, height, shapes=shapes, showlegend=True, **layout)


def ablation(tables: Mapping[str, pd.DataFrame], score: Score, height: int = 470) -> go.Figure:
    """A bar for each on and off of the three ideas; the last is the full method."""
    single = len(tables) == 1
    across = style.axis(score.title, tickformat=score.tick_format)
    keys, layout = panels(list(tables), across, style.axis(autorange="reversed"))
    traces = []
    for panel, (axes, table) in enumerate(zip(keys, tables.values(), strict=True)):
        rows = list(table.itertuples())
        if panel % 4:
            layout[f"yaxis{panel + 1}"]["showticklabels"] = False
        trace = {
            "type": "bar",
            "orientation": "h",
            "y": [_ideas(row) for row in rows],
            "x": table[score.column].tolist(),
            "marker": {"color": [style.GREY] * (len(rows) - 1) + [style.colour(0)]},
            "customdata": [[panel, row] for row in range(len(rows))],
            "hovertext": [describe(row, score) for row in rows],
            "hoverinfo": "text",
        }
        if single:
            trace["text"] = cell_texts(table, score).tolist()
        traces.append(trace | axes)
    return style.figure(traces, height, showlegend=False, **layout)


def _ideas(row: Any) -> str:
    ideas = {
        "second level": row.levels > 1,
        "extra vectors": row.k0,
        "weights": row.eigenvalue_weights,
    }
    return " + ".join(name for name, on in ideas.items() if on) or "none of the three"
