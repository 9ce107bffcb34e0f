"""`plot`: the dashboard's picture of a result, with no browser."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from drsc_core.clustering import Clustering
from drsc_core.drawing.colouring import BY, PLAIN, palette_places
from drsc_core.drawing.flat import flat_of
from drsc_core.drawing.layout import lay_out
from drsc_core.drawing.picture import Picture, picture_of
from drsc_core.errors import InputError
from drsc_core.network import Network, as_network
from drsc_core.parameters import Parameter

if TYPE_CHECKING:
    from matplotlib.axes import Axes

IMAGES = ("svg", "pdf", "png")
INCHES = {"column": 3.4, "page": 7.0}
KIND = Parameter(
    "kind",
    "Figure",
    "What a figure shows: the network, or the embedding as its plane or its map.",
    str,
    "network",
    choices=("network", "embedding", "plane", "map"),
)
WIDTH = Parameter(
    "width",
    "Width",
    "A figure's width in print: a column of 3.4 inches (86 mm), or a page of 7 (178 mm).",
    str,
    "page",
    choices=tuple(INCHES),
)
COLOUR = Parameter(
    "colour",
    "Colour",
    "What a figure's colours show: found, true, none, or the name of a node attribute.",
    str,
    "found",
)
SIZED = Parameter(
    "sized", "Sizes", "In the network, size nodes by degree and edges by weight.", bool, True
)
CROSSES = Parameter("crosses", "Mark errors", "Draw each misclustered node as a cross.", bool, True)


def plot(
    network: Network,
    clustering: Clustering,
    *,
    kind: str = "network",
    ax: Axes | None = None,
    colour: str = "found",
    community_names: Mapping[int, str] | None = None,
    sized: bool = True,
    crosses: bool = True,
    width: str = "page",
) -> Axes:
    """Draw a result as the dashboard does, with a legend and a note of anything left out.

    Args:
        network: The `Network` that was clustered.
        clustering: What `cluster` gave for it.
        kind: "network" for the nodes and edges, or "embedding" for the points that k-means saw.
            "plane" and "map" choose the embedding's projection, as in `project`.
        ax: Matplotlib axes to fill. Give them their size first, since the names are fitted to it.
            None makes a new pyplot figure.
        colour: "found" for the communities, "true" for the true labels, "none", or the name of a
            node attribute. Write "by:true" for an attribute with one of those three names.
        community_names: Names for some or all of the communities, by number.
        sized: Whether the network's nodes are sized by degree, and its edges by weight.
        crosses: Whether each misclustered node is a cross.
        width: Of a new figure: "column" for 3.4 inches, or "page" for 7.

    Returns:
        The axes. Save them with `ax.figure.savefig("figure.pdf")`.

    >>> from drsc_core import cluster, load_dataset
    >>> from matplotlib.figure import Figure
    >>> karate = load_dataset("karate")
    >>> names = {0: "Stayed", 1: "Left"}
    >>> ax = plot(karate, cluster(karate, 2), ax=Figure().add_subplot(), community_names=names)
    >>> sorted(text.get_text() for text in ax.get_legend().get_texts())
    ['Left', 'Stayed']
    """
    from matplotlib.axes import Axes

    from drsc_core.drawing.still import PrintFigure, paint

    inches = INCHES[WIDTH.checked(width)]
    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"ax must be one Matplotlib Axes, not {type(ax).__name__}.")
    looks = {"colour": colour, "sized": sized, "crosses": crosses}
    picture = described(network, clustering, kind, community_names, **looks)
    if is_new := ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(None, (inches, inches), 130, FigureClass=PrintFigure, layout="none")
        ax = figure.add_axes((0, 0, 1, 1))
    paint(picture, ax, sets_height=is_new)
    return ax


def described(
    network: Network,
    clustering: Clustering,
    kind: str,
    community_names: Mapping[int, str] | None = None,
    **looks: Any,
) -> Picture:
    """The picture for `plot`'s arguments, once they have been checked."""
    if not isinstance(clustering, Clustering):
        raise InputError("clustering must be the result of `cluster`.")
    network, labels, kind = as_network(network), clustering.labels, KIND.checked(kind)
    if len(labels) != network.n_nodes:
        raise InputError(
            f"The clustering has {len(labels):,} nodes and the network {network.n_nodes:,}. Give "
            "the network that was clustered."
        )
    looks = {one.name: one.checked(looks[one.name]) for one in (COLOUR, SIZED, CROSSES)}
    if looks["colour"] not in PLAIN and not looks["colour"].startswith(BY):
        looks["colour"] = BY + looks["colour"]
    places = palette_places(network, labels)
    names = _by_place({} if community_names is None else community_names, labels, places)
    if kind == "network":
        return picture_of(network, labels, places, lay_out(network), names=names, **looks)
    flat = flat_of(network, clustering, clustering, None if kind == "embedding" else kind)
    return picture_of(network, labels, places, flat, names=names, **looks)


def _by_place(names: Mapping[int, str], labels: np.ndarray, places: np.ndarray) -> list[str]:
    if not isinstance(names, Mapping):
        raise InputError("community_names must be a dict from a community's number to its name.")
    found = [""] * (places.max() + 1)
    for number, name in names.items():
        if not isinstance(number, Integral) or not 0 <= int(number) <= labels.max():
            raise InputError(
                f"community_names has {number!r}, and the communities are 0 to {labels.max()}."
            )
        for place in places[labels == number][:1]:
            found[place] = str(name)
    return found
