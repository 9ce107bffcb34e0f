"""Rebuild the five bundled networks.

    apt-get download python3-graph-tool && dpkg-deb -x python3-graph-tool_*.deb unpacked
    python datasets/build.py unpacked/usr/lib/python3/dist-packages/graph_tool/collection

pip cannot install graph-tool itself, so its `gt` files are decoded here, from the format's
description at https://graph-tool.skewed.de/static/doc/gt_format.html.
"""

import csv
import gzip
import io
import struct
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import networkx as nx

CONFERENCES = {
    0: "Atlantic Coast",
    1: "Big East",
    2: "Big Ten",
    3: "Big Twelve",
    4: "Conference USA",
    6: "Mid-American",
    7: "Mountain West",
    8: "Pacific Ten",
    9: "Southeastern",
    10: "Sun Belt",
    11: "Western Athletic",
}


def read_gt(path: Path) -> nx.Graph:
    """The simple undirected graph in a `gt` file, with its node attributes."""
    stream = io.BytesIO(gzip.decompress(path.read_bytes()))

    def number(code: str) -> Any:
        return struct.unpack(f"<{code}", stream.read(struct.calcsize(f"<{code}")))[0]

    def value(kind: int) -> Any:
        if kind == 6:
            return stream.read(number("Q")).decode()
        if kind > 6:
            return [value(kind - 7) for _ in range(number("Q"))]
        return number("Bhiqd"[kind])

    stream.read(8)  # magic, version and byte order
    value(6)  # comment
    number("B")  # whether it is directed
    n = number("Q")
    index = "B" if n < 2**8 else "H"
    edges = [(tail, number(index)) for tail in range(n) for _ in range(number("Q"))]
    graph = nx.empty_graph(n)
    graph.add_edges_from((tail, head) for tail, head in edges if tail != head)
    for _ in range(number("Q")):
        owner, name, kind = number("B"), value(6), number("B")
        values = [value(kind) for _ in range((1, n, len(edges))[owner])]
        if owner == 1:
            nx.set_node_attributes(graph, dict(enumerate(values)), name)
    return graph


def write(name: str, graph: nx.Graph, labels: Mapping[int, str]) -> None:
    """Save the largest component among the nodes that have a label."""
    kept = sorted(max(nx.connected_components(graph.subgraph(labels)), key=len))
    names = {node: graph.nodes[node].get("label", str(node + 1)) for node in kept}
    edges = sorted(map(sorted, graph.subgraph(kept).edges))
    tables = {
        "nodes": [("node", "label"), *((names[node], labels[node]) for node in kept)],
        "edges": [("source", "target"), *((names[tail], names[head]) for tail, head in edges)],
    }
    for part, rows in tables.items():
        with open(Path(__file__).parent / f"{name}_{part}.csv", "w", encoding="utf-8") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


def main(collection: Path) -> None:
    karate = nx.karate_club_graph()
    # Node 8 sided with the officers, though he joined Mr. Hi's club.
    write("karate", karate, {**nx.get_node_attributes(karate, "club"), 8: "Officer"})

    dolphins = read_gt(collection / "dolphins.gt.gz")
    smaller = min(next(nx.community.girvan_newman(dolphins)), key=len)
    sides = {node: "Smaller group" if node in smaller else "Larger group" for node in dolphins}
    write("dolphins", dolphins, sides)

    label_names: dict[str, Mapping[Any, str]] = {
        "football": CONFERENCES,
        "polbooks": {"l": "Liberal", "c": "Conservative"},
        "polblogs": {0: "Liberal", 1: "Conservative"},
    }
    for name, names in label_names.items():
        graph = read_gt(collection / f"{name}.gt.gz")
        values = nx.get_node_attributes(graph, "value")
        write(name, graph, {node: names[v] for node, v in values.items() if v in names})


if __name__ == "__main__":
    main(Path(sys.argv[1]))
