"""A setting's range as numbered stops, for the side of a map or the length of a curve."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

_STEP = 8


@dataclass(frozen=True)
class Axis:
    """Every `step`-th stop is on the grid, and the rest lie between. They never decrease."""

    stops: tuple[float, ...]
    step: int

    @property
    def grid(self) -> range:
        return range(0, len(self.stops), self.step)

    def nearest(self, value: float) -> int:
        return int(np.abs(np.subtract(self.stops, float(value))).argmin())

    def between(self, first: int, last: int) -> int | None:
        """The stop halfway, unless it has the value of an end."""
        middle = (first + last) // 2
        return None if self.stops[middle] in (self.stops[first], self.stops[last]) else middle


def axis_through(values: Sequence[float], logarithmic: bool) -> Axis:
    """Whole numbers have nothing between them. On a log scale, 0 has a grid step to itself.

    >>> axis_through([0.0, 1.0, 100.0], logarithmic=True).stops[::2]
    (0.0, 0.0, 0.0, 0.75, 1.0, 3.16, 10.0, 31.6, 100.0)
    """
    if all(isinstance(value, int) for value in values):
        return Axis(tuple(values), 1)
    stops, shares = [values[0]], np.arange(1, _STEP) / _STEP
    for low, high in pairwise(values):
        if not logarithmic:
            inner = low + shares * (high - low)
        elif low:
            inner = low * (high / low) ** shares
        else:
            inner = high * 10 ** ((shares - 1) / 2) * (shares > 0.5)
        stops += [*(float(f"{value:.3g}") for value in inner), high]
    return Axis(tuple(stops), _STEP)
