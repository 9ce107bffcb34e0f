"""A visitor's own file, driven without a browser."""

import json
import threading
import time
from pathlib import Path

import pytest
from page_runs import TWO_CLIQUES, clique_edges, query, shown, stage_part, upload, words

from drsc_core import read_network, suggest_k
from drsc_core.io.datasets.catalogue import BUNDLED
from drsc_ui.server import uploads
from drsc_ui.sidebar import upload as upload_panel
from drsc_ui.url.keys.files import READING

LAYOUTS = Path(__file__).parents[1] / "io" / "layouts"
BLOGS = (BUNDLED / "polblogs_edges.csv").read_bytes()


def test_an_upload_starts_at_the_suggested_k_and_outlives_a_bad_one(app):
    test = upload(
        app(source="file"),
        b"source,target\n" + clique_edges("abcdefg", "hijklmn", "opqrstu") + b"a,h\ni,o\n",
    )
    assert "/" not in shown(test)[0] and test.number_input("k").value == 3
    before = shown(test)[0]
    upload(test, b"a,b,1\nb,c,-2\n", "bad.csv")
    assert "negative" in words(test.error)
    assert shown(test)[0] == before and "edges" in test.header[0].value


def test_negative_weights_are_dropped_in_one_click(app):
    test = upload(app(source="file"), b"a,b,1\nb,c,-2\nc,d,1\na,c,1\nb,d,3\n")
    next(button for button in test.button if button.label.startswith("Drop the")).click().run()
    assert not test.error and query(test)["negative"] == test.selectbox("negative").value == "drop"
    assert test.session_state["belongings"]["uploaded"].network.n_edges == 4


def test_the_summary_says_when_a_file_could_be_read_another_way(app):
    def summary(first_row):
        page = upload(app(source="file"), first_row + b"a,b\nb,c\nc,a\nc,d\n")
        return next(box.label for box in page.expander if "Read as" in box.label)

    assert "another way" in summary(b"p,q\n") and "another way" not in summary(b"source,target\n")


def test_labels_and_corrections_apply_to_an_upload(app):
    test = upload(app(source="file"), TWO_CLIQUES)
    upload(test, b"node,group\na,left\nb,left\nj,right\nzz,right\n", "labels.csv", slot=1)
    assert shown(test)[0].startswith("0 / 3") and "zz" in " ".join(
        stage_part(test, "notes")["notes"]
    )
    test.toggle("header").set_value(False).run()
    assert "18 nodes" in test.header[0].value


def test_noise_is_said_to_have_no_communities(app):
    assert "No communities" in words(
        upload(app(source="file"), clique_edges("abcdefghijkl")).warning
    )


def test_a_link_to_an_upload_asks_for_the_file(app):
    link = query(upload(app(source="file", k=3), TWO_CLIQUES))
    other = app(**link)
    assert "Upload the same file" in words(other.warning) and not shown(other)
    assert upload(other, TWO_CLIQUES).number_input("k").value == 3
    assert "different network" in words(upload(app(**link), clique_edges("abcdef")).warning)


def test_a_new_upload_opens_with_auto_and_its_link_says_so(app):
    test = app(dataset="karate").segmented_control("source").set_value("file").run()
    test = upload(app(**query(test)), BLOGS)  # even after a reload
    assert query(test).items() >= {"method": "Auto", "k": "2"}.items()
    test.segmented_control("quick method").set_value("DRSLIM").run()
    link = query(test)
    assert "method" not in link
    again = upload(app(**link), BLOGS)
    assert (query(again), shown(again)) == (link, shown(test))


def test_a_link_that_names_neither_is_drslim_at_the_finest_k(app):
    test = upload(app(source="file"), BLOGS)
    suggestion = suggest_k(read_network(BUNDLED / "polblogs_edges.csv"))
    assert test.number_input("k").value == suggestion.finest > suggestion.k
    assert query(test).keys() == {"source", "file"}
    assert query(upload(test, TWO_CLIQUES)).items() >= {"method": "Auto", "k": "2"}.items()


def test_k_follows_labels_until_the_visitor_sets_it(app):
    test = upload(app(source="file", start_k="main"), TWO_CLIQUES)
    upload(test, b"a,x\nb,y\nj,z\n", "labels.csv", slot=1)
    assert query(test)["k"] == "3"
    test.number_input("k").set_value(4).run()
    assert query(upload(test, b"a,x\nj,z\n", "labels.csv", slot=1))["k"] == "4"


@pytest.mark.parametrize(
    ("name", "kind", "key", "value", "spelt"),
    [
        ("two_mode.csv", "toggle", "two_mode", True, "true"),
        ("repeats.csv", "selectbox", "repeats", "sum", "sum"),
        ("unused_weight.gml", "selectbox", "weight", "strength", "strength"),
        ("nodes_and_edges.xlsx", "selectbox", "sheet", "Nodes", "Nodes"),
    ],
)
def test_each_reading_option_has_a_control(app, name, kind, key, value, spelt):
    test = upload(app(source="file"), (LAYOUTS / name).read_bytes(), name)
    getattr(test, kind)(key).set_value(value).run()
    assert query(test)[key] == spelt
    expected = read_network(LAYOUTS / name, **{key: value})
    assert test.session_state["belongings"]["uploaded"].network.digest == expected.digest


def test_a_rerun_does_not_read_again(app, monkeypatch):
    read, calls, may_end = uploads.read, [], threading.Event()

    def slow(*arguments):
        calls.append(arguments)
        may_end.wait(60)
        return read(*arguments)

    def rerun_once():
        if not may_end.is_set():
            threading.Timer(0.2, may_end.set).start()
            time.sleep(0.05)
            upload_panel.st.rerun()

    monkeypatch.setattr(uploads, "read", slow)
    monkeypatch.setattr(upload_panel, "checkpoint", rerun_once)
    assert shown(upload(app(source="file"), TWO_CLIQUES))
    assert len(calls) == 1


def test_drsc_open_starts_each_visitor_on_its_file(app, monkeypatch):
    file = uploads.Upload("cliques.csv", TWO_CLIQUES)
    options = {parameter.name: parameter.default for parameter in READING} | {"repeats": "sum"}
    outcome = uploads.read(file, None, options)
    monkeypatch.setattr(uploads, "opened", uploads.Opened(file, None, options, outcome))
    monkeypatch.setattr(uploads, "read", pytest.fail)
    link = query(test := app())
    assert link.items() >= {"source": "file", "method": "Auto", "k": "2", "repeats": "sum"}.items()
    assert shown(app(**link)) == shown(test) != ()
    assert app(dataset="karate").segmented_control("source").value == "dataset"
    named = app(**link | {"file": str(BUNDLED / "karate_edges.csv")})
    assert named.session_state["belongings"]["uploaded"].network is outcome.reading.network


def test_a_weighted_network_shows_both_its_degrees_and_its_total_weights(app):
    weighted = TWO_CLIQUES.replace(b"\n", b",2.5\n").replace(b"target,2.5", b"target,weight")
    test = upload(app(source="file", view="nodes", k=2), weighted)
    for view, prefix, degree in (("nodes", "", 8), ("communities", "mean_", 57 / 8)):
        table = test.toggle("nodes-view").set_value(view == "nodes").run().dataframe[-1]
        titles = {name: how.get("label") for name, how in json.loads(table.proto.columns).items()}
        assert titles[f"{prefix}edges"].lower().endswith("degree")
        assert titles[f"{prefix}degree"].lower().endswith("total weight")
        assert table.value[f"{prefix}edges"][0] == degree
        assert table.value[f"{prefix}degree"][0] == 2.5 * degree


def test_compare_says_when_modularities_are_over_different_nodes(app):
    test = upload(app("compare", source="file", k=2), TWO_CLIQUES + b"y,z\n")
    table = test.dataframe[-1].value.set_index("method")
    assert table.loc[["DRSC", "networkx Louvain"], "set_aside"].tolist() == [2, 0]
    assert table.loc["DRSC", "modularity"] == pytest.approx(56 / 57 - 1 / 2)
    assert "set the same nodes aside" in words(test.caption)
