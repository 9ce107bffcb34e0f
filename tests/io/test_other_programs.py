"""Files as other programs write them."""

import io
import json
import uuid
import zipfile

import pyarrow as pa
import pytest
from pyarrow import parquet
from sample_files import edges, read, saved, workbook, zipped

from drsc_core import InputError

VOSVIEWER = {
    "network": {
        "items": [{"id": 4, "label": "a", "weights": {"Links": 1}}, {"id": 9, "label": "b"}],
        "links": [{"source_id": 4, "target_id": 9, "strength": 3}],
        "clusters": [{"cluster": 1, "label": "all"}],
    }
}
GEPHI_LITE = {
    "type": "gephi-lite",
    "graphDataset": {
        "nodeData": {"0": {"label": "a"}, "1": {"label": "b"}},
        "edgeData": {"e": {"weight": 3}},
        "fullGraph": {
            "nodes": [{"key": "0"}, {"key": "1"}],
            "edges": [{"key": "e", "source": "0", "target": "1"}],
        },
    },
}


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(VOSVIEWER),
        json.dumps(GEPHI_LITE),
        '# Infomap\n*Vertices\n5 "a" 0.5\n20 "b" 0.5\n*Links\n5 20 3\n',
        '*Vertices 2\n1 "a"\n2 "b"\n*Bipartite 2\n1 2 3\n',
        "a::b::3::978300000\n",
    ],
)
def test_a_dialect_is_read(text: str) -> None:
    assert edges(read(text)) == "a-b:3"


@pytest.mark.parametrize("mark", " ,\t")
def test_two_colons_may_be_part_of_a_name(mark: str) -> None:
    assert read(f"p::a{mark}p::b\np::b{mark}q::c\n").nodes == ("p::a", "p::b", "q::c")


@pytest.mark.parametrize(("title", "kind"), [("shared name", "owes"), ("edge", "pp")])
def test_whole_edges_in_a_column_are_split(title: str, kind: str) -> None:
    text = f"SUID,{title},weight\n70,a (FR) ({kind}) b,2\n72,b ({kind}) c (IT),3\n"
    network = read(text)
    assert edges(network) == "a (FR)-b:2 b-c (IT):3"
    assert "into a source and a target" in network.notes[0]
    assert edges(read(text, columns=[0, 2])) == "2-70 3-72"
    unclear = text.replace("72,b", "72,b (new) d")
    assert edges(read(unclear, columns=[0, 2])) == "2-70 3-72"
    with pytest.raises(InputError, match=r"line 3.*Cytoscape"):
        read(unclear)


def test_whole_edges_need_no_header() -> None:
    assert edges(read("a (pp) b\t2.5\nb (pd) c\t0.5\n")) == "a-b:2.5 b-c:0.5"


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": [{"id": 1, "pos": {"x": 1}, "tags": [1, 2], "age": 3}],'
        ' "links": [{"source": 1, "target": 2, "days": [4]}]}',
        "graph [ node [ id 1 pos [ x 1 ] tags 1 tags 2 age 3 ]"
        " edge [ source 1 target 2 days [ d 4 ] ] ]",
    ],
)
def test_nested_values_are_left_out_with_a_note(text: str) -> None:
    network = read(text)
    assert list(network.attributes) == ["age"]
    assert "Left out the lists and nested records under 'pos', 'tags', 'days'." in network.notes


def test_shared_strings_are_unescaped_once() -> None:
    book = zipfile.ZipFile(io.BytesIO(workbook([["source", "target"], ["first", "pAq"]])))
    parts = {name: book.read(name) for name in book.namelist()}
    escaped = {name: data.replace(b">first<", b">p_x005F_x0041_q<") for name, data in parts.items()}
    assert read(zipped(escaped)).nodes == ("p_x0041_q", "pAq")


def test_parquet_columns_of_floats_uuids_and_bytes() -> None:
    keys = [uuid.UUID(int=2**127 + i) for i in range(2)]
    table = pa.table(
        {
            "source": [10**12, 10**12 + 1],
            "target": [1e12 + 1, 1e12 + 2],
            "weight": [0.5, None],
            "record": pa.array([key.bytes for key in keys], pa.uuid()),
            "blob": [b"\xff", None],
        }
    )
    data = saved(lambda file: parquet.write_table(table, file))
    assert read(data).nodes == tuple(str(10**12 + i) for i in range(3))
    assert str(keys[0]) in read(data, columns=["source", "record"]).nodes


@pytest.mark.parametrize(
    ("title", "expected"), [("unweighted", "a-b b-c"), ("body_weight", "a-b:2 b-c:3")]
)
def test_a_title_that_only_holds_the_word_weight_is_noted(title: str, expected: str) -> None:
    network = read(f"from,to,{title}\na,b,2\nb,c,3\n")
    assert edges(network) == expected and title in " ".join(network.notes)


def test_two_numberings_get_a_hint_without_a_loop() -> None:
    text = "".join(f"{user} {item}\n" for user in (1, 2, 4, 6) for item in (3, 5, 11, 19, 30))
    text += "3 1\n5 2\n"
    assert "two_mode" in " ".join(read(text).notes)
