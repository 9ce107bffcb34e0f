"""A drawing of the network itself."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from drsc_core.inference.projection import principal_plane, turned_to
from drsc_core.network import Network
from drsc_core.numerics.force_layout import force_layout
from drsc_ui.cache import SMALL_NETWORKS, STUDIES
from drsc_ui.figures import nodes as marks
from drsc_ui.figures import style
from drsc_ui.figures.positions import planted_places
from drsc_ui.figures.style import Trace
from drsc_ui.results.runs import Run

MAX_NODES = 50_000
_MAX_EDGES = 25_000
_FIGURE_EDGES = 6_000
CAPTION = "Edges pull nodes together; the layout knows nothing of the communities."
STEADY_CAPTION = "Edges pull nodes together. Each planted block starts from a side of its own."


@dataclass(frozen=True, eq=False)
class Drawing:
    """Positions of some nodes, and some edges among them as pairs of places in `nodes`.

    The edges are in random order. `whole` counts the nodes and the edges of the network.
    """

    nodes: np.ndarray
    points: np.ndarray
    edges: np.ndarray
    whole: tuple[int, int]

    @property
    def note(self) -> str:
        counts = zip(
            (len(self.nodes), len(self.edges)), self.whole, ("nodes", "edges"), strict=True
        )
        parts = [
            f"{some:,} of the {every:,} {what}" for some, every, what in counts if some < every
        ]
        return f" Only {' and '.join(parts)} are drawn." if parts else ""

    def thinned(self) -> "Drawing":
        """As much as a still figure can hold."""
        kept = marks.sample(len(self.nodes), marks.MAX_POINTS)
        edges = self.edges[np.isin(self.edges, kept).all(axis=1)][:_FIGURE_EDGES]
        return Drawing(self.nodes[kept], self.points[kept], kept.searchsorted(edges), self.whole)


def drawing_of(network: Network, is_steady: bool = False) -> Drawing:
    cache = SMALL_NETWORKS if is_steady else STUDIES
    return cache.get(("drawing", network.digest), lambda: _lay_out(network, is_steady))


def _lay_out(network: Network, is_steady: bool) -> Drawing:
    """Of a very large network, the nodes nearest to the best-connected one."""
    nodes, links = np.arange(network.n_nodes), network.adjacency
    if len(nodes) > MAX_NODES:
        nearest = breadth_first_order(links, network.degrees.argmax(), return_predecessors=False)
        nodes = np.sort(nearest[:MAX_NODES])
        links = links[nodes][:, nodes]
    edges = np.column_stack(sparse.triu(links).nonzero())
    drawn = np.random.default_rng(0).choice(len(edges), min(len(edges), _MAX_EDGES), replace=False)
    # The principal plane puts the long side across the screen.
    points = _steady_layout(network) if is_steady else principal_plane(force_layout(links))
    return Drawing(nodes, points, edges[drawn], (network.n_nodes, network.n_edges))


def _steady_layout(network: Network) -> np.ndarray:
    """In a circle of radius 1, with strays on its rim, so that the view holds still."""
    places = planted_places(network)
    points = turned_to(force_layout(network.adjacency, places), places)
    radii = np.linalg.norm(points, axis=1)
    rim = 1.15 * np.quantile(radii[network.degrees >= min(2, network.degrees.max())], 0.99)
    return points / np.maximum(radii, rim)[:, None]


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


def drawing_figure(
    run: Run, drawing: Drawing, names: Sequence[str] = (), height: int = 430, crosses: bool = True
) -> go.Figure:
    traces = marks.node_traces(
        run, drawing.nodes, drawing.points, names=names, vector=True, crosses=crosses
    )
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
