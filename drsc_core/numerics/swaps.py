"""k-means starts that move one centre from where it is least needed to where it is most."""

import numpy as np

from drsc_core.numerics.distances import draw, lift, squared_distances


def swaps(
    lifted: np.ndarray, centres: np.ndarray, starts: int, rng: np.random.Generator
) -> np.ndarray:
    """Starts that each move one centre to a far point: of many such moves, the most promising."""
    squares = squared_distances(lifted, centres)
    own, second = np.maximum(np.partition(squares, 1, axis=0)[:2], 0)
    members = (squares.argmin(axis=0)[:, None] == np.arange(len(centres))).astype(lifted.dtype)
    drawn = lifted[:-2].T[draw(own[None], 4 * starts, rng)[0]]
    options = squared_distances(lifted, drawn)
    kept = np.minimum(options, own)
    np.minimum(options, second, out=options)
    options -= kept
    # The objective once a drawn point is added and a centre taken away, before any descent.
    after = kept.sum(axis=1, keepdims=True) + options @ members
    added, removed = np.unravel_index(np.argsort(after, axis=None), after.shape)
    homes = squared_distances(lift(drawn, lifted.dtype.type), centres).argmin(axis=0)
    # One start for each pair of a community to split and another to give up.
    firsts = np.unique(homes[added] * len(centres) + removed, return_index=True)[1]
    chosen = np.sort(firsts[homes[added[firsts]] != removed[firsts]])[:starts]
    varied = np.repeat(centres[None], len(chosen), axis=0)
    varied[np.arange(len(chosen)), removed[chosen]] = drawn[added[chosen]]
    return varied
