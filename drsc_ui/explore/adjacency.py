"""The adjacency matrix, ordered by community."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from scipy import sparse

from drsc_core.network import edge_counts
from drsc_ui.figures import nodes as marks
from drsc_ui.figures import style
from drsc_ui.results.runs import Run
from drsc_ui.shell import text

MAX_BINS = 300


def adjacency_figure(run: Run, given: Sequence[str] = (), height: int = 430) -> go.Figure:
    """Nodes by community and then by degree; past `MAX_BINS` nodes, a cell covers several."""
    network = run.network
    n, bins = network.n_nodes, min(network.n_nodes, MAX_BINS)
    order = np.lexsort((-edge_counts(network), run.colours, run.colours < 0))
    place = np.empty(n, dtype=np.int64)
    place[order] = np.arange(n) * bins // n
    binned = sparse.csr_array((np.ones(n), (np.arange(n), place)))
    sizes = np.bincount(place)
    density = (binned.T @ (network.adjacency @ binned)).toarray() / np.outer(sizes, sizes)
    counts = np.bincount(run.result.labels + 1)[[number + 1 for _, number in run.communities]]
    ends = np.cumsum(counts).tolist()
    boxes = [
        {"type": "rect", "x0": end - size, "x1": end, "y0": end - size, "y1": end}
        | {"line": {"color": style.colour(colour), "width": 2}}
        for (colour, _), size, end in zip(run.communities, counts.tolist(), ends, strict=True)
    ]
    centres = (np.array(ends) - counts / 2).tolist()
    ticks = {"tickvals": centres, "showgrid": False, "constrain": "domain"}
    names = [text.plotly(marks.community_name(run, *one, given), 24) for one in run.communities]
    step = n / bins
    heat = {"type": "heatmap", "z": density.astype(np.float32), "zmin": 0}
    heat |= {"x0": step / 2, "dx": step, "y0": step / 2, "dy": step}
    heat["zmax"] = float(np.quantile(density[density > 0], 0.95))
    heat["colorscale"] = [[0, "rgba(110, 120, 140, 0)"], [1, "rgba(110, 120, 140, 1)"]]
    heat["colorbar"] = {"title": {"text": "Edge weight a pair", "side": "right"}, "thickness": 12}
    heat["hovertemplate"] = "%{z:.3g}<extra></extra>"
    return style.figure(
        [heat],
        height,
        xaxis=style.axis(ticktext=[str(number) for _, number in run.communities], **ticks),
        yaxis=style.axis(ticktext=names, autorange="reversed", scaleanchor="x", **ticks),
        shapes=boxes,
    )
