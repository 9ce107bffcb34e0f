"""The small files that other network tools get wrong, also gzipped and without a name."""

import gzip
import io
import json
from pathlib import Path

import pytest
from scipy import sparse

from drsc_core import InputError, read_network
from drsc_core.io.reading import inspect_network

INPUTS = Path(__file__).parent / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text())
GOOD = [name for name, case in EXPECTED.items() if "error" not in case]
SOURCES = {
    "path": lambda path: path,
    "nameless": lambda path: io.BytesIO(path.read_bytes()),
    "gzipped": lambda path: io.BytesIO(gzip.compress(path.read_bytes())),
    "utf-16": lambda path: io.BytesIO(path.read_text("utf-8-sig").encode("utf-16")),
}


@pytest.mark.parametrize("form", SOURCES)
@pytest.mark.parametrize("name", EXPECTED)
def test_sample(name, form):
    case, source = EXPECTED[name], SOURCES[form](INPUTS / name)
    if "error" in case:
        with pytest.raises(InputError, match=f"(?i){case['error']}"):
            read_network(source)
        return
    labels = SOURCES[form](INPUTS / case["labels_file"]) if "labels_file" in case else None
    network = read_network(source, labels=labels)
    names = network.nodes
    assert sorted(names) == sorted(case["nodes"])
    found = sparse.triu(network.adjacency).todok().items()
    assert {frozenset((names[i], names[j])): weight for (i, j), weight in found} == {
        frozenset(edge[:2]): edge[2] if len(edge) > 2 else 1 for edge in case["edges"]
    }
    if case.get("noted"):
        assert network.notes
    if labels:
        label_names = [*network.label_names, None]
        assert {n: label_names[c] for n, c in zip(names, network.labels, strict=True)} == case[
            "labels"
        ]


@pytest.mark.parametrize("name", GOOD)
def test_passing_the_guesses_back_changes_nothing(name):
    guess = inspect_network(INPUTS / name)
    again = inspect_network(
        INPUTS / name, format=guess.format, header=guess.header, columns=guess.columns
    )
    assert again.network.digest == guess.network.digest


def test_each_change_has_a_counted_note():
    assert read_network(INPUTS / "repeated_edge.gml").notes == (
        "Ignored the direction of 4 edges.",
        "Dropped 1 loop (an edge from a node to itself).",
        "Merged 1 repeated edge (listed twice or in both directions), keeping the larger weight.",
    )
    assert read_network(INPUTS / "header.csv").notes == ()
