"""The network itself: a drawing, and the adjacency matrix ordered by community."""

from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from drsc_core.network import Network
from drsc_ui.figures import nodes as marks
from drsc_ui.figures import style
from drsc_ui.figures.style import Trace
from drsc_ui.runs import Run

_MAX_NODES = 1_500
_MAX_EDGES = 6_000
MAX_BINS = 300


@dataclass(frozen=True, eq=False)
class Drawing:
    """Positions of some nodes, and the edges among them as pairs of places in `nodes`."""

    nodes: np.ndarray
    points: np.ndarray
    edges: np.ndarray
    note: str


def lay_out(network: Network) -> Drawing:
    """A force-directed layout, which knows nothing of the communities."""
    import networkx as nx

    nodes, note = np.arange(network.n_nodes), ""
    if len(nodes) > _MAX_NODES:
        hub = int(network.degrees.argmax())
        nearest = breadth_first_order(network.adjacency, hub, return_predecessors=False)
        nodes = np.sort(nearest[:_MAX_NODES])
        note = f" Only the {len(nodes):,} nodes nearest to the best-connected one are drawn."
    links = network.adjacency[nodes][:, nodes].astype(bool)
    places = nx.spring_layout(
        nx.from_scipy_sparse_array(links), weight=None, seed=1, method="energy"
    )
    edges = np.column_stack(sparse.triu(links).nonzero())
    if len(edges) > _MAX_EDGES:
        note += f" A random {_MAX_EDGES:,} of {len(edges):,} edges are drawn."
        edges = np.random.default_rng(0).choice(edges, _MAX_EDGES, replace=False)
    return Drawing(nodes, np.array([places[node] for node in range(len(nodes))]), edges, note)


def edge_trace(drawing: Drawing) -> Trace:
    ends = np.full((len(drawing.edges), 3, 2), np.nan, dtype=np.float32)
    ends[:, :2] = drawing.points[drawing.edges]
    x, y = ends.reshape(-1, 2).T
    line = {"color": style.FAINT, "width": 1 if len(ends) < 1000 else 0.4}
    return {"type": "scatter", "mode": "lines", "x": x.copy(), "y": y.copy(), "line": line} | {
        "hoverinfo": "skip",
        "showlegend": False,
    }


def bare_figure(traces: list[Trace], height: int) -> go.Figure:
    return style.figure(traces, height, xaxis={"visible": False}, yaxis={"visible": False})


def drawing_figure(run: Run, drawing: Drawing, height: int = 430) -> go.Figure:
    traces = marks.node_traces(run, drawing.nodes, drawing.points, vector=True)
    x, y = drawing.points[run.result.labels[drawing.nodes] < 0].T.tolist()
    if x:
        marker = {"color": style.colour(-1), "symbol": style.symbol(-1)}
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": "Set aside",
                "x": x,
                "y": y,
                "marker": marker,
            }
        )
    return bare_figure([edge_trace(drawing), *traces], height)


def adjacency_figure(run: Run, height: int = 430) -> go.Figure:
    """Nodes by community and then by degree; past `MAX_BINS` nodes, a cell covers several."""
    network = run.network
    n, bins = network.n_nodes, min(network.n_nodes, MAX_BINS)
    order = np.lexsort((-network.degrees, run.colours, run.colours < 0))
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
    names = [marks.community_name(run, *community) for community in run.communities]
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
