"""Edge lists and adjacency tables, as people and programs write them."""

import bz2
import io
import lzma
import zipfile

import numpy as np
import pandas as pd
import pytest
from sample_files import edges, read, workbook

from drsc_core import InputError, read_network
from drsc_core.io.reading.networks import inspect_network

WEIGHTED = {
    "bare": "a,b,0.5\nb,c,2\n",
    "excel in germany": "Von;Nach;Gewicht\r\na;b;0,5\r\nb;c;2\r\n;;\r\n",
    "excel title": "My network,,\n,,\nsource,target,weight\na,b,0.5\n,,\nb,c,2\nTotal,,2.5\n",
    "export details": "Exported:,2024-05-01\nBy:,Ann\n\na,b,0.5\nb,c,2\n",
    "sep line": "sep=|\na|b|0.5\nb|c|2",
    "units": "source,target,weight\n(id),(id),(kg)\na,b,0.5\nb,c,2\n",
    "gephi": "Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,0.5\nb,c,Directed,1,,2.0\n",
    "reversed": "weight,target,source\n0.5,b,a\n2,c,b\n",
    "r write.csv": '"","from","to","weight"\n"1","a","b",0.5\n"2","b","c",2\n',
    "r write.csv2": '"";"V1";"V2";"V3"\n"1";"a";"b";0,5\n"2";"b";"c";2\n',
    "r write.table": '"from" "to" "weight"\n"1" "a" "b" 0.5\n"2" "b" "c" 2\n',
    "r unquoted": "V1\tV2\tV3\n1\ta\tb\t0.5\n2\tb\tc\t2\n",
    "pandas": ",0,1,2\n0,a,b,0.5\n1,b,c,2\n",
    "networkx": "a b {'weight': 0.5, 'tags': [1, 2]}\nb c {'weight': np.float64(2.0)}\n",
    "networkx commas": "a,b,{'weight': 0.5}\nb,c,{'colour': 'red', 'weight': 2}\n",
    "aligned": "  a   b  0.5 \n  b\tc    2   # heavy\n",
    "spaces and decimal commas": "a b 0,5\nb c 2,0\n",
    "spaces after commas": 'source, target, weight\na, "b", 0.5\nb, c, 2\n',
    "comments": "# one, two; three\n% more\na,b,0.5\n# it's \"odd\nb,c,2\n",
    "header in a comment": "# target, source, year, weight\nb,a,1999,0.5\nc,b,2001,2\n",
    "joined files": "from,to,weight\na,b,0.5\nfrom,to,weight\nb,c,2\n",
    "unknown header": "lender,borrower,weight\na,b,0.5\nb,c,2\n",
    "spaced title": "Ties among my many friends\na b 0.5\nb c 2\n",
    "trailing separator": "source,target,weight\na,b,0.5,\nb,c,2,\n",
    "workbook": workbook([["Read me"]], [[], [None, "a", "b", 0.5], [None, "b", "c", 2]]),
    "bzip2": bz2.compress(b"a,b,0.5\nb,c,2\n"),
    "xz": lzma.compress(b"a,b,0.5\nb,c,2\n"),
}


@pytest.mark.parametrize("name", WEIGHTED)
def test_every_spelling_of_one_edge_list(name):
    assert edges(read(WEIGHTED[name])) == "a-b:0.5 b-c:2"
    assert edges(read(WEIGHTED[name], edge_weights=False)) == "a-b b-c"
    guess = inspect_network(io.BytesIO(t if isinstance(t := WEIGHTED[name], bytes) else t.encode()))
    again = read(t, format=guess.format, header=guess.header, columns=guess.columns)
    assert edges(again) == "a-b:0.5 b-c:2"


MATRICES = {
    "named": ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
    "gephi": ";a;b;c\na;0;2.0;0\nb;2.0;0;1.0\nc;0;1.0;0\n",
    "corner": "name,c,a,b\na,0,0,2\nb,1,2,0\nc,0,0,1\n",
    "corner from and to": "from/to,a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
    "r write.table": '"a" "b" "c"\n"a" 0 2 0\n"b" 2 0 1\n"c" 0 1 0\n',
    "r made-up names": '"","V1","V2","V3"\n"a",0,2,0\n"b",2,0,1\n"c",0,1,0\n',
    "printed": "   a  b  c\na  0  2  0\nb  2  0  1\nc  0  1  0\n",
    "names on top": "a,b,c\n0,2,0\n2,0,1\n0,1,0\n",
    "names at the side": "a,0,2,0\nb,2,0,1\nc,0,1,0\n",
    "blanks": "Friends,,,\n,a,b,c\na,,2,\nb,2,,1\nc,,1,\n",
    "crossed out": ",a,b,c\na,-,2,0\nb,2,-,1\nc,0,1,-\n",
    "names last": "c,b,a,\n0,2,0,a\n1,0,2,b\n0,1,0,c\n",
    "remarks": ",a,b,c,remark\na,0,2,0,ok\nb,2,0,1,\nc,0,1,0,new\n",
    "two header rows": "Group,,Other,\n,a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
    "lower triangle": ",a,b,c\na\nb,2\nc,0,1\n",
    "workbook": workbook([[None, *"abc"], ["a", 0, 2, 0], ["b", 2, 0, 1], ["c", 0, 1, 0]]),
}


@pytest.mark.parametrize("name", MATRICES)
def test_every_spelling_of_one_matrix(name):
    network = read(MATRICES[name])
    assert (network.nodes, edges(network)) == (("a", "b", "c"), "a-b:2 b-c")


@pytest.mark.parametrize("n", [3, 4, 5, 12, 120])
@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("header", [False, True])
def test_matrices_from_pandas(n, index, header):
    upper = np.triu(np.random.default_rng(n).integers(3, size=(n, n)) + np.eye(n, k=1), 1)
    network = read(pd.DataFrame(upper + upper.T).to_csv(index=index, header=header))
    assert np.array_equal(network.adjacency.toarray(), upper + upper.T)
    assert network.nodes[0] == ("0" if index or header else "1")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1 1\n1 0 0\n1 0 0\n", "1-2 1-3"),
        (",a,b\na,0,1\nb,1,0\n", "a-b"),
        ('"","Ann.Lee","X7"\n"Ann Lee",0,1\n"7",1,0\n', "7-Ann Lee"),
        ("0 1 1\n1 2 1\n2 0 1\n", "0-1 0-2 1-2"),
        ("from,to,weight\n1,2,3\n2,3,1\n3,1,1\n", "1-2:3 1-3 2-3"),
        (",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5-6 6-7 7-8"),
        ("i,j\n1,2\n2,3\n", "1-2 2-3"),
        ("node1,node2\na,b\n", "a-b"),
        ("node1,node2\nnode3,node4\n", "node1-node2 node3-node4"),
        ("from,to\nto,be\nbe,from\n", "be-from be-to from-to"),
        ("hub,1\nhub,2\nhub,3\n", "1-hub 2-hub 3-hub"),
        ("Ann,1\nBob,2\nCy,1\n", "1-Ann 1-Cy 2-Bob"),
        ("id,lender,borrower\n1,a,b\n2,b,c\n", "a-b b-c"),
        ("Ann Lee,Bob Ray\nBob Ray,Cy\n", "Ann Lee-Bob Ray Bob Ray-Cy"),
        ("Lee, A\tRay, B\nRay, B\tCy, C\n", "Cy, C-Ray, B Lee, A-Ray, B"),
        ("#paris,#rome\n#rome,#oslo\n", "#oslo-#rome #paris-#rome"),
        ("source,target\n#paris,ann\n#rome,ann\n", "#paris-ann #rome-ann"),
        ("#source,target\na,b\n", "a-b"),
        ("a b {}\nb c {'weight': 2}\n", "a-b b-c:2"),
        ("a b {}\nb c {}\n", "a-b b-c"),
        ("a b\nb c 2\n", "a-b b-c:2"),
        ("1 2 1082040961\n2 3 1082155839\n", "1-2 2-3"),
        ("% sym positive\n% 2 3 3\n1 2 5 1082040961\n2 3 1 1082155839\n", "1-2:5 2-3"),
        ("% bip unweighted\n1\t1 \n1\t2 \n", "left 1-right 1 left 1-right 2"),
        ("1,+1\n1.0,1e0\n0x1,01\n", "+1-1 01-0x1 1.0-1e0"),
        ("7,007\n7,8\n", "007-7 7-8"),
        ("99999999999999999999 1\n1 2\n", "1-2 1-99999999999999999999"),
        ('a,b,"1,234.5"\nb,c,"1,200"\n', "a-b:1234.5 b-c:1200"),
        ("a;b;1.234,5\nb;c;1.200\n", "a-b:1234.5 b-c:1200"),
        ("a;b;1,234\n", "a-b:1.234"),
        ("a,b,2\nb,a,5\na,b,3\nb,c,1\nc,b,1\na,c,4\n", "a-b:5 a-c:4 b-c"),
    ],
)
def test_tables_that_are_easy_to_misread(text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("# nothing\n", "no rows"),
        ("source,target\n", "no edges"),
        ("a\nb\n", "one column"),
        ("target,weight\na,1\n", "source or the target is missing"),
        ("# c\n\na,b\n\nb\n", "line 5 has no target"),
        ("a,\na,b\n", "line 1 has no target"),
        ("a,b,1\nb,c,n/a\n", "line 2 is 'n/a'"),
        ("a,b,NaN\nb,c,1\n", "line 1 is 'NaN'"),
        ("a,b,1\nb,c,inf\n", "infinite"),
        ('a,b,"1,234"\n', "could be 1234 or 1.234"),
        ("source,target,weight\na,b,0,5\nb,c,1,5\n", "line 2 has more fields"),
        ("a b\nAnn Lee b\nb c\n", "line 2 has more fields"),
        ("1 2 3 4\n2 3\n3 4\n", "line 1 has more fields"),
        ('a,b\n"b,c\nc,d\n', "line 2 .* quote"),
        ("0.0,0.5,x,3.0\n0.5,0.0,2.5,0.0\n0.0,2.5,0.0,2.0\n3.0,0.0,2.0,0.0\n", "'x'"),
        ("1 2 3\n2 3 4\n3 4 5\n", "edge list or an adjacency matrix"),
        ("0 1 1 0 0\n1 0 0 1 1\n1 0 0 0 0\n0 1 0 0 0\n", "not square"),
        (",a,b,z\na,0,1,1\nb,1,0,0\nc,1,1,0\n", "same nodes"),
        ("a b {'weight': __import__('os')}\nb c {'weight': 1}\n", "not a number"),
        ('{"nodes": [], "links": []}', "JSON"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Excel"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("lender,borrower\na,b\nb,c\n", "set header to False"),
        ("x,y\na,b\nb,c\n", "set header to True"),
        ("from,to,year\na,b,1999\n", "Ignored 1 column ('year')"),
        ("a,b,2\nb,c,\n", "Gave weight 1 to 1 edge"),
        ("a,b\n#b,c\n", "Skipped 1 comment line"),
        ("1,2\n#N/A,3\n2,3.0\n", "Kept as text 2 names"),
        ("Zoë,a\nZoe\u0308,b\n", "Merged 1 name"),
        (WEIGHTED["gephi"], "direction of 2 edges"),
    ],
)
def test_doubts_and_changes_are_noted(text, note):
    assert note in " ".join(read(text).notes)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((code, ("Zoë", "Müller")) for code in ("cp1252", "utf-16", "utf-16-be", "utf-32")),
        ("mac_roman", ("José", "Renée")),
        ("cp1251", ("Иван Петров", "Мария Соколова")),
        ("cp932", ("やまだたろう", "スズキ花子")),
    ],
)
def test_encodings(encoding, names):
    network = read(f"source,target\n{','.join(names)}\n".encode(encoding))
    assert network.nodes == names
    assert bool(network.notes) != encoding.startswith("utf")


def test_overrides():
    text = "year,Lender,Borrower,sum\n1999,a,b,5\n2001,b,c,1\n"
    for columns in (["lender", "Borrower", "sum"], (1, 2, 3), np.arange(1, 4), "1,2,sum"):
        assert edges(read(text, columns=columns, format="CSV")) == "a-b:5 b-c"
    assert edges(read("from,to\na,b\n", header=False)) == "a-b from-to"
    assert edges(read("1,2\n3,4\n", header=True)) == "3-4"
    assert edges(read("0 1\n1 0\n", format="Adjacency")) == "1-2"
    assert edges(read("a,x b,y\n", format="whitespace")) == "a,x-b,y"
    for options, cause in (
        ({"columns": ["lender", "payee"]}, "no column 'payee'"),
        ({"columns": [1, 1]}, "different columns"),
        ({"format": "dot"}, "no format 'dot'"),
        ({"header": "yes"}, "True, False or None"),
    ):
        with pytest.raises(InputError, match=cause):
            read(text, **options)


def test_a_failed_reading_keeps_its_guesses():
    reading = inspect_network(io.BytesIO(b"Id,To,From,Weight\n1,a,b,heavy\n"))
    assert reading.network is None
    assert "line 2 is 'heavy'" in reading.error
    assert (reading.format, reading.header, reading.columns) == ("edgelist", True, (2, 1, 3))
    assert reading.column_names == ("Id", "To", "From", "Weight")
    assert reading.sample == (reading.column_names, ("1", "a", "b", "heavy"))


@pytest.mark.parametrize("name", ["{}", "n{}", "http://example.org/{}/profile/page"])
def test_a_large_file_gives_the_edges_that_were_written(name):
    rng = np.random.default_rng(0)
    ends, weights = rng.integers(30_000, size=(2, 140_000)), rng.integers(1, 9, size=140_000)
    names = np.array([name.format(3 * i) for i in range(30_000)])
    frame = pd.DataFrame({"source": names[ends[0]], "target": names[ends[1]], "weight": weights})
    network = read(frame.to_csv(index=False))
    pairs = pd.DataFrame({"low": ends.min(axis=0), "high": ends.max(axis=0), "weight": weights})
    expected = pairs.query("low != high").groupby(["low", "high"], as_index=False).max()
    position = pd.Index(network.nodes).get_indexer(names)
    assert network.n_edges == len(expected)
    found = network.adjacency[position[expected.low], position[expected.high]]
    assert np.array_equal(found, expected.weight)


def test_sources(tmp_path):
    class Pipe(io.RawIOBase):
        pieces = iter([b"a,b\n", b"b,c\n"])

        def read(self, size=-1):
            return next(self.pieces, b"") if size else b""

    assert edges(read_network(pipe := Pipe())) == "a-b b-c"
    assert not pipe.closed
    upload = io.BytesIO(b"a,b\n")
    assert edges(read_network(upload)) == edges(read_network(upload)) == "a-b"
    with zipfile.ZipFile(tmp_path / "misleading.gml", "w") as archive:
        archive.writestr("edges.csv", "a,b\n")
    assert edges(read_network(str(tmp_path / "misleading.gml"))) == "a-b"
    for source, cause in (
        (tmp_path / "absent.csv", "does not exist"),
        (tmp_path, "is a folder"),
        (io.StringIO("a,b"), "binary mode"),
        (42, "path or an open binary file"),
    ):
        with pytest.raises(InputError, match=cause):
            read_network(source)
