"""A visitor's own attributes on Explore, and the account of how a result was made."""

import io

import networkx as nx
import pandas as pd
import pytest
from page_runs import clique_edges, query, shown, upload

import drsc_core
from drsc_core.inference.solver import METHODS
from drsc_core.simulation.models import model_from
from drsc_ui.explore.recipe import methods_paragraph, snippet
from drsc_ui.handout.attributes import held_attributes
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice
from drsc_ui.stage.inspector import inspect
from drsc_ui.workers import process

EDGES = b"source,target\n" + clique_edges("abcdefgh", "ijklmnop") + b"a,i\n"
TABLE = b"node,genre,edges\n" + b"".join(
    b"%c,%b,%d\n" % (node, b"<b>$x^$" if place < 8 else b"=1+1", place % 2)
    for place, node in enumerate(b"abcdefghijklmnop")
)


def with_table(app, **settings):
    return upload(upload(app(source="file", k=2, **settings), EDGES), TABLE, "films.csv", slot=1)


def test_a_table_need_not_be_true_labels(app):
    test = with_table(app, view="nodes")
    assert shown(test)[0].startswith("0 / 16")
    test.selectbox("label_attribute").set_value("edges").run()
    assert shown(test)[0].startswith("8 / 16")
    test.toggle("true_labels").set_value(False).run()
    assert "/" not in shown(test)[0] and query(test)["true_labels"] == "false"
    table = test.dataframe[-1].value
    assert table["genre"].tolist() == ["<b>$x^$"] * 8 + ["=1+1"] * 8
    assert table["edges (attribute)"].tolist() == [0, 1] * 8 and "misclustered" not in table


@pytest.mark.parametrize("true_labels", ["true", "false"])
def test_communities_names_each_value_once_and_as_text(app, true_labels):
    test = with_table(app, view="communities", true_labels=true_labels)
    page = " ".join(element.proto.body for element in test.get("html"))
    assert page.count("<b>&lt;b&gt;$x^$</b>, 100% here against 50% overall") == 1
    (table,) = [one.value for one in test.dataframe if "attribute" in one.value]
    assert sorted(table["value"]) == ["<b>$x^$", "=1+1"]


def test_the_inspector_and_a_saved_page_hold_the_first_attributes_cut_short():
    columns = {"long": ["x" * 999] * 8, "gap": [None, *[2.0] * 7]}
    frame = pd.DataFrame(columns | {f"c{i}": range(8) for i in range(50)})
    network = drsc_core.Network(nx.barbell_graph(4, 0), attributes=frame)
    run, held = runs.run(network, 2, "DRSC", 0), held_attributes(network)
    facts = [inspect(run, name, run.result.labels[:0])["attributes"] for name in "01"]
    assert facts[0][:2] == [["long", "x" * 199 + "…"], ["c0", "0"]] and facts[1][1] == ["gap", "2"]
    assert len(facts[1]) == 41 and facts[1][-1][1].startswith("12 more")
    assert facts[1] == [[title, texts[1]] for title, texts in held]


def test_a_worker_does_not_give_one_visitor_anothers_file_name(monkeypatch):
    theirs, mine = (drsc_core.Network([[0, 1], [1, 0]], name=name) for name in ("secret", "mine"))
    monkeypatch.setattr(process, "_held", {theirs.digest: theirs})
    work = process.cloudpickle.loads(process.Job.of(lambda _: mine.name).code)
    assert (work(None), theirs.name) == ("mine", "secret")


def test_the_snippet_ends_with_the_communities_and_the_figure(monkeypatch):
    choice, drawn, names = Choice(runs.dataset("karate"), 2, "DRSC", 0, {"tau1": 3}), [], {}
    monkeypatch.setattr(drsc_core, "plot", lambda *given: drawn.append(given), raising=False)
    exec(snippet(choice), names)
    assert drawn == [(names["network"], names["result"])]
    first = {n for n, c in zip(drawn[0][0].nodes, choice.run().result.labels, strict=True) if not c}
    assert names["communities"][0] == first


def paragraph(subject, method="DRSC", **options):
    choice = Choice(subject, 2, method, 7, options)
    return methods_paragraph(choice, choice.run())


def test_the_methods_paragraph_has_what_it_takes_to_repeat_the_result():
    network = drsc_core.read_network(io.BytesIO(EDGES + b"a,a\n"), repeats="sum")
    subject = runs.Subject(network, "mine.csv", 2, {"source": "file", "repeats": "sum"}, "")
    text = paragraph(subject, tau1=2.5, alpha=0.25, eigenvalue_weights=False)
    graph = nx.barbell_graph(8, 0)
    modularity = nx.community.modularity(graph, [range(8), range(8, 16)])
    for part in (
        *("mine.csv (repeats = sum)", "16 nodes and 57 edges", network.notes[0], "K = 2"),
        *(drsc_core.__version__, "τ₁ = 2.5, τ₂ = ", "α = 0.25", "no eigenvalue weights", "seed 7"),
        *("2 communities of 8 nodes", f"modularity of {modularity:.3f}", "arXiv:2011.04392"),
    ):
        assert text.count(part) == 1, part
    assert "n = 90" in paragraph(runs.simulated(model_from({"n": 90}), 3))


@pytest.mark.parametrize("method", METHODS)
def test_each_method_is_credited_to_its_authors(method):
    text = paragraph(runs.dataset("dolphins"), method)
    assert ("Qing and Wang" in text) == (method.startswith("DR") or method == "Auto")
    assert "Lusseau" in text and method in text and "None" not in text
