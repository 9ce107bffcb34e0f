"""`read_network` against `pandas.read_csv` on large edge lists, and its cost in every format."""

import subprocess
import sys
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

from benchmarks.big_files import WRITERS
from benchmarks.timing import Row, side_by_side
from drsc_core import read_network

EDGES = 10_000_000
CASES = ("integer names", "integer names, weights", "text names")

# The libraries are loaded first, as they are in a server. Linux tells the peak of memory.
_MEASURE = """
import sys, time, pandas, drsc_core.io.reading.networks as reading
def status(key): return 1024 * int(open("/proc/self/status").read().split(key)[1].split()[0])
before, seconds = status("VmRSS:"), []
for path in sys.argv[1:]:
    started = time.process_time()
    nodes = reading.read_network(path).n_nodes
    seconds.append(time.process_time() - started)
print(nodes, status("VmHWM:") - before, *seconds[-2:])
"""


def every_format(*names: str) -> Iterator[Row]:
    """Memory and time to read each format"""
    for name in names or WRITERS:
        write, size = WRITERS[name]
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder) / str(part) for part in range(3)]  # the first only warms up
            *_, unpacked = map(write, paths, (100, size // 10, size))
            printed = subprocess.check_output([sys.executable, "-c", _MEASURE, *map(str, paths)])
        nodes, peak, small, large = map(float, printed.split())
        yield {
            "Format": name,
            "File, MB": f"{unpacked / 1e6:.0f}",
            "Peak, MB": f"{peak / 1e6:.0f}",
            "Bound, MB": f"{100 + (10 * unpacked + 100 * nodes) / 1e6:.0f}",
            "CPU, s": f"{large:.1f}",
            "Over a tenth's": f"{large / small:.0f}",
        }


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
