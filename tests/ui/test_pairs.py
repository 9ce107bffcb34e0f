"""Compare's two pictures, and its table."""

import networkx as nx
import numpy as np
import pytest
from page_runs import TWO_CLIQUES, query, stage_part, upload, words
from test_stage_routes import unpacked

from drsc_core import Network, cluster, misclustered
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice
from drsc_ui.stage import pairs
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import MAIN, tuning_slider


def halves(subject, *sides, **settings):
    subject = runs.dataset(subject) if isinstance(subject, str) else subject
    choice = Choice(subject, subject.k, "DRSC", 0, {})
    scene = Scene(choice, tuple(tuning_slider(name, choice) for name in MAIN), sides=sides)
    right = pairs.frame(scene, settings, "embedding")
    return right["left"], right


def labels(half):
    return unpacked(half["picture"]["labels"], "i1")


@pytest.mark.parametrize(
    ("side", "options"),
    [
        ("RSC", {"method": "RSC", "tau1": 3}),
        ("SLIM", {"method": "SLIM", "gamma": 2}),
        ("Auto", {"method": "Auto"}),
        ("plain", {"tau1": 0, "tau2": 0, "k0": 4}),
        ("once", {"levels": 1, "tau1": 3, "k0": 4}),
        ("pinned", {"method": "DRSCORE", "tau2": 5}),
    ],
)
def test_each_slider_acts_on_the_sides_that_have_it(dataset, side, options):
    network, moved = dataset("football"), {"tau1": 3, "tau2": 0.2, "k0": 4, "gamma": 2}
    left, right = halves("football", side, "DRSLIM", pin="method=DRSCORE&k=11&tau2=5", **moved)
    # The left takes the right's numbers for its communities.
    assert misclustered(labels(left), cluster(network, 11, **options).labels) == 0
    assert np.array_equal(labels(right), cluster(network, 11, method="DRSLIM", **moved).labels)
    rings = [unpacked(half["picture"]["marks"], "i1") & 2 for half in (left, right)]
    assert np.array_equal(*rings)
    assert np.count_nonzero(rings[0]) == right["moved"] == misclustered(labels(left), labels(right))


def test_louvain_is_networkxs_and_is_drawn_in_the_other_sides_places(dataset):
    network = dataset("dolphins")
    left, right = halves("dolphins", "Louvain", "DRSC", focus=network.nodes[0])
    found = nx.community.louvain_communities(nx.from_scipy_sparse_array(network.adjacency), seed=0)
    ours = {frozenset(np.flatnonzero(labels(left) == c)) for c in set(labels(left))}
    assert ours == set(map(frozenset, found)) and left["picture"]["focus"]["centres"] == []
    assert left["picture"]["flat"]["points"] == right["picture"]["flat"]["points"]


def test_louvain_may_find_more_communities_than_there_are_colours():
    graph = nx.disjoint_union_all([nx.barbell_graph(20, 0), *[nx.path_graph(2)] * 150])
    left, _ = halves(runs.Subject(Network(graph), "", 2, {}, ""), "Louvain", "Louvain")
    assert left["scores"]["tiles"][1]["value"] == "152" and set(labels(left)) == set(range(-1, 100))


def test_without_labels_the_two_sides_share_their_colours(dataset):
    subject = runs.Subject(Network(dataset("football").adjacency), "", 11, {}, "")
    both = halves(subject, "SCORE", "DRSLIM")
    colours = [
        [
            {c["number"]: c["colour"] for c in half["picture"]["communities"]}[n]
            for n in labels(half)
        ]
        for half in both
    ]
    assert np.count_nonzero(np.subtract(*colours)) == both[0]["moved"]


@pytest.mark.parametrize("sides", [("pinned", "DRSC"), ("DRSC", "pinned")])
def test_a_side_that_is_refused_leaves_the_other_alone(sides):
    for side, half in zip(sides, halves("karate", *sides), strict=True):
        assert ("Nothing is pinned" in half.get("refusal", "")) == (side == "pinned")
        assert ("picture" in half) == (side != "pinned")


def test_one_click_sets_up_the_papers_argument(app):
    test = app("compare", dataset="karate", left="SLIM", right="SCORE", tau1=4)
    next(button for button in test.button if button.label.startswith("Once")).click().run()
    assert query(test) == {"dataset": "karate", "left": "once"}
    idle = [slider["idle"] for slider in stage_part(test, "scene")["sliders"]]
    assert idle == [None, None, None, "not used by either"]


def test_the_table_is_ranked_and_its_agreement_needs_no_labels(app):
    table = app("compare", dataset="dolphins").dataframe[-1].value
    assert table["misclustered"].is_monotonic_increasing and table["rank"].iloc[0] == 1
    assert table.set_index("method")["agreement"].idxmin() == "networkx Louvain"
    test = upload(app("compare", source="file", k=2), TWO_CLIQUES)
    assert set(test.dataframe[-1].value["agreement"]) == {1} and "100%" in words(test.markdown)


def test_a_colour_has_one_number_on_both_sides_and_those_apart_are_listed(dataset):
    network = Network(dataset("football").adjacency, dataset("football").nodes)
    choice = Choice(runs.Subject(network, "", 11, {}, ""), 11, "DRSC", 0, {})
    scene = Scene(choice, (), sides=("SCORE", "DRSC"))
    frame, table = pairs.frame(scene, {}, "embedding"), pairs.disagreements(scene, {})
    left, right = (
        {one["colour"]: one["name"] for one in side["picture"]["communities"]}
        for side in (frame["left"], frame)
    )
    assert left == right
    apart = misclustered(cluster(network, 11).labels, cluster(network, 11, method="SCORE").labels)
    assert len(table) == frame["moved"] == apart > 0 and (table["left"] != table["right"]).all()
