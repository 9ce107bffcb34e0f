"""What each lesson says and draws, against the engine and the dense formulas."""

import re
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from page_runs import query, shown, stage_part, words
from reference import leading_pairs, method_matrix

from drsc_core import InputError, cluster, misclustered, simulate_model, textbook
from drsc_ui.learn import club, glossary, pipeline, rays, regularizing, traps, twice, walks
from drsc_ui.learn import weak_signal as weak
from drsc_ui.learn.lessons import LESSONS
from drsc_ui.results import runs

EDITS = [(), ("cut1-32", "add5-30"), ("chain12", "add39-34", "cut3-1")]


def changed(dataset, edits):
    """The club after `edits`, made without the lessons' code."""
    a = dataset("karate").adjacency.toarray()
    for edit in edits:
        ends = [int(number) - 1 for number in re.findall(r"\d+", edit)]
        pairs = [ends]
        if edit.startswith("chain"):
            way, a = [*ends, *range(len(a), len(a) + 5)], np.pad(a, (0, 5))
            pairs = pairwise(way)
        for u, v in pairs:
            a[u, v] = a[v, u] = not edit.startswith("cut")
    return a


def press(test, way):
    return test.button(key=f"lesson-{way}").click().run()


@pytest.mark.parametrize("edits", EDITS)
def test_every_pose_of_the_pipeline_is_the_textbooks(dataset, edits):
    a, diagram = changed(dataset, edits), pipeline.slide(1, None, 3, edits).diagram
    first = textbook.regularized(a, a.sum() / len(a))
    second = textbook.regularized(first, first.sum() / len(a))
    for pose, matrix in zip(diagram.poses, (a, first, second), strict=False):
        assert pose.matrix[1] == pytest.approx(matrix[np.triu(a) > 0])
        assert pose.numbers["Row sum"] == pytest.approx(matrix.sum(axis=1))
    values, vectors = leading_pairs(second, 3)
    weighted = vectors * values
    clouds = vectors, weighted, weighted / np.linalg.norm(weighted, axis=1, keepdims=True)
    for pose, cloud in zip(diagram.poses[3:], clouds, strict=False):
        own = pose.numbers["Coordinates"]
        assert own == pytest.approx(cloud * np.sign((own * cloud).sum(axis=0)), abs=1e-4)
        assert np.array_equal(pose.points, own[:, :2])
    rounds, points = diagram.poses[6:], diagram.poses[5].points
    for before, after in pairwise(rounds):
        means = [points[before.colours == colour].mean(axis=0) for colour in (0, 1)]
        assert after.centres == pytest.approx(np.array(means), abs=1e-5)
    assert (
        len(rounds) > 1 and misclustered(textbook.drsc(a, 2), rounds[-1].colours.astype(int)) == 0
    )


@pytest.mark.parametrize("step", range(1, 8))
def test_the_pipeline_evens_rows_out_and_finds_the_split(dataset, step):
    slide = pipeline.slide(step, None, 34, ())
    facts = slide.facts
    assert (
        pytest.approx(17 / (156 / 34)) == facts["spread 0"] > facts["spread 1"] > facts["spread 2"]
    )
    assert facts["first with degree"] > 0.9 and facts["second with side"] > 0.9
    assert facts["errors"] == 0 and slide.answer == 2 and slide.is_tried == (step == 7)
    second = method_matrix(dataset("karate").adjacency.toarray(), 2, "DRSC")
    values, vectors = leading_pairs(second, 3)
    row = np.abs(vectors[33] * values)
    said = {
        1: "Node 34 has 17",
        2: "τ₁ = 4.59",
        3: f"sums to {second[33].sum():.2f}",
        4: f"({abs(vectors[33, 0]):.2f}, ",
        5: f"moves to ({row[0]:.2f}, ",
        6: f"length {np.linalg.norm(row):.2f}",
        7: "“Officer”",
    }
    assert said[step] in slide.seen


def test_a_chain_is_said_to_take_the_second_eigenvector_only_where_it_does():
    for edits in ((), ("chain17", "chain39", "chain44")):
        slide = pipeline.slide(4, None, 3, edits)
        assert ("parts the club" in slide.seen) == (slide.facts["second with side"] > 0.85)


_NODE = st.integers(0, 45)
_EDIT = st.one_of(
    st.builds("{}{}-{}".format, st.sampled_from(["cut", "add"]), _NODE, _NODE),
    st.builds("chain{}".format, _NODE),
    st.builds("cut1-{}".format, _NODE),
)


@settings(max_examples=15)
@given(edits=st.lists(_EDIT, max_size=30), node=st.integers(1, 99), step=st.integers(1, 7))
def test_any_edits_give_a_lesson(edits, node, step):
    for slide in (pipeline.slide(step, 1, node, edits), regularizing.slide("club", 0, node, edits)):
        pose = slide.diagram.poses[slide.diagram.at]
        assert "nan" not in slide.seen + slide.takeaway and 0 <= slide.at < len(slide.stops)
        assert np.isfinite(pose.points[slide.diagram.club.joined]).all()


@pytest.mark.parametrize("lesson", [1, 2])
def test_cutting_the_club_apart_is_explained(app, lesson):
    cuts = "cut1-5,cut1-6,cut1-7,cut1-11,cut1-12,add40-41"
    test = app("learn", lesson=lesson, of="club", step=6, node=12, edits=cuts)
    assert not test.error and "6 nodes off from the rest: 5, 6, 7, 11, 12, 17" in words(
        test.warning
    )
    assert "left out: add40-41" in words(test.warning)
    assert "takes up to 30 changes" in words(app("learn", edits="<b>").warning)


@pytest.mark.parametrize("member", [1, 12, 17, 34])
def test_a_chain_breaks_the_plain_method_and_tau_mends_it(dataset, member):
    a, truth = changed(dataset, [f"chain{member}"]), dataset("karate").labels
    for share, options in ((0, {"tau1": 0, "tau2": 0}), (1, {})):
        slide = regularizing.slide("club", share, 3, (f"chain{member}",))
        errors = misclustered(truth, cluster(a, 2, **options).labels[:34])
        assert slide.facts["errors"] == errors and (errors <= 2 if share else errors > 34 / 4)
        assert slide.is_tried == bool(share) == ("broken" not in slide.seen)
        _, vectors = leading_pairs(method_matrix(a, 2, "DRSC", **options), 2)
        assert slide.facts["held"] == pytest.approx((vectors[34:, 1] ** 2).sum(), abs=1e-4)
    assert slide.answer == 2 and regularizing.slide("club", 0, 3, ()).facts["errors"] == 0


def test_without_regularization_a_few_blogs_hold_the_eigenvectors():
    bare, usual = (regularizing.slide("blogs", share, 3, ()) for share in (0, 1))
    assert bare.facts["second"] < 10 and bare.facts["third"] < 10 and usual.facts["second"] > 200
    assert bare.facts["errors"] == pytest.approx(585, abs=2) and usual.facts["errors"] == 63
    assert "against 63" in bare.seen and "both camps" in usual.seen


@pytest.mark.parametrize("share", [0, 0.001, 0.01, 0.02, 0.03, 0.05, 0.1, 0.3, 0.5, 0.7, 1, 2])
def test_the_words_on_regularization_fit_all_along_the_slider(share):
    slide = regularizing.slide("blogs", share, 3, ())
    facts, said = slide.facts, slide.seen
    assert ("not the two camps" in said) == (facts["errors"] > 300)
    assert "picks up the camps" not in said or facts["third"] > 200
    assert "faint rest" not in said or facts["signs"] > 0.85
    assert share != 0.03 or (facts["third"] == 2 and "faint rest of the third" in said)


@pytest.mark.parametrize("case", ["simmons", "blogs", "hubs"])
def test_a_second_round_evens_the_rows_and_helps_a_little(dataset, case):
    network = simulate_model(twice.HUBS)
    if case != "hubs":
        network = dataset({"blogs": "polblogs"}.get(case, case))
    a, k = network.adjacency.toarray(), len(network.label_names)
    tau1 = twice.TOO_LARGE if case == "hubs" else a.sum() / len(a)
    first = textbook.regularized(a, tau1)
    slides = [twice.slide(case, times) for times in (1, 2)]
    for slide, matrix in zip(
        slides, (first, textbook.regularized(first, first.sum() / len(a))), strict=True
    ):
        sums, vectors = matrix.sum(axis=1), leading_pairs(matrix, k)[1]
        hubs = np.argsort(-a.sum(axis=1), kind="stable")[: len(a) // 20]
        assert slide.facts["hubs"] == pytest.approx((vectors[hubs] ** 2).sum() / k, abs=0.01)
        assert slide.facts["largest"] == pytest.approx(sums.max() / sums.mean(), rel=0.01)
    once, both = (slide.facts for slide in slides)
    assert both["errors"] == misclustered(network.labels, cluster(network, k, tau1=tau1).labels)
    assert both["largest"] < once["largest"] and both["hubs"] < once["hubs"]
    assert (both["errors"] < 0.75 * once["errors"]) == (case == "hubs") and slides[1].answer == 2


def test_twice_helps_the_hubs_on_other_draws_too():
    for seed in range(1, 6):
        network = simulate_model(twice.HUBS, seed=seed)
        once, both = (cluster(network, 3, tau1=twice.TOO_LARGE, levels=n).labels for n in (1, 2))
        assert misclustered(network.labels, both) < misclustered(network.labels, once)


@pytest.mark.parametrize("rows", rays.TITLES)
def test_row_maps_fold_the_rays(app, rows):
    slide = rays.slide(rows)
    facts = slide.facts
    assert facts["length with degree"] > 0.95 and slide.answer == 2
    assert facts["raw"] > 10 * max(facts["unit"], facts["ratio"])
    assert slide.diagram.poses[slide.at].wrong.sum() == facts[rows]
    if rows != "raw":
        linked = app(**slide.settings)
        assert shown(linked)[0].startswith(f"{facts[rows]} / 600")


@pytest.mark.parametrize("extra", range(4))
@pytest.mark.parametrize("offline", [False, True])
def test_extra_eigenvectors_rescue_a_weak_signal(dataset, monkeypatch, offline, extra):
    def unavailable(name):
        raise InputError("no connection")

    monkeypatch.setattr(runs, "dataset", unavailable) if offline else dataset("simmons")
    slide = weak.slide(extra)
    assert ("simulated" in slide.seen) == offline
    assert slide.facts["gap"] <= 0.1 and slide.answer == 3
    assert slide.facts["errors"] < 0.7 * slide.facts["without"] or not extra


@pytest.mark.parametrize("node", [1, 17])
def test_a_larger_gamma_shortens_the_walks(dataset, node):
    adjacency = dataset("karate").adjacency.toarray()
    row = method_matrix(adjacency, 2, "DRSLIM", gamma=1)[node - 1]
    facts = walks.slide(1, node).facts
    assert facts["beyond"] == pytest.approx(row[adjacency[node - 1] == 0].sum() / row.sum())
    assert facts["most"] > facts["beyond"] > facts["least"] and facts["least"] < 0.01


def test_each_trap_is_one_and_hides_its_labels():
    slides = [traps.slide(*start) for start in (("noise", 2), ("k", 5), ("levels", 8))]
    noise, wrong_k, levels = (slide.facts for slide in slides)
    assert noise["rate"] > 0.45 and noise["gap"] < 0.05 and noise["suggested"] == 1
    assert wrong_k["gap"] < 0.1 < wrong_k["usual gap"] and wrong_k["usual errors"] == 0
    assert wrong_k["rate"] > 0.25 and levels["rate"] > 0.45 and levels["usual errors"] == 63
    assert all(s.live.choice.subject.network.labels is None and s.answer == 2 for s in slides)
    assert max(traps.slide("noise", k).facts["gap"] for k in range(2, 7)) < 0.1


def test_next_leads_through_every_lesson_and_no_takeaway_comes_before_a_try(app):
    test, seen = app("learn"), {}
    while (lesson := int(query(test).get("lesson", 1))) in LESSONS:
        seen.setdefault(lesson, []).append(bool(test.success))
        assert len(seen[lesson]) < 12 and not (test.error or test.warning)
        assert "e^−" not in words([*test.markdown, *test.info])
        press(test, "next")
    assert list(seen) == list(LESSONS) and test.header[0].value == "Glossary"
    assert all(not shown[0] and shown[-1] for shown in seen.values())
    assert query(press(test, "back"))["lesson"] == "6"


def test_the_takeaway_answers_the_prediction(app):
    assert "but it is “their degree”" in words(app("learn", lesson=3, rows="unit", guess=1).success)
    assert "You predicted it" in words(app("learn", lesson=3, rows="unit", guess=2).success)


def test_terms_are_linked_once_to_their_meanings_and_never_in_a_formula(app):
    test = app("learn", lesson=2)
    terms, text = stage_part(test, "lesson")["terms"], words([*test.markdown, *test.info])
    links = re.findall(r"\[([^]]+)\]\((#term-\w+)\)", text)
    assert len(dict(links)) == len(links) and terms[dict(links)["Laplacian"]][0] == "Laplacian"
    assert {"DRSC", "DRSCORE", "DRSLIM", "DCSBM", "ARI", "NMI"} <= set(glossary.GLOSSARY)


def test_a_chain_is_drawn_clear_of_the_club():
    points = club.edited(["chain3", "chain3", "chain34", "chain12"]).points
    apart = np.linalg.norm(points[34:, None] - points, axis=2)
    assert np.sort(apart, axis=1)[:, 1].min() > np.ptp(points[:34], axis=0).max() / 15


def test_the_spectrum_opens_on_a_model_where_a_community_comes_out_of_the_noise(app):
    test = app("theory")
    test.button_group(key="theory").set_value("spectrum").run()
    assert "Number 2 first comes out" in words(test.markdown)
    test = app("theory", n=60, within=0.6)
    assert query(test.button_group(key="theory").set_value("spectrum").run())["n"] == "60"
