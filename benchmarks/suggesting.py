"""The suggested K on LFR networks, on clouds of points, and over seeds. See docs/accuracy.md."""

import random
import time
from collections.abc import Iterator
from itertools import product

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.spatial.distance import pdist, squareform
from sklearn.datasets import load_digits, make_circles, make_moons
from sklearn.metrics import adjusted_mutual_info_score
from sklearn.neighbors import kneighbors_graph

from benchmarks.beyond import true_k, truth, with_its_groups
from benchmarks.networks import the_eight, wild, wild_names
from benchmarks.peers import leiden, scikit_network
from benchmarks.timing import Row
from drsc_core import Network, cluster, suggest_k

_UNSEEN = 200  # seeds from here on were not used in designing the suggestion
_APART = 8  # the least distance between two clouds' centres, in standard deviations

Points = tuple[np.ndarray, np.ndarray]


def lfr(n: int, mixing: float, seed: int) -> Network:
    """networkx's LFR benchmark, with a mean degree of 20 and groups of up to 100."""
    graph = nx.LFR_benchmark_graph(
        n, 2.5, 1.5, mixing, average_degree=20, max_degree=50, min_community=20,
        max_community=100, seed=seed,
    )  # fmt: skip
    return with_its_groups(graph)


def clouds(k: int, dimensions: int, seed: int) -> Points:
    """Standard normal clouds of 25 to 80 points, at random places well apart."""
    rng, centres = np.random.default_rng(seed), list[np.ndarray]()
    side = 1.3 * _APART * k ** (1 / dimensions)
    while len(centres) < k:
        place, side = side * rng.random(dimensions), 1.002 * side
        if all(np.linalg.norm(place - centre) >= _APART for centre in centres):
            centres.append(place)
    labels = np.repeat(np.arange(k), rng.integers(25, 81, k))
    return np.array(centres)[labels] + rng.standard_normal((len(labels), dimensions)), labels


def similarities(points: Points, width: float | None) -> Network:
    """Gaussian similarities. With no width, the median distance is the kernel's."""
    distances = pdist(points[0])
    scaled = distances / (width or np.median(distances))
    return Network(squareform(np.exp(-(scaled**2) / 2)), labels=points[1])


def neighbours(points: Points, count: int = 10) -> Network:
    return Network(kneighbors_graph(points[0], count), labels=points[1])


def on_lfr() -> Iterator[Row]:
    """AMI on LFR networks with no K. scikit-network is told the true K"""
    for n, mixing in product((1000, 2500, 5000), (0.2, 0.3, 0.4, 0.45)):
        network = lfr(n, mixing, _UNSEEN)
        yield {"Nodes": f"{n:,}", "Mixing": mixing, **_beside_peers(network)}


def on_neighbours() -> Iterator[Row]:
    """AMI on graphs of ten nearest neighbours with no K. scikit-network is told the true K"""
    cases = {
        f"Two moons, noise {noise}": make_moons(600, noise=noise, random_state=_UNSEEN)
        for noise in (0.05, 0.08, 0.1)
    }
    cases["Two rings"] = make_circles(800, noise=0.06, factor=0.5, random_state=_UNSEEN)
    cases["Six clouds"] = clouds(6, 3, _UNSEEN)
    cases["scikit-learn's digits"] = load_digits(return_X_y=True)
    for name, points in cases.items():
        suggestion = suggest_k(network := neighbours(points))
        yield (
            {"Points": name}
            | _beside_peers(network)
            | {"Unsure": "yes" if suggestion.doubt else "no"}
            | {"First runner-up": next(iter(suggestion.runners_up), "")}
        )


def on_clouds() -> Iterator[Row]:
    """How often the suggestion is the true K, for Gaussian similarities of 2 to 10 clouds"""
    for dimensions in range(1, 6):
        drawn = [clouds(k, dimensions, _UNSEEN + k) for k in range(2, 11)]
        row: dict[str, object] = {"Dimensions": dimensions}
        for width in (1, 3, None):
            networks = [similarities(points, width) for points in drawn]
            right = sum(suggest_k(network).k == true_k(network) for network in networks)
            row[f"Width {width or 'by the median'}"] = f"{right} of {len(drawn)}"
        yield row


def steadiness() -> Iterator[Row]:
    """How far the suggestion moves over three seeds, and over three cuts of 1% of the edges"""
    networks = the_eight() | {name: wild(name) for name in wild_names()}
    spreads: dict[str, dict[str, int]] = {"The seed": {}, "1% of the edges": {}}
    for name, network in networks.items():
        by_seed = [suggest_k(network, seed=seed).k for seed in range(3)]
        by_cut = [suggest_k(_thinned(network, seed)).k for seed in range(3)]
        for spread, ks in zip(spreads.values(), (by_seed, by_cut), strict=True):
            spread[name] = max(ks) - min(ks)
    for change, spread in spreads.items():
        yield {
            "What changes": change,
            "Moves by at most 1": f"{sum(by <= 1 for by in spread.values())} of {len(spread)}",
            "The others": ", ".join(f"{name} {by}" for name, by in spread.items() if by > 1),
        }


def _thinned(network: Network, seed: int) -> Network:
    edges = sparse.triu(network.adjacency, format="csr")
    edges.data *= np.random.default_rng(seed).random(edges.nnz) > 0.01
    return Network(edges + edges.T)


def _beside_peers(network: Network) -> dict[str, object]:
    random.seed(0)  # igraph draws from Python's generator
    works = {
        "Auto": lambda: cluster(network, method="Auto").labels,
        "Leiden": leiden(network.adjacency, 0),
        "scikit-network": scikit_network(network.adjacency, true_k(network)),
    }
    found, times = {}, {}
    for key, work in works.items():
        began = time.perf_counter()
        found[key], times[key] = work(), time.perf_counter() - began
    return (
        {"True K, suggested": f"{true_k(network)}, {found['Auto'].max() + 1}"}
        | {key: f"{adjusted_mutual_info_score(truth(network), found[key]):.3f}" for key in found}
        | {"Times Leiden's": round(times["Auto"] / times["Leiden"])}
    )
