"""Every method on one network, beside two outside references."""

import time
import warnings
from collections.abc import Callable
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from drsc_core.detect import cluster
from drsc_core.errors import InputError
from drsc_core.inference.solver import METHODS
from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.metrics import disagreeing
from drsc_core.network import Network
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parallel import Progress
from drsc_core.studies.sweeps import scores

_MAX_REFERENCE_EDGES = 300_000
_COLUMNS = ["method", "misclustered", "error_rate", "ari", "nmi", "modularity", "eigengap"]


def compare_methods(
    network: Network, k: int, seed: int = 0, progress: Progress | None = None
) -> pd.DataFrame:
    """A row for each method at its defaults. They run one at a time, so that times compare."""
    import networkx  # noqa: F401  (loaded now, so that no method's time includes an import)
    import sklearn.cluster  # noqa: F401
    from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score

    runs: dict[str, Callable[[Network, int, int], tuple[np.ndarray, float]]] = {
        **{name: partial(_ours, name) for name in METHODS},
        "scikit-learn spectral": _scikit_learn,
        "networkx Louvain": lambda network, _, seed: (louvain(network, seed), np.nan),
    }
    rows: list[dict[str, Any]] = []
    splits = {}
    for name, run in runs.items():
        started = time.perf_counter()
        try:
            labels, gap = run(network, k, seed)
        except InputError as error:
            rows.append({"method": name, "notes": str(error)})
        else:
            row = {"method": name, "seconds": time.perf_counter() - started, "eigengap": gap}
            splits[name] = labels
            row |= scores(network, labels) | {"communities": labels.max() + 1, "notes": ""}
            row["set_aside"] = np.count_nonzero(labels < 0)
            if network.labels is not None:
                pair = network.labels[network.labels >= 0], labels[network.labels >= 0]
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore", UserWarning)  # of many small classes
                    row["ari"] = adjusted_rand_score(*pair)
                    row["nmi"] = normalized_mutual_info_score(*pair)
            rows.append(row)
        if progress is not None:
            progress(len(rows), len(runs))
    table = pd.DataFrame(rows, columns=[*_COLUMNS, "communities", "seconds", "notes", "set_aside"])
    return table.assign(agreement=table["method"].map(_agreements(splits)))


def _ours(method: str, network: Network, k: int, seed: int) -> tuple[np.ndarray, float]:
    result = cluster(network, k, method=method, seed=seed)
    return result.labels, result.eigengap


def _scikit_learn(network: Network, k: int, seed: int) -> tuple[np.ndarray, float]:
    from sklearn.cluster import SpectralClustering

    _check_affordable(network)
    # Its default solver factorizes the Laplacian, which fills in to n × n.
    solver = "arpack" if network.n_nodes <= MAX_DENSE_NODES else "lobpcg"
    model = SpectralClustering(k, affinity="precomputed", eigen_solver=solver, random_state=seed)
    try:
        with warnings.catch_warnings(), one_blas_thread():
            warnings.simplefilter("ignore")  # of components, which our own rows note
            return model.fit_predict(network.adjacency.copy()), np.nan
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"scikit-learn could not cluster this network: {error}") from error


def louvain(network: Network, seed: int) -> np.ndarray:
    """Labels from 0, largest first. It chooses its own number of communities."""
    import networkx as nx

    _check_affordable(network)
    found = nx.community.louvain_communities(
        nx.from_scipy_sparse_array(network.adjacency), seed=seed
    )
    labels = np.empty(network.n_nodes, dtype=int)
    for number, members in enumerate(sorted(found, key=len, reverse=True)):
        labels[list(members)] = number
    return labels


def _agreements(splits: dict[str, np.ndarray]) -> dict[str, float]:
    """The median share of nodes that each places as another does, among those that both place."""
    shares: dict[str, list[float]] = {name: [] for name in splits}
    for (first, one), (second, other) in combinations(splits.items(), 2):
        both = int(np.count_nonzero((one >= 0) & (other >= 0))) or 1
        for name in (first, second):
            shares[name].append(1 - np.count_nonzero(disagreeing(one, other)) / both)
    return {name: float(np.median(values)) for name, values in shares.items() if values}


def _check_affordable(network: Network) -> None:
    if not 0 < network.n_edges <= _MAX_REFERENCE_EDGES:
        raise InputError(
            f"Not run: the outside references take 1 to {_MAX_REFERENCE_EDGES:,} edges."
        )
