"""Tables about one partition: each community's statistics, and true against found."""

import numpy as np
import pandas as pd

from drsc_core.metrics import block_weights, contingency
from drsc_core.network import Network


def community_table(network: Network, labels: np.ndarray) -> pd.DataFrame:
    """A row for each community.

    Density is the share of its pairs that are joined. Conductance is the weight of the edges that
    leave it, over its total degree or that of the rest, whichever is less.
    """
    placed = labels >= 0
    sizes = np.bincount(labels[placed])
    volume = np.bincount(labels[placed], network.degrees[placed])
    inside = block_weights(network.adjacency.astype(bool).astype(float), labels).diagonal() / 2
    leaving = volume - block_weights(network.adjacency, labels).diagonal()
    smaller = np.minimum(volume, network.degrees.sum() - volume)
    table = pd.DataFrame(
        {
            "community": np.arange(len(sizes)),
            "nodes": sizes,
            "edges_inside": inside.astype(int),
            "density": inside / np.maximum(sizes * (sizes - 1) / 2, 1),
            "mean_degree": volume / np.maximum(sizes, 1),
            "conductance": np.divide(leaving, smaller, out=np.zeros(len(sizes)), where=smaller > 0),
        }
    )
    if network.labels is not None:
        counts = true_by_found(network, labels)[:, :-1]
        known = counts.sum(axis=0)
        commonest = np.array(network.label_names, dtype=object)[counts.argmax(axis=0)]
        table["commonest_label"] = np.where(known > 0, commonest, "")
        table["its_share"] = counts.max(axis=0) / np.maximum(known, 1)
    return table


def true_by_found(network: Network, labels: np.ndarray) -> np.ndarray:
    """Labelled nodes by true (row) and found (column) community. The last column is for -1."""
    assert network.labels is not None
    known, width = network.labels >= 0, int(labels.max()) + 2
    return contingency(
        network.labels[known], labels[known] % width, (len(network.label_names), width)
    )
