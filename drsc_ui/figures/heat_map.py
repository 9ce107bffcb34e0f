"""A score over two settings, finished or still filling in."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from scipy.ndimage import distance_transform_edt

from drsc_core.parameters import PARAMETERS
from drsc_core.studies.sensitivity import SYMBOLS
from drsc_ui.figures import grids, style
from drsc_ui.figures.grids import Score
from drsc_ui.figures.style import Trace

Marks = Mapping[str, Sequence[float]]  # a name, and the two settings to mark with it


def heat_map(
    tables: Mapping[str, pd.DataFrame],
    score: Score,
    pair: Sequence[str],
    marks: Mapping[str, Marks] | None = None,
    height: int = 470,
) -> go.Figure:
    """A panel for each table, on one colour scale. Cells carry (panel, row) as `customdata`.

    A row that is `pending` takes the colour of the nearest cell that is not.
    """
    first, single = next(iter(tables.values())), len(tables) == 1
    steps = [sorted(set(first[name])) for name in pair]
    across, up = (
        grids.step_axis(
            PARAMETERS[name].label if single else SYMBOLS[name],
            values,
            1 if single or len(values) < 7 else 2,
        )
        | {"showgrid": False}
        for name, values in zip(pair, steps, strict=True)
    )
    keys, layout = grids.panels(list(tables), across, up)
    traces: list[Trace] = []
    for panel, (axes, (title, table)) in enumerate(zip(keys, tables.items(), strict=True)):
        x, y = (np.searchsorted(steps[side], table[pair[side]]) for side in (0, 1))
        # A heat map cannot be selected, so an invisible point stands in each cell.
        targets = {"type": "scatter", "mode": "markers", "x": x.tolist(), "y": y.tolist()}
        targets |= {
            "marker": {"size": 10, "color": "rgba(0,0,0,0)"},
            "customdata": [[panel, row] for row in range(len(table))],
            "hovertext": [_hover(row, pair, score) for row in table.itertuples()],
            "hoverinfo": "text",
            "showlegend": False,
        }
        traces += [_colours(table, score, x, y) | axes, targets | axes]
        for kind, rows in grids.flagged(table).items():
            traces.append(grids.flag(kind, x[rows], y[rows], 6, traces) | axes)
        for name, values in (marks or {}).get(title, {}).items():
            place = [grids.step_of(*both) for both in zip(values, steps, strict=True)]
            traces.append(_mark(name, place, not panel) | axes)
    bar = {"title": {"text": score.title, "side": "right"}, "thickness": 12}
    bar["tickformat"] = score.tick_format
    scores = pd.concat([table[score.column] for table in tables.values()])
    low, high = np.nan_to_num([scores.min(), scores.max()]).tolist()
    scale: Trace = {"cmin": low, "cmax": high if high > low else low + 0.01}
    scale |= {"colorscale": style.SEQUENTIAL, "reversescale": not score.rising, "colorbar": bar}
    # With no limit on the distance, the nearest point is that of the cell under the pointer.
    return style.figure(traces, height, coloraxis=scale, hoverdistance=-1, **layout)


def _colours(table: pd.DataFrame, score: Score, x: np.ndarray, y: np.ndarray) -> Trace:
    rows = np.empty((y.max() + 1, x.max() + 1), dtype=int)
    rows[y, x] = range(len(table))
    pending = np.asarray(table.get("pending", np.zeros(len(table), dtype=bool)))[rows]
    nearest = rows
    if not pending.all():
        nearest = rows[tuple(distance_transform_edt(pending, return_indices=True)[1])]
    heat: Trace = {"type": "heatmap", "coloraxis": "coloraxis", "hoverinfo": "skip"}
    return heat | {"z": table[score.column].to_numpy(float)[nearest]}


def _hover(row: tuple[object, ...], pair: Sequence[str], score: Score) -> str:
    where = ", ".join(
        f"{SYMBOLS[name]} = {grids.setting_text(getattr(row, name))}" for name in pair
    )
    what = "Not run yet" if getattr(row, "pending", False) else grids.describe(row, score)
    return f"{where}<br>{what}"


def _mark(name: str, place: Sequence[float], legend: bool) -> Trace:
    symbol, size = {"Default": ("square-open", 14), "Current": ("circle-open", 12)}[name]
    colour = style.ACCENT if name == "Default" else style.colour(7)
    marker = {"symbol": symbol, "size": size, "color": colour}
    trace = {"type": "scatter", "mode": "markers", "name": name, "x": [place[0]], "y": [place[1]]}
    return trace | {
        "marker": marker | {"line": {"width": 2.5}},
        "hoverinfo": "skip",
        "showlegend": legend,
    }
