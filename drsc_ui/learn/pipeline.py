"""Lesson 1: each stage of DRSC on the karate club, following one node."""

import numpy as np
import plotly.graph_objects as go

from drsc_core.spectral.operators import scaled_matrix
from drsc_core.spectral.rows import lengths
from drsc_ui.figures import graph, style
from drsc_ui.figures import nodes as marks
from drsc_ui.figures.style import Trace
from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.results import jobs, runs

STEPS = ("A", "L₁", "L₂", "Eigenvectors", "Weights", "Row scaling", "k-means")


def ring(point: np.ndarray, name: str) -> Trace:
    """A circle around the node that a lesson follows."""
    marker = {"symbol": "circle-open", "size": 24, "color": style.ACCENT, "line": {"width": 3}}
    trace = {"type": "scatter", "mode": "markers", "name": name, "hoverinfo": "skip"}
    return trace | {"x": [float(point[0])], "y": [float(point[1])], "marker": marker}


def club() -> tuple[runs.Run, graph.Drawing]:
    network = runs.dataset("karate").network
    return runs.run(network, 2, "DRSC"), graph.drawing_of(network)


def slide(step: int, node: int) -> Slide:
    run, drawing = club()
    network, row, name = run.network, node - 1, f"Node {node}"
    solver = jobs.solver(network)
    params, scaling = solver.resolve(2)
    spectrum = solver.spectrum(params, scaling)
    first = solver.resolve(2, levels=1)[1]
    scales = (np.ones(network.n_nodes), first.scale, scaling.scale)
    matrices = [scaled_matrix(solver.core.pieces[0], scale).toarray() for scale in scales]
    vectors, values = spectrum.vectors[:3].T, spectrum.values[:3]
    clouds = (vectors, vectors * values, run.result.embedding, run.result.embedding)
    sums = [matrix.sum(axis=1) for matrix in matrices]
    spreads = [float(total.max() / total.min()) for total in sums]
    side = network.label_names[run.colours[row]]

    def triple(numbers: np.ndarray) -> str:
        return "(" + ", ".join(f"{number:.2f}" for number in numbers) + ")"

    takeaways = (
        f"Row {node} of the adjacency matrix A has a 1 for each friend, and this member has "
        f"{sums[0][row]:.0f}. The largest row sum is {spreads[0]:.0f} times the smallest.",
        f"L₁ divides each entry by √((dᵢ + τ₁)(dⱼ + τ₁)), with τ₁ = {params.tau1:.2f}, the mean "
        f"degree. Row {node} now sums to {sums[1][row]:.2f}, and the largest row sum is only "
        f"{spreads[1]:.1f} times the smallest.",
        f"L₂ does the same to L₁, with τ₂ = {params.tau2:.2f}. Row {node} sums to "
        f"{sums[2][row]:.2f}, and the rows are more even still: the ratio is {spreads[2]:.1f}.",
        f"The K + K₀ = 3 leading eigenvectors of L₂ give node {node} the coordinates "
        f"{triple(vectors[row])}. The first grows with degree; the second tells the sides apart.",
        f"Each eigenvector is multiplied by its eigenvalue, {triple(values)}, so that weaker ones "
        f"count for less. Node {node} moves to {triple(clouds[1][row])}.",
        f"Each row is scaled to length 1, which keeps its direction and forgets its degree. Node "
        f"{node} had length {lengths(clouds[1])[row]:.2f}, and is now at {triple(clouds[2][row])}.",
        f"k-means splits the points in two. Node {node} lands with the group of “{side}”, and "
        f"{run.errors} of the 34 members are misclustered.",
    )
    if step <= 3:
        figure = _matrix_figure(matrices[step - 1], node)
        caption = f"The matrix {STEPS[step - 1]}. Stronger is larger; the box is row {node}."
    else:
        figure = _cloud_figure(run, clouds[step - 4], row, name, coloured=step == 7)
        caption = "Each member's first two coordinates, of three."
    traces = [graph.edge_trace(drawing), *_members(run, drawing.points, step == 7)]
    picture = graph.bare_figure([*traces, ring(drawing.points[row], name)], HEIGHT)
    facts = {f"spread {level}": spread for level, spread in enumerate(spreads)} | {
        "errors": run.errors,
        "first with degree": np.corrcoef(vectors[:, 0], network.degrees)[0, 1],
        "second with side": abs(np.corrcoef(vectors[:, 1] > 0, run.colours)[0, 1]),
    }
    return Slide(
        [(picture, "The club. Lines are friendships."), (figure, caption)],
        takeaways[step - 1],
        {"dataset": "karate", "method": "DRSC"},
        facts,
    )


def _members(run: runs.Run, points: np.ndarray, coloured: bool) -> list[Trace]:
    everyone = np.arange(len(points))
    if coloured:
        return marks.node_traces(run, everyone, points)
    marker = {"color": style.GREY, "size": 11}
    trace: Trace = {"type": "scatter", "mode": "markers", "marker": marker}
    trace |= {"x": points[:, 0].tolist(), "y": points[:, 1].tolist(), "showlegend": False}
    return [
        trace | {"hovertext": [f"Node {name}" for name in run.network.nodes], "hoverinfo": "text"}
    ]


def _cloud_figure(
    run: runs.Run, points: np.ndarray, row: int, name: str, coloured: bool
) -> go.Figure:
    traces = [*_members(run, points[:, :2], coloured), ring(points[row], name)]
    across = style.axis("First coordinate", rangemode="tozero")
    return style.figure(traces, HEIGHT, xaxis=across, yaxis=style.axis("Second coordinate"))


def _matrix_figure(matrix: np.ndarray, node: int) -> go.Figure:
    scale = [[0, style.translucent(style.colour(0), 0.04)], [1, style.colour(0)]]
    heat = {"type": "heatmap", "z": matrix, "x0": 1, "y0": 1, "colorscale": scale}
    heat |= {"colorbar": {"thickness": 12}, "hovertemplate": "%{y}, %{x}: %{z:.3g}<extra></extra>"}
    box = {"type": "rect", "x0": 0.5, "x1": len(matrix) + 0.5, "y0": node - 0.5, "y1": node + 0.5}
    fitted: Trace = {"showgrid": False, "constrain": "domain"}
    return style.figure(
        [heat],
        HEIGHT,
        xaxis=style.axis(**fitted),
        yaxis=style.axis(autorange="reversed", scaleanchor="x", **fitted),
        shapes=[box | {"line": {"color": style.ACCENT, "width": 2}}],
    )
