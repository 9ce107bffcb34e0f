"""The grids that the paper sweeps, and what a finished sweep says."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from drsc_core.clustering import PAPERS_EXPONENTS, Params
from drsc_core.parameters import PARAMETERS
from drsc_core.studies.sweeps import AFTER_THE_EIGENPAIRS
from drsc_core.wording import counted

PAPER_GRID = tuple(float(tau) for tau in range(1, 101, 9))
# The settings that a map can have on an axis.
SYMBOLS = {"tau1": "τ₁", "tau2": "τ₂", "k0": "K₀", "gamma": "γ", "alpha": "α", "beta": "β"}
SYMBOLS |= {"levels": "M", "eigenvalue_weights": "weighting", "k": "K"}

Cell = dict[str, Any]

_STOPS: dict[str, tuple[float, ...]] = {
    "k0": tuple(range(11)),
    "gamma": (0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5),
    "alpha": tuple(step / 8 for step in range(9)),
    "beta": (1, 2, 3, 4, 5),
    "eigenvalue_weights": (False, True),
}


def log_axis(default: float) -> tuple[float, ...]:
    """Twelve values: 0, then half-decades around the default, which is among them exactly."""
    around = [float(f"{default * 10 ** (step / 2):.2g}") for step in range(-5, 6)]
    around[5] = default
    return (0.0, *around)


def stops(name: str, defaults: Params) -> tuple[float, ...]:
    """The values that a setting is tried at."""
    if name == "levels":  # the paper takes MRSC further than the other two
        return tuple(range(1, 11 if defaults.method == "DRSC" else 7))
    if name == "k":
        return tuple(range(max(2, defaults.k - 4), min(defaults.k + 6, 101)))
    return _STOPS.get(name) or log_axis(getattr(defaults, name))


def partners(name: str, method: str) -> list[str]:
    """The settings that act together with `name`. The exponents fix the levels at two."""
    return [
        other
        for other in SYMBOLS
        if other != name
        and PARAMETERS[other].acts_on(method)
        and not ("levels" in (name, other) and {name, other} & PAPERS_EXPONENTS.keys())
    ]


def in_the_way(options: Cell, varied: Collection[str]) -> list[str]:
    """The options that cannot be held, since they would keep a varied setting from acting."""
    moving = set(varied)
    levels = len(options["taus"]) if "taus" in options else options.get("levels", 2)
    needs_two = bool(moving & PAPERS_EXPONENTS.keys()) and levels != 2
    blocked = {
        "taus": needs_two or moving & {"tau1", "tau2", "levels"},
        "levels": needs_two or ("tau2" in moving and levels == 1),
    } | dict.fromkeys(PAPERS_EXPONENTS, "levels" in moving)
    return [name for name in options if blocked.get(name) and name not in moving]


def cell(options: Cell) -> Cell:
    """A single level has no τ2 to hold."""
    unused = "tau2" if options.get("levels") == 1 else None
    return {name: value for name, value in options.items() if name != unused}


def map_axes(pair: Sequence[str], defaults: Params, on_paper: bool) -> dict[str, tuple[float, ...]]:
    """The values of two settings. `on_paper` takes each τ from the paper's grid."""
    axes = {
        name: PAPER_GRID if on_paper and name in ("tau1", "tau2") else stops(name, defaults)
        for name in pair
    }
    if axes.keys() == {"levels", "tau2"}:
        axes["levels"] = axes["levels"][1:]
    return axes


def map_cells(pair: Sequence[str], defaults: Params, held: Cell, on_paper: bool) -> list[Cell]:
    """Every combination of two settings."""
    axes = map_axes(pair, defaults, on_paper)
    return [cell(held | dict(zip(pair, values, strict=True))) for values in product(*axes.values())]


def coarse_to_fine(cells: Sequence[Cell], pair: Sequence[str]) -> list[int]:
    """The cells' places: corners and middles first, then those halfway between, and so on.

    Cells that share their eigenpairs stay together.
    """
    dear = [name for name in pair if name not in AFTER_THE_EIGENPAIRS] or pair
    depths = {name: _depths(sorted({one[name] for one in cells})) for name in dear}

    def turn(place: int) -> tuple[float, ...]:
        values = {name: cells[place][name] for name in dear}
        return max(depths[name][value] for name, value in values.items()), *values.values()

    return sorted(range(len(cells)), key=turn)


def _depths(values: Sequence[float], depth: int = 0) -> dict[float, int]:
    """How many halvings of an axis it takes to reach each value."""
    if len(values) <= 3:
        return dict.fromkeys(values, depth)
    middle = len(values) // 2
    inner = _depths(values[: middle + 1], depth + 1) | _depths(values[middle:], depth + 1)
    return inner | dict.fromkeys((values[0], values[middle], values[-1]), depth)


@dataclass(frozen=True)
class Curve:
    """A path through the settings. Every one of `names` takes each value in turn.

    With no `values`, it takes the setting's usual stops.
    """

    title: str
    names: tuple[str, ...]
    values: tuple[float, ...] = ()
    logarithmic: bool = False

    def acts_on(self, method: str) -> bool:
        return all(PARAMETERS[name].acts_on(method) for name in self.names)

    def stops(self, defaults: Params) -> tuple[float, ...]:
        return self.values or stops(self.names[0], defaults)

    def cells(self, defaults: Params, held: Cell) -> list[Cell]:
        return [cell(held | dict.fromkeys(self.names, stop)) for stop in self.stops(defaults)]


CURVES = {
    "tau1": Curve("First regularizer τ₁", ("tau1",), logarithmic=True),
    "tau2": Curve("Second regularizer τ₂", ("tau2",), logarithmic=True),
    "small": Curve("τ₁ = τ₂, from 0 to 1", ("tau1", "tau2"), (0, 0.25, 0.5, 0.75, 1)),
    "large": Curve("τ₁ = τ₂, from 5 to 100", ("tau1", "tau2"), tuple(range(5, 101, 5))),
    **{
        name: Curve(PARAMETERS[name].label, (name,), logarithmic=name == "gamma")
        for name in ("k0", "gamma", "levels", "alpha", "beta")
    },
}


def ablation_cells(defaults: Params) -> list[Cell]:
    """The paper's three ideas, each off and on, with the rest at the method's defaults."""
    return [
        {"levels": levels, "k0": k0, "eigenvalue_weights": weights}
        for levels, k0, weights in product((1, 2), (0, defaults.k0), (False, True))
    ]


def ablation_summary(table: pd.DataFrame) -> str:
    """What the full method loses without each idea, from a sweep of `ablation_cells`."""
    labelled = table["misclustered"].notna().any()
    # The rows count in binary, so the last has every idea and these three lack one each.
    lacking = {"the second level": 3, "the extra eigenvectors": 5, "the weights": 6}
    column, style = ("misclustered", ",.0f") if labelled else ("agreement", ".1%")
    scores = ["no result" if np.isnan(score) else format(score, style) for score in table[column]]
    without = "; ".join(f"without {idea}, {scores[row]}" for idea, row in lacking.items())
    what = "Misclustered nodes" if labelled else "Agreement with the defaults"
    return f"{what}: with all three ideas, {scores[-1]}; {without}; with none, {scores[0]}."


def main_effects(table: pd.DataFrame, names: list[str], score: str) -> dict[str, float]:
    """For each setting, how far the score ranges along it, averaged over the other settings."""
    effects = {}
    for name in names:
        lines = table.groupby([other for other in names if other != name])[score]
        effects[name] = float((lines.max() - lines.min()).mean())
    return effects


def summary(table: pd.DataFrame, names: list[str]) -> str:
    """One sentence on how flat a grid is, and which of its settings matters most.

    >>> grid = {"tau1": [1, 1, 9, 9], "tau2": [1, 9, 1, 9], "error_rate": [0.3, 0.2, 0.1, 0.105]}
    >>> summary(pd.DataFrame(grid), ["tau1", "tau2"])
    '2 of 4 settings (50%) are within one point of the best error, 10.0%. On this grid τ₁ ...'
    """
    if "eigengap" in table and table["eigengap"].isna().all():
        return "Every setting is refused."
    if table["error_rate"].notna().any():
        score, what = "error_rate", "error"
        best = table[score].min()
        good = table[score] <= best + 0.01 + 1e-12
        claim = f"are within one point of the best error, {best:.1%}"
    elif table["agreement"].notna().any():
        score, what = "agreement", "agreement"
        good = table[score] >= 0.99 - 1e-12
        claim = "place at least 99% of the nodes as the defaults do"
    else:
        return "There are no true labels and no result at the defaults, so only the gap is known."
    opening = f"{good.sum()} of {len(table)} settings ({good.mean():.0%}) {claim}."
    effects = main_effects(table, names, score)
    first, second = sorted(names, key=effects.__getitem__, reverse=True)
    more, less = (f"{100 * effects[name]:.1f}" for name in (first, second))
    if more == less:
        return (
            f"{opening} On this grid {SYMBOLS[first]} and {SYMBOLS[second]} each move the {what} "
            f"by {more} points on average."
        )
    return (
        f"{opening} On this grid {SYMBOLS[first]} matters more: it moves the {what} by {more} "
        f"points on average, against {less} for {SYMBOLS[second]}."
    )


def overall(tables: Collection[pd.DataFrame], names: list[str]) -> str:
    """The range of the errors added up over several networks, at the settings that all accept."""
    totals = pd.concat(tables).groupby(names)["misclustered"].sum(min_count=len(tables)).dropna()
    if totals.empty:
        return "No setting has a result on every network."
    best = totals.index[totals == totals.min()]
    where = " and ".join(
        f"{SYMBOLS[name]} = {value:g}"
        if name != "eigenvalue_weights"
        else f"weighting {'on' if value else 'off'}"
        for name, value in zip(names, best[0], strict=True)
    )
    others = f", and at {counted(len(best) - 1, 'other setting')}" * (len(best) > 1)
    return (
        f"Added up over {len(tables)} networks, the misclustered nodes run from "
        f"{totals.min():,.0f} to {totals.max():,.0f}. The fewest are at {where}{others}."
    )
