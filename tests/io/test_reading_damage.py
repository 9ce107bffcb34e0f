"""Damaged and oversized files give a `Network` or an `InputError`, and take little memory."""

import gzip
import io
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from pyarrow import parquet
from sample_files import saved, zipped
from scipy import sparse

from drsc_core import InputError, Network, read_network
from drsc_core.io.guessing.file_format import FORMATS
from drsc_core.io.reading.networks import inspect_network

RING = sparse.csc_array(np.roll(np.eye(6), 1, axis=0))


SEEDS = [
    *(path.read_bytes() for path in sorted((Path(__file__).parent / "inputs").glob("[a-z]*"))),
    *(path.read_bytes() for path in sorted((Path(__file__).parent / "layouts").glob("[a-z]*"))),
    saved(sparse.save_npz, RING, compressed=False),
    saved(scipy.io.mmwrite, RING),
    saved(pd.DataFrame({"from": [1, 2], "to": [2, 3]}).to_excel),
    gzip.compress(b"a,b\nb,c\n", mtime=0),
]
PIECES = [*(bytes([byte]) for byte in b' \t\n\r,;"#%[]{}*-.012ab\0\xe9'), b"source", b"target"]


def check(data, **options):
    reading = inspect_network(io.BytesIO(data), **options)
    if reading.error is None:
        assert isinstance(reading.network, Network)
    else:
        assert reading.network is None
        assert "\n" not in reading.error


@settings(derandomize=True, deadline=None, max_examples=400, database=None)
@given(
    st.binary(max_size=200) | st.lists(st.sampled_from(PIECES), max_size=40).map(b"".join),
    st.none() | st.sampled_from([key for key in FORMATS if key != "mat"]),
    st.none() | st.booleans(),
)
def test_arbitrary_bytes(data, format, header):
    check(data, format=format, header=header)
    check(b"a,b\n1,2\n", labels=io.BytesIO(data))


@settings(derandomize=True, deadline=None, max_examples=400, database=None)
@given(
    st.sampled_from(SEEDS),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 3), st.sampled_from(PIECES)), max_size=3),
)
def test_damaged_files(data, changes):
    for place, length, piece in changes:
        start = int(place * len(data))
        data = data[:start] + piece + data[start + length :]
    check(data)


def test_a_mat_file_that_crashes_loadmat_is_refused():
    data = bytearray(saved(scipy.io.savemat, {"A": np.eye(3)}))
    data[176] = 0  # the type of the numbers, which SciPy looks up unchecked
    with pytest.raises(InputError, match="MATLAB"):
        read_network(io.BytesIO(data))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("root", ["graphml", "gexf"])
def test_xml_entities_are_refused(root, encoding):
    text = f'<!DOCTYPE {root} [<!ENTITY a "b">]><{root}><graph><node id="&a;"/></graph></{root}>'
    with pytest.raises(InputError, match="entit"):
        read_network(io.BytesIO(text.encode(encoding)))
    with pytest.raises(InputError, match="entit"):
        read_network(io.BytesIO(zipped({"xl/workbook.xml": text.encode(encoding), "x": ""})))


def test_the_byte_limit_applies_after_decompression():
    text = b"a,b\n" * 1000
    for data in (
        text,
        gzip.compress(text),
        zipped({"xl/workbook.xml": text, "x": ""}),
        saved(np.savez_compressed, np.zeros((30, 30))),
        saved(scipy.io.savemat, {"A": np.zeros((30, 30))}, do_compression=True),
    ):
        assert "limit of 3000 bytes" in inspect_network(io.BytesIO(data), max_bytes=3000).error
    assert inspect_network(io.BytesIO(gzip.compress(text)), max_bytes=4000).error is None


UNDER_A_CAP = """
import pathlib, resource, sys
from drsc_core.io.reading.networks import inspect_network
used = 1024 * int(open("/proc/self/status").read().split("VmSize:")[1].split()[0])
resource.setrlimit(resource.RLIMIT_AS, (used + 500_000_000,) * 2)
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    print(path.name, inspect_network(path, max_bytes=200_000_000).error)
print(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
def test_each_limit_refuses_in_little_memory(tmp_path):
    market = b"%%MatrixMarket matrix "
    npy = {"descr": "<f8", "fortran_order": False, "shape": (10**11,)}
    mat = saved(scipy.io.savemat, {})
    variable = zlib.compress(struct.pack("<10I", 14, 4 * 10**9, 6, 8, 6, 0, 5, 8, 4000, 10**5))
    long_names = pa.DictionaryArray.from_arrays(np.zeros(10**5, dtype=np.int32), ["x" * 10**5])
    long_rows = pa.table({"from": long_names, "to": long_names})

    def ods(rows, columns):
        cell = f'<table-cell number-columns-repeated="{columns}"><p>1</p></table-cell>'
        row = f'<table><table-row number-rows-repeated="{rows}">{cell}</table-row></table>'
        return zipped({"mimetype": "", "content.xml": row})

    files = {
        "bomb.gz": gzip.compress(b"0" * 10**7) * 300,
        "nodes.mtx": market + b"coordinate pattern general\n6000000 6000000 1\n2 1\n",
        "edges.mtx": market + b"coordinate pattern symmetric\n99999 99999 200000000\n2 1\n",
        "dense.mtx": market + b"array real general\n90000 90000\n1\n",
        "nodes.net": b"*Vertices 900000000\n*Edges\n1 2\n",
        "dense.net": b"*Vertices 90000\n*Matrix\n0 1\n",
        "dense.csv": b"0," * 90_000 + b"0\n",
        "nodes.npz": saved(sparse.save_npz, sparse.coo_array((10**10, 10**10))),
        "array.npz": zipped({"a.npy": saved(np.lib.format.write_array_header_1_0, npy)}),
        "deep.json": b'{"nodes": [{"id": ' + b"[" * 10**6,
        "deep.gml": b"graph [ " + b"a [ " * 10**6,
        "deep.graphml": b"<graphml>" + b"<graph>" * 10**6,
        "keys.json": b'{"nodes": [{' + b",".join(b'"%d": 1' % i for i in range(10**5)) + b"}]}",
        "rows.ods": ods(rows=10**9, columns=2),
        "columns.ods": ods(rows=1, columns=10**9),
        "cells.ods": ods(rows=10**6, columns=4000),
        "long.parquet": saved(lambda file: parquet.write_table(long_rows, file)),
        "bomb.zip": zipped({"a.csv.gz": gzip.compress(b"0" * 10**7) * 300, "b.csv": "a,b"}),
        "bomb.mat": mat + struct.pack("<II", 15, len(variable)) + variable,
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    with open(tmp_path / "large.csv", "wb") as file:
        file.truncate(3 * 10**9)
    command = [sys.executable, "-c", UNDER_A_CAP, str(tmp_path)]
    root = Path(__file__).parents[2]
    *errors, peak = subprocess.check_output(command, text=True, cwd=root).splitlines()
    assert len(errors) == len(files) + 1
    assert [error for error in errors if "limit" not in error] == []
    assert int(peak) < 400_000  # kB, most of it the libraries
