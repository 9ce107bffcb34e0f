"""Each note or refusal that gives advice: follow it, and the trouble is gone."""

import re

import networkx as nx
import numpy as np
import pytest
from graphs import path, planted, says

from benchmarks.shapes import geometric, hubs
from drsc_core import InputError, cluster, misclustered
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.parameters import PARAMETERS
from drsc_core.spectral.methods import RECIPES

WEIGHTED_PATH = path(np.random.default_rng(0).random(999))
CLIQUES = nx.disjoint_union_all([nx.complete_graph(5 + i) for i in range(6)])
KARATE = nx.Graph(nx.karate_club_graph().edges)
LONG_TAIL = nx.lollipop_graph(60, 400)
LONG_TAIL.add_edges_from(nx.relabel_nodes(nx.complete_graph(40), lambda n: n + 500).edges)
LONG_TAIL.add_edges_from(nx.relabel_nodes(nx.complete_graph(50), lambda n: n + 600).edges)
LONG_TAIL.add_edges_from([(0, 500), (1, 600)])
ADVICE = {
    "tau1": "(larger|smaller) τ",
    "tau2": "larger τ₁ and τ₂",
    "k0": "or K0",
    "gamma": "(larger|Use) γ",
}
DRSLIM, SLIM = {"method": "DRSLIM"}, {"method": "SLIM"}


def said(network, options):
    try:
        return cluster(network, **{"k": 2} | options).notes
    except InputError as error:
        return (str(error),)


def follow(network, options, trouble, advice, change):
    (note,) = (note for note in said(network, options) if trouble in note)
    assert advice in note
    result = cluster(network, **{"k": 2} | options | change)
    assert not says(result, trouble)
    return result


@pytest.mark.parametrize("tau", [0, 0.01])
@pytest.mark.parametrize(
    ("method", "advice"),
    [("DRSC", "A smaller τ"), ("DRSLIM", "DRSC with a small τ"), ("SCORE", "DRSC with a small τ")],
)
def test_nodes_out_of_reach(method, advice, tau):
    change = {"method": "DRSC", "tau1": tau, "tau2": tau}
    result = follow(WEIGHTED_PATH, {"method": method}, "lost in rounding", advice, change)
    assert result.labels.min() == 0


@pytest.mark.parametrize(("method", "levels"), [("DRSCORE", 2), ("RSC", 1), ("SCORE+", 1)])
def test_no_regularization_reaches_every_node(method, levels):
    change = dict.fromkeys(("tau1", "tau2")[:levels], 0)
    follow(WEIGHTED_PATH, {"method": method}, "lost in rounding", "every τ at 0", change)


@pytest.mark.parametrize(
    ("network", "options", "trouble", "advice", "change"),
    [
        (CLIQUES, {}, "lost in rounding", "K of at least 6", {"k": 6}),
        (CLIQUES, {"k": 6, "method": "SCORE"}, "divides by", "Use DRSC or DRSLIM", DRSLIM),
        (CLIQUES, {"k": 6, "method": "DRSCORE"}, "divides by", "Use DRSC", {"method": "DRSC"}),
        (KARATE, {"k": 20, "k0": 15}, "needs 35", "smaller K or K0", {"k0": 14}),
        (KARATE, {"taus": [1e200] * 3}, "floating-point", "smaller τ", {"taus": [1e3] * 3}),
        (KARATE, {"taus": [1e200] * 3}, "floating-point", "fewer levels", {"taus": [1e200]}),
        (KARATE, SLIM | {"gamma": 0}, "singular", "larger γ", {"gamma": 0.01}),
        (KARATE, SLIM | {"gamma": 1e-8}, "nearly singular", "larger γ", {"gamma": 0.01}),
        (KARATE, DRSLIM | {"tau2": 0}, "long walks", "larger γ", {"gamma": 2}),
        (KARATE, {"k": 14, "method": "OCCAM"}, "positive eigenvalues", "DRSC", {"method": "DRSC"}),
        (nx.star_graph(20), {"k": 3}, "kinds of node", "K = 2 or less", {"k": 2}),
        (nx.complete_graph(12), {"method": "OCCAM"}, "1 kind", "another", {"method": "DRSC"}),
        (WEIGHTED_PATH, {"k": 3}, "handful", "smaller τ₁", {"tau1": 0.01}),
        (hubs(4_000, 10_000), {"k": 3}, "handful", "larger τ₁ and τ₂", {"tau1": 50, "tau2": 2}),
        (hubs(4_000, 10_000), DRSLIM, "handful", "larger τ₁ and τ₂", {"tau1": 50, "tau2": 2}),
        (geometric(3_000, 6), {"k": 3, "method": "SCORE"}, "handful", "DRSC", {"method": "DRSC"}),
    ],
)
def test_following_the_advice_helps(network, options, trouble, advice, change):
    follow(network, options, trouble, advice, change)


@pytest.mark.parametrize("method", ["DRSLIM", "DRSCORE"])
def test_a_few_blogs_do_not_take_the_split_silently(dataset, method):
    blogs, options = dataset("polblogs"), {"method": method, "tau1": 0.87, "tau2": 0.32}
    result = follow(blogs, options, "handful", "larger τ₁ and τ₂", {"tau1": 27, "tau2": 1})
    assert misclustered(blogs.labels, result.labels) < 70


def test_auto_finds_groups_that_span_both_sides():
    groups, sides = np.arange(120) % 2, np.arange(120) // 60
    chances = np.where(groups[:, None] == groups, 0.5, 0.05) * (sides[:, None] < sides)
    network = np.random.default_rng(0).random((120, 120)) < chances
    result = follow(network, {}, "may follow the sides", "Auto", {"method": "Auto"})
    assert misclustered(groups, result.labels) == 0


def test_a_larger_gamma_makes_an_estimated_diagonal_more_accurate(monkeypatch):
    monkeypatch.setattr("drsc_core.spectral.inverse.matrix._inverse_pays", lambda *_: False)
    monkeypatch.setattr("drsc_core.spectral.result_notes._DOUBT", 1e-6)
    follow(planted(2_000), SLIM, "uncertain by", "larger γ", {"gamma": 3})


@pytest.mark.parametrize("name", DATASETS)
def test_the_eight_at_their_defaults_get_no_such_warning(dataset, name):
    network = dataset(name)
    for method in RECIPES:
        assert not says(cluster(network, len(network.label_names), method=method), "handful")


@pytest.mark.parametrize("method", [*RECIPES, "Auto"])
@pytest.mark.parametrize(
    ("network", "k"), [(WEIGHTED_PATH, 2), (hubs(1_500, 3_000), 3), (KARATE, 34), (LONG_TAIL, 2)]
)
def test_advice_names_only_options_that_the_method_takes(method, network, k):
    words = " ".join(said(network, {"method": method, "k": k}))
    for option, advice in ADVICE.items():
        assert PARAMETERS[option].acts_on(method) or not re.search(advice, words)


def test_autos_advice_on_nodes_out_of_reach_can_be_followed():
    change = {"method": "DRSC", "tau1": 0, "tau2": 0}
    follow(LONG_TAIL, {"method": "Auto"}, "lost in rounding", "without regularization", change)
