"""Results out, and back in."""

import io
import json
import os
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drsc_core import Clustering, InputError, Network, read_network, write_clustering
from drsc_core.clustering import Params
from drsc_core.io.writing.csv_tables import guard, unguard
from drsc_core.io.writing.results import OUTPUT_FORMATS, clustering_bytes, node_table, table_csv

AWKWARD = ["=1+1", "+x", "@a", "<b>x</b>", "007", "-1", "'=x", "#a", "NA", "node", "[a](b)", "#N/A"]
PROPERTY = settings(derandomize=True, deadline=None, max_examples=60, database=None)


def clustering_of(labels, eigengap=0.5):
    params = Params(
        method="DRSC",
        k=2,
        taus=(1.0, 0.5),
        k0=1,
        gamma=None,
        eigenvalue_weights=True,
        exact=False,
        seed=np.int64(3),
    )
    return Clustering(
        labels=np.array(labels),
        eigenvalues=np.array([0.9, -0.5, 0.25]),
        eigengap=eigengap,
        embedding=np.arange(2.0 * len(labels)).reshape(-1, 2),
        params=params,
        notes=("A note.",),
    )


def path_of(names, **options):
    return Network(np.eye(len(names), k=1) + np.eye(len(names), k=-1), names, **options)


@st.composite
def results(draw):
    letters = st.characters(codec="utf-8", exclude_categories=["Cc", "Cn"])
    name = st.text(letters | st.sampled_from(" \t\n,;\"'=#"), min_size=1, max_size=5)
    names = draw(st.lists(name | st.sampled_from(AWKWARD), min_size=2, max_size=6, unique=True))
    n = len(names)
    weight = st.sampled_from([0.0, 1.0]) | st.floats(1e-12, 1e12)
    upper = np.triu(np.reshape(draw(st.lists(weight, min_size=n * n, max_size=n * n)), (n, n)), 1)
    labels = [0, *draw(st.lists(st.integers(-1, 2), min_size=n - 1, max_size=n - 1))]
    return Network(upper + upper.T, names, labels, ["=x", "y", "z"]), clustering_of(labels)


def communities(network):
    return [-1 if code < 0 else int(network.label_names[code]) for code in network.labels]


@pytest.mark.parametrize("suffix", [".graphml", ".gexf"])
@PROPERTY
@given(results())
def test_a_graph_comes_back_the_same(suffix, result):
    network, clustering = result
    data = clustering_bytes(network, clustering, suffix)
    again = read_network(io.BytesIO(data), label_attribute="community")
    assert again.nodes == network.nodes
    assert (again.adjacency != network.adjacency).nnz == 0
    assert communities(again) == clustering.labels.tolist()


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@PROPERTY
@given(results())
def test_a_table_comes_back_as_the_same_labels(suffix, result):
    graph, table = (io.BytesIO(clustering_bytes(*result, s)) for s in (".graphml", suffix))
    assert communities(read_network(graph, labels=table)) == result[1].labels.tolist()


@PROPERTY
@given(st.text("'=-+0 1a\t"))
def test_the_guard_can_be_undone(text):
    assert unguard(guard(text)) == text


def test_the_table():
    network = path_of(["=1+1", "-1", "a,b"], labels=[0, -1, 0], label_names=["@x"])
    table = node_table(network, clustering_of([0, -1, 1]), [1, 0, 0.5])
    assert table_csv(table).decode().splitlines() == [
        "node,community,true community,degree,confidence,x1,x2",
        "'=1+1,0,'@x,1.0,1.0,0.0,1.0",
        "-1,-1,,2.0,0.0,2.0,3.0",
        '"a,b",1,\'@x,1.0,0.5,4.0,5.0',
    ]
    assert table_csv(pd.DataFrame({"=é": [None, -2.5]})) == '\ufeff\'=é\n""\n-2.5\n'.encode()


def test_names_are_string_cells():
    data = clustering_bytes(path_of(AWKWARD), clustering_of([0, 1] * 6), ".xlsx")
    cells = openpyxl.load_workbook(io.BytesIO(data)).active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in AWKWARD]


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_networkx_opens_the_graph(kind, tmp_path):
    path = tmp_path / f"out.{kind.upper()}"
    network = path_of(["a", "<b>"], labels=[-1, 0], label_names=["x"])
    write_clustering(network, clustering_of([0, 1]), path, confidence=[1, 0.5])
    graph = getattr(nx, f"read_{kind}")(path)
    expected = {"community": 1, "true community": "x", "confidence": 0.5, "x2": 3.0}
    assert expected.items() <= graph.nodes["<b>"].items()
    assert graph.edges["a", "<b>"]["weight"] == 1


def test_the_settings_are_strict_json():
    data = clustering_bytes(path_of("abc"), clustering_of([0, -1, 1], np.nan), ".json")
    record = json.loads(data, parse_constant=pytest.fail)
    assert (record["format_version"], record["eigengap"]) == (1, None)
    assert (record["settings"]["taus"], record["settings"]["seed"]) == ([1, 0.5], 3)
    assert (record["network"]["edges"], record["community_sizes"]) == (2, [1, 1])
    assert record["eigenvalues"] == [0.9, -0.5, 0.25]
    assert record["versions"]["numpy"] == np.__version__


@pytest.mark.parametrize(
    ("name", "cause"),
    [("out.pdf", "'.pdf' names no format"), ("out", "no suffix"), ("no/out.csv", "does not exist")],
)
def test_a_bad_path_is_refused(name, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        write_clustering(path_of("ab"), clustering_of([0, 1]), tmp_path / name)


@pytest.mark.parametrize("suffix", [".xlsx", ".graphml", ".gexf"])
def test_characters_outside_xml_are_refused(suffix):
    with pytest.raises(InputError, match=r"U\+001B"):
        clustering_bytes(path_of(["a", "\x1b[0m"]), clustering_of([0, 1]), suffix)


def test_too_many_rows_for_a_sheet(monkeypatch):
    monkeypatch.setattr("drsc_core.io.writing.results._XLSX_ROWS", 3)
    with pytest.raises(InputError, match="limit for a sheet is 2 rows"):
        clustering_bytes(path_of("abc"), clustering_of([0, 1, 1]), ".xlsx")


@pytest.mark.parametrize("suffix", OUTPUT_FORMATS)
def test_a_failed_write_leaves_the_old_file(suffix, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / f"out{suffix}"
    path.write_text("old")
    with pytest.raises(InputError, match="network that was clustered"):
        write_clustering(path_of("ab"), clustering_of([0, 1, 1]), path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_clustering(path_of("ab"), clustering_of([0, 1]), path)
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


@pytest.mark.parametrize("suffix", OUTPUT_FORMATS)
@pytest.mark.parametrize("name", ["=1+1", "<b>\"x\" & 'y'</b>", "007", "Zoë,\nLi"])
def test_every_export_carries_the_communities_names(suffix, name):
    network, clustering = path_of("abcd"), clustering_of([1, 0, -1, 1])
    data = clustering_bytes(network, clustering, suffix, community_names={np.int64(1): name})
    if suffix == ".json":
        assert json.loads(data)["community_names"] == {"1": name}
        return
    if suffix in (".graphml", ".gexf"):
        source, labels = data, None
    else:
        source, labels = b"a,b\nb,c\nc,d\n", io.BytesIO(data)
    again = read_network(io.BytesIO(source), labels=labels, label_attribute="community name")
    assert (again.label_names, again.labels.tolist()) == ((name,), [0, -1, -1, 0])


@pytest.mark.parametrize(
    ("names", "cause"),
    [({2: "x"}, "0 to 1"), ({"0": "x"}, "0 to 1"), (["x"], "must map"), ({0: "\x1b"}, "001B")],
)
def test_bad_community_names_are_refused(names, cause):
    with pytest.raises(InputError, match=cause):
        clustering_bytes(path_of("ab"), clustering_of([0, 1]), ".gexf", community_names=names)


def test_gexf_holds_only_what_its_schema_allows():
    # Each element's required and optional attributes, from the GEXF 1.2 schema.
    allowed = {
        "gexf": ("version", "variant"),
        "graph": ("", "defaultedgetype idtype mode"),
        "attributes": ("class", "mode"),
        "attribute": ("id title type", ""),
        "nodes": ("", "count"),
        "node": ("id", "label"),
        "attvalues": ("", ""),
        "attvalue": ("for value", ""),
        "color": ("r g b", "a"),
        "position": ("x y z", ""),
        "size": ("value", ""),
        "edges": ("", "count"),
        "edge": ("id source target", "type label weight"),
    }
    root = ElementTree.fromstring(clustering_bytes(path_of("ab"), clustering_of([0, 1]), ".gexf"))
    for element in root.iter():
        required, optional = (set(s.split()) for s in allowed[element.tag.partition("}")[2]])
        assert required <= set(element.attrib) <= required | optional
    assert [child.tag.partition("}")[2] for child in root[0]] == ["attributes", "nodes", "edges"]
    viz = "{http://www.gexf.net/1.2draft/viz}"
    for node in root[0][1]:
        colour, place, size = (node.find(viz + tag).attrib for tag in ("color", "position", "size"))
        assert all(value.isdecimal() and int(value) <= 255 for value in colour.values())
        assert np.isfinite(list(map(float, place.values()))).all() and float(size["value"]) >= 0
    assert [attribute.get("type") for attribute in root[0][0]] == ["long", *["double"] * 3]
