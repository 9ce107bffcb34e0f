"""The nodes' attributes as one table, in which a column holds numbers or else text."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from numbers import Integral, Real

import numpy as np
import pandas as pd

from drsc_core.errors import InputError
from drsc_core.wording import counted, listed, shown


def attribute_table(frame: object, nodes: Sequence[str]) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """A copy of `frame` with a row for each node, under its name; and notes."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError("attributes must be a pandas DataFrame, with a row for each node.")
    titles = [_valid(str(title)) for title in frame.columns]
    if len(set(titles)) < len(titles):
        title = Counter(titles).most_common(1)[0][0]
        raise InputError(f"Two attributes are both named {shown(title)}. Give each its own name.")
    rows, notes = _rows(frame.index, nodes)
    columns = (_typed(column) for _, column in frame.items())
    if rows is not None:
        columns = (column.take(rows, allow_fill=True) for column in columns)
    index = pd.Index(nodes, dtype=object, name="node")
    return pd.DataFrame(dict(zip(titles, columns, strict=True)), index, copy=False), notes


def _rows(index: pd.Index, nodes: Sequence[str]) -> tuple[np.ndarray | None, tuple[str, ...]]:
    """Each node's row, or -1. None if the rows have no names, and so are in the nodes' order."""
    if isinstance(index, pd.RangeIndex) and index.name is None:
        if len(index) != len(nodes):
            raise InputError(
                f"There are {counted(len(index), 'row')} of attributes for "
                f"{counted(len(nodes), 'node')}. Give one for each, or index them by node."
            )
        return None, ()
    names = pd.Index(list(map(str, index)), dtype=object)
    if names.has_duplicates:
        name = names[names.duplicated()][0]
        raise InputError(f"The attributes have two rows for {shown(name)}. Give each node one.")
    rows = names.get_indexer(pd.Index(nodes, dtype=object))
    unmatched = names.delete(rows[rows >= 0]).tolist()
    if len(unmatched) == len(names):
        raise InputError(
            f"The attributes' index ({listed(unmatched, 3) or 'it is empty'}) names no node of the "
            f"network ({listed(nodes, 3)}). Index them by node, or use reset_index(drop=True)."
        )
    note = f"Ignored the attributes of {listed(unmatched)}, which matched no node."
    return rows, (note,) if unmatched else ()


def _typed(column: pd.Series) -> pd.api.extensions.ExtensionArray:
    if isinstance(column.dtype, pd.StringDtype) and column.dtype.storage == "pyarrow":
        return column.astype("string").array
    if column.dtype.kind in "if":
        return column.astype("Int64" if column.dtype.kind == "i" else "Float64").array.copy()
    values = column.astype(object).where(column.notna(), None).tolist()
    given = [value for value in values if value is not None]
    kinds = set(map(type, given))
    if given and bool not in kinds and all(issubclass(kind, Real) for kind in kinds):
        whole = all(issubclass(kind, Integral) for kind in kinds)
        if all(abs(value) < 2**63 for value in given if isinstance(value, Integral)):
            numbers = [v if v is None else int(v) if whole else float(v) for v in values]
            return pd.array(numbers, dtype="Int64" if whole else "Float64")
    return pd.array([value if value is None else _valid(str(value)) for value in values], "string")


def _valid(text: str) -> str:
    """Half of a surrogate pair is no character, and no file can hold it."""
    return text.encode(errors="replace").decode()


def fingerprint(table: pd.DataFrame) -> bytes:
    """Bytes that differ when the titles, the types or any value does."""
    state = hashlib.sha256()
    for title, column in table.items():
        state.update(repr((title, column.dtype.kind)).encode())
        for start in range(0, len(column), 100_000):
            state.update(repr(column.iloc[start : start + 100_000].tolist()).encode())
    return state.digest()
