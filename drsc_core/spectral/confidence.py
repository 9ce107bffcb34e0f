"""How sure a clustering is of each node, from runs on resampled edges."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.metrics import matched
from drsc_core.network import Network, as_network
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_core.spectral.clustering import Clustering
from drsc_core.spectral.options import options_of
from drsc_core.spectral.pipeline import Solver

RESAMPLES = Parameter(
    "resamples",
    "Resamples",
    "How many times the edges are resampled and the network is clustered again.",
    int,
    default=30,
    low=1,
    high=10_000,
)

_KEPT_SHARE = 0.6


def node_confidence(
    network: Any,
    clustering: Clustering,
    *,
    resamples: int = 30,
    seed: int = 0,
    progress: Callable[[int, int], object] | None = None,
) -> np.ndarray:
    """For each node, from 0 to 1, how often it keeps its community when edges are resampled."""
    network, resamples = as_network(network), RESAMPLES.checked(resamples)
    rng = np.random.default_rng(PARAMETERS["seed"].checked(seed))
    labels = clustering.labels
    if len(labels) != network.n_nodes:
        raise InputError("This clustering is of another network. Cluster this one first.")
    edges = sparse.triu(network.adjacency, format="csr")
    kept = np.zeros(len(labels))
    for done in range(1, resamples + 1):
        half = edges.multiply(1 / _KEPT_SHARE).tocsr()
        half.data[rng.random(half.nnz) >= _KEPT_SHARE] = 0
        try:
            again = Solver(Network(half + half.T, network.nodes)).cluster(
                clustering.params.k, **options_of(clustering.params)
            )
            kept += (matched(labels, again.labels) == labels) & (labels >= 0)
        except InputError:
            pass
        if progress is not None:
            progress(done, resamples)
    return kept / resamples
