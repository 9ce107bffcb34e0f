"""Which columns are the ends, two-mode networks, lists of neighbours, and sheets."""

import gzip

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from sample_files import edges, labels_of, opened, read, saved, workbook, xls, zipped
from scipy import sparse

from drsc_core import InputError, Network
from drsc_core.io.reading.networks import inspect_network

KARATE = nx.Graph(nx.karate_club_graph().edges)


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("a likes b\nb likes c\nc hates a\n", "a-b a-c b-c", "'likes', 'hates'"),
        ("a -- b 2\nb -- c 3\n", "a-b:2 b-c:3", "Took the ends"),
        ("20 1 2\n40 2 3\n60 1 3\n", "1-2 1-3 2-3", "'Column 2' and 'Column 3'"),
        ("2024-01-02,ann,chess\n2024-01-05,bo,go\n", "ann-chess bo-go", "Took the ends"),
        ("0.5,a,b\n0.25,b,c\n", "a-b:0.5 b-c:0.25", "the weight from 'Column 1'"),
        ("start,end,who,whom\n9:00,9:30,a,b\n9:30,9:45,b,c\n", "a-b b-c", "'who' and 'whom'"),
        ("year,u,v\n1999,1,2\n2001,2,3\n", "1-2 2-3", "'u' and 'v'"),
        ("from,to,type\na,b,kin\nb,c,work\n", "a-b b-c", "'kin', 'work'"),
        ("# t i j\n1700000000 1 2\n1700000020 2 3\n", "1-2 2-3", "Took the ends"),
        ("#when,payer,payee\n1,7,8\n2,8,9\n", "7-8 8-9", "'payer' and 'payee'"),
        ("# u, v, dist\n1,2,0.5\n2,3,2\n", "1-2:0.5 2-3:2", ""),
        ("(0, 1),(1, 1)\n(1, 1),Nice (06, FR)\n", "(0, 1)-(1, 1) (1, 1)-Nice (06, FR)", ""),
        ("('a', 1) ('b', 2) {'weight': 2}\n", "('a', 1)-('b', 2):2", ""),
        ("Ann,Bo\nANN,Cy\nBo,Cy\n", "ANN-Cy Ann-Bo Bo-Cy", "only letter case"),
        ("day,u,v\n1,a,b\n1,b,c\nTotal,,\n", "a-b b-c", "totals"),
        ("Paris (FR),Rome (IT)\n", "Paris (FR)-Rome (IT)", ""),
        ("3\n0 1\n1 2\n", "0-1 1-2", "counts"),
        ("3\n2\n0 1 2\n1 2 2\n", "0-1:2 1-2:2", "counts"),
        ("3 3\n0 1 2\n1 2 2\n0 2 2\n", "0-1:2 0-2:2 1-2:2", "counts"),
        ("4 4 3\n1 2 1\n2 3 1\n3 4 1\n", "1-2 2-3 3-4", "counts"),
        ("4 3\n1 2\n2 3\n1 4\n", "1-2 1-4 2-3 3-4", "also fits the counts"),
        ("0,1\nann,bo\nbo,cy\ncy,dee\n", "ann-bo bo-cy cy-dee", ""),
        ("a: b, c\nb: c\nd:\n", "a-b a-c b-c", ""),
        ("1 2 3 4\n2 3\n3 4 1\n", "1-2 1-3 1-4 2-3 3-4", "1 repeated"),
        ("a pp b c\nb pd c\nd\n", "a-b a-c b-c", "'pp', 'pd'"),
        ("A 1\tbinds\tB 2\tC\nC\tbinds\tB 2\n", "A 1-B 2 A 1-C B 2-C", ""),
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2 1-3 2-3", ""),
    ],
)
def test_layouts(text, expected, note):
    network = read(text)
    assert edges(network) == expected
    assert note in " ".join(network.notes)


@pytest.mark.parametrize(
    "row",
    [
        "{i} {u} {v}",
        "{t} {u} {v} {group_u} {group_v}",
        "{u} {v} {group_u} {group_v}",
        "{t} {u} {v} {number_u} {number_v}",
        "1 {u} {v} 1",
        "{u} knows {v}",
        "{u} {v} 1 {t}",
        "{t} {t}1 {u} {v}",
    ],
)
def test_columns_without_a_header(row):
    text = "\n".join(
        row.format(
            i=i,
            u=u,
            v=v,
            t=140 + i // 3 * 20,
            group_u="AB"[u < 17],
            group_v="AB"[v < 17],
            number_u=u // 9,
            number_v=v // 9,
        )
        for i, (u, v) in enumerate(KARATE.edges)
    )
    assert edges(read(text)) == edges(Network(KARATE))


@pytest.mark.parametrize("header", ["Hero,Friend", "left,right", "Mentor,Pupil"])
def test_unknown_words_above_names_are_a_header(header):
    rows = "\n".join(nx.generate_edgelist(nx.les_miserables_graph(), ",", data=False))
    assert read(f"{header}\n{rows}").n_nodes == 77
    assert read(f"Ann,Bob\n{rows}\nCyd,Dee").n_nodes == 81


def test_a_long_list_of_contacts_that_repeat_keeps_its_time_out_of_the_ends():
    """Only some of its rows are judged, and those must show that a node meets several at once."""
    rng = np.random.default_rng(0)
    rows = []
    for tick in range(3000):
        rooms = rng.integers(0, 10, 12).repeat(4)
        pairs = np.unique(np.sort(rng.integers(0, 6, (48, 2))) + 6 * rooms[:, None], axis=0)
        rows += [(1_254_386_420 + 20 * tick, a, b) for a, b in (pairs + 1500).tolist() if a != b]
    assert read("".join("{}\t{}\t{}\n".format(*row) for row in rows)).n_nodes == 60


def test_ratings_keep_their_first_two_columns():
    rng = np.random.default_rng(0)
    rows = [(user, film) for user in range(1, 200) for film in range(1, 9) if rng.random() < 0.5]
    text = "\n".join(f"{user} {film} {rng.integers(1, 6)}" for user, film in rows)
    assert "two_mode" in " ".join(read(text).notes)
    network = read(text, two_mode=True)
    assert (network.n_edges, network.nodes[-1]) == (len(rows), "right 8")
    assert "two_mode" not in " ".join(read("\n".join(nx.generate_edgelist(KARATE)) + "\n0 0").notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 a b\n1 b c\n2 a c\n", "'Column 1' could be a weight.*set columns"),
        ("a x p\nb x q\nc x r\n", "'Column 1' and 'Column 3', or 'Column 1' and 'Column 2'"),
        ("".join(f"n{i} n{(i + 1) % 12} n{(i + 5) % 12}\n" for i in range(12)), "'adjlist'"),
        (",x,y,z\n(id),(n),(n),(n)\na,2,1,0\nb,0,1,1\nc,3,0,1\nd,0,0,1\n", "line 2 is '.n.'"),
        (",x,y,p,z\na,1,1,k,0\nb,0,1,m,1\nc,1,0,o,1\nd,0,0,s,1\n", "0 and 1"),
        (",a,b,c\n", "header but no"),
        ("/* park */\ndigraph G {\n a -> b\n}", "DOT.*gv2gml"),
        ("c x\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        ("# a\nb\nc\n# b\nc\n", "LGL.*Read_Lgl"),
        ("4 3\n2 3 4\n1\n1\n1\n", "METIS"),
        ("DL\nN=3\nformat=edgelist1\ndata:\n1 2\n", "UCINET"),
        ("1 Ann\n2 Bo\n#\n1 2\n", "TGF"),
        ("LEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("*Node data\nID\na\n", "VNA"),
        ('<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XGMML"),
        (saved(lambda file: nx.write_multiline_adjlist(KARATE, file)), "multiline"),
        (saved(lambda file: nx.write_graph6(KARATE, file)), "graph6"),
        (saved(pd.DataFrame({"a": [1]}).to_feather), "Feather"),
        (zipped({"a.csv": "a,b\nb,c\n", "b.csv": "c,d\nd,e\n"}), "'a.csv', 'b.csv'.*sheet"),
        (zipped({"g.dot": "graph { a -- b }", "README": "See."}), "DOT"),
        (gzip.compress(gzip.compress(gzip.compress(b"a,b"))), "limit"),
    ],
    ids=lambda value: ascii(value[:4]),  # an archive has its time right after these
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_long_sif_file_may_end_in_its_lone_nodes():
    network = read("".join(f"g{i} pp g{i + 1}\n" for i in range(3000)) + "lone\n")
    assert (network.n_nodes, network.n_edges) == (3002, 3000)


def test_a_suffix_settles_lists_that_look_like_tables():
    assert edges(read("1 2 3\n2 3 4\n", name="g.adjlist.gz")) == "1-2 1-3 2-3 2-4"
    assert edges(read("a 1 b\nb -1 c\n", name="g.sif")) == "a-b b-c"
    assert edges(read("a b 2\nb c 1\n", name="g.sif")) == "a-b:2 b-c"
    data = saved(lambda file: nx.write_adjlist(KARATE, file))
    assert edges(read(data)) == edges(Network(KARATE))
    hub = " ".join(map(str, range(7000)))
    assert read(hub, format="adjlist").degrees[0] == 6999


WIDE = np.array([[1, 2, 0], [0, 1, 1]])
NUMBERED = "left 1-right 1 left 1-right 2:2 left 2-right 2 left 2-right 3"


@pytest.mark.parametrize(
    "data",
    [
        ",x,y,z\na,1,2,0\nb,0,1,1\n",
        "z,y,x,\n0,2,1,a\n1,1,0,b\n",
        ",x,y,z,remark\na,1,2,0,new\nb,0,1,1,\n",
        "who,x,y,z\na,1,2,\nb,,1,1\n",
        ",x,y,z,Total\na,1,2,0,3\nb,0,1,1,2\nTotal,1,3,1,5\n",
        '"x" "y" "z"\n"a" 1 2 0\n"b" 0 1 1\n',
        saved(pd.DataFrame(WIDE, list("ab"), list("xyz")).to_parquet),
    ],
)
def test_a_rectangular_table_with_names_has_two_modes(data):
    assert edges(read(data)) == "a-x a-y:2 b-y b-z"
    assert edges(read(data, edge_weights=False)) == "a-x a-y b-y b-z"
    with pytest.raises(InputError, match="two_mode"):
        read(data, two_mode=False)


@pytest.mark.parametrize(
    "data",
    [
        saved(scipy.io.mmwrite, WIDE),
        saved(scipy.io.mmwrite, sparse.coo_array(WIDE)),
        saved(np.save, WIDE),
    ],
)
def test_a_rectangular_matrix_without_names_needs_the_option(data):
    assert edges(read(data, two_mode=True)) == NUMBERED
    assert edges(read("1 2 0\n0 1 1\n", format="adjacency", two_mode=True)) == NUMBERED
    with pytest.raises(InputError, match="two_mode"):
        read(data)


def test_weight_and_repeats():
    text = "from,to,calls,minutes\na,b,1,30\nb,a,2,10\n"
    assert edges(read(text, weight="Minutes")) == "a-b:30"
    assert edges(read(text, weight=2, repeats="sum")) == "a-b:3"
    assert edges(read(text, repeats="sum")) == "a-b:2"
    assert edges(read("3 a b\n1 b c\n2 a c\n", weight=0)) == "a-b:3 a-c:2 b-c"
    for data, options, cause in (
        (text, {"weight": "cost"}, "no column 'cost'"),
        (text, {"weight": "calls", "columns": [0, 1, 3]}, "must agree"),
        (text, {"repeats": "mean"}, "'max' or 'sum'"),
        (text, {"sheet": "Edges"}, "not a workbook"),
        (saved(np.save, np.eye(2)), {"weight": "w"}, "Leave weight unset"),
    ):
        with pytest.raises(InputError, match=cause):
            read(data, **options)


NODES = [["name", "age"], ["ash", 31], ["elm", 45], ["oak", 27], ["fir", 60], ["yew", 9]]
TIES = [["alpha", "omega"], ["ash", "elm"], ["elm", "oak"], ["oak", "ash"]]


def ods(sheets):
    pytest.importorskip("odf")

    def write(file):
        with pd.ExcelWriter(file, engine="odf") as book:
            for name, rows in sheets.items():
                pd.DataFrame(rows).to_excel(book, sheet_name=name, header=False, index=False)

    return saved(write)


@pytest.mark.parametrize("write", [lambda sheets: workbook(*sheets.values()), xls, ods])
def test_the_sheet_with_the_edges(write):
    data = write({"Sheet": NODES, "Sheet1": TIES})
    network = read(data, label_attribute="age")
    assert (edges(network), labels_of(network)) == ("ash-elm ash-oak elm-oak", ["31", "45", "27"])
    assert "set sheet" in network.notes[0]
    assert read(data, sheet=0).digest == read(data, sheet="sheet").digest != network.digest
    assert "no sheet 'x'" in inspect_network(opened(data), sheet="x").error


def test_ods_spells_out_runs_of_cells_and_rows():
    def cell(text, more=""):
        return f"<t:table-cell {more}><x:p>{text}</x:p></t:table-cell>"

    blank = '<t:table-cell t:number-columns-repeated="16000"/>'
    remark = "<t:table-cell><o:annotation><x:p>hm</x:p></o:annotation><x:p>b</x:p></t:table-cell>"
    content = (
        '<o:document-content><t:table t:name="S"><t:table-row t:number-rows-repeated="2">'
        + cell('a<x:s x:c="2"/><x:span>z</x:span>')
        + remark
        + cell("50%", 'o:value-type="percentage" o:value="0.5"')
        + f'{blank}</t:table-row><t:table-row t:number-rows-repeated="1048000">{blank}'
        + "</t:table-row></t:table></o:document-content>"
    )
    assert edges(read(zipped({"mimetype": "", "content.xml": content}), repeats="sum")) == "a  z-b"


def test_a_zip_of_tables():
    nodes = '# index, name, club, _pos\n0,ash,x,"[1, 2]"\n1,elm,x,\n2,oak,y,\n3,fir,y,\n'
    data = zipped({"n/nodes.csv": nodes, "n/edges.csv": "# source, target\n0,1\n1,2\n"})
    network = read(data, label_attribute="club")
    assert (network.nodes, edges(network)) == (("ash", "elm", "oak", "fir"), "ash-elm elm-oak")
    assert labels_of(network) == ["x", "x", "y", "y"]
    both = zipped({"a.csv": "a,b\nb,c\n", "b.csv": "c,d\nd,e\n"})
    assert edges(read(both, sheet="b")) == "c-d d-e"
    gml = "\n".join(nx.generate_gml(KARATE))
    two = zipped({"a.gml": gml, "b.net": "*Vertices 2\n*Edges\n1 2\n"})
    refused = inspect_network(opened(two))
    assert (refused.sheets, "Set sheet" in refused.error) == (("a.gml", "b.net"), True)
    assert edges(read(two, sheet="b.net")) == "1-2"
    assert read(zipped({"karate.gml": gml, "karate.txt": "It has 34 nodes."})).n_edges == 78


def test_parquet_keeps_its_types_and_gaps():
    frame = pd.DataFrame({"from": [1, 2], "to": [2.0, 3.0], "weight": [0.1, None], "l": [[1], []]})
    network = read(saved(frame.astype({"weight": "float32"}).to_parquet))
    assert edges(network) == "1-2:0.1 2-3"
    assert "'l'" in network.notes[0]
    assert labels_of(
        read("1,2\n", saved(frame.iloc[:, :2].set_axis(["id", "group"], axis=1).to_parquet))
    ) == ["2", "3"]
