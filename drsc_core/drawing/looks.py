"""The network drawing as values for every node, for a program that will draw it itself."""

from dataclasses import dataclass

import numpy as np

from drsc_core.clustering import Clustering
from drsc_core.drawing.colouring import palette_places
from drsc_core.drawing.layout import Layout, lay_out
from drsc_core.drawing.palette import colour
from drsc_core.drawing.sizes import node_sizes
from drsc_core.network import Network

_ROUNDS = 6  # of placing nodes beside their neighbours


@dataclass(frozen=True, eq=False)
class Looks:
    """A row for each node, in the network's order. Every value is finite.

    Attributes:
        points: x and y, with y upward, scaled so that a radius of `sizes` suits them.
        colours: Red, green and blue, from 0 to 255.
        sizes: Radii by degree, in the units of `points`.
    """

    points: np.ndarray
    colours: np.ndarray
    sizes: np.ndarray


def node_looks(network: Network, clustering: Clustering) -> Looks:
    """Each node's position, colour and size, as the dashboard's Network view has them.

    >>> from drsc_core import cluster, load_dataset
    >>> karate = load_dataset("karate")
    >>> looks = node_looks(karate, cluster(karate, 2))
    >>> looks.points.shape, looks.colours[0].tolist(), int(looks.sizes.argmax())
    ((34, 2), [0, 114, 178], 33)
    """
    points = _everywhere(network, lay_out(network))
    points *= (400 + 25 * np.sqrt(network.n_nodes)) / (np.ptp(points, axis=0).max() or 1)
    places = palette_places(network, clustering.labels)
    table = [list(bytes.fromhex(colour(place)[1:])) for place in range(-1, places.max() + 1)]
    return Looks(points, np.array(table, np.uint8)[places + 1], 6 * node_sizes(network.degrees))


def _everywhere(network: Network, layout: Layout) -> np.ndarray:
    """A node that the layout leaves out goes beside its neighbours or, far from any, on a ring."""
    n, rng = network.n_nodes, np.random.default_rng(0)
    points, placed = np.zeros((n, 2)), np.zeros(n, dtype=bool)
    points[layout.nodes], placed[layout.nodes] = layout.points, True
    if placed.all():
        return points
    links, reach = network.adjacency.astype(bool), np.abs(layout.points).max() or 1
    for _ in range(_ROUNDS):
        counts = links @ placed.astype(float)
        new = ~placed & (counts > 0)
        jitter = rng.normal(0, reach / 100, (np.count_nonzero(new), 2))
        points[new] = (links @ points)[new] / counts[new, None] + jitter
        placed |= new
    angles = rng.uniform(0, 2 * np.pi, np.count_nonzero(~placed))
    points[~placed] = 1.2 * reach * np.column_stack([np.cos(angles), np.sin(angles)])
    return points
