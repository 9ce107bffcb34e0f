"""How much of each node's neighbourhood the pictures keep."""

from collections.abc import Iterator

import numpy as np
from scipy.spatial import KDTree

from benchmarks.networks import labelled_k, the_eight, wild, wild_names
from benchmarks.timing import Row
from drsc_core import Network, cluster, project, simulate_model


def own_share(points: np.ndarray, labels: np.ndarray) -> float:
    """The share of each placed node's five nearest points that are in its own community."""
    points, labels = points[labels >= 0], labels[labels >= 0]
    near = KDTree(points).query(points, range(2, 7))[1]
    return float((labels[near] == labels[:, None]).mean())


def noise(k: int, seed: int = 0) -> Network:
    return simulate_model({"n": 1000, "blocks": k, "within": 0.02, "between": 0.02}, seed=seed)


def neighbourhoods() -> Iterator[Row]:
    """The share of a node's five nearest points that are in its own found community"""
    networks = the_eight() | {name: wild(name) for name in wild_names()}
    networks |= {f"noise, K = {k}": noise(k) for k in (2, 3, 8)}
    for name, network in networks.items():
        if network.labels is None:
            continue
        row: dict[str, object] = {"Network": name}
        for method in ("DRSC", "DRSLIM"):
            found = cluster(network, labelled_k(network), method=method)
            pictures = found.embedding, project(found, kind="plane"), project(found)
            shares = (f"{own_share(points, found.labels):.2f}" for points in pictures)
            row[f"{method}: embedding, plane, default"] = ", ".join(shares)
        yield row
