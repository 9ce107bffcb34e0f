"""Theory's topics on the paper's results: one by one, as a table, and as n grows."""

import math
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.parallel import Progress, collect
from drsc_core.theory import growth
from drsc_core.theory.bounds import APPLIES, STEPS
from drsc_core.theory.checks import Report, check_theory
from drsc_core.theory.growth import Forecast, Onset
from drsc_ui.results.choice import Choice
from drsc_ui.shell import controls, text
from drsc_ui.shell.output import offer_csv, show_figure, show_table
from drsc_ui.shell.progress import study
from drsc_ui.sidebar.method import given
from drsc_ui.stage.panel import show_sliders
from drsc_ui.stage.sliders import Slider, geometric, tuning_defaults, tuning_slider
from drsc_ui.theory import statements
from drsc_ui.theory.case import Case
from drsc_ui.theory.figures import growth_figure
from drsc_ui.url import state
from drsc_ui.workers import costs, dispatch

TOPICS = ("results", "bounds", "growth")
_TUNED = ("tau1", "tau2", "gamma")
_EPSILON = Slider("epsilon", "ε", geometric(0.001, 0.9, 60, 2))
_BOUND_COLUMNS = {
    "result": ("Result", None, "Its number in the paper."),
    "method": ("Method", None, ""),
    "quantity": ("Quantity", None, "A hat marks the draw; without one it is the population's."),
    "observed": ("Observed", "%.3g", "Measured on this draw."),
    "bound": ("Bound", "%.3g", "What the formula gives."),
    "worst_possible": ("Worst possible", "%.3g", "A bound at or above this says nothing."),
    "verdict": ("Verdict", None, ""),
}
_EXCLUSIVE = (
    "Assumption (d) cannot hold together with (c) at any n, so Lemma 4.12 and Theorems 4.13 and "
    "4.14 never apply."
)


def choose_settings(case: Case) -> None:
    """Sliders for what the theorems depend on, at DRSLIM's defaults, which DRSC shares."""
    choice = Choice(case.subject, case.subject.k, "DRSLIM", 0, given(_TUNED))
    sliders = [*(tuning_slider(name, choice) for name in _TUNED), _EPSILON]
    show_sliders("method", sliders, defaults=tuning_defaults(choice))


def _chosen_options() -> dict[str, float]:
    return given(_TUNED) | {"epsilon": state.get("epsilon")}


def _report(case: Case) -> Report:
    return case.solved(check_theory, seed=case.seed, **_chosen_options())


def _badge(good: bool, words: str) -> str:
    words = words.replace("*", "\\*")
    return f":blue-badge[✓ {words}]" if good else f":orange-badge[✕ {words}]"


def _show_assumptions(report: Report) -> None:
    st.markdown(
        "\n".join(
            f"- **({one.name})** {_badge(one.met, 'met' if one.met else 'not met')} "
            f"{one.statement}: {one.evidence}."
            for one in report.assumptions
        )
    )


def _number(value: float) -> str:
    return "undefined" if math.isnan(value) else text.number(value)


def _pairing(report: Report, row: Any) -> str:
    """What the paper's own pairing gives for a row of eigenvalues, where that is different."""
    by_size = report.by_size[row.method]
    if row.quantity != "Eigenvalues" or not abs(by_size - row.observed) > 1e-3 * row.observed:
        return ""
    broken = ", **which is above the bound**" if by_size > row.bound else ""
    return (
        f"Paired by size, as in the paper's {row.result}, {row.method}'s eigenvalues differ by "
        f"{_number(by_size)}{broken}. Paired by sign, they differ by {_number(row.observed)}."
    )


def show_bounds(case: Case) -> None:
    report = _report(case)
    _show_assumptions(report)
    table = report.bounds
    useful, first = int((table["verdict"] == APPLIES).sum()), table.iloc[0]
    loose = ""
    if first.bound > first.observed > 0:
        loose = f" errₙ is {_number(first.bound / first.observed)} times the distance it bounds."
    st.markdown(
        f"**{useful} of the {len(table)} bounds {'says' if useful == 1 else 'say'} something "
        f"here.**{loose} A vacuous bound allows the worst that could happen. {_EXCLUSIVE}"
    )
    for row in table.itertuples():
        if report.by_size[row.method] > row.bound and (warning := _pairing(report, row)):
            st.warning(warning)
    show_table(table, "bounds", _BOUND_COLUMNS, height="content", row_height=27)
    st.caption(
        "V holds the leading eigenvectors, X the weighted ones, X\\* their scaled rows, and M is "
        "DRSLIM's matrix. A hat marks the draw. δmin is the smallest expected degree. Eigenvalues "
        "are paired by sign, and V and X are compared after the best rotation."
    )


def show_results(case: Case) -> None:
    report = _report(case)
    s = report.setting
    st.markdown(
        "Section 4 of the paper, result by result, each checked on this model. A bound needs "
        f"its assumptions, and then holds in at least {100 * (1 - s.epsilon):g}% of draws."
    )
    with st.expander("Symbols, assumptions, errₙ and Errₙ"):
        st.markdown(
            "Node i is in community gᵢ, which Z records, and has weight θᵢ, which Θ holds. 𝓛, λ, "
            "η, V, X and M belong to the population; L and a hat mark the draw. O is the rotation "
            f"that fits best. Expected degrees δ run from {_number(s.expected[0])} to "
            f"{_number(s.expected[1])}, and drawn ones Δ from {s.observed[0]:,.0f} to "
            f"{s.observed[1]:,.0f}."
        )
        _show_assumptions(report)
        st.latex(statements.ERRORS)
    for section, results in statements.SECTIONS.items():
        st.subheader(section, anchor=False)
        for name, statement in results.items():
            with st.container(border=True, gap="xsmall"):
                st.markdown(f"**{name}: {statement.title}.** {statement.sentence}")
                st.latex(statement.formula)
                for line in _checks(report, name):
                    st.markdown(line)
                if statement.remark:
                    st.caption(statement.remark)


def _checks(report: Report, name: str) -> list[str]:
    if check := report.exact.get(name):
        return [f"{_badge(check.holds, check.verdict)} {text.markdown(check.evidence)}"]
    return [
        f"{_badge(row.verdict == APPLIES, row.verdict)} {text.markdown(row.quantity)}: "
        f"{_number(row.observed)} on this draw. The bound is {_number(row.bound)} and needs "
        f"{', '.join(f'({letter})' for letter in str(row.needs))}. {_pairing(report, row)}"
        for row in report.bounds[report.bounds["result"] == name].itertuples()
    ]


def show_growth(case: Case) -> None:
    options: dict[str, Any] = _chosen_options()
    sizes = sorted({*growth.DRAWN_SIZES, case.model.n})

    def compute(progress: Progress) -> tuple[Forecast, pd.DataFrame]:
        work = partial(growth.measured, case.model, case.seed, **options)
        tables = collect(dispatch.spread(work, sizes), len(sizes), progress)
        ahead = dispatch.run(costs.UNKNOWN, growth.forecast, case.model, case.seed, **options)
        return ahead, pd.concat(tables)

    key = ("growth", case.model, case.seed, *options.items())
    forecast, drawn = study(key, "Drawing the model at several sizes", compute)
    if drawn.empty:
        raise InputError("No draw of this model has enough edges. Raise the probabilities.")
    with st.container(horizontal=True, vertical_alignment="center"):
        method = controls.tabs("bounds_of", {"DRSC": "DRSC", "DRSLIM": "DRSLIM"})
        st.markdown(_outlook(forecast) if method == "DRSC" else _EXCLUSIVE, width="stretch")
    titles = {
        index: f"{step.result} · {step.quantity}<br><b>{_onset(forecast.onsets[index])}</b>"
        for index, step in enumerate(STEPS)
        if step.method == method
    }
    borders = [n for i in titles for n in (forecast.onsets[i].start, forecast.onsets[i].end)]
    last = max([1e7, *(100 * n for n in borders if math.isfinite(n))])
    show_figure(
        growth_figure(titles, forecast.table[forecast.table["n"] <= last], drawn),
        "growth",
        "P and θ stay fixed, so degrees grow with n; a τ left at its default follows it. Lines "
        "come from the formulas, with the draw's extreme degrees estimated. Marks are measured on "
        "draws. A value that is zero or undefined is not drawn. A node set aside counts as an "
        "error.",
        wide=True,
    )
    steps = pd.DataFrame(map(vars, STEPS))
    formulas = forecast.table.join(steps, on="step").assign(source="formula")
    offer_csv(pd.concat([drawn.assign(source="draw"), formulas]).drop(columns="step"), "growth")


def _outlook(forecast: Forecast) -> str:
    if math.isnan(forecast.last_error):
        return "Some nodes expect no edges, so at these τ errₙ is undefined at every n."
    if forecast.unevenness == 1:
        return "Every node expects the same degree, so **errₙ falls to 0** as n grows."
    spread = "Some nodes expect no edges"
    if forecast.unevenness < math.inf:
        excess = text.number(100 * (forecast.unevenness - 1))
        spread = f"The largest expected degree is {excess}% above the smallest"
    return (
        f"{spread}, so **errₙ does not fall to 0**: it tends to {_number(forecast.last_error)} "
        "however large n is."
    )


def _onset(onset: Onset) -> str:
    if onset.never:
        return f"Never: {onset.never}"
    until = f" to {_size(onset.end)}" if onset.end < math.inf else ""
    return f"Says something from n ≈ {_size(onset.start)}{until}"


def _size(n: float) -> str:
    """Two figures, which is all that the estimated degrees support."""
    digits, power = f"{n:.1e}".split("e")
    return f"{float(f'{n:.2g}'):,.0f}" if n < 1e7 else f"{digits} × 10<sup>{int(power)}</sup>"
