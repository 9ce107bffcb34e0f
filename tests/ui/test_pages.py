"""The pages, driven without a browser."""

import contextlib
import io
import random

import numpy as np
import pytest
import streamlit
from hypothesis import given
from hypothesis import strategies as st
from page_runs import TWO_CLIQUES, query, shown, stage_part, upload, words
from sklearn.cluster import KMeans

from drsc_core import InputError, cluster, misclustered
from drsc_core.inference.solver import METHODS
from drsc_ui.shell.navigation import PAGES
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled

SMALL = {"dataset": "karate", "n": 60, "within": 0.5, "repetitions": 1, "methods": "RSC,DRSC"}


@pytest.mark.parametrize("method", METHODS)
def test_every_method_shows_the_engines_count(app, dataset, method):
    network = dataset("football")
    wrong = misclustered(network.labels, cluster(network, 11, method=method).labels)
    assert shown(app(dataset="football", method=method))[0].startswith(f"{wrong} / 110")


@pytest.mark.parametrize("view", SETTINGS["view"].choices)
@pytest.mark.parametrize(
    "setting",
    [
        {"dataset": "dolphins"},
        {"dataset": "karate", "method": "SCORE"},  # an embedding of one column
        {"source": "simulate", "n": 80, "within": 0.05, "between": 0.005, "k": 4},  # falls apart
        {"source": "simulate", "n": 80, "degree": 3, "spread": 1},
    ],
)
def test_every_view_shows_something(app, view, setting):
    test = app(view=view, **setting)
    assert not test.error
    figures = test.get("image" if view == "download" else "plotly_chart")
    assert figures or test.dataframe or test.latex or stage_part(test, "picture")


def test_a_value_between_the_stops_is_honoured_exactly(app, dataset):
    test = app(dataset="dolphins", method="drsc", tau1=1.23456789, k0=0)
    gap = cluster(dataset("dolphins"), 2, tau1=1.23456789, k0=0).eigengap
    assert stage_part(test, "scene")["settings"]["tau1"] == "1.23456789"
    assert shown(test)[1] == f"{gap:.3f}"
    assert query(test) == {"dataset": "dolphins", "method": "DRSC", "tau1": "1.23456789", "k0": "0"}


def test_a_slider_at_its_default_follows_the_default(app, dataset):
    test = app(dataset="karate", tau1=50, focus=3)
    usual = cluster(dataset("karate"), 2, tau1=50).params.tau2
    assert stage_part(test, "scene")["defaults"]["tau2"] == usual
    test.selectbox("dataset").set_value("football").run()
    assert stage_part(test, "scene")["settings"] == {"tau1": "50"}
    assert test.number_input("k").value == 11
    next(button for button in test.button if button.label == "Paper defaults").click().run()
    assert stage_part(test, "scene")["defaults"]["tau1"] == pytest.approx(10.3273, abs=1e-4)
    assert query(test) == {"dataset": "football"}


@given(names=st.lists(st.text("a,%2C;é ", max_size=5), min_size=1, max_size=4).map(tuple))
def test_any_names_of_communities_survive_the_url(names):
    assert SETTINGS["names"].parsed(spelled(names)) == names


def test_an_idle_control_is_disabled_and_says_why(app):
    test = app(dataset="karate", method="DRSC", levels=1, tau2=3, gamma=2)
    reasons = [slider["idle"] for slider in stage_part(test, "scene")["sliders"]]
    assert reasons == [None, "needs two levels", None, "not used by DRSC"]
    assert not test.error


@pytest.mark.parametrize(
    "bad",
    [
        {"tau1": "nan"},
        {"tau2": "-1"},
        {"gamma": "1e400"},
        {"k": "1"},
        {"k0": "9" * 5000},
        {"method": "<script>"},
        {"dataset": "../../etc"},
        {"seed": "1.5"},
        {"taus": "1,,2"},
        {"source": "simulate", "mixing": "0.5,0.1;0.2,0.5"},
        {"source": "simulate", "mixing": "0.5;0.2,0.5"},
        {"source": "simulate", "blocks": "2", "sizes": "1,2,3"},
        {"source": "simulate", "signal": "2"},
    ],
)
def test_a_bad_url_value_falls_back_with_a_notice(app, bad):
    test = app(**bad)
    assert "The default is used instead" in words(test.warning)
    assert shown(test)[0].startswith("0 / 400" if "source" in bad else "59 / 1,222")


def test_a_steady_model_gives_up_what_does_not_fit_it_and_says_so(app):
    test = app(source="simulate", n=50, degree=80, signal=-0.9, within=0.3)
    for said in ("cannot also have within", "so it is 49", "so it is -0.5"):
        assert said in words(test.warning)
    assert query(test).items() >= {"degree": "49", "signal": "-0.5"}.items() and shown(test)


def test_a_model_goes_from_sliders_to_probabilities_and_back(app):
    test = app(source="simulate", n=90, degree=20, signal=0.5)
    for label, keys in (("Set P by hand", "within"), ("Redraw it with sliders", "degree")):
        next(button for button in test.button if button.label == label).click().run()
        assert query(test).keys() & {"within", "degree"} == {keys} and not test.warning
    assert float(query(test)["degree"]) == pytest.approx(20, rel=0.01)


@pytest.mark.parametrize(
    ("page", "setting", "names"),
    [
        ("sensitivity", {"dataset": "karate", "study": "ablation"}, {"tau1", "gamma"}),
        ("compare", {"dataset": "karate"}, {"tau1", "gamma"}),
        ("theory", {"n": 60, "degree": 20, "theory": "bounds"}, {"tau1", "tau2", "signal"}),
        ("learn", {"lesson": 8}, {"times"}),
        ("learn", {"lesson": 5}, {"decay"}),
    ],
)
def test_every_page_has_the_stages_sliders_and_no_others(app, page, setting, names):
    test = app(page, **setting)
    assert names <= {slider["name"] for slider in stage_part(test, "scene")["sliders"]}
    assert not test.slider and not test.select_slider


def test_a_page_that_fails_keeps_the_sliders_that_can_mend_it(app):
    test = app(source="simulate", n=10, degree=0.1, seed=3)
    assert test.error and stage_part(test, "scene")["settings"]["degree"] == "0.1"


@pytest.mark.parametrize(
    ("page", "setting", "cause"),
    [
        ("explore", {"dataset": "karate", "k": 40}, "34 nodes"),
        ("explore", {"source": "simulate", "n": 200_000}, "limits are"),
        ("explore", {"source": "simulate", "within": 0, "between": 0}, "no edges"),
        ("theory", {"n": 2001}, "2,000"),
        ("simulations", {"experiment": "custom", "values": "2"}, "between must be"),
    ],
)
def test_an_impossible_setting_gets_a_message(app, page, setting, cause):
    assert cause in words(app(page, **setting).error)


@given(
    name=st.sampled_from(list(SETTINGS)), text=st.text("0123456789.,;-+einfa truDRSC", max_size=9)
)
def test_a_url_value_is_refused_or_survives_a_round_trip(name, text):
    with contextlib.suppress(InputError):
        value = SETTINGS[name].parsed(text)
        assert SETTINGS[name].parsed(spelled(value)) == value


@pytest.mark.parametrize(
    "setting",
    [
        {"dataset": "polbooks", "tau2": 0.07, "k0": 3, "k": 3, "seed": 5},
        {
            "source": "simulate",
            "n": 90,
            "theta": "heavy",
            "sizes": "1,2",
            "taus": "3,2,1",
            "seed": 7,
        },
        {"source": "simulate", "n": 90, "signal": 0.4, "spread": 0.7, "imbalance": 2, "seed": 3},
    ],
)
def test_the_snippet_reproduces_the_view(app, setting):
    test, printed = app(view="download", **setting), io.StringIO()
    with contextlib.redirect_stdout(printed):
        exec(test.code[0].value, {})
    wrong, gap = printed.getvalue().split()
    assert (shown(test)[0].split()[0], shown(test)[1]) == (wrong, f"{float(gap):.3f}")


@pytest.mark.parametrize("vary", SETTINGS["vary"].choices)
def test_every_simulator_setting_can_be_varied(app, vary):
    test = app("simulations", experiment="custom", vary=vary, **SMALL)
    assert not test.error and len(test.selectbox[-2].options) > 1


@pytest.fixture
def offered(monkeypatch):
    """The values that each list offers, by its label. A page's run keeps only their titles."""
    found = {}

    def noting(widget):
        def shown(label, options, *more, **keywords):
            found[label] = list(options)
            return widget(label, options, *more, **keywords)

        return shown

    for kind in ("selectbox", "radio", "segmented_control", "pills"):
        monkeypatch.setattr(streamlit, kind, noting(getattr(streamlit, kind)))
    return found


def nudge(test, rng, offered):
    """Set one enabled control to a value that a visitor could choose."""
    kinds = ("selectbox", "radio", "button_group", "number_input")
    widgets = [w for kind in (*kinds, "toggle", "button", "text_input") for w in test.get(kind)]
    widget = rng.choice([widget for widget in widgets if not widget.disabled])
    setting = SETTINGS.get(widget.key)
    quick = {"dataset": ["karate", "dolphins", "football"], "repetitions": [1], "scope": ["one"]}
    quick |= {"experiment": ["custom", "2b"], "preset": ["Easy", "Linking across"]}
    if widget.type == "button":
        widget.click()
    elif widget.key in quick:
        widget.set_value(rng.choice(quick[widget.key]))
    elif widget.type == "toggle":
        widget.set_value(not widget.value)
    elif widget.type == "text_input":
        widget.set_value(rng.choice(["", "1, 2", "0.2,0.5,0.9", "x", "0"]))
    elif widget.type == "number_input":
        high = min(widget.max, 5 if widget.key != "n" else 100)
        widget.set_value(
            setting.kind(rng.choice([widget.min, high, rng.uniform(widget.min, high)]))
        )
    else:
        widget.set_value(rng.choice(offered[widget.label]))
    return widget.label


WITH_A_SOURCE = ("explore", "sensitivity", "compare")


@pytest.mark.parametrize(
    ("page", "source"),
    [(name.lower(), "simulate") for name in PAGES] + [(name, "dataset") for name in WITH_A_SOURCE],
)
def test_a_random_walk_raises_no_exception(app, offered, page, source):
    rng, test, trail = random.Random(page + source), app(page, source=source, **SMALL), []
    if page in WITH_A_SOURCE:
        test.session_state["more"] = True
    steps = {"explore": 30, "sensitivity": 4}  # each of the latter's is hundreds of runs
    for _ in range(steps.get(page, 10)):
        trail.append(nudge(test, rng, offered))
        test.run()
        assert not test.exception, trail
        if test.file_uploader and "uploaded" not in test.session_state["belongings"]:
            upload(test, TWO_CLIQUES)


def test_the_paper_and_the_theory_say_where_we_disagree(app):
    test = app("compare", compare="paper")
    assert any("3 (paper 5)" in table.value.to_csv() for table in (*test.table, *test.dataframe))
    test = app("theory", theory="bounds")
    next(one for one in test.button if one.label == "Use the paper's setting").click().run()
    assert "0 of the 12 bounds" in words([*test.markdown, *test.info])
    test.button_group("theory").set_value("distance").run()
    assert "both matrices shrink" in words([*test.markdown, *test.info, *test.caption])


def test_a_browser_that_lags_behind_its_url_undoes_nothing(app):
    test = app(dataset="karate")
    test.selectbox("method").set_value("RSC").run()
    del test.query_params["method"]
    assert test.run().selectbox("method").value == query(test)["method"] == "RSC"


@pytest.mark.parametrize("method", ["DRSC", "DRSCORE", "DRSLIM"])
def test_the_formula_view_shows_source_that_runs(app, dataset, method):
    network, names = dataset("dolphins"), {"np": np, "KMeans": KMeans, "checked_size": len}
    exec(app(dataset="dolphins", method=method, view="formula").code[0].value, names)
    labels = names[method.lower()](network.adjacency.toarray(), 2)
    assert misclustered(labels, cluster(network, 2, method=method).labels) == 0
