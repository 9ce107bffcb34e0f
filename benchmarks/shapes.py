"""Real, geometric, heavy-tailed and thin networks, where shortcuts fail and solvers stall."""

from collections.abc import Iterator
from functools import partial

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from benchmarks import peers
from benchmarks.networks import labelled_k, wild, wild_names
from benchmarks.timing import Row, seconds, side_by_side
from drsc_core import Clustering, Network, cluster, misclustered

_DUAL = ("DRSC", "DRSCORE", "DRSLIM")


def _from_pairs(n: int, tails: np.ndarray, heads: np.ndarray) -> sparse.csr_array:
    pairs = sparse.coo_array((np.ones(len(tails)), (tails, heads)), shape=(n, n))
    return Network(sparse.triu((pairs + pairs.T).astype(bool), 1)).adjacency


def geometric(n: int, degree: float = 14) -> sparse.csr_array:
    """Random points in a square, joined where they are near."""
    points = np.random.default_rng(0).random((n, 2))
    radius = np.sqrt(degree / np.pi / n)
    return _from_pairs(n, *KDTree(points).query_pairs(radius, output_type="ndarray").T)


def hubs(n: int, edges: int) -> sparse.csr_array:
    """Node i is an end of each edge with a chance in proportion to i^(−1/1.1)."""
    chances = np.arange(1, n + 1) ** (-1 / 1.1)
    ends = np.random.default_rng(0).choice(n, (2, edges), p=chances / chances.sum())
    return _from_pairs(n, *ends)


def scale_free(n: int) -> sparse.csr_array:
    return _from_pairs(n, *np.array(list(nx.scale_free_graph(n, seed=0).edges())).T)


def agreement(first: Clustering, second: Clustering) -> float:
    """The share of nodes that two results place alike; those set aside count as one group."""
    return 1 - misclustered(first.labels + 1, second.labels + 1) / len(first.labels)


def _real() -> Iterator[tuple[str, Network, int]]:
    """Each with the K of its labels, or 3 where it has none."""
    for name in wild_names():
        network = wild(name)
        yield name, network, labelled_k(network) or 3


def on_real_networks() -> Iterator[Row]:
    """The networks in DRSC_NETWORKS_DIR"""
    for name, network, k in sorted(_real(), key=lambda each: each[1].n_nodes):
        contenders = peers.OURS | {"scikit-network": peers.scikit_network}
        works = {key: make(network.adjacency, k) for key, make in contenders.items()}
        times = side_by_side(works, 3)
        yield {
            "Network": name,
            "Nodes": f"{network.n_nodes:,}",
            "K": k,
            "DRSC, ms": f"{1000 * times['DRSC']:,.0f}",
            **{
                f"{key}, time over DRSC's": f"{times[key] / times['DRSC']:.1f}"
                for key in ("DRSLIM", "scikit-network")
            },
        }


def on_thin_networks() -> Iterator[Row]:
    """Seconds at K = 2, on 4,999 and 5,001 nodes"""
    shapes = {
        "path": nx.path_graph,
        "ring": nx.cycle_graph,
        "grid": lambda n: nx.convert_node_labels_to_integers(nx.grid_2d_graph(71, 71)).subgraph(
            range(n)
        ),
        "star": lambda n: nx.star_graph(n - 1),
        "tree": partial(nx.random_labeled_tree, seed=0),
    }
    for name, make in shapes.items():
        networks = [Network(nx.to_scipy_sparse_array(make(n))) for n in (4_999, 5_001)]
        yield {"Network": name} | {
            method: ", ".join(
                f"{seconds(partial(cluster, network, 2, method=method)):.2f}"
                for network in networks
            )
            for method in _DUAL
        }


def against_the_exact_solve() -> Iterator[Row]:
    """The least share of nodes that agree with `exact=True` at seed 0, over seeds 0 to 2"""
    cases = [each for each in _real() if each[1].n_nodes > 5_000]
    cases += [
        ("geometric", Network(geometric(10_000)), 4),
        ("hubs", Network(hubs(12_000, 30_000)), 3),
    ]
    for name, network, k in cases:
        row = {"Network": name, "Nodes": f"{network.n_nodes:,}", "K": str(k)}
        for method in _DUAL:
            exact = cluster(network, k, method=method, exact=True)
            usual = [cluster(network, k, method=method, seed=seed) for seed in range(3)]
            row[method] = f"{min(agreement(exact, each) for each in usual):.3f}"
        error = np.abs(usual[0].eigenvalues[: k + 2] / exact.eigenvalues[: k + 2] - 1).max()
        yield row | {"DRSLIM's eigenvalues differ by": f"{error:.0e}"}
