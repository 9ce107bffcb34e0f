"""How sure a clustering is of each node, from runs on resampled edges."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.clustering import Clustering
from drsc_core.errors import InputError
from drsc_core.inference.reassignment import BlockModel
from drsc_core.inference.solver import Solver
from drsc_core.metrics import matched
from drsc_core.network import Network, as_network
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_core.spectral.options import options_of

RESAMPLES = Parameter(
    "resamples",
    "Resamples",
    "How many times the edges are resampled and the network is clustered again.",
    int,
    default=30,
    low=1,
    high=10_000,
)

_ANOTHER = "This clustering is of another network: {}. Cluster this network first."


def node_confidence(
    network: Any,
    clustering: Clustering,
    *,
    resamples: int = 30,
    seed: int = 0,
    progress: Callable[[int, int], object] | None = None,
) -> np.ndarray:
    """Score how firmly each node belongs to its community. This is ours, not the paper's.

    Each resample keeps a random half of the edges, and is clustered with `clustering.params`.
    The score is the share of the resamples in which the node keeps its community, times the
    chance that half of its own edges still favour that community. The second factor ranks the
    many nodes that never move. A node that a resample cuts off has not kept its community. A
    resample that the method refuses is left out, and if all are, every score is 0.

    Args:
        network: A `Network`, or anything that makes one: a matrix, a graph or a DataFrame.
        clustering: What `cluster` gave for that network.
        resamples: How many to draw. Each costs one run of `cluster`.
        seed: Fixes the resamples.
        progress: Called as `progress(done, total)` after each resample. Raise from it to stop.

    Returns:
        A score from 0 to 1 for each node, and 0 for one with label -1. It ranks the nodes, and is
        not the probability of being right.

    >>> from drsc_core import cluster, load_dataset
    >>> books = load_dataset("polbooks")
    >>> bool(np.median(node_confidence(books, cluster(books, 2))) > 0.9)
    True
    """
    network, resamples = as_network(network), RESAMPLES.checked(resamples)
    rng = np.random.default_rng(PARAMETERS["seed"].checked(seed))
    _check_same_network(network, clustering)
    labels, placed = clustering.labels, clustering.labels >= 0
    kept, runs = np.zeros(len(labels)), 0
    for done in range(1, resamples + 1):
        with suppress(InputError):
            again = _repeat(clustering, resampled(network, rng))
            kept += matched(labels, again.labels) == labels
            runs += 1
        if progress is not None:
            progress(done, resamples)
    confidence = np.zeros(len(labels))
    if runs:
        support = BlockModel(network.adjacency, placed).support(labels[placed])
        confidence[placed] = kept[placed] / runs * support
    return confidence


def resampled(network: Network, rng: np.random.Generator) -> Network:
    """A random half of the edges at twice their weight, so that degrees and each τ keep their size.

    That adds as much variance as a bootstrap does.
    """
    half = sparse.triu(network.adjacency, format="csr")
    half.data *= 2.0 * (rng.random(half.nnz) < 0.5)
    return Network(half + half.T, network.nodes)


def _repeat(clustering: Clustering, network: Network) -> Clustering:
    return Solver(network).cluster(clustering.params.k, **options_of(clustering.params))


def _check_same_network(network: Network, clustering: Clustering) -> None:
    """A clustering does not name its network, but the eigenvalues give another one away."""
    if not isinstance(clustering, Clustering):
        raise InputError("clustering must be the result of `cluster` on this network.")
    if len(clustering.labels) != network.n_nodes:
        sizes = f"it has {len(clustering.labels):,} nodes, and this one has {network.n_nodes:,}"
        raise InputError(_ANOTHER.format(sizes))
    try:
        again = _repeat(clustering, network)
    except InputError as error:
        raise InputError(_ANOTHER.format("its settings do not work on this one")) from error
    ours, theirs = (run.eigenvalues[: clustering.params.k] for run in (again, clustering))
    if np.abs(ours - theirs).max() > 1e-4 * np.abs(ours).max():
        raise InputError(_ANOTHER.format("its eigenvalues are not this one's"))
