"""GML, GraphML, GEXF, Pajek, Matrix Market, MATLAB and NumPy files, and labels."""

import io
import json

import networkx as nx
import numpy as np
import pytest
import scipy.io
from sample_files import edges, labels_of, read, saved
from scipy import sparse

from drsc_core import InputError, read_network
from drsc_core.io.reading.networks import inspect_network

PATH = np.array([[0, 2.5, 0], [2.5, 0, 1], [0, 1, 0]])


@pytest.mark.parametrize("kind", ["gml", "graphml", "gexf", "pajek"])
def test_files_from_networkx(kind):
    graph = nx.relabel_nodes(nx.from_numpy_array(PATH), dict(enumerate(["007", "Zoë & I", "NA"])))
    nx.set_node_attributes(graph, {"007": "x", "Zoë & I": "y"}, "club")
    data = saved(lambda file: getattr(nx, f"write_{kind}")(graph, file))
    network = read(data, label_attribute="Club")
    assert network.nodes == ("007", "Zoë & I", "NA")
    assert np.array_equal(network.adjacency.toarray(), PATH)
    assert labels_of(network) == ["x", "y", None]
    assert read(data, edge_weights=False).adjacency.max() == 1
    reading = inspect_network(io.BytesIO(data))
    assert (reading.format, reading.attributes) == (kind, ("club",))


@pytest.mark.parametrize("kind", ["gml", "graphml", "pajek"])
def test_files_from_igraph(kind, tmp_path):
    graph = pytest.importorskip("igraph").Graph([(0, 1), (1, 2)])
    graph.vs["name"], graph.es["weight"] = ['a"b', "é&", "c"], [1e-7, 2]
    graph.write(str(tmp_path / "graph"), kind)
    network = read_network(tmp_path / "graph")
    assert network.nodes == ('a"b', "é&", "c")
    assert sparse.triu(network.adjacency).data.tolist() == [1e-7, 2]


@pytest.mark.parametrize(
    "data",
    [
        '*Network x\n*Vertices 3\n1 "1" 0.1 0.2 ic Red\n*Arcs\n1 2 2.5 c Blue\n*Edges\n2 3 c Red\n',
        '*vertices 3\n*Edgeslist\n3 2\n*Edges :2 "more"\n1 2 2.5\n',
        "% note\n*Vertices 3\n*Matrix\n0 2.5 0\n2.5 0 1\n0 1 0\n",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 graphics [ x 1 ] ] # note\n"
        'edge [ source 1 target 2 value 2.5 key 0 ] edge [ source 2 target 3 label "a\nb" ] ]',
        '<graphml><key id="w" for="edge" attr.name="weight"><default>2.5</default></key><graph>'
        '<edge id="e" source="1" target="2" directed="true"/>'
        '<edge id="e" source="2" target="3"><data key="w">1</data></edge></graph></graphml>',
        "%%MatrixMarket matrix coordinate real symmetric\n% note\n\n3 3 2\n2  1 2,5\n3 2 1",
        "%%MatrixMarket matrix coordinate real general\n3 3 3\n2 1 2.5\n2 1 1\n3 2 1\n",
        saved(scipy.io.mmwrite, PATH),
        saved(scipy.io.mmwrite, PATH, symmetry="general"),
        saved(scipy.io.mmwrite, sparse.coo_array(PATH), symmetry="general"),
        saved(scipy.io.savemat, {"B": np.eye(3), "A": sparse.csc_array(PATH)}, do_compression=True),
        saved(scipy.io.savemat, {"Problem": {"A": sparse.csc_array(PATH), "title": "path"}}),
        saved(scipy.io.savemat, {"G": PATH}, format="4"),
        *(
            saved(sparse.save_npz, sparse.coo_array(PATH).asformat(f))
            for f in ("csr", "coo", "dia")
        ),
        saved(np.savez, PATH),
        saved(np.save, PATH),
    ],
    ids=lambda data: ascii(data[:12]),
)
def test_every_spelling_of_one_path(data):
    network = read(data)
    assert network.nodes == ("1", "2", "3")
    assert np.array_equal(network.adjacency.toarray(), PATH)


def test_matlab_variables_give_names_and_labels():
    variables = {"W": PATH, "names": np.array(["a", "bc", "d"], dtype=object), "club": [2.0, 1, 2]}
    network = read(saved(scipy.io.savemat, variables), label_attribute="club", edge_weights=False)
    assert (network.nodes, labels_of(network)) == (("a", "bc", "d"), ["2", "1", "2"])
    assert network.notes == ("Ignored the weights of 1 edge, as asked.",)


def test_pajek_two_mode_matrix_and_partition():
    text = "*Network n\n*Vertices 3 1\n*Matrix\n1 2\n*Partition club\n*Vertices 3\n5\n5\n6\n"
    network = read(text, label_attribute="club")
    assert network.adjacency.toarray()[0].tolist() == [0, 1, 2]
    assert labels_of(network) == ["5", "5", "6"]
    assert labels_of(read(text, "*Vertices 3\n1\n2\n2\n")) == ["1", "2", "2"]


def test_repeated_labels_do_not_merge_nodes():
    text = 'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]'
    assert read(text).nodes == ("1", "2")
    assert "1 repeated value" in read(text).notes[0]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("*Vertices 2\n*Edges\n1 3\n", "vertex '3' on line 3"),
        ("graph [ node [ id 1 ]", "GML"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n", "2 entries but has 1"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n0 1\n", "line 3 lies outside"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 4 1\n2 1\n", "not square"),
        (b"MATLAB 7.3 MAT-file".ljust(600, b"\0"), "-v7"),
        (saved(scipy.io.savemat, {"P": PATH, "Q": PATH}), "several square matrices: 'P', 'Q'"),
        (saved(np.savez, np.array([{}, {}])), "pickled"),
        (
            saved(np.savez, format="csr", shape=[2, 2], data=[1], indices=[9], indptr=[0, 1, 1]),
            "damaged",
        ),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_a_refusal_names_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize(
    "labels",
    [
        "c,y\na,x\nb,x\n",
        "a x\nb x\nc y\n",
        "person;party\na;x\nb;x\nc;y\nd;\n",
        "group,node\nx,a\nx,b\ny,c\n",
        "Clubs in 2024\n\nname,age,club\na,30,x\nb,31,x\nc,30,y\n",
        "Id,Label,timeset,modularity_class\na,Ann,,x\nb,Bob,,x\nc,Cy,,y\n",
        "Id,Label,timeset,party\na,Ann,,x\nb,Bob,,x\nc,Cy,,y\n",
        '"","name","party"\n"1","a","x"\n"2","b","x"\n"3","c","y"\n"4","d",NA\n',
        '"x"\n"a" "x"\n"b" "x"\n"c" "y"\n',
    ],
)
def test_labels_are_joined_by_name(labels):
    network = read("a,b\nb,c\nc,d\n", labels)
    assert labels_of(network) == ["x", "x", "y", None]
    assert network.notes[-1] == "Found no label for 1 node."


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("3 1\n1 2\n2 1\n", ["2", "1", "1"]),
        ("1,2\n8,1\n9,3\n", ["2", None, None]),
        ("class,id\n1,3\n2,1\n3,2\n", ["2", "3", "1"]),
        (",who,party\n0,3,x\n1,2,y\n2,1,y\n", ["y", "y", "x"]),
        ("1,-1\n2,1\n3,1\n", ["-1", "1", "1"]),
        ("1,-1\n2,0\n3,1\n", [None, "0", "1"]),
        ("1,NA\n2,EU\n3,EU\n", ["NA", "EU", "EU"]),
        ("x\ny\nx\n", ["x", "y", "x"]),
    ],
)
def test_labels_for_numbered_nodes(labels, expected):
    assert labels_of(read("1,2\n2,3\n", labels)) == expected


def test_labels_that_do_not_fit():
    assert (
        "1 name in the labels file that matched no node: 'z'"
        in read("a,b", "a,x\nb,y\nz,y").notes[0]
    )
    chosen = read("a,b", "id,group,age\na,x,30\nb,x,9\n", label_attribute="age")
    assert chosen.label_names == ("9", "30")
    for labels, cause in (
        ("p,x\nq,x", "None of its names"),
        ("a,x\na,y", "line 2"),
        ("x\ny", "one column"),
    ):
        with pytest.raises(InputError, match=f"Labels file: .*{cause}"):
            read("a,b", labels)
    with pytest.raises(InputError, match="no attribute 'club'"):
        read("a,b", label_attribute="club")


TRIO = nx.Graph([("a", "b", {"weight": 2.5}), ("b", "c", {"weight": 1})])
NAMED = [{"name": name} for name in "abc"]


def links(ends, key="weight"):
    pairs = zip(ends, ends[1:], (2.5, 1), strict=False)
    return [{"source": source, "target": target, key: weight} for source, target, weight in pairs]


@pytest.mark.parametrize(
    "document",
    [
        nx.node_link_data(TRIO),
        nx.node_link_data(nx.MultiDiGraph(TRIO), edges="links"),
        nx.cytoscape_data(TRIO),
        {"links": links([0, 1, 2], "value"), "nodes": NAMED},
        {"nodes": NAMED, "links": links("abc")},
        {"nodes": [{"id": name, "x": float("nan")} for name in "abc"], "links": links([0, 1, 2])},
        {"nodes": NAMED, "links": links(NAMED)},
        {
            "elements": [
                *({"data": {"id": str(60 + i), **node}} for i, node in enumerate(NAMED)),
                *({"group": "edges", "data": link} for link in links(["60", "61", "62"])),
            ]
        },
        {
            "options": {"type": "undirected"},
            "nodes": [{"key": name, "attributes": {"id": 1, "tags": [1]}} for name in "abc"],
            "edges": [
                {"key": "e", "source": "a", "target": "b", "attributes": {"weight": 2.5}},
                {"source": "b", "target": "c", "attributes": None},
            ],
        },
        {"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": links("abc")}},
        {"nodes": list("abc"), "edges": [["a", "b", 2.5], ["b", "c"]]},
        links("abc"),
    ],
)
def test_node_link_json(document):
    network = read(json.dumps(document))
    assert network.nodes == ("a", "b", "c")
    assert np.array_equal(network.adjacency.toarray(), PATH)


def test_json_keeps_tuples_and_says_what_it_changed():
    grid = nx.grid_2d_graph(2, 2, create_using=nx.DiGraph)
    for document in (nx.node_link_data(grid), nx.cytoscape_data(grid)):
        network = read(json.dumps(document))
        assert (network.nodes, network.n_edges) == (tuple(map(str, grid)), 4)
        assert network.notes[0] == "Ignored the direction of 8 edges."


@pytest.mark.parametrize("kind", ["gml", "graphml", "gexf", "json"])
def test_edge_attributes_are_used_or_named(kind):
    graph = nx.Graph([("a", "b", {"km": 3, "relation": "road"}), ("b", "c", {"relation": "rail"})])
    if kind == "json":
        data = json.dumps(nx.node_link_data(graph))
    else:
        data = saved(lambda file: getattr(nx, f"write_{kind}")(graph, file))
    notes = " ".join(read(data).notes)
    assert "'km'" in notes and "'road', 'rail'" in notes
    assert read(data, weight="KM").degrees.tolist() == [3, 4, 1]
    with pytest.raises(InputError, match=r"no attribute 'cost'.*'km'"):
        read(data, weight="cost")


def test_graphml_from_yed_with_a_nested_graph():
    def node(key, label, inner=""):
        shape = f"<y:ShapeNode><y:NodeLabel>{label}</y:NodeLabel></y:ShapeNode>"
        return f'<node id="{key}"><data key="d0">{shape}</data>{inner}</node>'

    nested = f'<graph edgedefault="directed">{node("n1::n0", "c")}'
    nested += '<edge source="n1" target="n1::n0"/></graph>'
    network = read(
        f'<graphml><graph edgedefault="undirected">{node("n0", "a")}{node("n1", "b", nested)}'
        '<edge source="n0" target="n1"/></graph></graphml>'
    )
    assert (edges(network), network.notes) == ("a-b b-c", ("Ignored the direction of 1 edge.",))


def test_pajek_matrices_of_several_relations():
    text = '*Vertices 3\n*Matrix :1 "x"\n0 1 0\n1 0 0\n0 0 0\n*Matrix :2 "y"\n0 2 0\n2 0 1\n0 1 0\n'
    text += "*Edges\n3: 1 3 [1-5]\n"
    network = read(text, repeats="sum")
    assert edges(network) == "1-2:3 1-3 2-3"
    assert "'x', 'y', '3'" in network.notes[0]
    assert edges(read(text, edge_weights=False)) == "1-2 1-3 2-3"
