"""Theory, Sensitivity and Explore's formula: what their sentences and marks claim."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from page_runs import words

from drsc_core import cluster
from drsc_core.inference.solver import METHODS
from drsc_core.theory.bounds import STEPS
from drsc_ui.explore.formula import steps
from drsc_ui.figures.grids import SCORES
from drsc_ui.figures.heat_map import heat_map
from drsc_ui.shell import text
from drsc_ui.theory.statements import SECTIONS

NUMBERS = [
    f"{'Theorem' if number in (8, 9, 13, 14) else 'Lemma'} 4.{number}" for number in range(1, 15)
]


def figure(test):
    return json.loads(test.get("plotly_chart")[0].proto.spec)


def traces(test):
    return {trace.get("name"): trace for trace in figure(test)["data"]}


def test_every_result_has_its_number_its_formula_and_a_check(app):
    assert [name for results in SECTIONS.values() for name in results] == NUMBERS
    test = app("theory", theory="results", n=90, theta="smooth")
    shown = words(test.markdown)
    assert re.findall(r"\*\*(\w+ 4\.\d+):", shown) == NUMBERS and len(test.latex) == 15
    assert shown.count("-badge[") == 4 + 5 + len(STEPS)
    assert "Holds for X*, not for X" in shown


@pytest.mark.parametrize("topic", ["ideal", "results", "bounds", "spectrum"])
@pytest.mark.parametrize(
    "model",
    [
        {"between": 0, "tau1": 0, "tau2": 0, "gamma": 0},
        {"mixing": "0.3,0;0,0", "tau1": 0, "tau2": 0},
        {"blocks": 2, "within": 0, "between": 1, "tau1": 1e15},
    ],
)
def test_theory_has_words_for_a_degenerate_model(app, topic, model):
    test = app("theory", theory=topic, n=60, **model)
    assert not test.error and not re.search(r"\b(nan|inf)\b", words(test.markdown))


def test_theory_says_where_a_bound_starts_or_that_it_never_does(app, monkeypatch):
    monkeypatch.setattr("drsc_core.theory.growth.DRAWN_SIZES", (50,))

    def onsets(**query):
        test = app("theory", theory="growth", n=90, **query)
        titles = [note["text"] for note in figure(test)["layout"]["annotations"]]
        return ["Never" in title for title in titles], words(test.markdown)

    never, said = onsets()
    assert never == [False] * 6 and "errₙ falls to 0" in said
    never, said = onsets(theta="smooth")
    assert never == [True] * 6 and "does not fall to 0" in said
    never, said = onsets(bounds_of="DRSLIM")
    assert never == [False] * 2 + [True] * 4 and "(d) cannot hold together with (c)" in said


@pytest.fixture
def small_ones(monkeypatch):
    def two(load):
        return {name: load(name) for name in ("karate", "dolphins")}, []

    monkeypatch.setattr("drsc_ui.sensitivity.studies.available_datasets", two)


def test_the_maps_of_all_eight_mark_diverging_walks_and_the_sidebars_settings(app, small_ones):
    test = app("sensitivity", scope="all", map_x="k0", map_y="gamma", tau2=0, k0=4)
    found = traces(test)
    assert 0 < len(found["Walks diverge"]["x"]) < 88 and "diverges" in words(test.caption)
    assert [found[name]["x"] for name in ("Default", "Current")] == [[2], [4]]


def test_the_curves_of_all_eight_mark_a_default_that_follows_what_is_held(app, dataset, small_ones):
    test = app("sensitivity", scope="all", method="DRSC", study="curve", curve="tau2", tau1=90)
    layout = figure(test)["layout"]
    marked = layout["xaxis"]["ticktext"][
        layout["xaxis"]["tickvals"].index(layout["shapes"][0]["x0"])
    ]
    assert marked == f"{cluster(dataset('karate'), 2, tau1=90).params.tau2:.3g}"
    unmarked = app("sensitivity", scope="all", study="curve", curve="small")
    assert "dotted" in words(test.caption) and "dotted" not in words(unmarked.caption)


def test_a_cell_that_has_not_run_borrows_a_colour():
    table = pd.DataFrame({"k0": [0, 1, 2, 3], "beta": 1, "eigengap": [0.2, np.nan, np.nan, 0.7]})
    table = table.assign(pending=table["eigengap"].isna(), diverges=[False, np.nan, np.nan, False])
    colours, _ = heat_map({"": table}, SCORES["gap"], ("k0", "beta")).data
    assert colours.z.tolist() == [[0.2, 0.2, 0.7, 0.7]]


@pytest.mark.parametrize("method", METHODS)
def test_a_formula_has_each_value_of_its_run(dataset, method):
    result = cluster(dataset("dolphins"), 2, method=method)
    written = " ".join(formula for _, formula in steps(result))
    params = result.params
    values = [*params.taus, *result.eigenvalues[: (2 + params.k0) * params.eigenvalue_weights]]
    assert all(text.number(value) in written.replace("{,}", ",") for value in values)
    assert ("e^{-0.25}" in written) == ("SLIM" in method)
    assert written.count(r"\eta_{") == 2 + params.k0


def test_a_formula_shows_the_exponents_and_further_levels(dataset):
    options = {"tau2": 2, "alpha": 0.25, "beta": 3}
    sentence, formula = steps(cluster(dataset("karate"), 2, **options), options)[1]
    assert formula.startswith("L_2 = D_2^{-0.25} L_1^{3} D_2^{-0.25}") and "default" not in sentence
    deep = steps(cluster(dataset("karate"), 2, method="DRSLIM", taus=[4, 1, 2, 3]), ["taus"])
    assert "τ = 2; 3" in deep[2][0] and "D_{4}^{-1} L_{4}" in deep[3][1]
