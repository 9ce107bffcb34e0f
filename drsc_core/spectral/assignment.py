"""From points to communities, in a way that does not depend on the order of the nodes."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from drsc_core.errors import InputError
from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.numerics.kmeans import Fit, kmeans, kmedians, means, nearest_centre
from drsc_core.wording import counted

_REFIT_POINTS = 50_000
_TIED = (
    "Another split fits exactly as well as this one, because of a symmetry in the network. "
    "The choice between them is arbitrary."
)


@dataclass(frozen=True, eq=False)
class Assignment:
    labels: np.ndarray
    notes: tuple[str, ...]


# (points, K, whether to fit on every point, seed) -> communities
Assigner = Callable[[np.ndarray, int, bool, int], Assignment]


def by_kmeans(points: np.ndarray, k: int, exact: bool, seed: int) -> Assignment:
    rng = np.random.default_rng(seed)
    fitted, fit = _fit(kmeans, points, k, exact, rng)
    if len(fitted) == len(points):
        labels = np.empty(len(points), dtype=np.int64)
        labels[fitted] = fit.labels
    else:
        more = points[_sample(len(points), _REFIT_POINTS, rng)]
        labels = nearest_centre(points, refitted(fit.centres, more))
    return Assignment(by_size(labels, fitted), (_TIED,) if fit.tied else ())


def by_largest_share(points: np.ndarray, k: int, exact: bool, seed: int) -> Assignment:
    """OCCAM: write each point as a mix of the K-medians centres, and take its largest part."""
    fitted, fit = _fit(kmedians, points, k, exact, np.random.default_rng(seed))
    labels = (points @ np.linalg.pinv(fit.centres)).argmax(axis=1)
    return Assignment(by_size(labels, fitted), (_TIED,) if fit.tied else ())


def refitted(centres: np.ndarray, points: np.ndarray) -> np.ndarray:
    """Centres from a sample, after two of Lloyd's steps on more points."""
    for _ in range(2):
        near = nearest_centre(points, centres)
        used = np.bincount(near, minlength=len(centres))[:, None] > 0
        centres = np.where(used, means(points, near, len(centres)), centres)
    return centres


def by_size(labels: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Number communities from the largest; equal ones by their first node in `order`."""
    sizes = np.bincount(labels)
    first = np.full(len(sizes), len(order))
    np.minimum.at(first, labels[order], np.arange(len(order)))
    return np.argsort(np.lexsort((first, -sizes)))[labels]


def _fit(
    search: Callable[[np.ndarray, int, np.random.Generator], Fit],
    points: np.ndarray,
    k: int,
    exact: bool,
    rng: np.random.Generator,
) -> tuple[np.ndarray, Fit]:
    """Fit on the points, or a sample of many, taken in an order that their own values decide."""
    limit = len(points) if exact else max(MAX_DENSE_NODES, 100 * k)
    fitted = _sample(len(points), limit, rng)
    for candidates in (fitted, np.arange(len(points))):
        chosen = points[candidates].astype(float, copy=False)
        direction = np.cos(np.arange(1, chosen.shape[1] + 1))
        place = chosen @ direction
        order = np.argsort(place)
        scale = np.abs(chosen).sum(axis=1)[order[1:]]
        distinct = 1 + np.count_nonzero(np.diff(place[order]) > 1e-9 * (scale + scale.mean()))
        if distinct >= k:
            return candidates[order], search(chosen[order], k, rng)
    advice = f"Use K = {distinct} or less." if distinct > 1 else "Use another method."
    raise InputError(
        f"The eigenvectors tell apart only {counted(int(distinct), 'kind')} of node, so a split "
        f"into K = {k} would be arbitrary. {advice}"
    )


def _sample(n: int, limit: int, rng: np.random.Generator) -> np.ndarray:
    return np.arange(n) if n <= limit else np.sort(rng.choice(n, limit, replace=False))
