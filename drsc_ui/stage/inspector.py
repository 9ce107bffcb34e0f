"""Why one node is where it is."""

from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from drsc_core.network import Network, attribute_columns
from drsc_core.numerics.kmeans import means
from drsc_core.wording import cut
from drsc_ui.results.runs import Run

MAX_ATTRIBUTES = 40
_MAX_LETTERS = 200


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
    numbers, distances = nearest_centres(run, np.array([node]))
    return {
        "name": name,
        "place": int(places[0]) if len(places) else -1,
        "neighbours": np.flatnonzero(np.isin(drawn, neighbours)).tolist(),
        "degree": len(neighbours),
        "weight": float(network.degrees[node]),
        "community": int(labels[node]),
        "truth": network.label_names[truth] if truth >= 0 else None,
        "attributes": [
            [title, text]
            for title, (text,) in attribute_texts(network, slice(node, node + 1))
            if text is not None
        ],
        "wrong": bool(run.wrong[node]),
        "edges": [
            (int(slot) - 1, int(edges[slot]), float(heft[slot]))
            for slot in np.argsort(-heft, kind="stable")
            if edges[slot]
        ],
        "centres": list(zip(numbers[0].tolist(), distances[0].tolist(), strict=True))
        if labels[node] >= 0
        else [],
    }


def attribute_texts(network: Network, nodes: slice) -> list[tuple[str, list[str | None]]]:
    """The title of each attribute that is shown, with these nodes' values. None is a gap."""
    if not (columns := attribute_columns(network)):
        return []
    from drsc_core.attributes import as_text  # which loads pandas

    def short(value: object) -> str:
        return cut(as_text(value), _MAX_LETTERS)

    shown = []
    for title, column in list(columns.items())[:MAX_ATTRIBUTES]:
        values = column.iloc[nodes].to_numpy(object, na_value=None)
        shown.append((short(title), [None if value is None else short(value) for value in values]))
    if (more := len(columns) - MAX_ATTRIBUTES) > 0:
        shown.append(("Not shown", [f"{more:,} more, which the exports have"] * len(values)))
    return shown


def nearest_centres(run: Run, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each node, the two communities whose means are nearest in the whole embedding, and the
    distances to them. There are none without an embedding.
    """
    labels, embedding = run.result.labels, run.result.embedding
    if not embedding.size:
        return np.empty((len(nodes), 0), int), np.empty((len(nodes), 0))
    placed = labels >= 0
    centres = means(embedding[placed], labels[placed], int(labels.max()) + 1)
    distances = cdist(embedding[nodes], centres)
    numbers = np.argsort(distances)[:, :2]
    return numbers, np.take_along_axis(distances, numbers, axis=1)
