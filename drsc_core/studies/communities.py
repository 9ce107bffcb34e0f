"""Tables about one partition: each community's statistics, and true against found."""

from itertools import pairwise

import numpy as np
import pandas as pd

from drsc_core.metrics import block_weights, contingency
from drsc_core.network import Network, edge_counts, is_weighted

_NAMED_MEMBERS = 3


def community_table(network: Network, labels: np.ndarray) -> pd.DataFrame:
    """A row for each community.

    Density is the share of its pairs that are joined. Conductance is the weight of the edges that
    leave it, over its total degree or that of the rest, whichever is less. Its best-connected
    members are those of highest degree. Degrees count weights, so a weighted network also has
    `mean_edges`.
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
            "best_connected": [", ".join(names) for names in best_connected(network, labels)],
        }
    )
    if network.labels is not None:
        counts = true_by_found(network, labels)[:, :-1]
        known = counts.sum(axis=0)
        commonest = np.array(network.label_names, dtype=object)[counts.argmax(axis=0)]
        table["commonest_label"] = np.where(known > 0, commonest, "")
        table["its_share"] = counts.max(axis=0) / np.maximum(known, 1)
        table = table.assign(**_over_represented(counts, network))
    if is_weighted(network):
        ends = np.bincount(labels[placed], edge_counts(network)[placed])
        table["mean_edges"] = ends / np.maximum(sizes, 1)
    return table


def best_connected(network: Network, labels: np.ndarray) -> list[list[str]]:
    """The names of each community's few members of highest degree."""
    order = np.lexsort((-network.degrees, labels))
    starts = np.searchsorted(labels[order], np.arange(labels.max() + 2))
    return [
        [network.nodes[node] for node in order[start:stop][:_NAMED_MEMBERS].tolist()]
        for start, stop in pairwise(starts)
    ]


def _over_represented(counts: np.ndarray, network: Network) -> dict[str, np.ndarray]:
    """For each community, the label whose count there is the most standard errors above chance.

    The plain ratio of the shares would name a rare label on the strength of one node.
    """
    overall = counts.sum(axis=1) / max(counts.sum(), 1)
    known = counts.sum(axis=0)
    expected = np.outer(overall, known)
    excess = (counts - expected) / np.sqrt(np.maximum(expected, 1e-12))
    top, found = excess.argmax(axis=0), excess.max(axis=0) > 1e-9
    here = counts[top, np.arange(len(top))] / np.maximum(known, 1)
    names = np.array(network.label_names, dtype=object)
    return {
        "over_represented_label": np.where(found, names[top], ""),
        "share_here": np.where(found, here, np.nan),
        "share_overall": np.where(found, overall[top], np.nan),
    }


def true_by_found(network: Network, labels: np.ndarray) -> np.ndarray:
    """Labelled nodes by true (row) and found (column) community. The last column is for -1."""
    assert network.labels is not None
    known, width = network.labels >= 0, int(labels.max()) + 2
    return contingency(
        network.labels[known], labels[known] % width, (len(network.label_names), width)
    )
