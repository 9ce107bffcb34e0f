"""SciPy and NumPy archives (.npz, .npy), and the choice of the network among named arrays."""

import io
import math
from collections.abc import Mapping
from functools import partial
from typing import IO, Any

import numpy as np
import pyarrow as pa
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.io.guessing.words import find
from drsc_core.io.options import Options
from drsc_core.io.reading.attributes import TEXT, Attribute, Values
from drsc_core.io.reading.parsed import Parsed, check_cells, numbered, two_mode_matrix
from drsc_core.io.source import open_archive
from drsc_core.limits import check_dense, check_size
from drsc_core.wording import listed, shown

_MATRIX_NAMES = (
    "a",
    "adjacency",
    "adj",
    "adjacencymatrix",
    "adjmatrix",
    "network",
    "net",
    "w",
    "g",
)
_NODE_NAMES = ("names", "nodenames", "nodename", "nodes")
_MOST_ATTRIBUTE_COLUMNS = 20


def read_npz(data: bytes, options: Options) -> Parsed:
    if data.startswith(b"\x93NUMPY"):
        _declared_shape(io.BytesIO(data), len(data))
        return from_variables({"array": np.load(io.BytesIO(data), allow_pickle=False)}, options)
    archive = open_archive(data, options.max_bytes)
    shapes = {}
    for member in archive.infolist():
        with archive.open(member) as file:
            shapes[member.filename] = _declared_shape(file, member.file_size)
    arrays = np.load(io.BytesIO(data), allow_pickle=False)
    if "format.npy" not in shapes:
        return from_variables(dict(arrays), options)
    check_size(int(arrays["shape"].max()), math.prod(shapes["data.npy"]) // 2)
    return from_variables({"matrix": sparse.load_npz(io.BytesIO(data))}, options)


def _declared_shape(file: IO[bytes], size: int) -> tuple[int, ...]:
    """NumPy allocates what a header declares before it reads, so the header is checked first."""
    npy = np.lib.format
    old = npy.read_magic(file) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
    if dtype.hasobject:
        raise InputError(
            "The file holds pickled Python objects, which are never loaded. "
            "Save the matrix with scipy.sparse.save_npz."
        )
    if len(shape) == 2 and shape[0] == shape[1]:
        check_dense(shape[0], "A dense matrix")
    if math.prod(shape) * max(dtype.itemsize, 1) > size:
        raise InputError(
            f"The file declares an array of shape {shape}, past the limit of its own size. "
            "It is damaged: save it again."
        )
    return shape


def from_variables(variables: Mapping[str, Any], options: Options) -> Parsed:
    """The square matrix among `variables`. Arrays with a row a node become its attributes."""
    square = [
        name
        for name, value in variables.items()
        if value.ndim == 2 and min(value.shape) > 1 and value.dtype.kind in "biufc"
        if options.two_mode or value.shape[0] == value.shape[1]
    ]
    if not square:
        found = [f"{name} {'×'.join(map(str, value.shape))}" for name, value in variables.items()]
        raise InputError(
            f"The file holds no square matrix of numbers (found: {listed(found) or 'nothing'}). "
            "Save the adjacency matrix in it, or set two_mode if rows and columns differ."
        )
    chosen = 0 if len(square) == 1 else find([n.rpartition(".")[2] for n in square], _MATRIX_NAMES)
    if chosen is None:
        kind = "matrices" if options.two_mode else "square matrices"
        raise InputError(
            f"The file holds several {kind}: {listed(square)}. "
            "Save the adjacency matrix alone, or under the name A."
        )
    name = square[chosen]
    matrix = _checked(variables[name])
    n = matrix.shape[0]
    notes = (f"Read the matrix {shown(name)}, one of {len(square)}.",) if len(square) > 1 else ()
    if options.two_mode:
        return two_mode_matrix(matrix, notes=notes)
    attributes = {}
    for key, value in variables.items():
        if key not in square:
            attributes.update(_attributes(key, value, n))
    keys = list(attributes)
    named = find([key.rpartition(".")[2] for key in keys], _NODE_NAMES)
    if named is not None and len(set(names := attributes[keys[named]]().as_list()) - {""}) == n:
        del attributes[keys[named]]
        return Parsed(names, matrix, notes, attributes, numbered(n))
    return Parsed(numbered(n), matrix, notes, attributes)


def _checked(matrix: Any) -> Any:
    if matrix.dtype.kind == "c":
        raise InputError("The matrix holds complex numbers. Weights must be real and at least 0.")
    if not sparse.issparse(matrix):
        check_cells(matrix.shape[0], matrix.shape[1], "A dense matrix")
        return matrix
    check_size(max(matrix.shape))
    if hasattr(matrix, "indptr"):
        # SciPy's compiled routines trust the indices, and would crash on wrong ones.
        if (matrix.indptr[1:] < matrix.indptr[:-1]).any():
            raise ValueError("its index pointers are out of order")
        matrix.check_format(full_check=True)
    return matrix


def _attributes(name: str, value: Any, n: int) -> dict[str, Attribute]:
    if value.ndim not in (1, 2) or value.dtype.kind not in "biufSU" or n not in value.shape:
        return {}
    if math.prod(value.shape) > n * _MOST_ATTRIBUTE_COLUMNS or sparse.issparse(value):
        return {}
    columns = value.reshape(n, -1).T if value.shape[0] == n else value
    return {
        name if len(columns) == 1 else f"{name} {number}": partial(_values, column)
        for number, column in enumerate(columns, start=1)
    }


def _values(column: np.ndarray) -> Values:
    parts = np.array_split(column, len(column) // 50_000 + 1)
    texts = ([_text(item).encode(errors="replace") for item in part.tolist()] for part in parts)
    chunks = [pa.array(part, pa.string()) for part in texts]
    return Values(pa.chunked_array(chunks), kind=TEXT if column.dtype.kind in "SU" else "")


def _text(item: object) -> str:
    if isinstance(item, float):
        return "" if math.isnan(item) else str(int(item)) if item.is_integer() else str(item)
    return item.decode(errors="replace") if isinstance(item, bytes) else str(item)
