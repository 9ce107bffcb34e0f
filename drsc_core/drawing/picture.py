"""One description of a picture of nodes. The stage and the still figure both paint it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from drsc_core.drawing.colouring import BY, Colouring, by_attribute, by_community, by_truth
from drsc_core.drawing.flat import Flat
from drsc_core.drawing.layout import MAX_NODES, Layout
from drsc_core.drawing.sizes import HUB
from drsc_core.network import Network
from drsc_core.numerics.bipartite import sides_of
from drsc_core.wording import counted


@dataclass(frozen=True, eq=False)
class NodeSet:
    """The nodes that a picture draws, and all about them that no method changes.

    A node's index in `nodes` is its "place", and the other arrays go by that.

    Attributes:
        order: The places in the order of painting. It is random, so that no community is painted
            over by another, except that the hubs come last.
        sides: On a two-mode network, 0 or 1 for each, which their shapes show.
        layout: None for a picture of the embedding.
        note: A sentence on what is left out, or nothing.
    """

    nodes: np.ndarray
    names: list[str]
    degrees: np.ndarray
    order: np.ndarray
    sides: np.ndarray | None
    layout: Layout | None
    note: str


@dataclass(frozen=True)
class Zoom:
    """The left, bottom, right and top of what is in view, and how many times it is magnified.

    A view that `is_whole` is not zoomed, and gets a margin.
    """

    box: tuple[float, ...]
    factor: float = 1
    is_whole: bool = False


@dataclass(frozen=True, eq=False)
class Picture:
    """A result, with a row for each place in `node_set`.

    Attributes:
        points: NaN for a node that has no position.
        sizes: Radii, where 1 is that of a plain point.
        widths: Of the layout's edges, or None for plain ones.
        labels: The communities, among which the naming of nodes takes turns.
        crossed: The nodes that are drawn as crosses, because they are misclustered.
        headings: Text to write over the middle of some communities, by their numbers.
        titles: Of the axes, where they mean something.
        is_named: Whether nodes have their names, where there is room.
        notes: Sentences on what is left out.
    """

    node_set: NodeSet
    points: np.ndarray
    sizes: np.ndarray
    widths: np.ndarray | None
    labels: np.ndarray
    colouring: Colouring
    crossed: np.ndarray
    headings: dict[int, str]
    titles: tuple[str, str] | None
    view: Zoom
    is_named: bool
    notes: tuple[str, ...]


LONGEST_NAME = 24
_MOST_HEADED = 5  # more communities are headed by their numbers
_NAMING_ZOOM = 2


def sampled(n: int) -> np.ndarray:
    """The nodes of an embedding: all or, of many, some that stay the same as the settings move."""
    if n <= MAX_NODES:
        return np.arange(n)
    return np.sort(np.random.default_rng(0).choice(n, MAX_NODES, replace=False))


def node_set_of(network: Network, layout: Layout | None) -> NodeSet:
    n, sides = network.n_nodes, sides_of(network.adjacency)
    nodes = layout.nodes if layout else sampled(n)
    order = np.random.default_rng(0).permutation(len(nodes))
    note = f"A random {len(nodes):,} of the {n:,} nodes are drawn." if len(nodes) < n else ""
    if layout:
        order = order[np.maximum(layout.sizes[order], HUB).argsort(kind="stable")]
        counts = (len(nodes), n, "nodes"), (len(layout.edges), network.n_edges, "edges")
        parts = [f"{some:,} of the {every:,} {of}" for some, every, of in counts if some < every]
        note = f"Only {' and '.join(parts)} are drawn." if parts else ""
    names = [network.nodes[node] for node in nodes.tolist()]
    sides = None if sides is None else sides[nodes]
    return NodeSet(nodes, names, network.degrees[nodes], order, sides, layout, note)


def picture_of(
    network: Network,
    labels: np.ndarray,
    places: np.ndarray,
    where: Layout | Flat,
    *,
    names: Sequence[str] = (),
    colour: str = "found",
    crosses: bool = True,
    sized: bool = True,
    zoom: Zoom | None = None,
    names_nodes: bool = True,
) -> Picture:
    """`places` has each node's place in the palette, and `names` the user's name for each of those.

    `colour`, `crosses` and `sized` are as in a link. Without `names_nodes`, a network drawing has
    names only as an embedding does: once it is zoomed into.
    """
    layout = where if isinstance(where, Layout) else None
    node_set, view = node_set_of(network, layout), zoom or Zoom(where.box, is_whole=True)
    nodes, notes = node_set.nodes, [node_set.note]
    colouring = by_community(network, labels, places, names)
    headings: dict[int, str] = {}
    if colour == "found" and (not layout or node_set.sides is not None):
        colouring, headings = _headed(colouring, labels)
    elif colour == "true":
        colouring = by_truth(network)
    elif colour == "none":
        colouring = Colouring("", np.full(len(labels), -1), {})
    elif colour != "found":
        colouring = by_attribute(network, colour.removeprefix(BY))
    crossed = np.zeros(len(nodes), dtype=bool)
    if crosses and colour in ("found", "true") and network.labels is not None:
        crossed = ((network.labels >= 0) & (places != network.labels))[nodes]
    if not layout and (aside := int(np.count_nonzero(labels < 0))):
        notes.append(f"Not drawn: {counted(aside, 'node')} set aside.")
    return Picture(
        node_set,
        points=layout.points if layout else where.points[nodes],
        sizes=layout.sizes if layout and sized else np.ones(len(nodes)),
        widths=layout.widths if layout and sized else None,
        labels=labels[nodes],
        colouring=Colouring(colouring.title, colouring.codes[nodes], colouring.keys),
        crossed=crossed,
        headings=headings,
        titles=where.titles if isinstance(where, Flat) else None,
        view=view,
        is_named=bool(layout and names_nodes) or view.factor > _NAMING_ZOOM,
        notes=tuple(filter(None, notes)),
    )


def _headed(found: Colouring, labels: np.ndarray) -> tuple[Colouring, dict[int, str]]:
    """Where the names would not fit, the headings are numbers, and the legend gives both."""
    numbers, first = np.unique(labels, return_index=True)
    places = dict(zip(numbers.tolist(), found.codes[first].tolist(), strict=True))
    names = {number: found.keys[place].name for number, place in places.items() if number >= 0}
    if len(names) <= _MOST_HEADED and all(len(name) <= LONGEST_NAME for name in names.values()):
        return found, names
    keys = dict(found.keys)
    for number, name in names.items():
        if name != f"Community {number}":
            keys[places[number]] = replace(keys[places[number]], name=f"{name} (#{number})")
    return replace(found, keys=keys), {number: f"#{number}" for number in names}
