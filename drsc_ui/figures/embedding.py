"""The points that k-means sees, as a still figure that can be saved."""

import math
from collections.abc import Sequence

import plotly.graph_objects as go

from drsc_ui.figures import nodes as marks
from drsc_ui.figures import style
from drsc_ui.figures.positions import Flat, flatten
from drsc_ui.results.runs import Run


def embedding_figure(
    run: Run,
    flat: Flat | None = None,
    *,
    names: Sequence[str] = (),
    vector: bool = False,
    crosses: bool = True,
    height: int = 470,
) -> go.Figure:
    flat, nodes = flat or flatten(run), marks.sample(run.network.n_nodes, marks.MAX_POINTS)
    nodes = nodes[run.result.labels[nodes] >= 0]
    traces = marks.node_traces(
        run, nodes, flat.points[nodes], names=names, vector=vector, crosses=crosses
    )
    margin = style.roomy(math.ceil(sum(trace["showlegend"] for trace in traces) / 4))
    across, up = (style.axis(title, visible=bool(title)) for title in flat.titles or ("", ""))
    axes: style.Trace = {"xaxis": across, "yaxis": up | {"scaleanchor": "x"}}
    return style.figure(traces, height, margin=margin, showlegend=True, **axes)
