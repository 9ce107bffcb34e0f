"""The degree-corrected stochastic block model: its population matrix and its sampler."""

from __future__ import annotations  # or help() spells out ArrayLike

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from drsc_core.errors import InputError
from drsc_core.limits import check_dense, check_size
from drsc_core.network import Network, from_edges, label_codes
from drsc_core.parameters import PARAMETERS

_ROUNDING = 1e-12


def simulate_dcsbm(
    mixing: ArrayLike, labels: ArrayLike, theta: ArrayLike, *, seed: int = 0
) -> Network:
    """Draw a network from the degree-corrected stochastic block model (Section 2 of the paper).

    Nodes i and j are joined with probability θi θj P[gi, gj]. Time and memory grow with the edges,
    not with n².

    Args:
        mixing: The symmetric K × K matrix P.
        labels: Each node's community g, from 0.
        theta: Each node's θ, to which its expected degree is in proportion.
        seed: Fixes the draw.

    Returns:
        A `Network` with true `labels`.

    >>> simulate_dcsbm([[1, 0], [0, 1]], [0, 0, 0, 1, 1], [1, 1, 1, 1, 1])
    Network(5 nodes, 4 edges)
    """
    mixing, labels, theta = checked_model(mixing, labels, theta)
    return planted_network(labels, len(mixing), *sparse_draw(mixing, labels, theta, seed))


def planted_network(
    labels: np.ndarray, blocks: int, tails: np.ndarray, heads: np.ndarray, notes: Iterable[str] = ()
) -> Network:
    names = [str(node + 1) for node in range(len(labels))]
    groups = [f"Block {block + 1}" for block in range(blocks)]
    return from_edges(names, tails, heads, labels=labels, label_names=groups, notes=notes)


def sparse_draw(
    mixing: np.ndarray, labels: np.ndarray, theta: np.ndarray, seed: int
) -> tuple[np.ndarray, np.ndarray]:
    """The two ends of each edge. A probability over 1 acts as 1."""
    check_size(len(labels), round(expected_edges(mixing, labels, theta)))
    rng = np.random.default_rng(PARAMETERS["seed"].checked(seed))

    # Nodes of one community and like θ form a group. Every pair of nodes is proposed at the
    # highest probability in its pair of groups, and kept at the ratio of its own to that.
    halvings = np.log2(np.maximum(theta / (theta.max() or 1.0), 2.0**-40))
    group = labels * 128 + (-2 * halvings).astype(np.int64)
    order = np.argsort(group, kind="stable").astype(np.int32)
    _, starts, sizes = np.unique(group[order], return_index=True, return_counts=True)
    sorted_theta = theta[order]
    peaks = np.maximum.reduceat(sorted_theta, starts)
    communities = labels[order[starts]]
    tails, heads = [], []
    for a in range(len(starts)):
        affinity = mixing[communities[a], communities[a:]]
        widths = sizes[a:]
        block, cell, rate = _propose(sizes[a] * widths, peaks[a] * peaks[a:] * affinity, rng)
        row, column = np.divmod(cell, widths[block])
        row += starts[a]
        column += starts[a:][block]
        chance = sorted_theta[row] * sorted_theta[column] * affinity[block]
        kept = (row < column) & (rng.random(len(row)) * rate[block] < chance)
        tails.append(order[row[kept]])
        heads.append(order[column[kept]])
    return np.concatenate(tails), np.concatenate(heads)


def _propose(
    cells: np.ndarray, wanted: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Pick each cell of each block independently, at no less than the block's wanted rate.

    Returns the block and cell of each pick, and the rate used in each block. Throwing a Poisson
    number of darts with mean -ln(1 - q) a cell hits each cell with probability exactly q.
    """
    full = wanted > 0.5
    darts = rng.poisson(cells * -np.log1p(-np.where(full, 0.0, wanted)))
    offsets = np.cumsum(cells) - cells
    block = np.repeat(np.arange(len(cells)), darts)
    hits = np.sort(offsets[block] + rng.integers(cells[block]))
    hits = hits[np.diff(hits, prepend=-1) > 0]
    whole = [offsets[b] + np.arange(cells[b]) for b in np.flatnonzero(full)]
    picks = np.concatenate([hits, *whole])
    block = np.searchsorted(offsets, picks, side="right") - 1
    return block, picks - offsets[block], np.where(full, 1.0, wanted)


def population_matrix(mixing: ArrayLike, labels: ArrayLike, theta: ArrayLike) -> np.ndarray:
    """Ω = Θ Z P Z′ Θ. It keeps its diagonal, which is what gives it rank K."""
    mixing, labels, theta = checked_model(mixing, labels, theta)
    check_dense(len(labels), "The population matrix")
    return np.outer(theta, theta) * mixing[np.ix_(labels, labels)]


def expected_edges(mixing: np.ndarray, labels: np.ndarray, theta: np.ndarray) -> float:
    """The mean number of edges in a draw."""
    totals = np.bincount(labels, theta, minlength=len(mixing))
    return float(totals @ mixing @ totals - theta**2 @ mixing.diagonal()[labels]) / 2


def checked_model(
    mixing: ArrayLike, labels: ArrayLike, theta: ArrayLike
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """P, the labels and θ as arrays, once they are known to describe a model."""
    mixing, theta = _non_negative(mixing, "The mixing matrix P"), _non_negative(theta, "theta")
    if mixing.ndim != 2 or mixing.shape[0] != mixing.shape[1]:
        raise InputError(f"The mixing matrix P must be square, but its shape is {mixing.shape}.")
    if (uneven := np.argwhere(~np.isclose(mixing, mixing.T, rtol=_ROUNDING, atol=0))).size:
        a, b = uneven[0]
        raise InputError(
            f"The mixing matrix P must be symmetric, but P[{a}, {b}] is {mixing[a, b]:g} and "
            f"P[{b}, {a}] is {mixing[b, a]:g}. Make them equal."
        )
    labels = label_codes(labels)
    check_size(len(labels))
    if theta.shape != labels.shape or not len(labels):
        raise InputError(
            f"labels and theta must have the same length, one value a node, but labels has "
            f"{len(labels):,} values and theta has {theta.size:,}."
        )
    if labels.min() < 0 or labels.max() >= len(mixing):
        raise InputError(
            f"P has {len(mixing)} rows, so labels must run from 0 to {len(mixing) - 1}, but they "
            f"run from {labels.min()} to {labels.max()}."
        )
    _check_probabilities(mixing, labels, theta)
    return mixing, labels, theta


def _non_negative(values: ArrayLike, name: str) -> np.ndarray:
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must hold only numbers, in rows of equal length.") from error
    if not ((array >= 0) & (array < 1e100)).all():
        raise InputError(f"{name} has a negative, infinite or missing (NaN) entry. Correct it.")
    return array


def _check_probabilities(mixing: np.ndarray, labels: np.ndarray, theta: np.ndarray) -> None:
    """Check the likeliest pair of distinct nodes in each pair of communities."""
    first, second = np.zeros((2, len(mixing)))
    np.maximum.at(first, labels, theta)
    at_peak = theta == first[labels]
    np.maximum.at(second, labels[~at_peak], theta[~at_peak])
    second = np.where(np.bincount(labels[at_peak], minlength=len(mixing)) > 1, first, second)
    products = np.outer(first, first)
    np.fill_diagonal(products, first * second)
    highest = products * mixing
    if highest.max() > 1 + _ROUNDING:
        a, b = np.unravel_index(highest.argmax(), highest.shape)
        raise InputError(
            f"An edge's probability θi θj P[{a}, {b}] reaches {highest[a, b]:.4g}, which is over "
            "1. Lower P or theta."
        )
