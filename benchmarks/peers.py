"""The contenders. Each is given the network in its own type before the clock starts."""

import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import sparse

import drsc_core

Work = Callable[[], np.ndarray]


def ours(method: str, adjacency: sparse.csr_array, k: int) -> Work:
    network = drsc_core.Network(adjacency)
    return lambda: drsc_core.cluster(network, k, method=method).labels


def scikit_learn(
    solver: str, assign: str, tol: float | str, adjacency: sparse.csr_array, k: int
) -> Work:
    from sklearn.cluster import SpectralClustering

    matrix = adjacency.copy()
    model = SpectralClustering(
        k,
        affinity="precomputed",
        eigen_solver=solver,
        assign_labels=assign,
        eigen_tol=tol,
        random_state=0,
    )

    def work() -> np.ndarray:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return model.fit_predict(matrix)

    return work


def scikit_network(adjacency: sparse.csr_array, k: int, starts: int = 1) -> Work:
    from sklearn.cluster import KMeans
    from sknetwork.embedding import Spectral

    matrix = sparse.csr_matrix(adjacency.copy())
    return lambda: KMeans(k, n_init=starts, random_state=0).fit_predict(
        Spectral(k - 1).fit_transform(matrix)
    )


def leiden(adjacency: sparse.csr_array, k: int) -> Work:
    import igraph

    graph = igraph.Graph(adjacency.shape[0], np.column_stack(sparse.triu(adjacency).nonzero()))
    return lambda: np.array(graph.community_leiden("modularity").membership)


Contender = Callable[[sparse.csr_array, int], Work]

OURS: dict[str, Contender] = {method: partial(ours, method) for method in ("DRSC", "DRSLIM")}
OTHERS: dict[str, Contender] = {"scikit-network": scikit_network, "igraph Leiden": leiden}


def scikit_learn_settings(solvers: tuple[str, ...]) -> dict[str, Contender]:
    tolerances: tuple[float | str, ...] = ("auto", 1e-2, 1e-3)
    return {
        f"scikit-learn ({solver}, {assign}, tol {tol})": partial(scikit_learn, solver, assign, tol)
        for solver in solvers
        for assign in ("kmeans", "cluster_qr")
        for tol in tolerances
    }


def best_setting(results: dict[str, tuple[float, int]]) -> str:
    """Of (seconds, errors) by name, the fastest with at most 10% more errors than the fewest."""
    fewest = min(errors for _, errors in results.values())
    return min((time, name) for name, (time, errors) in results.items() if errors <= 1.1 * fewest)[
        1
    ]
