"""The drawing of the network itself: which nodes and edges it holds, where, and how large."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from drsc_core.drawing.sizes import edge_widths, node_sizes
from drsc_core.inference.projection import principal_plane, turned_to
from drsc_core.network import Network
from drsc_core.numerics.force_layout import force_layout

MAX_NODES = 50_000
MAX_EDGES = 25_000
_BULK = 0.95  # the share of the nodes that stay just where the forces left them
_RIM = 0.25  # the room for the rest, as a share of the bulk's radius


@dataclass(frozen=True, eq=False)
class Layout:
    """Some nodes, in the network's order, and some edges among them.

    Attributes:
        sizes: Each node's radius by its degree, where 1 is that of a plain point.
        edges: Pairs of places in `nodes`, in random order.
        widths: Each edge's width by its weight, or None if all are alike.
        box: Left, bottom, right and top of the whole view.
    """

    nodes: np.ndarray
    points: np.ndarray
    sizes: np.ndarray
    edges: np.ndarray
    widths: np.ndarray | None
    box: tuple[float, ...]


def lay_out(network: Network, is_steady: bool = False) -> Layout:
    """Of a very large network, it holds the nodes nearest to the best-connected one."""
    nodes, links = np.arange(network.n_nodes), network.adjacency
    if len(nodes) > MAX_NODES:
        nearest = breadth_first_order(links, network.degrees.argmax(), return_predecessors=False)
        nodes = np.sort(nearest[:MAX_NODES])
        links = links[nodes][:, nodes]
    upper = sparse.triu(links, format="coo")
    drawn = np.random.default_rng(0).choice(upper.nnz, min(upper.nnz, MAX_EDGES), replace=False)
    if is_steady:
        points, box = _steady_points(network), [-1.0, -1.0, 1.0, 1.0]
    else:
        # The principal plane puts the long side across the screen.
        points = _gathered(principal_plane(force_layout(links)))
        box = [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()]
    edges = np.column_stack([upper.row[drawn], upper.col[drawn]])
    sizes, widths = node_sizes(network.degrees)[nodes], edge_widths(upper.data[drawn])
    return Layout(nodes, points, sizes, edges, widths, tuple(box))


def planted_places(network: Network) -> np.ndarray:
    """Each node at its planted community's place on a circle: what a steady draw is turned to.

    The jitter settles up and down where there are only two.
    """
    assert network.labels is not None
    angles = np.pi + 2 * np.pi * network.labels / len(network.label_names)
    jitter = 0.05 * np.random.default_rng(0).standard_normal((network.n_nodes, 2))
    return np.column_stack([np.cos(angles), -np.sin(angles)]) + jitter


def _gathered(points: np.ndarray) -> np.ndarray:
    """With the outliers brought in to an oval rim, so that they do not shrink the rest."""
    gaps = points - np.median(points, axis=0)
    reach = np.quantile(np.abs(gaps), _BULK, axis=0)
    if not reach.all():
        return points
    radii = np.linalg.norm(gaps / reach, axis=1)
    beyond = np.maximum(radii / np.quantile(radii, _BULK) - 1, 0)
    return gaps * ((1 + beyond / np.hypot(1, beyond / _RIM)) / (1 + beyond))[:, None]


def _steady_points(network: Network) -> np.ndarray:
    """In a circle of radius 1, with strays on its rim, so that the view holds still."""
    places = planted_places(network)
    points = turned_to(force_layout(network.adjacency, places), places)
    radii = np.linalg.norm(points, axis=1)
    rim = 1.15 * np.quantile(radii[network.degrees >= min(2, network.degrees.max())], 0.99)
    return points / np.maximum(radii, rim)[:, None]
