"""How large nodes are by their degree, and edges by their weight. 1 is the size of a plain one."""

import numpy as np

HUB = 1.5  # a larger node is painted over the others, with a rim
_SMALLEST_NODE, _THINNEST_EDGE, _WIDEST_EDGE = 0.55, 0.6, 5


def node_sizes(degrees: np.ndarray) -> np.ndarray:
    """Radii. A larger network has smaller points, and so room for larger hubs."""
    shares = degrees / (degrees.max() or 1)
    largest = np.clip(len(degrees) ** 0.2, 2, 7)
    return _scaled(shares, shares.mean(), _SMALLEST_NODE, largest)


def edge_widths(weights: np.ndarray) -> np.ndarray | None:
    """None where all the weights are alike."""
    if not len(weights) or weights.min() == weights.max():
        return None
    shares = weights / weights.max()
    return _scaled(shares, float(np.median(shares)), _THINNEST_EDGE, _WIDEST_EDGE)


def _scaled(shares: np.ndarray, usual: float, least: float, most: float) -> np.ndarray:
    """By the square root, or by a lower power where that would take a share of 1 past `most`."""
    if not 0 < usual < 1:
        return np.ones(len(shares))
    power = min(0.5, np.log(most) / -np.log(usual))
    return np.maximum(shares**power / usual**power, least)
