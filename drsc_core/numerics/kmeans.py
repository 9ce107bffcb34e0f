"""k-means and K-medians, with every start advancing in the same matrix products.

On a few thousand points scikit-learn spends its time setting up each start, and its Lloyd
iteration stops short of optima that moving one point would reach. `benchmarks/stages.py`
compares the two.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from drsc_core.checkpoints import checkpoint
from drsc_core.numerics import breeding
from drsc_core.numerics.distances import (
    BATCH_CELLS,
    draw,
    is_best,
    lift,
    needs_double,
    progress,
    squared_distances,
)
from drsc_core.numerics.swaps import swaps

_FEW_CENTRES = 10  # with more, a fresh start too seldom reaches the best optimum
_MANY_POINTS = 5_000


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
    lifted = lift(points, np.float64)
    centres, objectives = (_restarted if k <= _FEW_CENTRES else breeding.bred)(lifted, k, rng)
    fit = _best([_polish(points, lifted, start) for start in _finalists(centres, objectives)])
    return replace(fit, centres=fit.centres + middle)


def rough_centres(points: np.ndarray, k: int, starts: int, rng: np.random.Generator) -> np.ndarray:
    """The best centres from one round of starts, for a caller that refines the split itself."""
    middle = points.mean(axis=0)
    if k <= _FEW_CENTRES:
        lifted = lift(points - middle, np.float32)
        centres, objectives = _race(lifted, _seeds(lifted, k, starts, rng), np.inf)
    else:  # a start with twice the centres counts as two
        lifted = lift(points - middle, np.float64)
        _, centres, objectives = breeding.first_generation(lifted, k, math.ceil(starts / 2), rng)
    return centres[objectives.argmin()] + middle


def kmedians(points: np.ndarray, k: int, rng: np.random.Generator) -> Fit:
    """The same for the sum of Euclidean distances, with Weiszfeld steps to the medians."""
    lifted = lift(points, np.float64)
    fits = []
    for size in _rounds(len(points), k)[:3]:
        centres = _seeds(lifted, k, size, rng)
        before = np.full(len(centres), np.inf)
        for step in range(1, 301):
            squares = squared_distances(lifted, centres)
            nearest = squares.min(axis=1, keepdims=True)
            distances = np.sqrt(np.maximum(nearest, 1e-14))
            objectives = distances.sum(axis=(1, 2))
            if step > 3 and (np.abs(before - objectives) <= 1e-9 * objectives).all():
                break
            # Plain means come first: a centre that sits on a point could not leave it.
            sums = _sums(lifted, (squares == nearest) / (distances if step > 2 else 1.0))
            np.divide(sums[..., :-2], sums[..., -2:-1], out=centres, where=sums[..., -2:-1] > 0)
            kept = np.argsort(objectives)[: max(2, len(centres) // 2) if step % 8 == 0 else None]
            centres, before = centres[kept], objectives[kept]
        best = centres[0]
        labels = nearest_centre(points, best)
        fits.append(Fit(labels, best, float(np.linalg.norm(points - best[labels], axis=1).sum())))
    return _best(fits)


def nearest_centre(points: np.ndarray, centres: np.ndarray) -> np.ndarray:
    centres = centres.astype(points.dtype)
    halves = np.square(centres).sum(axis=1) / 2
    step = BATCH_CELLS // 40 // len(centres)
    return np.concatenate(
        [
            (halves - points[start : start + step] @ centres.T).argmin(axis=1)
            for start in range(0, len(points), step)
        ]
    )


def means(points: np.ndarray, labels: np.ndarray, k: int) -> np.ndarray:
    sums = np.column_stack([np.bincount(labels, column, minlength=k) for column in points.T])
    return sums / np.maximum(np.bincount(labels, minlength=k), 1)[:, None]


def _restarted(
    lifted: np.ndarray, k: int, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The search for few centres: where its starts ended, and their objectives.

    Rounds of starts go on, within a budget, until K + 2 of them, and at least six, have reached
    the best optimum seen. Later rounds also try variations of it, which do not count.
    """
    n = lifted.shape[1]
    rough = lifted.astype(np.float32)
    centres, objectives, fresh = np.empty((0, k, len(lifted) - 2)), np.empty(0), np.empty(0)
    for size in _rounds(n, k):
        checkpoint()
        bar = objectives.min(initial=np.inf)
        found, reached = _race(rough, _seeds(rough, k, size, rng), bar)
        if rough is not lifted and needs_double(reached.min(initial=bar), lifted):
            rough = lifted
            found, reached = _race(rough, _seeds(rough, k, size, rng), bar)
        fresh = np.concatenate([fresh, reached])
        centres, objectives = np.concatenate([centres, found]), np.append(objectives, reached)
        if np.count_nonzero(is_best(fresh, objectives.min())) >= max(6, k + 2):
            break
        if len(fresh) > len(reached):
            best = centres[objectives.argmin()].astype(rough.dtype)
            found, reached = _race(rough, _variations(rough, best, size, rng), objectives.min())
            centres, objectives = np.concatenate([centres, found]), np.append(objectives, reached)
    else:
        # Many points leave room for few starts, so the best of them needs more help.
        for _ in range(k if n > _MANY_POINTS else 0):
            checkpoint()
            bar, best = objectives.min(), centres[objectives.argmin()].astype(rough.dtype)
            found, reached = _race(rough, swaps(rough, best, size, rng), bar)
            centres, objectives = np.concatenate([centres, found]), np.append(objectives, reached)
            if is_best(bar, objectives.min()):
                break
    return centres, objectives


def _rounds(n: int, k: int) -> list[int]:
    """The starts in each round. More centres have more ways to go wrong; few points are cheap."""
    size = min(max(8 + 2 * k, 40_000 // (n * k)), 160, max(2, BATCH_CELLS // (n * k)))
    return [size] * min(8, max(2, BATCH_CELLS // (2 * size * n * k)))


def _sums(lifted: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Each centre's weighted sums of x, 1 and |x|²."""
    return (weights.reshape(-1, lifted.shape[1]) @ lifted.T).reshape(*weights.shape[:2], -1)


def _seeds(lifted: np.ndarray, k: int, starts: int, rng: np.random.Generator) -> np.ndarray:
    """Greedy k-means++: each centre is the best of a few points drawn by squared distance."""
    points, every = lifted[:-2].T, np.arange(starts)
    n, trials = len(points), 1 + int(math.log(k))
    chosen = [rng.integers(n, size=starts)]
    nearest = squared_distances(lifted, points[chosen[0]])
    for _ in range(k - 1):
        drawn = draw(np.maximum(nearest, 0), trials, rng)
        options = squared_distances(lifted, points[drawn])
        np.minimum(options, nearest[:, None], out=options)
        winner = (options @ lifted[-2]).argmin(axis=1)
        chosen.append(drawn[every, winner])
        nearest = options[every, winner]
    return points[np.column_stack(chosen)]


def _variations(
    lifted: np.ndarray, centres: np.ndarray, starts: int, rng: np.random.Generator
) -> np.ndarray:
    """Starts near an optimum: half with one centre moved to a far point, half all shaken."""
    nearest = np.maximum(squared_distances(lifted, centres).min(axis=0), 0)
    varied, half = np.repeat(centres[None], starts, axis=0), starts // 2
    moved = rng.integers(len(centres), size=half)
    varied[np.arange(half), moved] = lifted[:-2].T[draw(nearest[None], half, rng)[0]]
    spread = math.sqrt(nearest.mean() / centres.shape[1])
    varied[half:] += spread * rng.standard_normal(varied[half:].shape)
    return varied


def _race(lifted: np.ndarray, centres: np.ndarray, bar: float) -> tuple[np.ndarray, np.ndarray]:
    """Descend from every start; return where they ended, and their objectives.

    A step moves at once every point that Hartigan's rule would move. Starts that fall far behind
    the best objective, `bar`, are dropped. With few centres, whole arrays cost less than the
    bookkeeping of `descent.py`.
    """
    ends, objectives = [], []
    before = np.full(len(centres), np.inf)
    squares = squared_distances(lifted, centres)
    for _ in range(100):
        members = np.equal(
            squares, squares.min(axis=1, keepdims=True), out=squares, casting="unsafe"
        )
        sums = _sums(lifted, members)
        sizes = np.maximum(sums[..., -2:-1], 1)
        moved = sums[..., :-2] / sizes
        after = sums[..., -1].sum(axis=1, dtype=float)
        after -= np.einsum("skd,skd->s", moved, sums[..., :-2], dtype=float)
        bar = min(bar, after.min())
        ended, going = progress(before, after, bar)
        if not going.all():
            ends.append(centres[ended])
            objectives.append(before[ended])
            moved, after, members, sizes = moved[going], after[going], members[going], sizes[going]
        centres, before = moved, after
        if not len(centres):
            break
        squares = squared_distances(lifted, centres)
        # Joining m points costs m / (m + 1) of the squared distance; leaving saves m / (m - 1).
        joining = sizes / (sizes + 1)
        members *= sizes / np.maximum(sizes - 1, 0.5) - joining
        members += joining
        squares *= members
    return np.concatenate([*ends, centres]), np.concatenate([*objectives, before])


def _finalists(centres: np.ndarray, objectives: np.ndarray) -> list[np.ndarray]:
    """Up to three different optima that rounding cannot rank."""
    order = np.argsort(objectives, kind="stable")
    close = centres[order[is_best(objectives[order], objectives[order[0]])]]
    marks = np.sort(close @ np.cos(np.arange(1, close.shape[2] + 1)), axis=1)
    chosen: list[np.ndarray] = []
    while len(close) and len(chosen) < 3:
        chosen.append(close[0])
        other = np.abs(marks - marks[0]).max(axis=1) > 1e-5 * np.abs(marks[0]).max()
        close, marks = close[other], marks[other]
    return chosen


def _polish(points: np.ndarray, lifted: np.ndarray, centres: np.ndarray) -> Fit:
    """Hartigan's rule in double precision: move single points while that lowers the objective."""
    k, every = len(centres), np.arange(len(points))
    labels = squared_distances(lifted, centres).argmin(axis=0)
    tied = False
    for _ in range(100 + k):
        sizes = np.bincount(labels, minlength=k)
        centres = means(points, labels, k)
        squares = squared_distances(lifted, centres)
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
    return replace(best, tied=tied)
