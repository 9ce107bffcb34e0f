"""The k-means search for many centres, where fresh starts hardly ever reach the best optimum.

Each start is wrong in a few places: two centres share a group, and two groups share a centre. So
a start here has centres to spare, and merges those that it needs least. The spare ones are far
points, or the centres of another optimum, which is wrong in other places.
"""

import math

import numpy as np

from drsc_core.numerics.descent import Cloud, descend
from drsc_core.numerics.distances import BATCH_CELLS, needs_double, squared_distances
from drsc_core.numerics.swaps import swaps

_BROOD_CELLS = 120_000  # points times centres times starts of each kind, in a generation
_MOST_OF_A_KIND = 6
_GENERATIONS = 30
_PATIENCE = 3  # generations in a row that gain under a ten-thousandth
_SWAPS = 10
_WAVES = 8

# Sets of more than K centres, and how many points each centre has.
Crowd = tuple[np.ndarray, np.ndarray]


def bred(lifted: np.ndarray, k: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Centres and their objectives, from generations that go on until the best stops falling."""
    brood = int(np.clip(_BROOD_CELLS // (lifted.shape[1] * k), 2, _MOST_OF_A_KIND))
    cloud, centres, objectives = first_generation(lifted, k, 2 * brood + 2, rng)
    idle = 0
    for _ in range(_GENERATIONS):
        order, bar = np.argsort(objectives), objectives.min()
        differs = np.diff(objectives[order], prepend=-np.inf) > 1e-7 * bar
        parents = centres[order[differs][: 4 * brood]]
        best = np.repeat(parents[:1], brood, axis=0)
        nearest = np.maximum(squared_distances(cloud.columns, parents[0]).min(axis=0), 0)
        far = _far_points(cloud, np.tile(nearest, (brood, 1)), k // 4, rng)
        crowds = [
            # Starts with many spare centres end alike, and can all miss the best optimum.
            _fresh(cloud, k + int(rng.integers(k // 2)), brood, rng),
            _settled(cloud, np.concatenate([best, far], axis=1), steps=3),
        ]
        if len(parents) > 1:
            crowds.append(_settled(cloud, _crossed(parents, brood, rng), steps=1))
        starts = [merged(crowds, k), rng.normal(best, math.sqrt(nearest.mean() / best.shape[2]))]
        if idle == _PATIENCE - 1:
            # Merging undoes a move that pays only once the other centres have made room for it.
            tried = int(np.clip(BATCH_CELLS // (4 * len(cloud.rows)), 2, 2 * k))
            starts.append(swaps(cloud.columns, parents[0], tried, rng)[:_SWAPS])
        found, reached, _ = descend(cloud, np.concatenate(starts), bar)
        centres, objectives = np.concatenate([centres, found]), np.append(objectives, reached)
        idle = 0 if reached.min() < bar - 1e-4 * abs(bar) - 1e-12 else idle + 1
        if idle == _PATIENCE:
            break
    return centres, objectives


def first_generation(
    lifted: np.ndarray, k: int, starts: int, rng: np.random.Generator
) -> tuple[Cloud, np.ndarray, np.ndarray]:
    """The points in the precision that they need, and the ends and objectives of fresh starts."""
    rows = np.ascontiguousarray(lifted.T)
    for dtype in (np.float32, np.float64):
        cloud = Cloud(lifted.astype(dtype, copy=False), rows)
        centres, objectives, _ = descend(cloud, merged([_fresh(cloud, 2 * k, starts, rng)], k))
        if not needs_double(objectives.min(), lifted):
            break
    return cloud, centres, objectives


def merged(crowds: list[Crowd], k: int) -> np.ndarray:
    """K centres from each set, by Ward's rule: merge the pair that adds least to the objective."""
    many = max(sizes.shape[1] for _, sizes in crowds)
    # Centres with no points fill up the smaller sets, and are the first to go.
    centres = np.concatenate([_padded(centres, many) for centres, _ in crowds])
    sizes = np.maximum(np.concatenate([_padded(sizes, many) for _, sizes in crowds]), 1e-6)
    count, every = len(sizes), np.arange(len(sizes))
    squares = np.einsum("skd,skd->sk", centres, centres)
    costs = squares[:, :, None] + squares[:, None] - 2 * centres @ centres.transpose(0, 2, 1)
    costs /= 1 / sizes[:, :, None] + 1 / sizes[:, None]
    costs[:, range(many), range(many)] = np.inf
    sums, left = centres * sizes[..., None], np.ones(sizes.shape, dtype=bool)
    for _ in range(many - k):
        first, second = np.divmod(costs.reshape(count, -1).argmin(axis=1), many)
        kept, gone = (every, first), (every, second)
        # The merged group's costs follow from those of its parts, by Lance and Williams's rule.
        with_kept, with_gone = sizes + sizes[kept][:, None], sizes + sizes[gone][:, None]
        joint = with_kept * costs[kept] + with_gone * costs[gone]
        joint -= sizes * costs[every, first, second][:, None]
        costs[kept] = costs[every, :, first] = joint / (with_kept + with_gone - sizes)
        costs[gone] = costs[every, :, second] = np.inf
        sums[kept] += sums[gone]
        sizes[kept] += sizes[gone]
        left[gone] = False
    return (sums / sizes[..., None])[left].reshape(count, k, -1)


def _padded(sets: np.ndarray, many: int) -> np.ndarray:
    padded = np.zeros((len(sets), many, *sets.shape[2:]))
    padded[:, : sets.shape[1]] = sets
    return padded


def _fresh(cloud: Cloud, many: int, count: int, rng: np.random.Generator) -> Crowd:
    """At least `many` points, drawn in waves by their squared distance from the earlier ones."""
    wave = math.ceil(many / _WAVES)
    drawn = [_far_points(cloud, np.ones((count, len(cloud.rows))), wave, rng)]
    nearest = np.full((count, len(cloud.rows)), np.inf, dtype=cloud.columns.dtype)
    while wave * len(drawn) < many:
        np.minimum(nearest, squared_distances(cloud.columns, drawn[-1]).min(axis=1), out=nearest)
        drawn.append(_far_points(cloud, nearest, wave, rng))
    return _settled(cloud, np.concatenate(drawn, axis=1), steps=2)


def _crossed(parents: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    """The centres of two optima together. `parents` has the best first, and it is favoured."""
    worse = 1 + rng.permutation(len(parents) - 1)[:count]
    better = (worse * rng.random(len(worse)) ** 2).astype(int)
    return np.concatenate([parents[better], parents[worse]], axis=1)


def _far_points(
    cloud: Cloud, weights: np.ndarray, count: int, rng: np.random.Generator
) -> np.ndarray:
    """`count` points for each row, drawn by its weights. None twice, or an outlier would be all."""
    bids = weights / (rng.standard_exponential(weights.shape, dtype=np.float32) + 1e-12)
    return cloud.rows[np.argpartition(bids, -count, axis=1)[:, -count:], :-2]


def _settled(cloud: Cloud, starts: np.ndarray, steps: int) -> Crowd:
    centres, _, sizes = descend(cloud, starts, steps=steps)
    return centres, sizes
