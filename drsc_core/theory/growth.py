"""The bounds as n grows with P and θ held: measured on draws, and carried on by the formulas."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from drsc_core.errors import InputError
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.simulation.dcsbm import simulate_dcsbm
from drsc_core.simulation.models import Model
from drsc_core.spectral.methods import RECIPES
from drsc_core.spectral.rows import lengths
from drsc_core.theory import bounds
from drsc_core.theory.bounds import APPLIES, STEPS
from drsc_core.theory.checks import check_theory
from drsc_core.theory.closed_forms import Form, quotient
from drsc_core.theory.population import Sample, sample_of

DRAWN_SIZES = (100, 200, 400, 800, 1600)
# By 10³⁰ the terms that fall with n are lost in rounding, so the last size stands for the limit.
_SIZES = (10 ** np.r_[1:12:0.2, 12:31]).tolist()
_TYPICAL_NODES = 4_000


def measured(model: Model, seed: int, sizes: Sequence[int], **options: Any) -> list[pd.DataFrame]:
    """The table of `check_theory` on a draw of each size; empty where that draw is too small."""

    def at(n: int) -> pd.DataFrame:
        with suppress(InputError):
            table = check_theory(_grown(model, n, seed), seed=seed, **options).bounds
            return table.assign(n=n, step=table.index)
        return pd.DataFrame()

    return [at(n) for n in sizes]


def _grown(model: Model, n: int, seed: int) -> Sample:
    """A steady model would hold its degree, not its P. So its own nodes are thinned or repeated."""
    if not model.is_steady or n == model.n:
        return sample_of(replace(model, n=n), seed)
    mixing, labels, theta = model.arrays(seed)
    nodes = np.arange(n) * model.n // n
    arrays = mixing, labels[nodes], theta[nodes]
    return Sample(*arrays, simulate_dcsbm(*arrays, seed=seed))


@dataclass(frozen=True)
class Onset:
    """The sizes between which a bound says something, or why it never does."""

    start: float = math.nan
    end: float = math.inf
    never: str = ""


@dataclass(frozen=True, eq=False)
class Forecast:
    """A row for each size and step, an onset for each step, and what is left as n grows.

    `unevenness` is δmax / δmin, and `last_error` the value that err_n tends to.
    """

    table: pd.DataFrame
    onsets: tuple[Onset, ...]
    unevenness: float
    last_error: float


def forecast(
    model: Model,
    seed: int,
    *,
    tau1: float | None = None,
    tau2: float | None = None,
    gamma: float | None = None,
    epsilon: float = 0.05,
) -> Forecast:
    """Every bound at every n, with no draw. A τ of None follows its default as n grows."""
    unit = _one_node(model, seed)
    decay = RECIPES["DRSLIM"].gamma if gamma is None else gamma
    assert decay is not None

    @cache
    def at(n: float) -> list[dict[str, Any]]:
        return _rows(replace(unit, counts=n * unit.counts), n, tau1, tau2, decay, epsilon)

    degrees = unit.times(1)
    unevenness = round(float(degrees.max() / degrees.min()), 12) if degrees.min() else math.inf
    with one_blas_thread():
        table = pd.DataFrame([row for n in _SIZES for row in at(n)])
        onsets = tuple(_onset(at, step, unevenness == 1) for step in range(len(STEPS)))
    return Forecast(table, onsets, unevenness, at(_SIZES[-1])[0]["bound"])


def _one_node(model: Model, seed: int) -> Form:
    """Ω for typical nodes whose counts add up to 1, with each community at exactly its share."""
    typical = model if model.is_steady else replace(model, n=_TYPICAL_NODES)
    mixing, labels, theta = typical.arrays(seed)
    kinds, counts = np.unique(np.column_stack([labels, theta]), axis=0, return_counts=True)
    blocks = kinds[:, 0].astype(int)
    counts = model.shares[blocks] * counts / np.bincount(labels)[blocks]
    return Form(mixing, blocks, kinds[:, 1], counts / counts.sum())


def _rows(
    omega: Form, n: float, tau1: float | None, tau2: float | None, gamma: float, epsilon: float
) -> list[dict[str, Any]]:
    """The draw's own terms are estimated: its extreme degrees, and its first noise eigenvalue."""
    k, degrees = len(omega.mixing), omega.times(1)
    tau1 = float(omega.by_community(degrees).sum() / n) if tau1 is None else tau1
    sums = omega.regularized(tau1).times(1)
    tau2 = float(omega.by_community(sums).sum() / n) if tau2 is None else tau2
    squared = replace(omega, mixing=omega.mixing**2, factor=omega.factor**2)

    def variance(weights: np.ndarray) -> np.ndarray:
        return np.maximum(omega.times(weights) - squared.times(weights), 0)

    reach = -ndtri(1 / n) * np.sqrt(variance(np.ones(len(degrees))))
    setting = bounds.Setting(
        n=n,
        epsilon=epsilon,
        tau1=tau1,
        tau2=tau2,
        gamma=gamma,
        expected=(float(degrees.min()), float(degrees.max())),
        observed=(max(0.0, float((degrees - reach).min())), float((degrees + reach).max())),
    )
    second = omega.regularized(tau1, tau2)
    values, vectors = second.eigenpairs()
    scale = quotient(np.ones(len(degrees)), (degrees + tau1) * (sums + tau2))
    noise = 2 * math.sqrt((scale * variance(scale)).max())
    smallest, shortest = float(values.min()), float(lengths(vectors * values).min())
    met = setting.assumptions(smallest) | {"d": False}  # it counts only together with (c)
    limits = bounds.every_bound(
        setting, k, kth_value=smallest, next_drawn=noise, shortest_rows=(shortest, math.nan)
    )
    widest = [2 * float(values[0]), math.nan]
    if met["c"]:
        widest[1] = 2 * _inverse_norm(second, math.exp(-gamma) / (sums + tau2))
    rest = [2 * math.sqrt(n), 1 - 1 / k]
    worsts = [widest[0]] * 2 + [math.sqrt(2 * k), math.sqrt(2 * values @ values), *rest]
    worsts += [widest[1]] * 2 + [math.sqrt(2 * (k + 2)), math.nan, *rest]
    return [
        {"n": n, "step": index, "bound": bound, "worst_possible": worst}
        | {"unmet": step.unmet(met), "verdict": step.verdict(bound, worst, met)}
        for index, (step, bound, worst) in enumerate(zip(STEPS, limits, worsts, strict=True))
    ]


def _inverse_norm(second: Form, step: np.ndarray) -> float:
    """‖M‖ for DRSLIM's population matrix, but for its diagonal, whose share falls as 1 / n.

    With 𝓛2 = U B U′ and F = diag(step) U, W − I is F C U′ for C = B (I − U′F B)⁻¹. So its
    symmetric part has the eigenvalues of a 2K × 2K matrix.
    """
    uu, uf, ff = (np.diag(second.by_community(second.factor**2 * step**p)) for p in range(3))
    inner = np.linalg.solve(np.eye(len(uf)) - second.mixing @ uf, second.mixing)
    small = np.block([[inner @ uf, inner @ uu], [inner @ ff, inner @ uf]]) / 2
    return float(np.abs(np.linalg.eigvals(small)).max())


def _onset(at: Callable[[float], list[dict[str, Any]]], step: int, even: bool) -> Onset:
    def says(n: float) -> bool:
        return at(n)[step]["verdict"] == APPLIES

    def border(silent: float, telling: float) -> float:
        for _ in range(7):
            middle = math.sqrt(silent * telling)
            silent, telling = (silent, middle) if says(middle) else (middle, telling)
        return telling

    if "d" in STEPS[step].needs:
        return Onset(never="(c) and (d) cannot both hold")
    places = [place for place, n in enumerate(_SIZES) if says(n)]
    if not places:
        unmet = at(_SIZES[-1])[step]["unmet"]
        return Onset(never=f"{unmet} stays unmet" if unmet else "it stays vacuous")
    if STEPS[step].result == "Theorem 4.9" and not even:
        return Onset(never="it does not tend to 0, as it must")
    first, last = places[0], places[-1]
    start = border(_SIZES[max(first - 1, 0)], _SIZES[first])
    if last + 1 == len(_SIZES):
        return Onset(start)
    return Onset(start, border(_SIZES[last + 1], _SIZES[last]))
