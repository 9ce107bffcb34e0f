"""Steady draws: a block model set by mean degree and signal, in which a small move changes little.

Each pair of nodes has one uniform number, fixed by the seed, and is joined when that is under its
probability. So raising the degree only adds edges.
"""

import numpy as np

from drsc_core.network import Network
from drsc_core.simulation.dcsbm import expected_edges, planted_network, sparse_draw
from drsc_core.wording import counted

MAX_STEADY_NODES = 2_000  # past this the pairs are too many to give each a number


def lowest_signal(blocks: int) -> float:
    """At this signal no edge lies inside a community."""
    return -1 / (blocks - 1)


def signal_pattern(blocks: int, signal: float) -> np.ndarray:
    """P up to a factor, such that (p − q) / (p + (K − 1) q) is the signal.

    >>> signal_pattern(2, 0.5).tolist()
    [[1.5, 0.5], [0.5, 1.5]]
    """
    return np.where(np.eye(blocks, dtype=bool), max(1 + (blocks - 1) * signal, 0), 1 - signal)


def at_degree(
    pattern: np.ndarray, labels: np.ndarray, theta: np.ndarray, degree: float
) -> np.ndarray:
    """`pattern` times the factor that gives this expected mean degree."""
    edges = expected_edges(pattern, labels, theta)
    return pattern * (degree * len(labels) / (2 * edges) if edges > 0 else 0)


def steady_draw(mixing: np.ndarray, labels: np.ndarray, theta: np.ndarray, seed: int) -> Network:
    """A probability over 1 is cut, with a note."""
    n = len(labels)
    if n > MAX_STEADY_NODES:
        ends = sparse_draw(mixing, labels, theta, seed)
    else:
        chances = (theta[:, None] * mixing[labels])[:, labels] * theta
        numbers = np.random.default_rng([seed, 3]).random((n, n))
        tails, heads = np.nonzero(numbers < chances)
        ends = tails[tails < heads], heads[tails < heads]
    pairs, lost = cut_pairs(mixing, labels, theta)
    note = (
        f"For {counted(pairs, 'pair')} of nodes the probability of an edge was over 1, and was cut "
        f"to 1. That lowers the expected mean degree by {2 * lost / n:.2g}."
    )
    return planted_network(labels, len(mixing), *ends, notes=[note] if pairs else [])


def cut_pairs(mixing: np.ndarray, labels: np.ndarray, theta: np.ndarray) -> tuple[int, float]:
    """How many pairs have a probability over 1, and the sum of what is over."""
    hubs = theta * theta.max() * mixing.max() > 1
    labels, theta = labels[hubs], theta[hubs]
    own = theta**2 * mixing.diagonal()[labels]  # the sums below pair each node with itself too
    pairs, lost = -np.count_nonzero(own > 1), -np.maximum(own - 1, 0).sum()
    for block in np.unique(labels):
        partners, reach = np.sort(theta[labels == block])[::-1], theta * mixing[labels, block]
        counts = np.searchsorted(1 / partners, reach)
        pairs += counts.sum()
        lost += reach @ np.r_[0, partners.cumsum()][counts] - counts.sum()
    return int(pairs) // 2, float(lost) / 2


def threshold_degrees(labels: np.ndarray, theta: np.ndarray, signals: np.ndarray) -> np.ndarray:
    """The mean degree at which each signal meets the Kesten–Stigum threshold; infinite at 0.

    There λ₂² = λ₁, for the eigenvalues of P times each community's sum of θ². With communities
    that are alike this is d Φ s² = 1, where Φ = mean(θ²) / mean(θ)². Cuts are ignored.

    >>> threshold_degrees(np.arange(10_000) % 2, np.ones(10_000), np.array([0.5])).round(2)
    array([4.])
    """
    blocks = max(int(labels.max()) + 1, 2)
    totals, squares = (np.bincount(labels, weights, blocks) for weights in (theta, theta**2))
    patterns = np.array([signal_pattern(blocks, signal) for signal in signals])
    degrees = (patterns @ totals @ totals - patterns[:, 0, 0] * squares.sum()) / len(labels)
    values = np.linalg.eigvalsh(patterns * np.sqrt(np.outer(squares, squares)))
    second, first = np.sort(np.abs(values))[:, -2:].T
    needed = np.full(len(signals), np.inf)
    return np.divide(degrees * first, second**2, out=needed, where=second > 1e-12 * first)
