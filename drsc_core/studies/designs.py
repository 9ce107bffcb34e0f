"""What an experiment is, and the paper's ten as data."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from drsc_core.parameters import Parameter
from drsc_core.simulation.models import Model, model_from

PAPER_METHODS = ("RSC", "SCORE", "SLIM", "OCCAM", "DRSC", "DRSCORE", "DRSLIM")
MAX_RUNS = 50_000
REPETITIONS = Parameter(
    "repetitions", "Draws", "How many networks to draw at each value.", int, 50, 1, MAX_RUNS
)


@dataclass(frozen=True, kw_only=True)
class Experiment:
    """A block model in which one thing varies, for `run_experiment`.

    Args:
        vary: The name of a setting of `simulate_model`, or a function from a value to several.
        values: The values to try.
        settings: The settings of `simulate_model` that stay fixed.
        title: What the experiment asks.
        label: What the value means.
    """

    vary: str | Callable[[Any], Mapping[str, Any]]
    values: Sequence[Any]
    settings: Mapping[str, Any] = field(default_factory=dict)
    title: str = ""
    label: str = ""


def model_at(experiment: Experiment, value: Any) -> Model:
    vary = experiment.vary
    return model_from({**experiment.settings, **(vary(value) if callable(vary) else {vary: value})})


def _steps(first: float, last: float, step: float) -> tuple[float, ...]:
    return tuple(round(first + i * step, 10) for i in range(round((last - first) / step) + 1))


def _by_community(*values: float) -> dict[str, Any]:
    return {"blocks": len(values), "theta": "community", "theta_values": values}


def _two_pairs(diagonal: float, pair: float, across: float) -> dict[str, Any]:
    """Four communities, of which the first two and the last two are pairs."""
    inside, outside = np.array([[diagonal, pair], [pair, diagonal]]), np.full((2, 2), across)
    return {"mixing": np.block([[inside, outside], [outside, inside]]).round(10)}


_RANDOM = {"n": 500, "blocks": 2, "membership": "random"}
_UNEVEN_P = {"n": 500, "mixing": ((0.9, 0.6), (0.6, 0.8))}
_FOUR = _RANDOM | _by_community(1, 0.8, 0.6, 0.4)

EXPERIMENTS = {
    "1a": Experiment(
        title="More nodes, two communities",
        label="Nodes n",
        vary="n",
        values=range(50, 501, 50),
        settings=_RANDOM | {"within": 1, "between": 0.6} | _by_community(0.3, 0.7),
    ),
    "1b": Experiment(
        title="More nodes, three communities",
        label="Nodes n",
        vary="n",
        values=range(50, 501, 50),
        settings=_RANDOM | {"within": 1, "between": 0.6} | _by_community(0.3, 0.5, 0.7),
    ),
    "2a": Experiment(
        title="One community grows sparser",
        label="Ratio of the two θ, a₀",
        vary=lambda a0: _by_community(1, 1 / a0),
        values=_steps(1, 4, 0.2),
        settings=_RANDOM | {"within": 0.5, "between": 0.3},
    ),
    "2b": Experiment(
        title="Denser networks",
        label="Density factor b₀",
        vary=lambda b0: {"within": round(0.2 * b0, 10), "between": round(0.15 * b0, 10)},
        values=_steps(1, 5, 0.5),
        settings=_RANDOM,
    ),
    "2c": Experiment(
        title="Denser disassortative networks",
        label="Density factor b₀",
        vary=lambda b0: {"within": round(0.15 * b0, 10), "between": round(0.2 * b0, 10)},
        values=_steps(1, 5, 0.5),
        settings=_RANDOM,
    ),
    "2d": Experiment(
        title="Unequal sizes",
        label="Ratio of the two sizes, c₀",
        vary=lambda c0: {"sizes": (1, c0)},
        values=range(1, 11),
        settings=_UNEVEN_P | _by_community(0.6, 0.9),
    ),
    "2e": Experiment(
        title="Unequal sizes and uneven degrees",
        label="Ratio of the two sizes, c₀",
        vary=lambda c0: {"sizes": (1, c0)},
        values=range(1, 11),
        settings=_UNEVEN_P | {"theta": "smooth", "theta_low": 0.6},
    ),
    "2f": Experiment(
        title="One community grows rarer",
        label="Shift in membership chance, d₀",
        vary=lambda d0: {"sizes": (round(0.5 - d0, 10), round(0.5 + d0, 10))},
        values=_steps(0, 0.45, 0.05),
        settings=_RANDOM | _UNEVEN_P | _by_community(0.4, 0.6),
    ),
    "3a": Experiment(
        title="Four communities pull apart",
        label="Added within probability α",
        vary=lambda alpha: _two_pairs(0.4 + alpha, 0.4, 0.2),
        values=_steps(0, 0.6, 0.05),
        settings=_FOUR,
    ),
    "3b": Experiment(
        title="Four communities grow denser",
        label="Added probability β",
        vary=lambda beta: _two_pairs(0.4 + beta, 0.4, 0.2 + beta),
        values=_steps(0, 0.6, 0.05),
        settings=_FOUR,
    ),
}
