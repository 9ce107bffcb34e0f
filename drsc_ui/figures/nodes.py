"""Nodes as points: coloured by community, marked when misclustered, and named on hover."""

from collections.abc import Sequence

import numpy as np

from drsc_core.network import edge_counts, is_weighted
from drsc_ui.figures import style
from drsc_ui.figures.style import Trace
from drsc_ui.results.runs import Run
from drsc_ui.shell import text

MAX_POINTS = 5_000
_MAX_SVG_POINTS = 2_000
_MAX_LEGEND = 12


def sample(n: int, limit: int) -> np.ndarray:
    """Every node or, of many, some that stay the same as the settings move."""
    if n <= limit:
        return np.arange(n)
    return np.sort(np.random.default_rng(0).choice(n, limit, replace=False))


def sampling_note(n: int, limit: int) -> str:
    return f" A random {limit:,} of the {n:,} nodes are drawn." if n > limit else ""


def community_name(run: Run, colour: int, number: int, names: Sequence[str] = ()) -> str:
    """The visitor's name for it, or else that of the matching true group, or else its number."""
    truths = run.network.label_names
    name = "".join(names[colour : colour + 1]) or "".join(truths[colour : colour + 1])
    return name or f"Community {number}"


def names_of(run: Run, names: Sequence[str]) -> dict[int, str]:
    """The visitor's names, which go by colour, under the numbers that exports use."""
    return {n: names[colour] for colour, n in run.communities if any(names[colour : colour + 1])}


def point_size(count: int) -> int:
    return 11 if count < 150 else 7 if count < _MAX_SVG_POINTS else 5


def node_traces(
    run: Run,
    nodes: np.ndarray,
    points: np.ndarray,
    *,
    names: Sequence[str] = (),
    vector: bool = False,
    crosses: bool = True,
) -> list[Trace]:
    """A misclustered node is a cross in its community's colour. `vector` avoids WebGL, for SVG."""
    kind = "scatter" if vector or len(nodes) <= _MAX_SVG_POINTS else "scattergl"
    size, points = point_size(len(nodes)), points.astype(np.float32)
    labels, wrong = run.result.labels[nodes], run.wrong[nodes] & crosses
    network = run.network
    texts = np.array([text.plotly(network.nodes[node]) for node in nodes.tolist()], dtype=str)
    # The lines that nodes share go in a template, which keeps the figure small.
    template, degrees = "%{text}<br>Degree: %{customdata[0]:,}", [edge_counts(network)[nodes]]
    if is_weighted(network):
        template += "<br>Total weight: %{customdata[1]:,.6~g}"
        degrees.append(network.degrees[nodes])
    truths = np.array([*map(text.plotly, network.label_names), "unknown"])
    if network.labels is not None:
        template += "<br>True: %{hovertext}"

    def trace(name: str, chosen: np.ndarray, marker: Trace, legend: bool) -> Trace:
        where = {"type": kind, "mode": "markers", "x": points[chosen, 0], "y": points[chosen, 1]}
        return where | {"name": name, "marker": marker, "showlegend": legend, "hoverinfo": "skip"}

    def hover(name: str, chosen: np.ndarray) -> Trace:
        return {
            "hoverinfo": None,
            "hovertemplate": f"{template}<br>Found: {name}<extra></extra>",
            "text": texts[chosen],
            "customdata": np.column_stack(degrees)[chosen].astype(np.float32),
            "hovertext": "" if network.labels is None else truths[network.labels[nodes[chosen]]],
        }

    traces = []
    for colour, number in run.communities:
        chosen = labels == number
        marker = {"color": style.translucent(style.colour(colour), 0.8), "size": size}
        marker |= {"symbol": style.symbol(colour), "line": {"width": 0}}
        name = text.plotly(community_name(run, colour, number, names), 24)
        legend = len(run.communities) <= _MAX_LEGEND
        cross = {"symbol": "x-thin", "line": {"color": style.colour(colour), "width": 1.8}}
        for part, shape, listed in ((~wrong, marker, legend), (wrong, marker | cross, False)):
            if (part := chosen & part).any() or listed:
                traces.append(trace(name, part, shape, listed) | hover(name, part))
    if wrong.any():
        key = {"symbol": "x-thin", "line": {"color": style.GREY, "width": 1.8}, "size": size}
        traces.append(trace("Misclustered", wrong, key, True) | {"x": [None], "y": [None]})
    return traces
