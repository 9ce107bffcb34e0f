"""The colours and shapes of nodes."""

import numpy as np

# Okabe and Ito's colours without black and yellow, then some of Paul Tol's. All are mid-tones,
# which show on both themes.
COLOURS = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00"),
    *("#999933", "#AA4499", "#44AA99", "#997700", "#8877DD"),
)
GREY = "#8A8F98"
PALE = "#C9CDD3"
# Viridis without its ends, which a dark or a white page would swallow.
_RAMP = ("#4B3F92", "#33638D", "#238A8D", "#29AF7F", "#73D056", "#E5D419")


def _polygon(corners: int, turn: float, outer: float, inner: float | None = None) -> np.ndarray:
    angles = 2 * np.pi * (turn + np.arange(corners) / corners)
    radii = np.resize([outer, inner or outer], corners)
    return np.column_stack([radii * np.sin(angles), radii * np.cos(angles)])


# Corners at a radius of about 1, and None for a circle. With 11 colours and 10 shapes, no two of
# 100 communities share both.
SHAPES = (
    None,
    _polygon(4, 1 / 8, 1.25),
    _polygon(4, 0, 1.3),
    _polygon(3, 0, 1.4),
    _polygon(3, 1 / 2, 1.4),
    _polygon(5, 0, 1.15),
    _polygon(10, 0, 1.45, 0.65),
    _polygon(12, 0, 1.35, 0.75),
    _polygon(3, 3 / 4, 1.4),
    _polygon(3, 1 / 4, 1.4),
)


def colour(index: int) -> str:
    return GREY if index < 0 else COLOURS[index % len(COLOURS)]


def ramp(steps: int) -> list[str]:
    """Colours for ordered values, from dark to light.

    >>> ramp(2)
    ['#4B3F92', '#E5D419']
    """
    channels = np.array([list(bytes.fromhex(one[1:])) for one in _RAMP]).T
    at = np.linspace(0, len(_RAMP) - 1, steps)
    mixed = np.column_stack([np.interp(at, range(len(_RAMP)), one) for one in channels])
    return [f"#{row.tobytes().hex().upper()}" for row in mixed.round().astype(np.uint8)]
