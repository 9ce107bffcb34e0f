"""Where to draw each node: the embedding's principal plane, or a map that keeps neighbours."""

import numpy as np
from scipy.linalg import orthogonal_procrustes

from drsc_core.clustering import Clustering
from drsc_core.errors import InputError
from drsc_core.numerics.neighbour_map import neighbour_map
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parameters import Parameter

KIND = Parameter(
    "kind",
    "Projection",
    "The plane keeps distances along the two widest directions. The map keeps each node beside "
    "its nearest neighbours.",
    str,
    choices=("plane", "map"),
)


def project(clustering: Clustering, *, kind: str | None = None) -> np.ndarray:
    """Flatten a result's embedding to two dimensions, as the dashboard draws it.

    No label is used, true or found.

    Args:
        clustering: What `cluster` gave.
        kind: "plane" for the two principal components, or "map" for a picture that keeps each node
            beside its nearest neighbours. None takes the plane up to K = 3, and the map from there.

    Returns:
        An n × 2 array with each node's place, and NaN for a node set aside.

    >>> from drsc_core import cluster, load_dataset
    >>> project(cluster(load_dataset("football"), 11)).shape
    (110, 2)
    """
    if not isinstance(clustering, Clustering):
        raise InputError("clustering must be the result of `cluster`.")
    return positions(clustering, usual_kind(clustering) if kind is None else KIND.checked(kind))


def usual_kind(clustering: Clustering) -> str:
    """Up to three centres lie in a plane. K alone decides, so no slider changes the answer."""
    return "plane" if clustering.params.k <= 3 else "map"


def positions(clustering: Clustering, kind: str, usual: np.ndarray | None = None) -> np.ndarray:
    """`project`, perhaps starting from and turned to the `usual` picture of the same nodes."""
    placed = clustering.labels >= 0
    rows = np.asarray(clustering.embedding[placed], dtype=float)
    # A node that the usual picture lacks starts in its middle.
    guide = None if usual is None else np.nan_to_num(usual[placed])
    with one_blas_thread():
        if kind == "plane":
            points = principal_plane(rows)
        elif guide is None:
            points = neighbour_map(rows, principal_plane(rows), warm_start=False)
        else:
            points = neighbour_map(rows, guide, warm_start=True)
        full = np.full((len(placed), 2), np.nan)
        full[placed] = points if guide is None else turned_to(points, guide)
    return full


def principal_plane(rows: np.ndarray) -> np.ndarray:
    """The first two principal components, each leaning towards its positive side."""
    centred = np.pad(rows - rows.mean(axis=0), ((0, 0), (0, max(0, 2 - rows.shape[1]))))
    plane = centred @ np.linalg.eigh(centred.T @ centred)[1][:, :-3:-1]
    return plane * np.where((plane**3).sum(axis=0) < 0, -1, 1)


def turned_to(points: np.ndarray, target: np.ndarray) -> np.ndarray:
    """`points`, rotated or mirrored to lie as nearly as possible on `target`."""
    return points @ orthogonal_procrustes(points, target)[0]
