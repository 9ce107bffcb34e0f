"""Where the nodes go in a picture of the embedding, on the stage and in figures alike."""

from dataclasses import dataclass

import numpy as np

from drsc_core.inference.projection import positions, usual_kind
from drsc_core.network import Network, edge_counts
from drsc_ui.cache import RUNS
from drsc_ui.results.runs import Run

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


def flatten(run: Run, kind: str | None = None, axes: tuple[int, ...] | None = None) -> Flat:
    """The picture of a run. It depends on the run and its defaults, never on an earlier frame."""
    result, baseline = run.result, run.baseline
    width = result.embedding.shape[1]
    if axes and len(axes) == 2 and max(axes) <= width:
        points = _columns(run, np.array(axes) - 1)
        titles = f"Column {axes[0]}", f"Column {axes[1]}"
        return Flat("axes", points, points, titles, "Two columns of the embedding, as they are.")
    kind = kind or usual_kind(result)
    if width == 1 and kind == "plane":
        points = _columns(run, np.array([0, 0]))
        height = np.log1p(edge_counts(run.network))
        points[:, 1] = height / (np.ptp(height) or 1) * np.ptp(result.embedding) / 2
        caption = "The embedding has one column, so height only spreads the nodes out, by degree."
        return Flat(kind, points, points, ("The only column", ""), caption)
    directions, up = "two widest directions", "Component 2"
    if run.is_steady and kind == "plane" and result.params.k == 2:
        usual = points = _steady_plane_of_two(run)
        directions, up = "widest direction and that of its mean", "Along the mean"
    elif run.is_steady:
        usual = points = positions(result, kind, _steady_start(run, kind))
    else:
        key = ("picture", run.network.digest, baseline.params, kind)
        usual = RUNS.get(key, lambda: positions(baseline, kind))
        points = usual if result.params == baseline.params else positions(result, kind, usual)
    if kind == "map":
        how = "is turned to hold the planted blocks still" if run.is_steady else "sees no labels"
        return Flat(kind, points, usual, None, _MAP.format(how))
    placed = result.labels >= 0
    spread = result.embedding[placed].var(axis=0, dtype=float).sum()
    kept = points[placed].var(axis=0).sum() / (spread or 1)
    caption = (
        f"The embedding's {directions}, which hold {kept:.0%} of its spread. Groups that "
        "overlap here may lie apart in the others."
    )
    return Flat(kind, points, usual, ("Component 1", up), caption)


def planted_places(network: Network) -> np.ndarray:
    """Each node at its planted community's place on a circle: what a steady draw is turned to.

    The jitter settles up and down where there are only two.
    """
    assert network.labels is not None
    angles = np.pi + 2 * np.pi * network.labels / len(network.label_names)
    jitter = 0.05 * np.random.default_rng(0).standard_normal((network.n_nodes, 2))
    return np.column_stack([np.cos(angles), -np.sin(angles)]) + jitter


def _steady_plane_of_two(run: Run) -> np.ndarray:
    """Here the second widest direction is noise, and would flip from one draw to the next."""
    placed, points = run.result.labels >= 0, positions(run.result, "plane")
    rows, across = run.result.embedding[placed].astype(float), points[placed, 0]
    mean = rows.mean(axis=0)
    widest = across @ (rows - mean) / (across @ across or 1)
    up = mean - (mean @ widest) * widest
    points[placed, 0] *= 1 if across @ planted_places(run.network)[placed, 0] > 0 else -1
    points[placed, 1] = (rows - mean) @ up / (np.linalg.norm(up) or 1)
    return points


def _steady_start(run: Run, kind: str) -> np.ndarray:
    """A map must not start from the labels, so they only choose the side it is seen from."""
    places, placed = planted_places(run.network), run.result.labels >= 0
    if kind == "plane":
        return places
    rows = run.result.embedding - run.result.embedding[placed].mean(axis=0)
    left, _, right = np.linalg.svd(rows[placed].T @ places[placed], full_matrices=False)
    seen = rows @ left @ right
    return seen * _MAP_SIZE / (seen[placed].std() or 1)


def _columns(run: Run, columns: np.ndarray) -> np.ndarray:
    """An eigenvector's sign is arbitrary, so each column takes the one that it has by default."""
    points, usual = run.result.embedding[:, columns].astype(float), run.baseline.embedding
    if run.is_steady:
        usual = np.outer(planted_places(run.network) @ (1, 0.4), np.ones(usual.shape[1]))
    for place, column in enumerate(columns):
        if column < usual.shape[1] and points[:, place] @ usual[:, column] < 0:
            points[:, place] *= -1
    points[run.result.labels < 0] = np.nan
    return points
