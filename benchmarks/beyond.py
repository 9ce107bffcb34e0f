"""Auto, `suggest_k` and `node_confidence` on simulated networks and the eight: docs/accuracy.md.

Run it with `python -m benchmarks.beyond`. A dataset that cannot be loaded is left out.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import networkx as nx
import numpy as np
from scipy import sparse
from sklearn.metrics import roc_auc_score

from benchmarks.networks import labelled_k, the_eight
from benchmarks.timing import markdown, side_by_side
from drsc_core import (
    Network,
    cluster,
    misclustered,
    node_confidence,
    simulate_dcsbm,
    suggest_k,
)
from drsc_core.metrics import error_rate, matched

METHODS = ("DRSC", "DRSLIM", "Auto")
DRAWS = range(100, 105)  # none of these seeds was used in designing Auto
NOISE_DRAWS = range(100)

Row = Sequence[object]


def planted(
    sizes: Sequence[int], degree: float, mixed: float, seed: int, tail: float = np.inf
) -> Network:
    """A block model in which a share `mixed` of the edges ignores the communities.

    At 1 it is noise, and above 1 disassortative. θ is Pareto with exponent `tail`.
    """
    labels, n = np.repeat(np.arange(len(sizes)), sizes), sum(sizes)
    mixing = (mixed + (1 - mixed) * np.diag(n / np.array(sizes))) * degree / n
    theta = np.random.default_rng([seed, 1]).random(n) ** (-1 / tail)
    theta = np.minimum(theta / theta.mean(), mixing.max() ** -0.5)
    return simulate_dcsbm(mixing, labels, theta, seed=seed)


def two_mode(
    rows: int, columns: int, k: int, degree: float, mixed: float, seed: int, tail: float = np.inf
) -> Network:
    """As `planted`, for `k` groups that span two sides. `degree` is the mean on the first side."""
    first, second = np.arange(rows) % k, np.arange(columns) % k
    rng = np.random.default_rng([seed, 1])
    thetas = np.outer(*(rng.random(size) ** (-1 / tail) for size in (rows, columns)))
    chances = (mixed + (1 - mixed) * k * (first[:, None] == second)) * degree / columns
    chances *= thetas / thetas.mean()
    edges = sparse.csr_array(np.random.default_rng(seed).random(chances.shape) < chances)
    adjacency = sparse.block_array([[None, edges], [edges.T, None]], dtype=float)
    return Network(adjacency, labels=np.concatenate([first, second]))


def nested(seed: int) -> Network:
    """Four communities, each of five tighter groups."""
    groups = np.arange(1000) // 50
    mixing = 0.003 + 0.012 * np.kron(np.eye(4), np.ones((5, 5))) + 0.06 * np.eye(20)
    drawn = simulate_dcsbm(mixing, groups, np.ones(1000), seed=seed)
    return Network(drawn.adjacency, labels=groups // 5)


def geometric(seed: int) -> Network:
    """Each point of four overlapping clouds joined to its six nearest, which makes triangles."""
    from sklearn.neighbors import kneighbors_graph

    labels = np.arange(800) % 4
    points = 3 * np.eye(4)[labels] + np.random.default_rng(seed).standard_normal((800, 4))
    return Network(kneighbors_graph(points, 6), labels=labels)


def lfr(seed: int) -> Network:
    graph = nx.LFR_benchmark_graph(
        1000, 2.5, 1.5, 0.3, average_degree=12, max_degree=60, min_community=60, seed=seed,
        max_community=200,
    )  # fmt: skip
    return with_its_groups(graph)


def with_its_groups(graph: nx.Graph) -> Network:
    """An LFR graph, labelled by the set of members that networkx keeps on each node."""
    firsts = [min(graph.nodes[node]["community"]) for node in graph]
    labels = np.unique(firsts, return_inverse=True)[1]
    return Network(nx.to_scipy_sparse_array(graph), labels=labels)


def with_noisy_weights(network: Network, seed: int) -> Network:
    edges = sparse.triu(network.adjacency, format="csr")
    edges.data = np.random.default_rng(seed).lognormal(0, 1.5, edges.nnz)
    return Network(edges + edges.T, labels=network.labels)


SHAPES: dict[str, Callable[[int], Network]] = {
    "Sparse (mean degree 4)": partial(planted, [400] * 3, 4, 0.25),
    "Dense (mean degree 60)": partial(planted, [125] * 4, 60, 0.7),
    "Heavy-tailed": partial(planted, [400] * 3, 10, 0.4, tail=1.6),
    "Unbalanced (1 : 3 : 10)": partial(planted, [80, 240, 800], 12, 0.45, tail=3),
    "Disassortative": partial(planted, [300] * 3, 12, 1.45, tail=3),
    "Large K (25)": partial(planted, [40] * 25, 16, 0.5),
    "Sub-communities": nested,
    "Geometric": geometric,
    "LFR": lfr,
    "Log-normal weights": lambda seed: with_noisy_weights(planted([250] * 4, 12, 0.4, seed), seed),
}

NOISE: dict[str, Callable[[int], Network]] = {
    "30 nodes, mean degree 4": partial(planted, [30], 4, 1),
    "1,000 nodes, mean degree 3": partial(planted, [1000], 3, 1),
    "1,000 nodes, mean degree 20": partial(planted, [1000], 20, 1),
    "300 nodes, mean degree 150": partial(planted, [300], 150, 1),
    "1,000 nodes, heavy-tailed": partial(planted, [1000], 10, 1, tail=1.6),
    "Two sides of 300, mean degree 6": partial(two_mode, 300, 300, 1, 6, 1),
    "Two sides of 300, heavy-tailed": partial(two_mode, 300, 300, 1, 10, 1, tail=1.6),
    "Two sides of 500 and 10": partial(two_mode, 500, 10, 1, 4, 1),
    "500 nodes, mean degree 3, weights": lambda s: with_noisy_weights(planted([500], 3, 1, s), s),
    "500 nodes, mean degree 8, weights": lambda s: with_noisy_weights(planted([500], 8, 1, s), s),
}


def true_k(network: Network) -> int:
    return len(network.label_names)


def truth(network: Network) -> np.ndarray:
    assert network.labels is not None
    return network.labels


def found(network: Network, method: str, seed: int = 0) -> np.ndarray:
    return cluster(network, labelled_k(network), method=method, seed=seed).labels


def seeds(networks: dict[str, Network]) -> Iterator[Row]:
    for seed in range(5):
        wrong = sum(misclustered(truth(x), found(x, "Auto", seed)) for x in networks.values())
        yield seed, wrong, ", ".join(str(suggest_k(x, seed=seed).k) for x in networks.values())


def shapes() -> Iterator[Row]:
    for name, draw in SHAPES.items():
        drawn = [draw(seed) for seed in DRAWS]
        rates = [np.mean([error_rate(truth(x), found(x, m)) for x in drawn]) for m in METHODS]
        counts = ", ".join(f"{suggest_k(x).k - true_k(x):+d}".replace("+0", "0") for x in drawn)
        yield name, *(f"{rate:.3f}" for rate in rates), counts


def costs() -> Iterator[dict[str, str]]:
    """The time of Auto and of `suggest_k`, over that of DRSLIM"""
    networks = the_eight()
    large = {
        f"{n:,} nodes, K = {k}": planted([n // k] * k, 15, 0.4, 0, tail=3)
        for n, k in ((1000, 40), (20_000, 10), (100_000, 4))
    }
    for name, network in (networks | large).items():
        works = {method: partial(found, network, method) for method in ("DRSLIM", "Auto")}
        rounds = 3 if name in networks else 1
        times = side_by_side({**works, "suggest": partial(suggest_k, network)}, rounds)
        slim, auto, suggestion = times.values()
        yield {
            "Network": name,
            "Auto / DRSLIM": f"{auto / slim:.1f}",
            "suggest_k / DRSLIM": f"{suggestion / slim:.2f}",
        }


def false_alarms() -> Iterator[Row]:
    for name, draw in NOISE.items():
        yield name, sum(suggest_k(draw(seed)).k > 1 for seed in NOISE_DRAWS)


def confidences(networks: dict[str, Network]) -> Iterator[Row]:
    noise = planted([400], 12, 1, 0)
    for name, network in (networks | {"noise, K = 2": noise}).items():
        areas, means = [], []
        for method in METHODS:
            result = cluster(network, max(2, true_k(network)), method=method)
            confidence = node_confidence(network, result)
            wrong = matched(truth(network), result.labels) != truth(network)
            defined = wrong.any() and network is not noise
            areas.append(f"{roc_auc_score(wrong, -confidence):.3f}" if defined else "–")
            means.append(f"{confidence.mean():.2f}")
        yield name, *areas, " / ".join(means)


def show(title: str, header: Sequence[str], rows: Iterable[Row]) -> None:
    table = markdown(dict(zip(header, row, strict=True)) for row in rows)
    print(f"\n{title}\n\n{table}", flush=True)


def main() -> None:
    networks = the_eight()
    show("The paper's networks", ("Seed", "Auto's errors", "Suggested K"), seeds(networks))
    show("Mean error rate", ("Shape", *METHODS, "Suggested K less true K"), shapes())
    show("False alarms", ("Noise", f"K > 1 in {len(NOISE_DRAWS)} draws"), false_alarms())
    areas = (f"AUC, {method}" for method in METHODS)
    show("Confidence", ("Network", *areas, "Mean confidence"), confidences(networks))


if __name__ == "__main__":
    main()
