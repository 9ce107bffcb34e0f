"""Rough costs, by which work is kept in the server or sent to a worker.

They were fitted on the eight datasets and a few denser and larger networks, and need only be right
to a factor of three.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.network import Network
from drsc_core.parameters import PARAMETERS

HEAVY_SECONDS = 0.5

# A dense solver takes over where an iteration stalls, and nothing can cancel it. Up to here it ends
# in about half a second.
_SAFE_NODES = 1_400


@dataclass(frozen=True)
class Cost:
    """What a job is expected to take.

    Attributes:
        could_stall: It may take far longer than `seconds`, with no checkpoint to stop it at.
    """

    seconds: float
    could_stall: bool = False

    @property
    def is_light(self) -> bool:
        return self.seconds <= HEAVY_SECONDS and not self.could_stall


UNKNOWN = Cost(0, could_stall=True)


class Size(NamedTuple):
    """Stands for a network that has not been drawn."""

    n_nodes: int
    n_edges: float


def of_runs(network: Network | Size, k: int, method: str, count: float = 1, **options: Any) -> Cost:
    n, edges = network.n_nodes, network.n_edges
    # Each product passes over the edges β times.
    per_vector = 8e-6 * n + 1e-7 * edges * (options.get("beta") or 1)
    sparse = (k + (options.get("k0") or 0) / 2) * per_vector + 2e-4 * k * k
    seconds = 4 * sparse if method == "Auto" else sparse
    if PARAMETERS["gamma"].acts_on(method):
        dense, series = 6e-11 * n**3, 4e-5 * n + 4e-6 * edges
        may_diverge = options.get("tau2") == 0 and n <= MAX_DENSE_NODES
        seconds += dense if may_diverge else min(dense, series)
    return Cost(count * seconds, could_stall=n > _SAFE_NODES)


def of_suggestion(network: Network) -> Cost:
    n = network.n_nodes
    return Cost(6e-5 * n + 5e-6 * network.n_edges, could_stall=n > _SAFE_NODES)


def of_draw(nodes: int, edges: float, blocks: int) -> Cost:
    return Cost(2e-6 * nodes + 5e-7 * edges + 1e-3 * blocks)
