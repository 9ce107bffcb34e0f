"""Node attributes, from files and graphs to the exports."""

import csv
import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
from sample_files import labels_of, read, saved, workbook, zipped

from drsc_core import InputError, Network, cluster, read_network
from drsc_core.attributes import grouped
from drsc_core.io.writing.results import clustering_bytes

PATH = "a b\nb c\n"
FACTS = {"genre": ["noir", "<b>", None], "year": [1947, None, -3], "score": [0.5, 2.0, 1e-7]}
TABLE = "id,genre,year,score\nc,,-3,1e-7\na,noir,1947,0.5\nb,<b>,NA,2\n"
HOSTILE = ["$x^$", "=1+1", "<b>", "a&\"'b", "007", "日本語", "@a", "x\ny"]


def values(network):
    table = network.attributes
    return {title: table[title].to_numpy(object, na_value=None).tolist() for title in table}


def graph_with(columns, graph=None):
    graph = nx.path_graph("abc") if graph is None else graph
    for title, column in columns.items():
        given = {node: v for node, v in zip(graph, column, strict=True) if v is not None}
        nx.set_node_attributes(graph, given, title)
    return graph


def from_igraph():
    return Network(pytest.importorskip("igraph").Graph.from_networkx(graph_with(FACTS)))


ROWS = list(csv.reader(io.StringIO(TABLE)))
SOURCES = {
    "networkx": lambda: Network(graph_with(FACTS)),
    "igraph": from_igraph,
    "network": lambda: Network(Network(graph_with(FACTS))),
    "frame": lambda: Network(nx.path_graph("abc"), attributes=pd.DataFrame(FACTS)),
    "gexf": lambda: read(saved(lambda out: nx.write_gexf(graph_with(FACTS), out))),
    "graphml": lambda: read(saved(lambda out: nx.write_graphml(graph_with(FACTS), out))),
    "gml": lambda: read(saved(lambda out: nx.write_gml(graph_with(FACTS), out))),
    "json": lambda: read(json.dumps(nx.node_link_data(graph_with(FACTS)))),
    "zip": lambda: read(zipped({"edges.csv": "from,to\na,b\nb,c\n", "nodes.csv": TABLE})),
    "xlsx": lambda: read(workbook([["from", "to"], ["a", "b"], ["b", "c"]], ROWS)),
    "labels": lambda: read(PATH, TABLE, true_labels=False),
    "semicolons": lambda: read(PATH, TABLE.replace(",", ";").replace(".", ","), true_labels=False),
    "R": lambda: read(
        PATH,
        '"","id","genre","year","score"\n"1","c",NA,-3,1e-07\n"2","a","noir",1947,0.5\n'
        '"3","b","<b>",NA,2\n',
        true_labels=False,
    ),
}


@pytest.mark.parametrize("source", SOURCES)
def test_every_source_gives_the_same_attributes(source):
    network = SOURCES[source]()
    assert {title: values(network)[title] for title in FACTS} == FACTS
    assert network.labels is None and list(network.attributes.index) == ["a", "b", "c"]


def test_arrays_and_pajek_sections_are_attributes():
    arrays = {"A": np.ones((3, 3)), "age": np.array([3, np.nan, 5]), "zip": np.array(list("123"))}
    assert values(read(saved(np.savez, **arrays))) == {"age": [3, None, 5], "zip": ["1", "2", "3"]}
    project = "*Vertices 3 1\n*Edges\n1 2\n1 3\n*Vector size\n*Vertices 3\n0.5\n1\n2\n"
    assert values(read(project)) == {"mode": [1, 2, 2], "size": [0.5, 1, 2]}


@pytest.mark.parametrize(
    "cells", [["007", "1", "2"], ["+44", "1", "2"], ["9" * 20, "1", "2"], ["NA", "EU", "1"]]
)
def test_codes_stay_text(cells):
    table = "node,code\n" + "".join(f"{n},{c}\n" for n, c in zip("abc", cells, strict=True))
    assert values(read(PATH, table, true_labels=False)) == {"code": cells}


def test_a_labels_table_gives_labels_and_attributes_beside_the_files_own():
    graph = saved(lambda out: nx.write_gexf(graph_with({"year": [1, 2, 3]}), out))
    network = read(graph, TABLE + "a,noir,1948,\nz,,,\n", label_attribute="genre")
    assert labels_of(network) == FACTS["genre"]
    assert values(network) == FACTS | {"year": [1, 2, 3], "year (attribute)": FACTS["year"]}
    assert "1 row that listed a node again" in " ".join(network.notes)
    assert values(read(PATH, "a x\nb y\nc y\n")) == {}
    assert values(read("1 2\n2 3\n", "age\n5\n6\n7\n", true_labels=False)) == {"age": [5, 6, 7]}
    with pytest.raises(InputError, match="true_labels is off"):
        read(PATH, TABLE, label_attribute="genre", true_labels=False)


def test_a_frame_is_joined_by_its_index():
    graph, frame = nx.Graph([(2, 0), (0, 1)]), pd.DataFrame({"x": [10, 20, 90]}, [1, 2, 9])
    network = Network(graph, attributes=frame)
    assert values(network) == {"x": [20, None, 10]} and "'9'" in network.notes[-1]
    for bad, cause in [
        (frame.set_axis(list("xyz")), "names no node"),
        (frame.set_axis([1, 1, 2]), "two rows for '1'"),
        (pd.DataFrame({"x": [1]}), "1 row of attributes for 3 nodes"),
        (frame[["x", "x"]], "both named 'x'"),
        ({"x": [1, 2, 3]}, "must be a pandas DataFrame"),
    ]:
        with pytest.raises(InputError, match=cause):
            Network(graph, attributes=bad)


def test_attributes_never_change_and_are_in_the_digest():
    frame = pd.DataFrame({"x": pd.array([1, 2, 3], "Int64"), "y": pd.array(list("pqr"), "string")})
    network = Network(np.ones((3, 3)), attributes=frame)
    shown = network.attributes
    frame.iloc[0], shown.iloc[1] = (7, "s"), (8, "t")
    assert values(network) == {"x": [1, 2, 3], "y": ["p", "q", "r"]}
    frames = (None, frame, shown, frame.astype(str), frame.rename(columns={"x": "z"}))
    others = [Network(np.ones((3, 3)), attributes=one).digest for one in frames]
    assert len({network.digest, *others}) == 6
    assert Network(np.ones((3, 3)), attributes=frame[[]]).digest == others[0]
    assert Network(pickle.loads(pickle.dumps(network))).digest == network.digest


def test_a_graphs_odd_attributes_are_left_out_with_a_note(monkeypatch):
    network = Network(graph_with({"pos": [(0, 1)] * 3, "mixed": [1, "a", True]}))
    assert values(network) == {"mixed": ["1", "a", "True"]} and "'pos'" in network.notes[0]
    monkeypatch.setattr("drsc_core.intake.graphs._FREE_CELLS", 0)
    graph = nx.path_graph(100)
    nx.set_node_attributes(graph, {node: {f"word {node}": 1, "age": node} for node in graph})
    network = Network(graph)
    assert network.attributes.shape == (100, 20) and "few nodes" in network.notes[0]
    assert values(network)["age"] == list(range(100))


def test_a_long_tail_is_grouped():
    column = pd.Series([*"aaabbc", *["other"] * 4, None], dtype="string")
    assert grouped(column, 3).value_counts().to_dict() == {"a": 3, "b": 2, "other": 5}
    assert list(grouped(column, 4).categories) == ["other", "a", "b", "c"]
    assert list(grouped(pd.Series([2.0, 0.5, 2.0]), 5)) == ["2", "0.5", "2"]


@pytest.fixture(scope="module")
def hostile():
    columns = {text: np.roll(HOSTILE, i).tolist() for i, text in enumerate(HOSTILE)} | {
        "count": [None, 2**60 + 1, *range(6)],
        "share": [0.1, None, 1e-300, 2.0, np.inf, 3.0, 4.0, 5.0],
        "digits": list("12345678"),
    }
    graph = graph_with(columns, nx.relabel_nodes(nx.barbell_graph(4, 0), str))
    network = read(saved(lambda out: nx.write_gexf(graph, out)))
    return graph, network, cluster(network, 2)


@pytest.mark.parametrize("kind", ["gexf", "graphml"])
def test_networkx_reads_back_every_attribute_of_a_gexf_file(hostile, kind):
    graph, *result = hostile
    back = getattr(nx, f"read_{kind}")(io.BytesIO(clustering_bytes(*result, kind)))
    for node, own in graph.nodes(data=True):
        typed = {key: (value, type(value)) for key, value in back.nodes[node].items()}
        assert all(typed[key] == (value, type(value)) for key, value in own.items())
    assert "count" not in back.nodes["0"]


def test_gexf_draws_the_communities_apart_and_hubs_large(hostile):
    _, *result = hostile
    back = nx.read_gexf(io.BytesIO(clustering_bytes(*result, "gexf")))
    looks = [viz for _, viz in back.nodes(data="viz")]
    colours, xs = [viz["color"] for viz in looks], [viz["position"]["x"] for viz in looks]
    assert colours == [colours[0]] * 4 + [colours[7]] * 4 and colours[0] != colours[7]
    assert max(xs[:4]) < min(xs[4:]) or max(xs[4:]) < min(xs[:4])
    assert looks[3]["size"] > looks[0]["size"]


def test_titles_and_values_stay_text_in_a_spreadsheet(hostile):
    graph, network, result = hostile
    sheet = openpyxl.load_workbook(io.BytesIO(clustering_bytes(network, result, "xlsx"))).active
    columns = {column[0].value: column for column in sheet.columns}
    for title in HOSTILE:
        expected = [title, *nx.get_node_attributes(graph, title).values()]
        assert [(c.value, c.data_type) for c in columns[title]] == [(t, "s") for t in expected]
    assert [cell.value for cell in columns["count"][1:4]] == [None, str(2**60 + 1), 0]
    data = clustering_bytes(network, result, "csv")
    cells = [cell for row in csv.reader(io.StringIO(data.decode())) for cell in row]
    assert cells.count("'=1+1") == 9 and not any(cell.startswith(("=", "@")) for cell in cells)
    again = values(read(clustering_bytes(network, result, "gexf"), data, true_labels=False))
    assert again["=1+1 (attribute)"] == again["=1+1"]


def test_our_columns_keep_their_titles_and_places():
    bare = nx.barbell_graph(4, 0)
    titles = ["community", "confidence", "degree", "degree (attribute)", "label"]
    network = Network(graph_with({title: [f"{title}\x1b"] * 8 for title in titles}, bare.copy()))
    result = cluster(network, 2)
    before, after = (
        pd.read_csv(io.BytesIO(clustering_bytes(one, result, "csv"))) for one in (bare, network)
    )
    assert after.iloc[:, : before.shape[1]].equals(before) and "confidence" not in after
    assert after.iloc[0, before.shape[1] :].tolist() == [f"{title}\x1b" for title in titles]
    node = nx.read_gexf(io.BytesIO(clustering_bytes(network, result, "gexf"))).nodes["0"]
    assert (node["label"], node["degree"], node["label (attribute)"]) == ("0", 3, "label\ufffd")


def test_the_record_has_the_inputs_name_and_the_modularity(tmp_path):
    graph = nx.karate_club_graph()
    nx.write_gml(graph, tmp_path / "club.gml")
    for network, name in [
        (read_network(tmp_path / "club.gml"), "club.gml"),
        (Network(graph), graph.name),
        (Network(nx.to_numpy_array(graph)), None),
    ]:
        result = cluster(network, 2)
        record = json.loads(clustering_bytes(network, result, "json"))
        sides = [np.flatnonzero(result.labels == side) for side in (0, 1)]
        assert record["modularity"] == pytest.approx(nx.community.modularity(graph, sides))
        assert record["network"]["name"] == name


_MEASURE = """
import json, sys, pandas, drsc_core.io.reading.networks as reading
def status(key): return 1024 * int(open("/proc/self/status").read().split(key)[1].split()[0])
before, network = status("VmRSS:"), reading.read_network(*sys.argv[1:])
print(json.dumps([status("VmHWM:") - before, list(network.attributes), network.notes]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
def test_attributes_that_few_nodes_fill_stay_within_the_memory_bound(tmp_path):
    """As a full table, the default would take 2 GB and the rare attributes 900 MB."""
    n, path = 20_000, tmp_path / "sparse.graphml"
    nodes = (f'<node id="v{i}"><data key="k{i % 5000}">1</data></node>' for i in range(n))
    default = f'<key id="long" for="node"><default>{"x" * 100_000}</default></key>'
    path.write_text(f"<graphml>{default}<graph>{''.join(nodes)}</graph></graphml>")
    command = [sys.executable, "-c", _MEASURE, path]
    peak, kept, (note,) = json.loads(
        subprocess.check_output(command, cwd=Path(__file__).parents[2])
    )
    assert peak < 100e6 + 10 * path.stat().st_size + 100 * n
    assert kept[0] == "k0" and f"Left out {5001 - len(kept):,} attributes" in note
