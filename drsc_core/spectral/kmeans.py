"""k-means and K-medians, with every start advancing in the same matrix products.

On a few thousand points scikit-learn spends its time setting up each start, and its Lloyd
iteration stops short of optima that moving one point would reach. `benchmarks/stages.py`
compares the two.
"""

import math
from dataclasses import dataclass

import numpy as np

_BATCH_CELLS = 4_000_000  # distances held at once


@dataclass(frozen=True, eq=False)
class Fit:
    """`tied` says that another partition was seen with the same objective."""

    labels: np.ndarray
    centres: np.ndarray
    objective: float
    tied: bool = False


def kmeans(points: np.ndarray, k: int, rng: np.random.Generator) -> Fit:
    """The best partition found by many starts, chosen by the sum of squared distances alone."""
    middle = points.mean(axis=0)
    points = points - middle
    squares = np.einsum("ij,ij->i", points, points)
    # Single precision cannot rank the starts when a few points lie far beyond the rest.
    mild = squares.max() < 1e3 * np.median(np.square(points - points[len(points) // 2]).sum(1))
    lifted = _lifted(points, np.float32 if mild else np.float64)
    runs = [_race(lifted, _seeds(lifted, k, size, rng)) for size in _batches(len(points), k)]
    centres, objectives = (np.concatenate(part) for part in zip(*runs, strict=True))
    fits = [_polish(points, centres[index].astype(float)) for index in _finalists(objectives)]
    best = _best(fits)
    return Fit(best.labels, best.centres + middle, best.objective, best.tied)


def kmedians(points: np.ndarray, k: int, rng: np.random.Generator) -> Fit:
    """The same for the sum of Euclidean distances, with Weiszfeld steps to the medians."""
    lifted = _lifted(points, np.float64)
    fits = []
    for size in _batches(len(points), k):
        centres = _race(lifted, _seeds(lifted, k, size, rng), keep=size, steps=2)[0]
        before = np.full(len(centres), np.inf)
        for step in range(1, 301):
            squares = _squared_distances(lifted, centres)
            nearest = squares.min(axis=1, keepdims=True)
            distances = np.sqrt(np.maximum(nearest, 1e-14))
            objectives = distances.sum(axis=(1, 2))
            if (np.abs(before - objectives) <= 1e-9 * objectives).all():
                break
            centres = _weighted_means(lifted, (squares == nearest) / distances, centres)
            kept = np.argsort(objectives)[: max(3, len(centres) // 2) if step % 6 == 0 else None]
            centres, before = centres[kept], objectives[kept]
        best = centres[0]
        labels = nearest_centre(points, best)
        fits.append(Fit(labels, best, float(np.linalg.norm(points - best[labels], axis=1).sum())))
    return _best(fits)


def nearest_centre(points: np.ndarray, centres: np.ndarray) -> np.ndarray:
    centres = centres.astype(points.dtype)
    halves = np.square(centres).sum(axis=1) / 2
    step = _BATCH_CELLS // 40 // len(centres)
    return np.concatenate(
        [
            (halves - points[start : start + step] @ centres.T).argmin(axis=1)
            for start in range(0, len(points), step)
        ]
    )


def means(points: np.ndarray, labels: np.ndarray, k: int) -> np.ndarray:
    sums = np.column_stack([np.bincount(labels, column, minlength=k) for column in points.T])
    return sums / np.maximum(np.bincount(labels, minlength=k), 1)[:, None]


def _batches(n: int, k: int) -> list[int]:
    """The starts, in batches. More centres have more ways to go wrong, and few points are cheap."""
    starts = min(max(8 + 4 * k, 40_000 // (n * k)), 64)
    size = max(1, _BATCH_CELLS // (n * k))
    return [min(size, starts - done) for done in range(0, starts, size)]


def _lifted(points: np.ndarray, dtype: type) -> np.ndarray:
    """Rows x, 1 and |x|² for every point, so that one product gives all squared distances."""
    lifted = np.ones((points.shape[1] + 2, len(points)), dtype=dtype)
    lifted[:-2] = points.T
    lifted[-1] = np.einsum("ij,ij->i", points, points)
    return lifted


def _squared_distances(lifted: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """Indexed by start, centre and point."""
    flat = centres.reshape(-1, centres.shape[-1])
    rows = np.ones((len(flat), len(lifted)), dtype=lifted.dtype)
    np.multiply(flat, -2, out=rows[:, :-2])
    rows[:, -2] = np.einsum("ij,ij->i", flat, flat)
    return (rows @ lifted).reshape(*centres.shape[:-1], -1)


def _weighted_means(lifted: np.ndarray, weights: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """New centres from weights on the points. A centre with no points stays where it is."""
    sums = (weights.reshape(-1, lifted.shape[1]) @ lifted[:-1].T).reshape(*centres.shape[:2], -1)
    return np.divide(sums[..., :-1], sums[..., -1:], out=centres.copy(), where=sums[..., -1:] > 0)


def _seeds(lifted: np.ndarray, k: int, starts: int, rng: np.random.Generator) -> np.ndarray:
    """Greedy k-means++: each centre is the best of a few points drawn by squared distance."""
    points, every = lifted[:-2].T, np.arange(starts)
    n, trials = len(points), 1 + int(math.log(k))
    chosen = [rng.integers(n, size=starts)]
    nearest = _squared_distances(lifted, points[chosen[0]])
    for _ in range(k - 1):
        drawn = _draw(np.maximum(nearest, 0), trials, rng)
        options = _squared_distances(lifted, points[drawn])
        np.minimum(options, nearest[:, None], out=options)
        winner = (options @ lifted[-2]).argmin(axis=1)
        chosen.append(drawn[every, winner])
        nearest = options[every, winner]
    return points[np.column_stack(chosen)]


def _draw(weights: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    """`count` columns for each row, drawn in proportion to its weights."""
    starts, n = weights.shape
    running = np.cumsum(weights, dtype=float)
    ends = running[n - 1 :: n]
    totals = np.diff(ends, prepend=0.0)
    targets = ends[:, None] - rng.random((starts, count)) * totals[:, None]
    return np.clip(np.searchsorted(running, targets) - n * np.arange(starts)[:, None], 0, n - 1)


def _race(
    lifted: np.ndarray, centres: np.ndarray, keep: int = 4, steps: int = 100
) -> tuple[np.ndarray, np.ndarray]:
    """Lloyd's iteration from every start, dropping the worse half of them every third step."""
    before = np.zeros(0)
    for step in range(1, steps + 1):
        squares = _squared_distances(lifted, centres)
        nearest = squares.min(axis=1, keepdims=True)
        objectives = nearest[:, 0] @ lifted[-2]
        if np.array_equal(objectives, before):
            break
        np.equal(squares, nearest, out=squares, casting="unsafe")
        centres = _weighted_means(lifted, squares, centres)
        if step % 3 == 0 and len(centres) > keep:
            kept = np.argsort(objectives)[: max(keep, len(centres) // 2)]
            centres, objectives = centres[kept], objectives[kept]
        before = objectives
    return centres, objectives


def _finalists(objectives: np.ndarray) -> list[int]:
    """The best few starts, less those that are clearly behind."""
    order = np.argsort(objectives, kind="stable")[:4]
    best = objectives[order[0]]
    return [index for index in order if objectives[index] <= best + 0.02 * abs(best)]


def _polish(points: np.ndarray, centres: np.ndarray) -> Fit:
    """Hartigan's rule: move single points for as long as that lowers the objective."""
    k, every = len(centres), np.arange(len(points))
    lifted = _lifted(points, np.float64)
    labels = _squared_distances(lifted, centres).argmin(axis=0)
    tied = False
    for _ in range(100 + k):
        sizes = np.bincount(labels, minlength=k)
        centres = means(points, labels, k)
        squares = _squared_distances(lifted, centres)
        own = np.square(points - centres[labels]).sum(axis=1)
        squares *= (sizes / (sizes + 1))[:, None]
        squares[labels, every] = np.inf
        gains = own * (sizes / np.maximum(sizes - 1, 1))[labels] - squares.min(axis=0)
        noise = 1e-9 * own.mean() + 1e-14 * lifted[-1]
        if not (gains > noise).any():
            tied = bool((gains > -noise)[sizes[labels] > 1].any())
            break
        # Moves between different pairs of communities do not affect each other.
        busy = np.zeros(k, dtype=bool)
        movers = np.flatnonzero(gains > noise)
        for node in movers[np.argsort(-gains[movers])][: 2 * k]:
            pair = [labels[node], squares[:, node].argmin()]
            if not busy[pair].any():
                busy[pair], labels[node] = True, pair[1]
    return Fit(labels, centres, float(own.sum()), tied)


def _best(fits: list[Fit]) -> Fit:
    best = min(fits, key=lambda fit: fit.objective)
    k = len(best.centres)
    tied = best.tied or any(
        np.count_nonzero(np.bincount(fit.labels * k + best.labels)) > k
        for fit in fits
        if fit is not best and fit.objective <= best.objective * (1 + 1e-9)
    )
    return Fit(best.labels, best.centres, best.objective, tied)
