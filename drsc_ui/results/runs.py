"""Networks and clusterings for the pages, through the cache."""

import time
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from drsc_core import metrics
from drsc_core.clustering import Clustering
from drsc_core.errors import InputError
from drsc_core.inference.suggest import Suggestion, suggest_k
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.io.datasets.loading import load_dataset
from drsc_core.network import Network
from drsc_core.parameters import PARAMETERS
from drsc_core.simulation.dcsbm import expected_edges
from drsc_core.simulation.models import Model
from drsc_core.simulation.steady import MAX_STEADY_NODES
from drsc_ui.cache import NETWORKS, RUNS, STUDIES, cache_for_network_of
from drsc_ui.results import jobs
from drsc_ui.url.keys.sidebar import MAX_SIMULATED_EDGES, MAX_SIMULATED_NODES
from drsc_ui.workers import costs, dispatch


@dataclass(frozen=True, eq=False)
class Subject:
    """A network as the pages know it.

    `k` is where K starts. `origin` holds the settings that name it in a link, and `code` is
    Python that makes it again. A simulated one has its `model`.
    """

    network: Network
    title: str
    k: int
    origin: dict[str, Any]
    code: str
    model: Model | None = None

    @property
    def is_steady(self) -> bool:
        """Whether a small move of its model changes few of its edges."""
        return self.model is not None and self.model.is_steady and self.model.n <= MAX_STEADY_NODES


def dataset(name: str) -> Subject:
    """A failure is remembered for a while, or a dead connection would slow every move."""
    until, reason = STUDIES.peek(("unavailable", name)) or (0, "")
    if time.monotonic() < until:
        from drsc_core.io.datasets.downloads import is_on_disk

        if not is_on_disk(DATASETS[name]):
            raise InputError(reason)
    try:
        network = NETWORKS.get(name, lambda: load_dataset(name))
    except InputError as error:
        STUDIES.put(("unavailable", name), (time.monotonic() + 120, str(error)))
        raise
    code = f'network = drsc_core.load_dataset("{name}")'
    return Subject(network, DATASETS[name].title, len(network.label_names), {"dataset": name}, code)


def check_drawable(model: Model, seed: int) -> float:
    """The edges that a draw will have on average, once it is known to be within the limits."""
    edges = expected_edges(*model.arrays(seed))
    if edges > MAX_SIMULATED_EDGES or model.n > MAX_SIMULATED_NODES:
        raise InputError(
            f"This model would have {model.n:,} nodes and about {edges:,.0f} edges, and the "
            f"dashboard's limits are {MAX_SIMULATED_NODES:,} and {MAX_SIMULATED_EDGES:,}. Lower n "
            f"or the {'mean degree' if model.is_steady else 'probabilities'}."
        )
    return edges


def simulated(model: Model, seed: int) -> Subject:
    def draw() -> Network:
        cost = costs.of_draw(model.n, check_drawable(model, seed), model.blocks)
        return dispatch.run(cost, jobs.draw, model, seed)

    network = cache_for_network_of(model.n).get((model, seed), draw)
    code = f"network = drsc_core.simulate_model({model.settings}, seed={seed})"
    origin = {"source": "simulate", **model.settings, "seed": seed}
    return Subject(network, "Simulated network", model.blocks, origin, code, model)


def suggestion(network: Network) -> Suggestion:
    key, cost = ("suggestion", network.digest), costs.of_suggestion(network)
    return STUDIES.get(key, partial(dispatch.run, cost, suggest_k, network))


def unsure_k(network: Network) -> int | None:
    """The suggested K, if it has been worked out and is in doubt."""
    found = STUDIES.peek(("suggestion", network.digest))
    return found.k if found and found.doubt else None


def starting_k(network: Network, start: str) -> int:
    """The number of true communities if it is known, or else the "main" or finest suggestion."""
    k, limits = len(network.label_names), PARAMETERS["k"]
    if limits.low <= k <= min(limits.high, network.n_nodes - 2):
        return k
    try:
        suggested = suggestion(network)
    except InputError:  # clustering will say why
        return 2
    return max(2, suggested.k if start == "main" else suggested.finest)


@dataclass(frozen=True, eq=False)
class Run:
    """One clustering, with what the figures need to hold still.

    `baseline` is the same method at its defaults. Colours follow the true labels, or else the
    baseline, and the projection is turned to match the baseline's. On a steady draw, whose
    baseline moves with the model, it is turned to match the planted communities. `lead` has labels
    for the colours to follow in place of the baseline's.
    """

    network: Network
    result: Clustering
    baseline: Clustering = field(repr=False)
    is_steady: bool = False
    lead: np.ndarray | None = field(default=None, repr=False)

    @cached_property
    def colours(self) -> np.ndarray:
        """Each node's place in the palette, and -1 for a node with no community."""
        leads = self.network.labels, self.lead, self.baseline.labels
        return metrics.matched(next(one for one in leads if one is not None), self.result.labels)

    @cached_property
    def wrong(self) -> np.ndarray:
        truth = self.network.labels
        if truth is None:
            return np.zeros(self.network.n_nodes, dtype=bool)
        return (truth >= 0) & (self.colours != truth)

    @property
    def errors(self) -> int:
        return int(np.count_nonzero(self.wrong))

    @cached_property
    def communities(self) -> list[tuple[int, int]]:
        """(colour, number) for each community found, in the order of the colours."""
        labels = self.result.labels
        colours = np.full(labels.max() + 2, -1)
        colours[labels] = self.colours
        return sorted((int(colour), n) for n, colour in enumerate(colours[:-1]) if colour >= 0)


def run(network: Network, k: int, method: str, seed: int = 0, **options: Any) -> Run:
    def solved(**given: Any) -> Clustering:
        key = network.digest, k, method, seed, *sorted(given.items())
        cost = costs.of_runs(network, k, method, **given)
        how = {"method": method, "seed": seed, **given}
        return RUNS.get(key, lambda: dispatch.run(cost, jobs.cluster, network, k, **how))

    options = {name: value for name, value in options.items() if value is not None}
    try:
        baseline = solved()
    except InputError:  # the defaults can be refused where the visitor's settings are not
        baseline = solved(**options)
    return Run(network, solved(**options), baseline)
