"""Lesson 5: how far DRSLIM's walks reach from one node."""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from drsc_core.spectral.inverse.matrix import symmetrized_inverse
from drsc_core.spectral.operators import Effort
from drsc_ui.figures import graph, style
from drsc_ui.learn.pipeline import club, ring
from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.results import jobs, runs


def _shares(node: int, gamma: float) -> np.ndarray:
    """The node's row of DRSLIM's matrix, as shares of its sum."""
    solver = jobs.solver(runs.dataset("karate").network)
    _, scaling = solver.resolve(2, method="DRSLIM")
    operator = symmetrized_inverse(solver.core.pieces[0], scaling, gamma, Effort.FULL)
    assert operator.dense is not None
    row = operator.dense()[node - 1]
    return row / row.sum()


def slide(gamma: float, node: int) -> Slide:
    run, drawing = club()
    steps = shortest_path(run.network.adjacency, unweighted=True, indices=node - 1).astype(int)
    shares = _shares(node, gamma)
    beyond, most, least = (float(_shares(node, g)[steps > 1].sum()) for g in (gamma, 0.01, 5))
    takeaway = (
        f"At γ = {gamma:g}, {beyond:.{int(beyond < 0.01)}%} of node {node}'s weight lies beyond "
        f"its own friends. That share falls from {most:.0%} at γ = 0.01 to {least:.1%} at γ = 5, "
        "where DRSLIM sees little more than the edges themselves."
    )
    x, y = drawing.points.T.tolist()
    dots = {"type": "scatter", "mode": "markers", "x": x, "y": y, "showlegend": False}
    dots["marker"] = {
        "size": (3 + 55 * np.sqrt(shares)).tolist(),
        "color": [style.colour(0 if step == 1 else 1) for step in steps],
        "symbol": [style.symbol(0 if step == 1 else 1) for step in steps],
        "opacity": 0.85,
    }
    dots["hovertext"] = [
        f"Node {name}: {share:.1%}" for name, share in zip(run.network.nodes, shares, strict=True)
    ]
    traces = [
        graph.edge_trace(drawing),
        dots | {"hoverinfo": "text"},
        ring(drawing.points[node - 1], f"Node {node}"),
    ]
    totals = np.bincount(steps, shares)[1:].tolist()
    bars = {"type": "bar", "x": list(range(1, len(totals) + 1)), "y": totals, "hoverinfo": "skip"}
    bars |= {
        "text": [f"{total:.1%}" for total in totals],
        "textposition": "outside",
        "cliponaxis": False,
    }
    bars["marker"] = {"color": [style.colour(min(step, 1)) for step in range(len(totals))]}
    up = style.axis("Share of the weight", tickformat=".0%", range=[0, 1.08])
    return Slide(
        [
            (
                graph.bare_figure(traces, HEIGHT),
                "Size shows the weight that the walks put on each member; circles are direct "
                "friends.",
            ),
            (
                style.figure([bars], HEIGHT, xaxis=style.axis("Steps away", dtick=1), yaxis=up),
                "The same weight, added up by distance.",
            ),
        ],
        takeaway,
        {"dataset": "karate", "gamma": gamma},
        {"beyond": beyond, "most": most, "least": least},
    )
