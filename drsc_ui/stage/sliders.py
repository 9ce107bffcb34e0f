"""The sliders that the picture follows."""

import math
from dataclasses import dataclass

from drsc_ui.url.keys import SETTINGS

_DECADES = 3  # on each side of a regularizer's default


@dataclass(frozen=True)
class Slider:
    """One URL key as a slider. It runs from 0 to `high`; with a `low`, on a log scale from there.

    Attributes:
        sets: The options of `cluster` that it sets, each to its value times a factor.
        idle: Why it has no effect, if it has none.
    """

    name: str
    symbol: str
    low: float | None
    high: float
    sets: tuple[tuple[str, float], ...]
    idle: str | None = None


def tuning_slider(name: str, default: float, idle: str | None) -> Slider:
    """A regularizer's range is centred on its `default` at the method's own settings."""
    low, high = None if name == "k0" else 0.01, SETTINGS[name].high
    if name in ("tau1", "tau2"):
        middle = 10.0 ** round(math.log10(min(default or 1, high)))
        low, high = middle / 10**_DECADES, min(middle * 10**_DECADES, high)
    return Slider(name, SETTINGS[name].label.split()[-1], low, high, ((name, 1),), idle)
