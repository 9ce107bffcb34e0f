"""The jobs that `runs` sends to workers. They stand apart so that a worker need import little."""

from typing import Any

import numpy as np

from drsc_core.clustering import Clustering
from drsc_core.inference.quick_splits import rough_drsc
from drsc_core.inference.solver import Solver
from drsc_core.network import Network
from drsc_core.simulation.models import Model
from drsc_ui.cache import cache_for_network_of

_SPARE = 6  # eigenpairs beyond K: enough to show the spectrum, and to move K0 for free


def solver(network: Network) -> Solver:
    """The server and each worker have their own."""
    cache = cache_for_network_of(network.n_nodes)
    return cache.get(("solver", network.digest), lambda: Solver(network, spare=_SPARE))


def cluster(network: Network, k: int, **settings: Any) -> Clustering:
    return solver(network).cluster(k, **settings)


def rough(network: Network, k: int, seed: int) -> np.ndarray:
    return rough_drsc(solver(network), k, seed)


def draw(model: Model, seed: int) -> Network:
    network = model.draw(seed)
    network.digest  # noqa: B018  (cached now, so that the server need not hash it)
    return network
