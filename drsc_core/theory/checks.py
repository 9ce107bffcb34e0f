"""The theorems on one draw: each assumption checked, and each bound beside what it bounds."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import orthogonal_procrustes

from drsc_core.clustering import Params
from drsc_core.errors import InputError
from drsc_core.inference.solver import Solver
from drsc_core.metrics import error_rate
from drsc_core.numerics.operator import Product
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parameters import Parameter
from drsc_core.spectral.rows import lengths
from drsc_core.theory import bounds
from drsc_core.theory.closed_forms import Check, check_exact_lemmas
from drsc_core.theory.population import Sample, highest, literal, spectral_norm

EPSILON = Parameter(
    "epsilon",
    "Failure chance ε",
    "The bounds hold with probability at least 1 − ε. The paper gives it no value.",
    float,
    0.05,
    low=1e-6,
    high=0.99,
)
_TIE = 1e-7


@dataclass(frozen=True)
class Assumption:
    name: str
    statement: str
    met: bool
    evidence: str


@dataclass(frozen=True, eq=False)
class Report:
    """The four assumptions, and a table with a row for each of `bounds.STEPS`.

    The table pairs eigenvalues by sign, as Weyl's inequality does. `by_size` has each method's
    largest difference when they are paired by size, as the paper prints it. `exact` has the
    lemmas that are about the population alone.
    """

    setting: bounds.Setting
    assumptions: tuple[Assumption, ...]
    bounds: pd.DataFrame
    by_size: dict[str, float]
    exact: dict[str, Check]


@dataclass(frozen=True, eq=False)
class _Observed:
    """One method on the draw and on Ω. `rows` pairs each quantity with the most it could be."""

    drawn: np.ndarray
    expected: np.ndarray
    shortest_row: float
    by_size: float
    rows: list[tuple[float, float]]


def check_theory(
    sample: Sample,
    *,
    tau1: float | None = None,
    tau2: float | None = None,
    gamma: float | None = None,
    epsilon: float = 0.05,
    seed: int = 0,
) -> Report:
    """Evaluate the bounds of DRSC and DRSLIM, with K and K0 as the theorems have them."""
    n, k, solver = len(sample.labels), len(sample.mixing), Solver(sample.network)
    shared: dict[str, Any] = {"tau1": tau1, "tau2": tau2, "seed": seed}
    drsc, _ = solver.resolve(k, method="DRSC", **shared)
    slim, _ = solver.resolve(k, method="DRSLIM", gamma=gamma, **shared)
    assert slim.gamma is not None
    expected, drawn = sample.form.times(1), sample.network.degrees
    setting = bounds.Setting(
        n=n,
        epsilon=EPSILON.checked(epsilon),
        tau1=slim.taus[0],
        tau2=slim.taus[1],
        gamma=slim.gamma,
        expected=(float(expected.min()), float(expected.max())),
        observed=(float(drawn.min()), float(drawn.max())),
    )
    with one_blas_thread():
        first = _observe(sample, solver, drsc, k)
        try:
            second = _observe(sample, solver, slim, k + 2)
        except InputError:  # DRSLIM's matrix can be singular where DRSC's bounds still stand
            unknown = np.full(k + 3, math.nan)
            second = _Observed(unknown, unknown, math.nan, math.nan, [(math.nan, math.nan)] * 6)
    smallest = float(sample.form.regularized(*drsc.taus).eigenpairs()[0].min())
    assumptions = _assumptions(setting, smallest, second, k)
    met = {assumption.name: assumption.met for assumption in assumptions}
    gap = float(second.expected[k + 1] - second.expected[k + 2]) if met["d"] else math.nan
    limits = bounds.every_bound(
        setting,
        k,
        kth_value=smallest,
        next_drawn=float(first.drawn[k]),
        first_value=float(second.expected[0]),
        gap=gap,
        shortest_rows=(first.shortest_row, second.shortest_row),
    )
    rows = []
    for step, (seen, worst), bound in zip(
        bounds.STEPS, first.rows + second.rows, limits, strict=True
    ):
        row = {"observed": seen, "worst_possible": worst, "bound": bound}
        rows.append(vars(step) | row | {"verdict": step.verdict(bound, worst, met)})
    by_size = {"DRSC": first.by_size, "DRSLIM": second.by_size}
    exact = check_exact_lemmas(sample.form, *drsc.taus)
    return Report(setting, assumptions, pd.DataFrame(rows), by_size, exact)


def _observe(sample: Sample, solver: Solver, params: Params, compared: int) -> _Observed:
    """The theorems compare the first `compared` eigenpairs."""
    n, used, norm = len(sample.labels), params.k + params.k0, np.linalg.norm
    drawn, drawn_times = literal(sample.network.adjacency, params, used + 1)
    expected, expected_times = literal(sample.omega(), params, used + 1)
    vectors = _aligned(drawn.vectors[:compared].T, expected.vectors[:compared].T)
    rows = _aligned(*(side.vectors[:used].T * side.values[:used] for side in (drawn, expected)))
    # A node that has no row in the draw has no direction either, and is left out of the rest.
    sizes = np.array([lengths(side) for side in rows])
    has_row = (sizes > 1e-12 * sizes.max()).all(axis=0)
    scaled = [side[has_row] / lengths(side[has_row])[:, None] for side in rows]
    found = solver.cluster(
        params.k, method=params.method, taus=params.taus, gamma=params.gamma, seed=params.seed
    ).labels
    widest = float(abs(drawn.values[0]) + abs(expected.values[0]))
    quantities: list[tuple[Any, Any]] = [
        (spectral_norm(lambda x: drawn_times(x) - expected_times(x), n), widest),
        (_signed_difference(drawn_times, n, expected.values[:compared]), widest),
        (norm(vectors[0] - vectors[1]), math.sqrt(2 * compared)),
        (norm(rows[0] - rows[1]), math.hypot(norm(rows[0]), norm(rows[1]))),
        (norm(scaled[0] - scaled[1]), 2 * math.sqrt(n)),
        # The best matching gets at least one in K of the placed nodes right.
        (error_rate(sample.labels, found), 1 - np.mean(found >= 0) / params.k),
    ]
    return _Observed(
        drawn.values,
        expected.values,
        float(sizes[:, has_row].min()) if has_row.any() else 0.0,
        float(np.abs(drawn.values - expected.values)[:compared].max()),
        [(float(seen), float(most)) for seen, most in quantities],
    )


def _aligned(drawn: np.ndarray, expected: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Davis and Kahan bound a distance only after the best rotation, which k-means cannot see."""
    return drawn, expected @ orthogonal_procrustes(expected, drawn)[0]


def _signed_difference(drawn_times: Product, n: int, expected: np.ndarray) -> float:
    """Weyl's pairing: positive eigenvalues in order from the top, negative from the bottom."""
    sides = (
        (drawn_times, expected[expected >= 0]),
        (lambda vector: -drawn_times(vector), -expected[expected < 0]),
    )
    return max(
        float(np.abs(highest(times, n, len(side)) - np.sort(side)[::-1]).max())
        for times, side in sides
        if len(side)
    )


def _assumptions(
    setting: bounds.Setting, smallest: float, slim: _Observed, k: int
) -> tuple[Assumption, ...]:
    met, error = setting.assumptions(smallest), bounds.laplacian_error(setting)
    separate = all(
        values[: k + 2].min() > 0 and values[k + 1] - abs(values[k + 2]) > _TIE * abs(values[0])
        for values in (slim.drawn, slim.expected)
    )
    positive = [np.count_nonzero(values[: k + 2] > 0) for values in (slim.expected, slim.drawn)]
    signs = f"of the first {k + 2}, {positive[0]} are positive in the population and {positive[1]} "
    signs += "in the draw"
    if min(positive) == k + 2 and not separate:
        signs = f"they are positive, but number {k + 2} ties with the next"
    return (
        Assumption(
            "a",
            "Degrees are large enough: τ₁ + δmin > 3 ln(4n/ε)",
            met["a"],
            f"{setting.tau1 + setting.expected[0]:.3g} against {setting.degree_threshold:.3g}",
        ),
        Assumption(
            "b",
            "Noise is small beside the signal: errₙ ≤ half the least of the K population "
            "eigenvalues, which must all be positive",
            met["b"],
            f"{'undefined' if math.isnan(error) else format(error, '.3g')} against "
            f"{smallest / 2:.3g}",
        ),
        Assumption(
            "c",
            "Walks fade fast enough: e^−γ is under a limit set by the degrees and τ",
            met["c"],
            f"{math.exp(-setting.gamma):.3g} against {setting.walk_limit:.3g}",
        ),
        Assumption(
            "d",
            "DRSLIM's first K + 2 eigenvalues are positive and larger than all the rest",
            bool(separate),
            "DRSLIM has no result at these settings" if math.isnan(slim.by_size) else signs,
        ),
    )
