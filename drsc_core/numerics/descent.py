"""The k-means descent for many centres, which pays only for what a step changes.

After the first steps few points move. So the sums follow the movers, and only the centres that
gained or lost a point have their distances computed again.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from drsc_core.checkpoints import checkpoint
from drsc_core.numerics.distances import BATCH_CELLS, lift_centres, progress


@dataclass(frozen=True, eq=False)
class Cloud:
    """Lifted points: as columns for distances, and as rows in double precision for sums."""

    columns: np.ndarray
    rows: np.ndarray


def descend(
    cloud: Cloud, starts: np.ndarray, bar: float = np.inf, steps: int = 100
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The centres, objective and sizes at which each start stopped, in no order.

    A step moves at once every point that Hartigan's rule would move. Starts that fall far behind
    the best objective, `bar`, stop early.
    """
    batch = max(1, BATCH_CELLS // (starts.shape[1] * len(cloud.rows)))
    stopped = []
    for first in range(0, len(starts), batch):
        centres = starts[first : first + batch]
        splits, before = _Splits(cloud, centres), np.full(len(centres), np.inf)
        for steps_left in reversed(range(steps)):
            checkpoint()
            moved, after, sizes = splits.summary()
            bar = min(bar, after.min())
            going = progress(before, after, bar)[1] & (steps_left > 0)
            if not going.all():
                # Moves made at once can overshoot.
                better = np.where((after > before)[:, None, None], centres, moved)
                stopped.append((better[~going], np.minimum(before, after)[~going], sizes[~going]))
                if not going.any():
                    break
                splits.keep(going)
            centres, before = moved[going], after[going]
            splits.step(centres, sizes[going])
    ends, objectives, sizes = map(np.concatenate, zip(*stopped, strict=True))
    return ends, objectives, sizes


class _Splits:
    """Several splits of one cloud. Its arrays have a row for each centre of each split in turn.

    `keys` holds each point's cost at each centre, read as an integer, with the centre's number in
    the lowest bits. So one minimum finds the cheapest centre, at a fraction of `argmin`'s time.
    """

    def __init__(self, cloud: Cloud, centres: np.ndarray) -> None:
        self.cloud, self.k, self.n = cloud, centres.shape[1], len(cloud.rows)
        self.total = cloud.rows[:, -1].sum()
        self.integer = np.dtype(f"i{cloud.columns.itemsize}")
        self.low_bits = (1 << (self.k - 1).bit_length()) - 1
        self.stale = np.ones(len(centres) * self.k, dtype=bool)
        costs = lift_centres(centres, cloud.columns.dtype) @ cloud.columns
        self.keys = self._tagged(costs, np.flatnonzero(self.stale))
        self.homes = self._cheapest()
        self.sums = self._summed(self.homes.T, np.ones(len(centres)), cloud.rows)

    def summary(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each split's means, objective and sizes."""
        sums = self.sums.reshape(len(self.homes), self.k, -1)
        means = sums[..., :-2] / np.maximum(sums[..., -2:-1], 1)
        return means, self.total - np.einsum("skd,skd->s", means, sums[..., :-2]), sums[..., -2]

    def keep(self, which: np.ndarray) -> None:
        rows = np.repeat(which, self.k)
        self.keys, self.sums, self.stale = self.keys[rows], self.sums[rows], self.stale[rows]
        self.homes = self.homes[which] - self.k * np.cumsum(~which)[which, None]

    def step(self, means: np.ndarray, sizes: np.ndarray) -> None:
        columns, rows = self.cloud.columns, np.flatnonzero(self.stale)
        sizes = np.maximum(sizes.ravel()[rows], 1)
        # Joining m points costs m / (m + 1) of the squared distance; leaving saves m / (m - 1).
        factors = lift_centres(means.reshape(len(self.stale), -1)[rows], columns.dtype)
        factors *= (sizes / (sizes + 1))[:, None]
        costs = factors @ columns
        members = np.flatnonzero(self.stale.take(self.homes))
        places = (np.cumsum(self.stale) - 1).take(self.homes.take(members))
        leaving = ((sizes + 1) / np.maximum(sizes - 1, 0.5)).astype(costs.dtype)
        costs.ravel()[places * self.n + members % self.n] *= leaving.take(places)
        self.keys[rows] = self._tagged(costs, rows)

        homes = self._cheapest()
        movers = np.flatnonzero(homes != self.homes)
        moves = np.column_stack([self.homes.take(movers), homes.take(movers)])
        self.sums += self._summed(moves, np.array([-1.0, 1.0]), self.cloud.rows[movers % self.n])
        self.homes, self.stale[:] = homes, False
        self.stale[moves] = True

    def _tagged(self, costs: np.ndarray, rows: np.ndarray) -> np.ndarray:
        keys = costs.view(self.integer)
        keys &= ~self.low_bits
        keys |= (rows % self.k).astype(self.integer)[:, None]
        return keys

    def _cheapest(self) -> np.ndarray:
        """The row of each point's centre, in each split."""
        labels = self.keys.reshape(-1, self.k, self.n).min(axis=1) & self.low_bits
        return labels + np.arange(0, len(self.keys), self.k)[:, None]

    def _summed(self, rows: np.ndarray, signs: np.ndarray, points: np.ndarray) -> np.ndarray:
        """Add each point to the rows listed for it, with these signs."""
        pattern = np.tile(signs, len(rows)), rows.ravel(), np.arange(0, rows.size + 1, len(signs))
        return sparse.csc_array(pattern, shape=(len(self.keys), len(rows))) @ points
