"""Every slider of the dashboard, and its stops."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from drsc_core.clustering import PAPERS_EXPONENTS
from drsc_core.simulation.models import Model
from drsc_core.simulation.steady import lowest_signal
from drsc_ui.results.choice import Choice
from drsc_ui.url.keys import SETTINGS

MAIN = ("tau1", "tau2", "k0", "gamma")
FURTHER = ("levels", *PAPERS_EXPONENTS)

_DECADES = 3  # on each side of a regularizer's default

Stops = tuple[float, ...]


@dataclass(frozen=True)
class Slider:
    """One URL key as a slider. Its box also takes the values between and beyond its `stops`.

    Attributes:
        sets: The options of `cluster` that it sets, each to its value times a factor.
        idle: Why it has no effect, if it has none.
        plays_to: Where ▶ takes it, if not to its last stop.
    """

    name: str
    symbol: str
    stops: Stops
    sets: tuple[tuple[str, float], ...] = ()
    idle: str | None = None
    plays_to: float | None = None


def _rounded(values: Iterable[float], figures: int) -> Stops:
    """Few figures keep a link short."""
    return tuple(dict.fromkeys(float(f"{value:.{figures}g}") for value in values))


@lru_cache(maxsize=256)
def geometric(low: float, high: float, count: int = 241, figures: int = 3) -> Stops:
    return _rounded(np.geomspace(low, high, count), figures)


def even(low: float, high: float, per_unit: int = 1) -> Stops:
    steps = range(math.ceil(low * per_unit), math.floor(high * per_unit) + 1)
    return tuple(step / per_unit for step in steps)


def whole(name: str, symbol: str, *sets: tuple[str, float]) -> Slider:
    """Over all the values of a whole-number key."""
    return Slider(name, symbol, even(SETTINGS[name].low, SETTINGS[name].high), sets)


def tuning_slider(name: str, choice: Choice, idle: str | None = None) -> Slider:
    """A regularizer's range is centred on its default at the method's own settings."""
    declared = SETTINGS[name]
    if name in ("tau1", "tau2"):
        default = getattr(choice.defaults(), name) or 1
        middle = 10.0 ** round(math.log10(min(default, declared.high)))
        stops = 0.0, *geometric(middle / 10**_DECADES, min(middle * 10**_DECADES, declared.high))
    elif name == "gamma":
        stops = 0.0, *geometric(0.01, declared.high)
    else:
        stops = even(declared.low, declared.high, 1 if declared.kind is int else 50)
    return Slider(name, declared.label.split()[-1], stops, ((name, 1),), idle)


def tuning_defaults(choice: Choice) -> dict[str, float]:
    """Each slider's default, given the others: that of τ2 follows τ1."""
    usual = choice.defaults()
    return {name: getattr(usual, name) or 0 for name in ("k0", "gamma", *PAPERS_EXPONENTS)} | {
        "tau1": choice.params(tau1=None).tau1 or 0,
        "tau2": choice.params(tau2=None).tau2 or 0,
        "levels": len(usual.taus),
    }


def model_sliders(model: Model) -> list[Slider]:
    by_theta = "set by θ" if model.theta != "constant" else None
    by_sizes = "set by the list" if model.sizes else None
    return [
        Slider("signal", "Signal", even(lowest_signal(model.blocks), 1, 100), plays_to=0),
        Slider("degree", "Mean degree", geometric(1, min(60, model.n - 1), 160, 2)),
        Slider("spread", "Spread", even(0, 2, 50), idle=by_theta),
        Slider("imbalance", "Imbalance", geometric(1, 20, 100), idle=by_sizes),
    ]
