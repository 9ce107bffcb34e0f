"""Where the nodes go in a picture of the embedding."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from drsc_core.clustering import Clustering
from drsc_core.drawing.layout import planted_places
from drsc_core.inference.projection import positions, usual_kind
from drsc_core.network import Network, edge_counts

_MAP = (
    "Neighbours in the embedding stay neighbours on this map, which {}. Distances between groups, "
    "and their areas, mean little."
)
_MAP_SIZE = 6  # about the deviation of a finished map's points


@dataclass(frozen=True, eq=False)
class Flat:
    """A point for each node, NaN if it is set aside. `usual` is the same picture at the defaults.

    `kind` is "plane", "map" or "axes", and `titles` names the axes where they mean something.
    """

    kind: str
    points: np.ndarray
    usual: np.ndarray
    titles: tuple[str, str] | None
    caption: str

    @property
    def box(self) -> tuple[float, ...]:
        """Left, bottom, right and top of the whole view.

        With room for the picture at the defaults, the view holds still as the points move. A
        picture that has shrunk far inside that one gets the view to itself.
        """
        own, usual = _box(self.points), _box(self.usual)
        room = np.clip(usual, *(own + np.ptp(own, axis=0).max() * np.array([[-0.5], [0.5]])))
        return tuple(_box(np.vstack([own, room])).ravel().tolist())


def _box(points: np.ndarray) -> np.ndarray:
    return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])


def flat_of(
    network: Network,
    result: Clustering,
    baseline: Clustering,
    kind: str | None = None,
    axes: tuple[int, ...] | None = None,
    *,
    is_steady: bool = False,
    project: Callable[[Clustering, str], np.ndarray] = positions,
) -> Flat:
    """The picture of a result, turned to match that of its `baseline`, the method's defaults.

    It never depends on an earlier frame. `project` gives the baseline's points, perhaps from a
    cache.
    """
    width = result.embedding.shape[1]

    def columns(*which: int) -> np.ndarray:
        if not is_steady:
            return _columns(result, which, baseline.embedding)
        side = planted_places(network) @ (1, 0.4)
        return _columns(result, which, np.outer(side, np.ones(baseline.embedding.shape[1])))

    if axes and len(axes) == 2 and max(axes) <= width:
        points = columns(axes[0] - 1, axes[1] - 1)
        titles = f"Column {axes[0]}", f"Column {axes[1]}"
        return Flat("axes", points, points, titles, "Two columns of the embedding, as they are.")
    kind = kind or usual_kind(result)
    if width == 1 and kind == "plane":
        points, height = columns(0, 0), np.log1p(edge_counts(network))
        points[:, 1] = height / (np.ptp(height) or 1) * np.ptp(result.embedding) / 2
        caption = "The embedding has one column, so height only spreads the nodes out, by degree."
        return Flat(kind, points, points, ("The only column", ""), caption)
    directions, up = "two widest directions", "Component 2"
    if is_steady and kind == "plane" and result.params.k == 2:
        usual = points = _steady_plane_of_two(network, result)
        directions, up = "widest direction and that of its mean", "Along the mean"
    elif is_steady:
        usual = points = positions(result, kind, _steady_start(network, result, kind))
    else:
        usual = project(baseline, kind)
        points = usual if result.params == baseline.params else positions(result, kind, usual)
    if kind == "map":
        how = "is turned to hold the planted blocks still" if is_steady else "sees no labels"
        return Flat(kind, points, usual, None, _MAP.format(how))
    placed = result.labels >= 0
    spread = result.embedding[placed].var(axis=0, dtype=float).sum()
    kept = points[placed].var(axis=0).sum() / (spread or 1)
    caption = (
        f"The embedding's {directions}, which hold {kept:.0%} of its spread. Groups that "
        "overlap here may lie apart in the others."
    )
    return Flat(kind, points, usual, ("Component 1", up), caption)


def _steady_plane_of_two(network: Network, result: Clustering) -> np.ndarray:
    """Here the second widest direction is noise, and would flip from one draw to the next."""
    placed, points = result.labels >= 0, positions(result, "plane")
    rows, across = result.embedding[placed].astype(float), points[placed, 0]
    mean = rows.mean(axis=0)
    widest = across @ (rows - mean) / (across @ across or 1)
    up = mean - (mean @ widest) * widest
    points[placed, 0] *= 1 if across @ planted_places(network)[placed, 0] > 0 else -1
    points[placed, 1] = (rows - mean) @ up / (np.linalg.norm(up) or 1)
    return points


def _steady_start(network: Network, result: Clustering, kind: str) -> np.ndarray:
    """A map must not start from the labels, so they only choose the side it is seen from."""
    places, placed = planted_places(network), result.labels >= 0
    if kind == "plane":
        return places
    rows = result.embedding - result.embedding[placed].mean(axis=0)
    left, _, right = np.linalg.svd(rows[placed].T @ places[placed], full_matrices=False)
    seen = rows @ left @ right
    return seen * _MAP_SIZE / (seen[placed].std() or 1)


def _columns(result: Clustering, columns: tuple[int, ...], usual: np.ndarray) -> np.ndarray:
    """An eigenvector's sign is arbitrary, so each column takes the one that it has in `usual`."""
    points = result.embedding[:, list(columns)].astype(float)
    for place, column in enumerate(columns):
        if column < usual.shape[1] and points[:, place] @ usual[:, column] < 0:
            points[:, place] *= -1
    points[result.labels < 0] = np.nan
    return points
