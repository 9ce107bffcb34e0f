"""One node attribute as groups of nodes, for a legend or a count."""

import numpy as np
import pandas as pd

OTHER = "other"


def grouped(column: pd.Series, most: int) -> pd.Categorical:
    """A column's values as at most `most` groups, named in text and commonest first.

    If there are more values than that, the last group is "other", and it holds the rest. A missing
    value stays missing.

    >>> list(grouped(pd.Series(["b", "a", "c", "b", None]), 2))
    ['b', 'other', 'other', 'b', nan]
    """
    codes, values = pd.factorize(column, sort=True)
    order = np.argsort(-np.bincount(codes[codes >= 0], minlength=len(values)), kind="stable")
    has_tail = len(values) > most
    if has_tail:
        order = np.array([i for i in order[:most] if values[i] != OTHER][: most - 1], dtype=int)
    places = np.full(len(values) + 1, len(order))
    places[order], places[-1] = np.arange(len(order)), -1
    names = [as_text(value) for value in values[order].tolist()] + [OTHER] * has_tail
    return pd.Categorical.from_codes(places[codes], pd.Index(names, dtype="str"))


def as_text(value: object) -> str:
    """A value for a reader.

    >>> [as_text(value) for value in (1999.0, 0.25, "007")]
    ['1999', '0.25', '007']
    """
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
