"""A result under the user's own keys, and the options of `Network` for a graph."""

import io
import pickle
import subprocess
import sys
import threading
from html.parser import HTMLParser
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sample_files import edges, labels_of

from drsc_core import InputError, Network, cluster, suggest_k

ROOT = Path(__file__).parents[2]
BARBELL = nx.barbell_graph(5, 0)
HALVES = [set(range(5)), set(range(5, 10))]


@pytest.mark.parametrize("key", [int, str, lambda i: (i, "x"), lambda i: i if i % 2 else f"n{i}"])
def test_networkx_takes_the_result_under_its_own_keys(key):
    graph = nx.relabel_nodes(BARBELL, key)
    nx.set_node_attributes(graph, 1, "age")
    graph.add_node(key(10))
    result = cluster(graph, 2)
    assert sorted(result.communities[:2], key=lambda one: key(9) in one) == [
        set(map(key, half)) for half in HALVES
    ]
    assert result.communities[2:] == [{key(10)}]
    assert nx.community.is_partition(graph, result.communities)
    nx.set_node_attributes(graph, pickle.loads(pickle.dumps(result)).to_dict(), "c")
    assert [c for _, c in graph.nodes(data="c")] == result.labels.tolist()
    frame = result.to_frame().join(Network(graph).attributes)
    assert list(frame.index) == list(graph) and frame["age"].count() == 10
    assert frame["community"].tolist() == result.labels.tolist()


@pytest.mark.parametrize(
    "make",
    [
        nx.to_numpy_array,
        nx.to_pandas_adjacency,
        lambda graph: nx.to_pandas_edgelist(graph).astype(float),
        lambda graph: Network(Network(graph)),
        lambda graph: Network(nx.to_numpy_array(graph), np.arange(10)),
        lambda graph: pytest.importorskip("igraph").Graph(list(graph.edges)),
    ],
)
def test_whole_numbers_stay_whole_numbers(make):
    result = cluster(make(BARBELL), 2)
    assert sorted(result.communities, key=min) == HALVES
    assert set(map(type, result.to_dict())) == {int}


def test_a_key_that_cannot_be_pickled_goes_as_its_name():
    graph = nx.relabel_nodes(BARBELL, {0: (lock := threading.Lock())})
    network = Network(graph)
    assert lock in cluster(network, 2).to_dict()
    assert tuple(cluster(pickle.loads(pickle.dumps(network)), 2).to_dict()) == network.nodes


def test_cluster_reads_a_file(tmp_path):
    nx.write_edgelist(BARBELL, path := tmp_path / "edges.txt", data=False)
    for source in (path, str(path), io.BytesIO(path.read_bytes())):
        assert sorted(cluster(source, 2).communities, key=min) == [set("01234"), set("56789")]
    with pytest.raises(InputError, match="does not exist"):
        cluster("no such file.csv", 2)
    with pytest.raises(InputError, match="read_network"):
        suggest_k(str(path))


def test_a_matrix_is_clustered_without_pandas():
    code = """
import sys, numpy, drsc_core
result = drsc_core.cluster(numpy.kron(numpy.eye(2), numpy.ones((5, 5))) + 0.1, 2)
print(len(result.communities), "<div" in result._repr_html_(), "pandas" in sys.modules)
"""
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True)
    assert printed.split() == ["2", "True", "False"]


@pytest.mark.parametrize(
    "make",
    [
        nx.Graph,
        nx.to_pandas_edgelist,
        lambda graph: nx.to_pandas_edgelist(graph, "u", "v")[["calls", "u", "v"]],
        lambda graph: pytest.importorskip("igraph").Graph.from_networkx(graph),
    ],
)
def test_weight_names_an_attribute_or_a_column(make):
    thing = make(nx.Graph([("a", "b", {"calls": 3, "weight": 9}), ("b", "c", {"weight": 9})]))
    network = Network(thing, weight="Calls")
    assert edges(network) == "a-b:3 b-c" and "Gave weight 1 to 1 edge" in " ".join(network.notes)
    with pytest.raises(InputError, match=r"no (attribute|column) 'mails'.*'calls'"):
        Network(thing, weight="mails")


def test_label_attribute_names_the_true_communities():
    graph = nx.karate_club_graph()
    del graph.nodes[5]["club"]
    network = Network(graph, label_attribute="Club")
    assert labels_of(network) == [club for _, club in graph.nodes(data="club")]
    assert network.notes == ("Found no label for 1 node.",)
    years = pd.DataFrame({"year": [10, 9, None]})
    assert labels_of(Network(np.eye(3), attributes=years, label_attribute="year")) == [
        "10",
        "9",
        None,
    ]
    for thing, options, cause in [
        (graph, {"label_attribute": "age"}, "no attribute 'age'. They have 'club'"),
        (graph, {"label_attribute": "club", "labels": [0] * 34}, "not both"),
        (np.eye(3), {"label_attribute": "club"}, "They have none"),
        (np.eye(3), {"weight": "calls"}, "Only a graph"),
    ]:
        with pytest.raises(InputError, match=cause):
            Network(thing, **options)


def test_the_summary_shows_notes_as_text():
    note, texts, tags = "Dropped <img src=x> & $x^$.", [], set()
    parser = HTMLParser()
    parser.handle_data, parser.handle_starttag = texts.append, lambda tag, _: tags.add(tag)
    parser.feed(cluster(Network(BARBELL, notes=[note]), 2)._repr_html_())
    assert note in "".join(texts) and "Sizes: 5, 5." in "".join(texts) and "img" not in tags


@pytest.mark.parametrize("folder", sorted(ROOT.glob("tests/release/*/network.pickle")))
def test_an_old_pickle_works_or_says_what_is_missing(folder):
    network, result = (
        pickle.loads(folder.with_stem(name).read_bytes()) for name in ("network", "clustering")
    )
    assert network.attributes.shape == (network.n_nodes, 0) and network.name == ""
    assert tuple(cluster(network, 2).to_dict()) == network.nodes
    assert "K=2" in result._repr_html_()
    for use in (result.to_dict, result.to_frame, lambda: result.communities):
        with pytest.raises(InputError, match="older release"):
            use()
