"""The jobs that `runs` sends to workers. They stand apart so that a worker need import little."""

from functools import lru_cache
from typing import Any

from drsc_core.clustering import Clustering
from drsc_core.inference.solver import Solver
from drsc_core.network import Network
from drsc_core.simulation.models import Model

SPARE = 6  # eigenpairs beyond K: enough to show the spectrum, and to move K0 for free


def in_worker(network: Network, k: int, **settings: Any) -> Clustering:
    return solver_of(network).cluster(k, **settings)


@lru_cache(maxsize=2)
def solver_of(network: Network) -> Solver:
    return Solver(network, spare=SPARE)


def draw(model: Model, seed: int) -> Network:
    network = model.draw(seed)
    network.digest  # noqa: B018  (cached now, so that the server need not hash it)
    return network
