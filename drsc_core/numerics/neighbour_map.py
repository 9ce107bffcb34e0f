"""Flatten points to two dimensions so that each stays beside its nearest neighbours.

Each step pulls a point towards its nearest few and pushes it from a random few, in the manner of
UMAP (McInnes, Healy and Melville). scikit-learn's t-SNE is far too slow to follow a slider.
"""

import numpy as np
from scipy.spatial import KDTree

from drsc_core.checkpoints import checkpoint
from drsc_core.numerics.forces import squared, strangers, total

_NEIGHBOURS = 10
_STRANGERS = 5
_STEPS = 200
_MAX_MOVED = 10_000  # any further points are put beside their nearest among these
_PULL, _PUSH, _GRAVITY = 0.6, 4.0, 0.002


def neighbour_map(rows: np.ndarray, start: np.ndarray, *, warm_start: bool) -> np.ndarray:
    """A centred point for each row. With `warm_start`, `start` is already a map of like rows."""
    rng = np.random.default_rng(0)
    order = rng.permutation(len(rows))
    moved, rest = order[:_MAX_MOVED], order[_MAX_MOVED:]
    tree = KDTree(rows[moved], balanced_tree=False)
    near = tree.query(rows[moved], range(2, min(_NEIGHBOURS + 2, len(moved) + 1)), eps=0.3)[1]
    points = start[moved].T.astype(np.float32, order="C")
    if not warm_start:
        points *= 4 / max(float(points.std()), 1e-30)
    points += 0.01 * rng.standard_normal(points.shape, np.float32)  # parts points that coincide
    # Many points take longer to find their neighbours again.
    steps = int(np.clip(len(moved) // 40, 30, 80)) if warm_start else _STEPS
    _relax(points, np.ascontiguousarray(near.T), steps, rng)
    flat = np.empty((len(rows), 2))
    flat[moved] = points.T
    for part in np.array_split(rest, 1 + len(rest) // 20_000):
        checkpoint()
        distances, anchors = tree.query(rows[part], 2, eps=0.3)
        first, second = points.T[anchors[:, 0]], points.T[anchors[:, 1]]
        # The second nearest may lie across a tear in the map, so it only gives a short nudge.
        share = distances[:, :1] / (distances.sum(axis=1, keepdims=True) + 1e-300)
        flat[part] = first + share * np.clip(second - first, -0.2, 0.2)
    return flat - flat.mean(axis=0)


def _relax(points: np.ndarray, near: np.ndarray, steps: int, rng: np.random.Generator) -> None:
    shifts = rng.integers(1, points.shape[1], (steps, _STRANGERS))
    for step in range(steps):
        checkpoint()
        gaps = points.take(near, axis=1)
        gaps -= points[:, None]
        # The pull fades with distance, so that a stray neighbour cannot drag a group apart.
        root = np.sqrt(1 + 0.5 * squared(gaps))
        gaps *= (_PULL / len(near)) / (root * np.sqrt(root))
        move = gaps.sum(axis=1) - _GRAVITY * points
        for axis in range(2):
            move[axis] -= np.bincount(near.ravel(), gaps[axis].ravel(), points.shape[1])
        gaps = strangers(points, shifts[step]) - points[:, None]
        squares = squared(gaps)
        move -= total(gaps, (_PUSH / _STRANGERS) / ((0.5 + squares) * (1 + 0.1 * squares)))
        points += min(1.0, 2 * (1 - step / steps)) * move
