"""Whether to doubt a split, judged without true labels. docs/accuracy.md measures it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from drsc_core.clustering import Clustering
from drsc_core.inference.reassignment import BlockModel
from drsc_core.metrics import modularity
from drsc_core.network import Network

_LEAST_FIT = 0.75  # as a share of the best rival's

# Words by which a note of the engine casts doubt, and the same in brief. Causes come first.
DOUBTING_NOTES = {
    "long walks outweigh short ones": "the sum over walks diverges",
    "nearly singular": "the inverse is nearly singular",
    "on a handful of nodes": "a few nodes hold the eigenvectors",
    "lost in rounding": "the eigenvectors miss some nodes",
    "needs K positive eigenvalues": "too few positive eigenvalues",
    "communities got any nodes": "a community is empty",
    "may follow the sides": "it may only part the two sides",
    "before the split had settled": "the solve stopped early",
    "arbitrary": "another split is as good",
    "may be just as good": "another split is as good",
}


@dataclass(frozen=True)
class Doubt:
    """Why a split should not be trusted: in a few words, and in full."""

    brief: str
    reason: str


NOISE = Doubt(
    "the network looks like noise",
    "No communities were found: nothing in this network stands clear of the noise. The split is "
    "forced, so do not rely on it.",
)


@dataclass(frozen=True)
class Fit:
    """How well a block model with a split's communities explains the edges, as a log-likelihood.

    `gain` is over what the degrees alone explain. Unlike modularity, it also rewards communities
    that link across. `net_gain` pays for naming each node's community, which noise cannot afford.
    """

    gain: float
    net_gain: float
    links_across: bool = False


def fit_of(network: Network, labels: np.ndarray) -> Fit:
    placed = labels >= 0
    if not placed @ (network.adjacency @ placed):
        return Fit(0.0, 0.0)
    model = BlockModel(network.adjacency, placed)
    links_across = modularity(network.adjacency, labels) < 0
    return Fit(model.edge_fit(labels[placed]), model.fit(labels[placed]), links_across)


def doubt_about(
    network: Network, result: Clustering, rivals: Mapping[str, Fit], is_noise: Callable[[], bool]
) -> Doubt | None:
    """The first reason to doubt `result`, if there is any.

    `rivals` are the fits of other splits at the same K, by name. `is_noise` may be slow, so it is
    asked only if no split has a net gain.
    """
    fit = fit_of(network, result.labels)
    if max(one.net_gain for one in (fit, *rivals.values())) <= 0 and is_noise():
        return NOISE
    own_notes = [note for note in result.notes if note not in network.notes]
    for words, brief in DOUBTING_NOTES.items():
        if note := next((note for note in own_notes if words in note), None):
            return Doubt(brief, note)
    for name, rival in rivals.items():
        if fit.gain < _LEAST_FIT * rival.gain:
            return Doubt(
                f"fits the edges worse than {name}",
                f"A block model with these communities explains only {fit.gain / rival.gain:.0%} "
                f"as much of the edges as one with those of {name}.",
            )
        # A split of mere noise links inward, and can fit nearly as well as a weak true one.
        if rival.links_across and not fit.links_across and fit.gain < rival.gain:
            return Doubt(
                f"those of {name} link across, and fit better",
                f"These communities link inward, but those of {name} link across and explain "
                "more of the edges.",
            )
    return None
