"""The nodes' attributes as one table, in which a column holds numbers or else text."""

import hashlib
from collections import Counter
from collections.abc import Hashable, Sequence
from numbers import Integral, Real

import numpy as np
import pandas as pd

from drsc_core.errors import InputError
from drsc_core.intake.keys import key_index
from drsc_core.intake.labels import Labels, attribute_named, coded
from drsc_core.wording import counted, listed, shown


def attribute_table(
    frame: object, nodes: Sequence[str], keys: Sequence[Hashable]
) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """A copy of `frame` with a row for each node, under its key; and notes."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError("attributes must be a pandas DataFrame, with a row for each node.")
    titles = [_valid(str(title)) for title in frame.columns]
    if len(set(titles)) < len(titles):
        title = Counter(titles).most_common(1)[0][0]
        raise InputError(f"Two attributes are both named {shown(title)}. Give each its own name.")
    rows, notes = _rows(frame.index, nodes if frame.index.inferred_type == "string" else keys)
    columns = (_typed(column) for _, column in frame.reset_index(drop=True).items())
    table = pd.DataFrame(dict(zip(titles, columns, strict=True)), range(len(frame)), copy=False)
    return (table if rows is None else table.reindex(rows)).set_axis(key_index(keys)), notes


def _rows(index: pd.Index, nodes: Sequence[Hashable]) -> tuple[np.ndarray | None, tuple[str, ...]]:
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
    wanted = list(map(str, nodes))
    rows = names.get_indexer(pd.Index(wanted, dtype=object))
    unmatched = names.delete(rows[rows >= 0]).tolist()
    if len(unmatched) == len(names):
        raise InputError(
            f"The attributes' index ({listed(unmatched, 3) or 'it is empty'}) names no node of the "
            f"network ({listed(wanted, 3)}). Index them by node, or use reset_index(drop=True)."
        )
    note = f"Ignored the attributes of {listed(unmatched)}, which matched no node."
    return rows, (note,) if unmatched else ()


def _typed(column: pd.Series) -> pd.Series:
    if isinstance(column.dtype, pd.StringDtype) and column.dtype.storage == "pyarrow":
        return column.astype("string")
    if column.dtype.kind in "if":
        return column.astype("Int64" if column.dtype.kind == "i" else "Float64")
    values = column.astype(object).where(column.notna(), None).tolist()
    given = [value for value in values if value is not None]
    kinds = set(map(type, given))
    if given and bool not in kinds and all(issubclass(kind, Real) for kind in kinds):
        whole = all(issubclass(kind, Integral) for kind in kinds)
        if all(abs(int(value)) < 2**63 for value in given if isinstance(value, Integral)):
            numbers = [v if v is None else int(v) if whole else float(v) for v in values]
            return pd.Series(numbers, dtype="Int64" if whole else "Float64")
    texts = [value if value is None else _valid(str(value)) for value in values]
    return pd.Series(texts, dtype="string")


def _valid(text: str) -> str:
    """Half of a surrogate pair is no character, and no file can hold it."""
    return text.encode(errors="replace").decode()


def labels_in(table: pd.DataFrame | None, wanted: object) -> Labels:
    """True communities from one of the attributes."""
    titles = [] if table is None else list(table.columns)
    title = attribute_named(wanted, titles, "give each node one number or text under that name")
    assert table is not None  # or it would have no such title
    texts = table[title].astype("string").fillna("")
    if table[title].dtype.kind == "f":
        texts = texts.str.removesuffix(".0")
    return coded(texts.tolist(), title)


def fingerprint(table: pd.DataFrame) -> bytes:
    """Bytes that differ when the titles, the types or any value does."""
    state = hashlib.sha256()
    for title, column in table.items():
        state.update(repr((title, column.dtype.kind)).encode())
        for start in range(0, len(column), 100_000):
            state.update(repr(column.iloc[start : start + 100_000].tolist()).encode())
    return state.digest()
