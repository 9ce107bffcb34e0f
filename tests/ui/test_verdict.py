"""The verdict on a split: what it doubts, what it lets pass, and that it needs no labels."""

import networkx as nx
import numpy as np
import pytest
from page_runs import ROOT, stage_part

from benchmarks.beyond import planted
from benchmarks.verdicts import judged
from drsc_core import Network, cluster, simulate_model
from drsc_core.inference.doubt import DOUBTING_NOTES, NOISE, fit_of
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.simulation.presets import OPENING, PRESETS
from drsc_ui.results import jobs, runs
from drsc_ui.results.verdicts import doubt_of

KARATE = nx.Graph(nx.karate_club_graph().edges)


def doubt(network, k=2, method="DRSLIM", **options):
    network = network if isinstance(network, Network) else Network(network)
    return doubt_of(runs.run(network, k, method, **options))


def test_half_the_blogs_wrong_is_not_called_strong(app):
    errors, gap, verdict = stage_part(app(tau1=300), "scores")["tiles"]
    assert errors["value"].startswith("589 /") and float(gap["value"]) > 0.1
    assert gap["remark"] == "wide, but no proof"
    assert (verdict["value"], verdict["remark"]) == ("Doubtful", "the sum over walks diverges")


@pytest.mark.parametrize("name", DATASETS)
def test_the_papers_results_are_not_doubted(dataset, name):
    network = dataset(name)
    for method in ("DRSC", "DRSCORE", "DRSLIM", "Auto"):
        assert doubt(network, len(network.label_names), method) is None


@pytest.mark.parametrize("name", ["karate", "dolphins"])
def test_every_breakdown_over_a_grid_is_doubted_and_few_sound_splits_are(dataset, name):
    _, excess, doubted = map(np.array, zip(*judged(dataset(name)), strict=True))
    assert (excess > 0.2).any() and doubted[excess > 0.2].all()
    assert doubted[excess <= 0.03].mean() < 0.1


def test_true_labels_play_no_part(dataset):
    blogs = dataset("polblogs")
    shuffled = np.random.default_rng(0).permutation(blogs.labels)
    others = Network(blogs.adjacency), Network(blogs.adjacency, labels=shuffled)
    for options in ({}, {"tau1": 300}, {"method": "SCORE"}, {"method": "DRSC", "tau1": 0}):
        assert {doubt(other, **options) for other in others} == {doubt(blogs, **options)}


def test_noise_is_doubted_and_communities_that_link_across_are_not():
    assert doubt(planted([400], 12, 1, 0)) is NOISE
    assert doubt(planted([150, 150], 20, 1.8, 0), method="DRSC") is None


def test_the_engine_still_writes_the_words_that_the_verdict_listens_for():
    files = (ROOT / "drsc_core").rglob("*.py")
    source = "".join(file.read_text("utf-8") for file in files if file.name != "doubt.py")
    assert [words for words in DOUBTING_NOTES if words not in source] == []


@pytest.mark.parametrize(
    ("network", "options", "brief"),
    [
        (KARATE, {"tau2": 0}, "the sum over walks diverges"),
        (KARATE, {"method": "SLIM", "gamma": 1e-8}, "the inverse is nearly singular"),
        (KARATE, {"k": 14, "method": "OCCAM"}, "too few positive eigenvalues"),
        (nx.ring_of_cliques(5, 6), {"method": "DRSC", "k0": 0}, "another split is as good"),
    ],
)
def test_a_warning_of_the_engine_is_the_reason(network, options, brief):
    assert doubt(network, **options).brief == brief


@pytest.mark.parametrize("signal", [-0.7, 0.5, 0.8])
def test_on_a_steady_draw_the_rough_rival_fits_about_as_well_as_drsc(signal):
    network = simulate_model({"n": 600, "blocks": 2, "signal": signal, "spread": 0.5})
    rough, exact = jobs.rough(network, 2, 0), cluster(network, 2).labels
    assert fit_of(network, rough).gain == pytest.approx(fit_of(network, exact).gain, rel=0.1)


def test_drslim_is_doubted_where_steady_communities_link_across(app):
    test = app(source="simulate", **PRESETS["Linking across"])
    assert stage_part(test, "scores")["tiles"][2]["remark"] == "fits the edges worse than DRSC"


@pytest.mark.parametrize("signal", [-0.4, -0.45])
def test_a_guess_that_links_inward_is_doubted_beside_a_weak_split_that_links_across(app, signal):
    errors, _, verdict = stage_part(
        app(source="simulate", **PRESETS[OPENING] | {"signal": signal}), "scores"
    )["tiles"]
    assert int(errors["value"].split()[0]) > 360 and "link across" in verdict["remark"]
