"""A picture's nodes as the browser takes them, with what is known before any method has run."""

import base64
from dataclasses import asdict
from typing import Any

import numpy as np

from drsc_core.drawing.colouring import by_attribute
from drsc_core.drawing.layout import MAX_NODES
from drsc_core.drawing.palette import COLOURS
from drsc_core.drawing.picture import node_set_of, sampled
from drsc_core.network import Network, edge_counts, is_weighted
from drsc_ui.figures.graph import drawing_of

_CAPTION = "Edges pull nodes together; the layout knows nothing of the communities."
_STEADY_CAPTION = "Edges pull nodes together. Each planted block starts from a side of its own."
_SIZE_STEPS = 32  # to a size of 1, so that a size fits in a byte


def packed(array: np.ndarray, dtype: str) -> str:
    """An array as the browser's typed arrays hold it."""
    return base64.b64encode(np.ascontiguousarray(array, dtype).data).decode()


def drawn_nodes(network: Network, view: str) -> np.ndarray:
    """In order. The two views draw the same nodes unless the network has too many."""
    if view == "network" and network.n_nodes > MAX_NODES:
        return drawing_of(network).nodes
    return sampled(network.n_nodes)


def describe(network: Network, view: str, is_steady: bool = False) -> dict[str, Any]:
    layout = drawing_of(network, is_steady) if view == "network" else None
    node_set = node_set_of(network, layout)
    drawn, note = node_set.nodes, node_set.note and f" {node_set.note}"
    found: dict[str, Any] = {
        "ids": packed(drawn, "<i4"),
        "names": node_set.names,
        "order": packed(node_set.order, "<u2"),
        "degrees": packed(edge_counts(network)[drawn], "<i4"),
        "weights": packed(node_set.degrees, "<f8") if is_weighted(network) else None,
        "truth": None if network.labels is None else packed(network.labels[drawn], "<i4"),
        "truthNames": network.label_names,
        "colourable": [] if is_steady else list(network.attributes),
        "sides": None if node_set.sides is None else packed(node_set.sides, "<i4"),
        "sampled": len(drawn) < network.n_nodes,
        "palette": COLOURS,
        "caption": note,
    }
    if layout:
        found |= {
            "points": packed(layout.points, "<f4"),
            "sizes": _packed_sizes(layout.sizes),
            "edges": packed(layout.edges, "<i4"),
            "widths": None if layout.widths is None else _packed_sizes(layout.widths),
            "caption": (_STEADY_CAPTION if is_steady else _CAPTION) + note,
            "box": layout.box,
        }
    return found


def _packed_sizes(sizes: np.ndarray) -> str:
    return packed(np.round(sizes * _SIZE_STEPS), "u1")


def colouring(network: Network, view: str, attribute: str) -> dict[str, Any]:
    """The browser's `Colouring`."""
    found = by_attribute(network, attribute)
    return {
        "title": found.title,
        "codes": packed(found.codes[drawn_nodes(network, view)], "i1"),
        "keys": [asdict(key) for key in found.keys.values()],
    }
