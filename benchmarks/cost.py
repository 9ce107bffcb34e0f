"""How the cost goes with K and with the number of nodes, beside scikit-network."""

import time
from collections.abc import Iterator, Mapping
from statistics import median

import numpy as np
from sklearn.cluster import KMeans
from threadpoolctl import threadpool_limits

from benchmarks import large, peers
from benchmarks.networks import labelled_k, the_eight, wild, wild_names
from benchmarks.timing import Name, Row
from drsc_core import Network, cluster
from drsc_core.numerics.kmeans import means

_ENOUGH_SECONDS = 1.5  # a contender that has had this long needs no more turns
# Each is half of another, and 50,000 is the last size at which a solve looks for structure first.
_SIZES = sorted(first * 2**step for first in (10_000, 12_500) for step in range(5))
_SHOWN = (10_000, 50_000, 100_000, 200_000)
_MODELS = {
    "K = 4, degree 20": {"k": 4, "degree": 20, "inside": 5},
    "K = 3, degree 8": {"k": 3, "degree": 8, "inside": 10},
}


def _processor_seconds(works: Mapping[Name, peers.Work], rounds: int) -> dict[Name, float]:
    """Medians, with the contenders taking turns. Libraries get one thread, as idle ones spin."""
    times: dict[Name, list[float]] = {name: [] for name in works}
    with threadpool_limits(1):
        for _ in range(rounds):
            for name, work in works.items():
                if sum(times[name]) < _ENOUGH_SECONDS:
                    started = time.process_time()
                    work()
                    times[name].append(time.process_time() - started)
    return {name: median(taken) for name, taken in times.items()}


def against_ten_starts() -> Iterator[Row]:
    """DRSC against scikit-network with ten k-means starts, at the K of the labels"""
    networks = the_eight() | {name: wild(name) for name in wild_names()}
    networks["planted"] = large.planted(5_000, k=100, inside=200)
    cases = [(labelled_k(network) or 3, name, network) for name, network in networks.items()]
    for k, name, network in sorted(cases, key=lambda case: case[:2]):
        works = {
            "ours": peers.ours("DRSC", network.adjacency, k),
            "theirs": peers.scikit_network(network.adjacency, k, starts=10),
        }
        times = _processor_seconds(works, 7)
        yield {
            "Network": name,
            "Nodes": f"{network.n_nodes:,}",
            "K": k,
            "DRSC, ms": f"{1000 * times['ours']:,.0f}",
            "Over scikit-network's": f"{times['ours'] / times['theirs']:.2f}",
            "Objective over KMeans'": f"{_worst_objective(network, k):.4f}",
        }


def _worst_objective(network: Network, k: int) -> float:
    """Our highest over three seeds, as a share of that of ten starts on the same points."""
    shares = []
    for seed in range(3):
        result = cluster(network, k, seed=seed)
        points, labels = result.embedding[result.labels >= 0], result.labels[result.labels >= 0]
        ours = np.square(points - means(points, labels, k)[labels]).sum()
        with threadpool_limits(1):
            shares.append(ours / KMeans(k, n_init=10, random_state=seed).fit(points).inertia_)
    return float(max(shares))


def by_size() -> Iterator[Row]:
    """Planted networks of 10,000 to 200,000 nodes: seconds, and that over scikit-network's"""
    for model, settings in _MODELS.items():
        works, k = {}, settings["k"]
        for n in _SIZES:
            adjacency = large.planted(n, **settings).adjacency
            works["scikit-network", n] = peers.scikit_network(adjacency, k)
            for method in ("DRSC", "DRSLIM", "Auto"):
                works[method, n] = peers.ours(method, adjacency, k)
        times = _processor_seconds(works, 5)
        for name in ("DRSC", "DRSLIM", "Auto", "scikit-network"):
            halves = (times[name, n] / times[name, 2 * n] for n in _SIZES if 2 * n in _SIZES)
            yield {
                "Model": model,
                "Contender": name,
                **{
                    f"{n:,}": f"{times[name, n]:.2f} "
                    f"({times[name, n] / times['scikit-network', n]:.1f})"
                    for n in _SHOWN
                },
                "Most over twice the size": f"{max(halves):.2f}",
            }
