"""Why one node is where it is."""

from typing import Any

import numpy as np

from drsc_core.numerics.kmeans import means
from drsc_ui.results.runs import Run


def inspect(run: Run, name: str, drawn: np.ndarray) -> dict[str, Any] | None:
    """The facts about the node of that name, if there is one. Places are those among `drawn`."""
    network, labels = run.network, run.result.labels
    try:
        node = network.nodes.index(name)
    except ValueError:
        return None
    matrix, k = network.adjacency, int(labels.max()) + 1
    row = slice(matrix.indptr[node], matrix.indptr[node + 1])
    neighbours, weights = matrix.indices[row], matrix.data[row]
    edges, heft = (np.bincount(labels[neighbours] + 1, w, k + 1) for w in (None, weights))
    truth = -1 if network.labels is None else int(network.labels[node])
    places = np.flatnonzero(drawn == node)
    return {
        "name": name,
        "place": int(places[0]) if len(places) else -1,
        "neighbours": np.flatnonzero(np.isin(drawn, neighbours)).tolist(),
        "degree": len(neighbours),
        "weight": float(network.degrees[node]),
        "community": int(labels[node]),
        "truth": network.label_names[truth] if truth >= 0 else None,
        "wrong": bool(run.wrong[node]),
        "edges": [
            (int(slot) - 1, int(edges[slot]), float(heft[slot]))
            for slot in np.argsort(-heft, kind="stable")
            if edges[slot]
        ],
        "centres": _nearest_centres(run, node)
        if labels[node] >= 0 and run.result.embedding.size
        else [],
    }


def _nearest_centres(run: Run, node: int) -> list[tuple[int, float]]:
    """The two communities whose means are nearest in the whole embedding, with the distances."""
    labels, embedding = run.result.labels, run.result.embedding
    placed = labels >= 0
    centres = means(embedding[placed], labels[placed], int(labels.max()) + 1)
    distances = np.linalg.norm(centres - embedding[node], axis=1)
    return [(int(number), float(distances[number])) for number in np.argsort(distances)[:2]]
