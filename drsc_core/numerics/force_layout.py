"""Lay a network out: edges pull, and all nodes push each other away.

The forces are those of ForceAtlas2 (Jacomy, Venturini, Heymann and Bastian). Each step feels the
push of only a sample of the nodes, so its cost follows the edges and not the pairs.
"""

import numpy as np
from scipy import sparse

from drsc_core.checkpoints import checkpoint
from drsc_core.numerics.forces import squared, strangers, total

_STEPS = 250
_STEPS_FROM_A_START = 80  # enough to forget a start that the edges do not bear out
_PAIRS = 40_000  # pushes in a step, where that is more than a few for each node
_FEWEST = 6
_GRAVITY = 0.02  # keeps the components together
_STRONGEST = 10  # times the pull of a middling edge; more would fold its ends into one point


def force_layout(adjacency: sparse.csr_array, start: np.ndarray | None = None) -> np.ndarray:
    """A centred point for each node, from the edges alone. A heavier one pulls harder.

    From around a `start` of about unit size it takes fewer steps, and like networks end up alike.
    """
    if adjacency.shape[0] == 1:
        return np.zeros((1, 2))
    n, rng = adjacency.shape[0], np.random.default_rng(0)
    order = rng.permutation(n)
    links = adjacency[order][:, order]
    links.data = _pulls(links.data)
    mass = links.sum(axis=1) + 1
    shares, count = mass / mass.mean(), min(n - 1, max(_FEWEST, _PAIRS // n))
    points = rng.standard_normal((2, n), np.float32)
    steps = _STEPS
    if start is not None:
        points, steps = start[order].T.astype(np.float32) + 0.3 * points, _STEPS_FROM_A_START
    velocity = np.zeros_like(points)
    for step in range(steps):
        checkpoint()
        shifts = 1 + rng.choice(n - 1, count, replace=False)
        gaps = strangers(points, shifts) - points[:, None]
        move = np.stack([(links @ row + row) / mass - row for row in points])
        move -= total(gaps, strangers(shares, shifts) / (squared(gaps) + 0.002)) / count
        move -= _GRAVITY * points * (2 / mass + 0.1)
        cooling = 1 - step / steps
        velocity *= 0.85 * min(1.0, 2 * cooling)
        velocity += 0.6 * cooling * move
        points += velocity
    flat = np.empty((n, 2))
    flat[order] = points.T
    return flat - flat.mean(axis=0)


def _pulls(weights: np.ndarray) -> np.ndarray:
    """By the square root of the weight, with a mean of 1, so that its unit does not matter."""
    if not len(weights) or weights.min() == weights.max():
        return np.ones(len(weights), np.float32)
    roots = np.sqrt(weights.astype(float))
    middle = np.median(roots)
    pulls = roots.clip(middle / _STRONGEST, middle * _STRONGEST)
    return (pulls / pulls.mean()).astype(np.float32)
