"""MATLAB files. SciPy's `loadmat` can crash on a damaged one, so it runs in a process apart."""

import io
import struct
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.io.options import Options
from drsc_core.io.reading.formats.arrays import from_variables
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.source import check_bytes
from drsc_core.limits import check_dense, check_size

_HEADER_BYTES = 128
_COMPRESSED, _MATRIX = 15, 14
_SPARSE_CLASS = 5
_STEP = 1 << 14
_SECONDS = 300


def read_mat(data: bytes, options: Options) -> Parsed:
    if data.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise InputError(
            "This is a MATLAB v7.3 (HDF5) file, which cannot be read. "
            "Save it again with save('network.mat', 'A', '-v7')."
        )
    size = _checked_size(data, options.max_bytes) if data[126:128] in (b"IM", b"MI") else len(data)
    worker = Path(__file__).with_name("matlab_worker.py")
    # -P keeps this folder off the worker's import path. MATLAB may store a double in one byte.
    command = [sys.executable, "-P", str(worker), str(32 * size + 500_000_000)]
    done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS, check=False)
    if done.returncode != 0:
        lines = done.stderr.decode(errors="replace").strip().splitlines()
        raise ValueError(lines[-1] if lines else "its structure is broken")
    variables: dict[str, Any] = {}
    with np.load(io.BytesIO(done.stdout), allow_pickle=False) as arrays:
        for index, name in enumerate(arrays["names"].tolist()):
            variables[name] = arrays[f"data{index}"]
            if f"shape{index}" in arrays:
                check_size(int(arrays[f"shape{index}"].min()))
                parts = (variables[name], arrays[f"indices{index}"], arrays[f"indptr{index}"])
                variables[name] = sparse.csc_array(parts, shape=tuple(arrays[f"shape{index}"]))
    return from_variables(variables, options)


def _checked_size(data: bytes, max_bytes: int) -> int:
    """The size after decompression, found without keeping what is decompressed."""
    order = "<" if data[126:128] == b"IM" else ">"
    offset, total = _HEADER_BYTES, 0
    while offset + 8 <= len(data):
        kind, length = struct.unpack_from(order + "II", data, offset)
        body = memoryview(data)[offset + 8 : offset + 8 + length]
        if kind == _COMPRESSED:
            stream = zlib.decompressobj()
            for start in range(0, len(body), _STEP):
                piece = stream.decompress(body[start : start + _STEP])
                if start == 0:
                    _check_declared(piece, order, total, max_bytes)
                total += len(piece)
                check_bytes(total, max_bytes)
        else:
            _check_declared(data[offset : offset + 40], order, total, max_bytes)
            total += len(body)
        offset += 8 + length
    return total


def _check_declared(start: bytes, order: str, before: int, max_bytes: int) -> None:
    """A variable starts with its length in bytes, its class and its dimensions."""
    if len(start) < 40:
        return
    kind, length, _, _, flags, _, _, dimension_bytes, rows, columns = struct.unpack_from(
        order + "10I", start
    )
    if kind == _MATRIX:
        check_bytes(before + length, max_bytes)
        if dimension_bytes == 8 and rows == columns:
            check_size(rows)
            if flags & 0xFF != _SPARSE_CLASS:
                check_dense(rows, "A dense matrix")
