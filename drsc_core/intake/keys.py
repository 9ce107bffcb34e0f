"""The user's own keys for the nodes, such as a graph's integers or tuples. Names are their text."""

from __future__ import annotations

import pickle
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    import pandas as pd


class _Objects(tuple[Any, ...]):
    """Keys that may be anything. One that cannot be pickled must not keep a network from it."""

    def __reduce__(self) -> tuple[Any, ...]:
        try:
            pickle.dumps(keys := tuple(self))
        except Exception:  # an object's own code may raise anything
            keys = tuple(map(str, self))
        return _Objects, (keys,)


def own_keys(nodes: Sequence[Any] | None, names: tuple[str, ...]) -> Sequence[Hashable]:
    """The nodes as given, if a dict can tell them apart. A bare matrix has row numbers."""
    if nodes is None:
        return range(len(names))
    if set(map(type, nodes)) <= {str, np.str_}:
        return names
    keys = _Objects(node.item() if isinstance(node, np.number) else node for node in nodes)
    try:
        return keys if len(set(keys)) == len(keys) else names
    except TypeError:
        return names


def key_index(keys: Sequence[Hashable]) -> pd.Index:
    """The index of every table that has a row for each node, so that any two can be joined."""
    import pandas as pd

    whole = all(type(key) is int for key in keys)
    return pd.Index(list(keys), dtype=None if whole else object, name="node", tupleize_cols=False)
