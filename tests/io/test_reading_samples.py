"""The small files that other network tools get wrong, also gzipped and without a name."""

import gzip
import io
import json
from pathlib import Path

import pytest
from sample_files import edges, labels_of
from scipy import sparse

from drsc_core import InputError, read_network
from drsc_core.io.reading.networks import inspect_network

INPUTS, LAYOUTS = (Path(__file__).parent / folder for folder in ("inputs", "layouts"))
CASES = {
    folder / name: case
    for folder in (INPUTS, LAYOUTS)
    for name, case in json.loads((folder / "expected.json").read_text()).items()
}
GOOD = [path for path, case in CASES.items() if not {"error", "or_error"} & set(case)]


def in_utf16(path):
    binary = path.suffix in (".zip", ".xlsx", ".parquet")
    return path if binary else io.BytesIO(path.read_text("utf-8-sig").encode("utf-16"))


SOURCES = {
    "path": lambda path: path,
    "nameless": lambda path: io.BytesIO(path.read_bytes()),
    "gzipped": lambda path: io.BytesIO(gzip.compress(path.read_bytes())),
    "utf-16": in_utf16,
}


@pytest.mark.parametrize("form", SOURCES)
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.name)
def test_sample(path, form):
    case, source = CASES[path], SOURCES[form](path)
    if cause := case.get("error", case.get("or_error")):
        with pytest.raises(InputError, match=f"(?i){cause}"):
            read_network(source)
        return
    labels = SOURCES[form](path.parent / case["labels_file"]) if "labels_file" in case else None
    network = read_network(source, labels=labels, **case.get("options", {}))
    names = network.nodes
    if "nodes" in case:
        assert sorted(names) == sorted(case["nodes"])
        found = sparse.triu(network.adjacency).todok().items()
        assert {frozenset((names[i], names[j])): weight for (i, j), weight in found} == {
            frozenset(edge[:2]): edge[2] if len(edge) > 2 else 1 for edge in case["edges"]
        }
    if "counts" in case:
        assert [network.n_nodes, network.n_edges] == case["counts"]
    if case.get("noted"):
        assert network.notes
    assert case.get("says", "") in " ".join(network.notes).lower()
    if "labels" in case:
        assert dict(zip(names, labels_of(network), strict=True)) == case["labels"]


@pytest.mark.parametrize("path", GOOD, ids=lambda path: path.name)
def test_passing_the_guesses_back_changes_nothing(path):
    guess = inspect_network(path)
    settings = {key: getattr(guess, key) for key in ("format", "header", "columns", "sheet")}
    again = inspect_network(path, **settings)
    assert (again.network.nodes, edges(again.network)) == (
        guess.network.nodes,
        edges(guess.network),
    )


def test_each_change_has_a_counted_note():
    assert read_network(INPUTS / "repeated_edge.gml").notes == (
        "Ignored the direction of 4 edges.",
        "Dropped 1 loop (an edge from a node to itself).",
        "Merged 1 repeated edge (listed twice or in both directions), keeping the larger weight.",
    )
    assert read_network(INPUTS / "header.csv").notes == ()
