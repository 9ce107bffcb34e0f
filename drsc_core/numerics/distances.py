"""Squared distances from many sets of centres to the same points, in one matrix product."""

import numpy as np

BATCH_CELLS = 4_000_000  # distances held at once


def lift(points: np.ndarray, dtype: type) -> np.ndarray:
    """Rows x, 1 and |x|² for every point, so that one product gives all squared distances."""
    lifted = np.ones((points.shape[1] + 2, len(points)), dtype=dtype)
    lifted[:-2] = points.T
    lifted[-1] = np.einsum("ij,ij->i", points, points)
    return lifted


def lift_centres(centres: np.ndarray, dtype: np.dtype) -> np.ndarray:
    """The other factor of that product: a row of −2c, |c|² and 1 for every centre."""
    flat = centres.reshape(-1, centres.shape[-1])
    rows = np.ones((len(flat), flat.shape[1] + 2), dtype=dtype)
    np.multiply(flat, -2, out=rows[:, :-2])
    rows[:, -2] = np.einsum("ij,ij->i", flat, flat)
    return rows


def squared_distances(lifted: np.ndarray, centres: np.ndarray) -> np.ndarray:
    """Indexed by start, centre and point."""
    return (lift_centres(centres, lifted.dtype) @ lifted).reshape(*centres.shape[:-1], -1)


def is_best(objectives: np.ndarray | float, best: float) -> np.ndarray:
    """Whether each sum of squared distances is as low as `best`, but for rounding."""
    return np.less_equal(objectives, best + 1e-5 * abs(best) + 1e-12)


def needs_double(objective: float, lifted: np.ndarray) -> bool:
    """Single precision cannot rank the starts when the objective is tiny beside the spread."""
    return bool(objective < 1e-3 * lifted[-1].sum())


def progress(before: np.ndarray, after: np.ndarray, bar: float) -> tuple[np.ndarray, np.ndarray]:
    """Which starts have ended with this step, and which are worth another.

    One is not if thirty more steps at its present pace would not bring it to the best objective,
    `bar`.
    """
    gain = before - after
    ended = gain <= 1e-7 * np.abs(after)
    return ended, ~ended & (after - 30 * gain <= bar + 0.002 * abs(bar))


def draw(weights: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    """`count` columns for each row, drawn in proportion to its weights."""
    starts, n = weights.shape
    running = weights.astype(float).ravel().cumsum()
    ends = running[n - 1 :: n, None]
    targets = ends - rng.random((starts, count)) * weights.sum(axis=1, keepdims=True)
    return running.searchsorted(targets) % n
