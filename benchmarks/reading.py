"""`read_network` against `pandas.read_csv` on the same large edge lists."""

import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from benchmarks.timing import Row, side_by_side
from drsc_core import read_network

EDGES = 10_000_000
CASES = ("integer names", "integer names, weights", "text names")


def against_pandas() -> Iterator[Row]:
    """Reading a CSV of 10 million edges"""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        # The time grows with the number of different names, which pandas need not tell apart.
        for nodes, case in product((100_000, 1_000_000), CASES):
            _write_edges(path, case, nodes, EDGES)
            readers = {"ours": partial(read_network, path), "pandas": partial(pd.read_csv, path)}
            times = side_by_side(readers, 3)
            yield {
                "File": case,
                "Nodes": f"{nodes:,}",
                "read_network, s": f"{times['ours']:.2f}",
                "pandas, s": f"{times['pandas']:.2f}",
                "Time over pandas'": f"{times['ours'] / times['pandas']:.1f}",
            }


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
