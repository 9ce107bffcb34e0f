"""Each takeaway, against the numbers behind it."""

import numpy as np
import pytest
from page_runs import shown
from reference import leading_pairs, method_matrix

from drsc_core import InputError
from drsc_ui.learn import pipeline, rays, regularizing, traps, walks, weak_signal
from drsc_ui.results import runs


@pytest.mark.parametrize("step", range(1, 8))
def test_the_pipeline_evens_rows_out_and_finds_the_split(app, dataset, step):
    slide = pipeline.slide(step, 34)
    facts = slide.facts
    assert 17 == facts["spread 0"] > facts["spread 1"] > facts["spread 2"]
    assert facts["first with degree"] > 0.9 and facts["second with side"] > 0.9
    assert facts["errors"] == 0
    second = method_matrix(dataset("karate").adjacency.toarray(), 2, "DRSC")
    values, vectors = leading_pairs(second, 3)
    row = np.abs(vectors[33] * values)
    said = {
        1: "this member has 17",
        2: "τ₁ = 4.59",
        3: f"sums to {second[33].sum():.2f}",
        4: f"({abs(vectors[33, 0]):.2f}, ",
        5: f"moves to ({row[0]:.2f}, ",
        6: f"length {np.linalg.norm(row):.2f}",
        7: "“Officer”",
    }
    assert said[step] in slide.takeaway


def test_without_regularization_a_few_blogs_hold_the_eigenvectors(app):
    bare, usual = regularizing.slide(0), regularizing.slide(1)
    assert bare.facts["second"] < 10 and bare.facts["third"] < 10 and usual.facts["second"] > 200
    assert bare.facts["errors"] == pytest.approx(585, abs=2) and usual.facts["errors"] == 63
    assert "against 63" in bare.takeaway and "both camps" in usual.takeaway


@pytest.mark.parametrize("share", [0, 0.001, 0.01, 0.02, 0.03, 0.05, 0.1, 0.3, 0.5, 0.7, 1, 2])
def test_the_takeaway_on_regularization_fits_all_along_the_slider(share):
    slide = regularizing.slide(share)
    facts, said = slide.facts, slide.takeaway
    assert ("not the two camps" in said) == (facts["errors"] > 300)
    assert "picks up the camps" not in said or facts["third"] > 200
    assert "faint rest" not in said or facts["signs"] > 0.85
    assert share != 0.03 or (facts["third"] == 2 and "faint rest of the third" in said)


@pytest.mark.parametrize("rows", rays.TITLES)
def test_row_maps_fold_the_rays(app, rows):
    slide = rays.slide(rows)
    facts = slide.facts
    assert facts["length with degree"] > 0.95
    assert facts["raw"] > 10 * max(facts["unit"], facts["ratio"])
    if rows != "raw":
        linked = app(**slide.settings)
        assert shown(linked)[0].startswith(f"{facts[rows]} / 600")


@pytest.mark.parametrize("extra", range(4))
@pytest.mark.parametrize("offline", [False, True])
def test_extra_eigenvectors_rescue_a_weak_signal(app, dataset, monkeypatch, offline, extra):
    def unavailable(name):
        raise InputError("no connection")

    monkeypatch.setattr(runs, "dataset", unavailable) if offline else dataset("simmons")
    slide = weak_signal.slide(extra)
    assert ("simulated" in slide.takeaway) == offline
    assert slide.facts["gap"] <= 0.1
    assert slide.facts["errors"] < 0.7 * slide.facts["without"] or not extra


@pytest.mark.parametrize("node", [1, 17])
def test_a_larger_gamma_shortens_the_walks(app, dataset, node):
    adjacency = dataset("karate").adjacency.toarray()
    row = method_matrix(adjacency, 2, "DRSLIM", gamma=1)[node - 1]
    facts = walks.slide(1, node).facts
    assert facts["beyond"] == pytest.approx(row[adjacency[node - 1] == 0].sum() / row.sum())
    assert facts["most"] > facts["beyond"] > facts["least"] and facts["least"] < 0.01


def test_each_trap_is_one(app):
    noise, wrong_k, levels = (traps.slide(trap).facts for trap in traps.TITLES)
    assert noise["rate"] > 0.45 and noise["gap"] < 0.05 and noise["suggested"] == 1
    assert wrong_k["gap"] < 0.1 < wrong_k["usual gap"] and wrong_k["rate"] > wrong_k["usual rate"]
    assert levels["rate"] > 0.45 and levels["usual rate"] < 0.06
