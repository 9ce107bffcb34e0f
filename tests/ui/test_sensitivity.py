"""What the Sensitivity page hands to the browser, and its table."""

import pytest
from page_runs import TWO_CLIQUES, query, stage_part, upload, words

from drsc_core import cluster, misclustered
from drsc_ui.sensitivity import shading


def survey(app, **setting):
    return stage_part(app("sensitivity", **setting), "survey")


def settings_of(found, cell):
    sides = zip(found["map"]["axes"], cell["at"], strict=True)
    return {axis["name"]: axis["stops"][stop] for axis, stop in sides}


def test_the_map_has_the_engines_errors_the_defaults_path_and_finer_cells(app, dataset):
    network, found = dataset("karate"), survey(app, dataset="karate", k0=1)
    assert len(found["map"]["cells"]) > 144 and found["map"]["held"] == "K₀ = 1, γ = 0.25"
    for cell in found["map"]["cells"][::9]:
        result = cluster(network, 2, method="DRSLIM", k0=1, **settings_of(found, cell))
        assert cell["value"] == misclustered(network.labels, result.labels)
        assert cell["diverges"] == any("long walks outweigh" in note for note in result.notes)
    assert any(cell["diverges"] for cell in found["map"]["cells"])
    for point in found["map"]["path"]:
        assert point["tau2"] == cluster(network, 2, tau1=point["tau1"]).params.tau2


def test_a_released_link_still_gives_the_papers_grid(app):
    axes = survey(app, dataset="karate", method="DRSC", grid="paper")["map"]["axes"]
    grids = {axis["name"]: axis["stops"][:: axis["step"]] for axis in axes}
    assert grids == {name: list(range(1, 101, 9)) for name in ("tau1", "tau2")}


def test_a_map_marks_refusals_and_takes_any_two_settings(app):
    small = {"source": "simulate", "n": 10, "blocks": 2, "within": 1, "between": 0.3}
    found = survey(app, method="DRSC", map_x="k0", map_y="eigenvalue_weights", **small)
    refused = [cell for cell in found["map"]["cells"] if cell["shade"] is None]
    assert {settings_of(found, cell)["k0"] for cell in refused} == {9, 10}  # K + K0 is over n
    assert all(point["draws"] for point in found["curves"][0]["points"])


def test_settings_that_are_off_the_map_are_said_to_be(app):
    test = app(
        "sensitivity", dataset="karate", method="DRSC", map_x="alpha", map_y="beta", levels=3
    )
    assert stage_part(test, "landscape")["blocked"] and "cannot be held" in words(test.warning)
    next(button for button in test.button if button.label == "Go onto the map").click().run()
    assert not stage_part(test, "landscape")["blocked"] and "levels" not in query(test)


def test_each_curve_says_what_it_holds_and_its_default_follows_that(app, dataset):
    found = survey(app, dataset="karate", method="DRSC", study="curve", curve="small", tau1=90)
    tau1, tau2, k0, small = found["curves"]
    usual = cluster(dataset("karate"), 2, tau1=90).params.tau2
    assert (tau1["held"], tau2["held"]) == ("τ₂ follows τ₁, K₀ = 1", "τ₁ = 90, K₀ = 1")
    assert (tau2["default"], small["default"]) == (usual, None)
    gaps = [cluster(dataset("karate"), 2, tau1=90, k0=extra).eigengap for extra in range(11)]
    assert [point["gap"] for point in k0["points"]] == pytest.approx(gaps)


def test_colours_show_a_slope_beside_a_cliff_and_make_no_cliff_of_two_nodes():
    blogs = shading.of_nodes([55, 75, 600], 1222)
    assert blogs.shade(55) == 0 and blogs.shade(75) > 0.2 and blogs.shade(600) > 0.9
    assert all(shading.of_nodes([3, 5], n).shade(5) < 0.15 for n in (34, 62, 110, 1222))
    assert blogs.value(blogs.shade(75)) == pytest.approx(75)


def communities(test):
    return next(table.value for table in test.dataframe if "verdict" in table.value)


def test_an_upload_under_auto_gets_its_nodes_and_communities_followed(app):
    test = upload(app("sensitivity", source="file", method="Auto", k=2), TWO_CLIQUES)
    found = stage_part(test, "survey")
    assert found["map"] is None and list(found["moves"]) == ["seeds", "resamples", "k"]
    assert "8 seeds all give the same split" in found["findings"][0][1]
    assert found["findings"][1][1] == "Of 2: 2 firm."
    table = communities(test)
    assert table[["verdict", "size", "connected"]].values.tolist() == [["Firm", 8, "Yes"]] * 2


def test_without_labels_the_map_shows_agreement(app):
    test = upload(app("sensitivity", source="file", method="DRSC", k=2), TWO_CLIQUES)
    found = stage_part(test, "survey")["map"]
    assert found["title"].startswith("Agreement") and max(c["value"] for c in found["cells"]) == 1


def test_on_pure_noise_the_page_calls_nothing_firm(app):
    test = app("sensitivity", source="simulate", n=120, signal=0, method="Auto")
    assert set(communities(test)["verdict"]) == {"Weak"}
    assert "looks like noise" in stage_part(test, "survey")["findings"][0][1]


def test_the_nodes_in_doubt_are_named(app):
    test = app("sensitivity", dataset="karate", method="Auto")
    moves, table = stage_part(test, "survey")["moves"], test.dataframe[1].value
    assert moves["resamples"]["count"] == (table["resamples"] >= 0.1).sum() > 3
    named = table.set_index("node")["resamples"]
    assert sorted(named[moves["resamples"]["most"]]) == sorted(named)[-3:]
