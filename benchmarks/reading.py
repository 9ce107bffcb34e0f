"""`read_network` against `pandas.read_csv` on the same large edge lists.

Run it with `python -m benchmarks.reading [EDGES]`. The target is at most 3 times pandas' time.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from drsc_core.io.reading import read_network

CASES = ("integer names", "text names", "integer names, weights")
# The time grows with the number of different names, which pandas does not have to tell apart.
EDGES_PER_NODE = (100, 10)
REPEATS = 2


def run(edges: int = 10_000_000) -> list[dict[str, object]]:
    """A row for each kind of file, with the better of two times for each reader."""
    rows: list[dict[str, object]] = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        for per_node, case in product(EDGES_PER_NODE, CASES):
            nodes = max(edges // per_node, 10)
            _write_edges(path, case, nodes, edges)
            theirs, ours = _seconds(pd.read_csv, path), _seconds(read_network, path)
            rows.append(
                {
                    "file": case,
                    "nodes": nodes,
                    "edges": edges,
                    "megabytes": round(path.stat().st_size / 1e6),
                    "read_network_seconds": round(ours, 2),
                    "pandas_seconds": round(theirs, 2),
                    "ratio": round(ours / theirs, 2),
                }
            )
    return rows


def _write_edges(path: Path, case: str, nodes: int, edges: int) -> None:
    """Random pairs in random order, which is the worst case for sorting and for the caches."""
    rng = np.random.default_rng(0)
    columns = {end: pa.array(rng.integers(nodes, size=edges)) for end in ("source", "target")}
    if "text" in case:
        columns = {
            end: pc.binary_join_element_wise("user", numbers.cast(pa.string()), "_")
            for end, numbers in columns.items()
        }
    if "weights" in case:
        columns["weight"] = pa.array(rng.integers(1, 10_000, size=edges) / 1000)
    options = csv.WriteOptions(quoting_style="none", quoting_header="none")
    csv.write_csv(pa.table(columns), path, options)


def _seconds(read: Callable[[Path], object], path: Path) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        read(path)
        times.append(time.perf_counter() - start)
    return min(times)


if __name__ == "__main__":
    print(pd.DataFrame(run(*map(int, sys.argv[1:2]))).to_string(index=False))
