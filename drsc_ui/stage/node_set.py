"""The nodes that a picture draws, and what is known of them before any method has run."""

import base64
from typing import Any

import numpy as np

from drsc_core.network import Network, edge_counts, is_weighted
from drsc_core.numerics.bipartite import sides_of
from drsc_ui.figures import graph, nodes, style


def packed(array: np.ndarray, dtype: str) -> str:
    """An array as the browser's typed arrays hold it."""
    return base64.b64encode(np.ascontiguousarray(array, dtype).data).decode()


def drawn_nodes(network: Network, view: str) -> np.ndarray:
    """In order. The two views draw the same nodes unless the network has too many."""
    if view == "network" and network.n_nodes > graph.MAX_NODES:
        return graph.drawing_of(network).nodes
    return nodes.sample(network.n_nodes, graph.MAX_NODES)


def describe(network: Network, view: str, is_steady: bool = False) -> dict[str, Any]:
    drawn, side = drawn_nodes(network, view), sides_of(network.adjacency)
    found: dict[str, Any] = {
        "ids": packed(drawn, "<i4"),
        "names": [network.nodes[node] for node in drawn.tolist()],
        "degrees": packed(edge_counts(network)[drawn], "<i4"),
        "weights": packed(network.degrees[drawn], "<f8") if is_weighted(network) else None,
        "truth": None if network.labels is None else packed(network.labels[drawn], "<i4"),
        "truthNames": network.label_names,
        "sides": None if side is None else packed(side[drawn], "<i4"),
        "sampled": len(drawn) < network.n_nodes,
        "palette": style.COLOURS,
        "caption": nodes.sampling_note(network.n_nodes, graph.MAX_NODES),
    }
    if view == "network":
        drawing = graph.drawing_of(network, is_steady)
        found["points"], found["edges"] = (
            packed(drawing.points, "<f4"),
            packed(drawing.edges, "<i4"),
        )
        found["caption"] = (graph.STEADY_CAPTION if is_steady else graph.CAPTION) + drawing.note
        found["box"] = (-1, -1, 1, 1) if is_steady else None
    return found
