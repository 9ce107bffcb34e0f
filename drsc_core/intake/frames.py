"""A pandas DataFrame: a matrix with or without names, or a table of edges."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, Parts, missing_weight_notes
from drsc_core.intake.sides import (
    across_sides,
    by_position_notes,
    mirrors_itself,
    numbering_notes,
    two_sides,
)
from drsc_core.io.guessing import columns as rule
from drsc_core.io.guessing import words
from drsc_core.io.guessing.column_choice import column_position
from drsc_core.io.guessing.evidence import Column, sample_rows
from drsc_core.limits import check_size
from drsc_core.wording import listed, shown

_REMEDIES = rule.Remedies("name the columns 'source', 'target' and 'weight'", "name it 'weight'")


def from_frame(frame: pd.DataFrame, weight: str | int | None = None) -> Parts:
    """With `weight`, which names a column, the frame is taken to list edges."""
    if frame.empty:
        raise InputError("The DataFrame is empty. Give a row for each edge, or a square matrix.")
    top = _texts(frame.columns)
    if frame.shape[1] == len(frame) + 1 and set(_texts(frame.iloc[:, 0])) == set(top[1:]):
        frame, top = frame.iloc[:, 1:].set_axis(frame.iloc[:, 0]), top[1:]  # names in a column
    if words.find_ends(list(map(str, frame.index.names))):
        return _edge_table(frame.reset_index(), weight)  # as groupby leaves it
    numeric = all(map(pd.api.types.is_numeric_dtype, frame.infer_objects().dtypes))
    if numeric and weight is None and (parts := _matrix(frame, top)):
        return _under_keys(parts, [*frame.columns, *frame.index] if parts.nodes else [])
    return _edge_table(frame, weight)


def _under_keys(parts: Parts, values: Iterable[object]) -> Parts:
    """With each node as the frame has it, in place of its text."""
    keys = {str(key): key for key in map(_key, values)}
    return parts._replace(nodes=parts.nodes and [keys.get(str(n), n) for n in parts.nodes])


def _matrix(frame: pd.DataFrame, top: list[str]) -> Parts | None:
    """The matrix in a frame of numbers, or None if it lists edges."""
    square = len(frame) == len(top)
    by_text = frame.index.inferred_type == "string"
    if not square and not by_text:
        return None
    side = _texts(frame.index)
    same = square and set(side) == set(top)
    if not same and words.find_ends(top) and not all(map(words.is_placeholder, top)):
        return None
    values = frame.to_numpy(dtype=float, na_value=np.nan)
    has_side, has_top = (not _is_default(axis) for axis in (frame.index, frame.columns))
    if same and (has_side or has_top):
        position = {name: index for index, name in enumerate(top)}
        return Parts(values if side == top else values[:, [position[n] for n in side]], side)
    if by_text and (has_top or not square):
        if (shared := set(side) & set(top)) and len(shared) * 2 >= min(frame.shape):
            raise InputError(
                f"The DataFrame has {listed(sorted(set(side) ^ set(top)))} in only its rows or "
                "only its columns. Give each node a row and a column."
            )
        if np.isnan(values).any():  # as pivot leaves the pairs that have no edge
            values = np.where(np.isnan(values), 0, values)
        if mirrors_itself(values):
            return Parts(values, side, by_position_notes("give the frame as a list of edges"))
        return Parts(across_sides(values), *two_sides(side, top))
    if not by_text and _could_list_edges(values):
        if has_top:
            return None
        raise InputError(
            f"These {len(top)} rows of {len(top)} numbers could be edges or a matrix. For edges, "
            f"{_REMEDIES.ends}; for a matrix, give frame.to_numpy()."
        )
    return Parts(values, side if by_text else top if has_top else None)


def _could_list_edges(values: np.ndarray) -> bool:
    """Whether a square of numbers is narrow, starts with whole numbers and is unlike a matrix."""
    ends = values[:, :2]
    if not 1 < len(values) <= 4 or (ends != np.floor(ends)).any():
        return False
    matrix_like = np.isin(values, (0, 1)).all() or (values == values.T).all()
    hollow = not values.diagonal().any() and not values[:, 2:3].all()
    return bool((ends[:, 0] != ends[:, 1]).all() and not matrix_like and not hollow)


def _is_default(axis: pd.Index) -> bool:
    return isinstance(axis, pd.RangeIndex) and axis.equals(pd.RangeIndex(len(axis)))


def _key(value: object) -> object:
    """pandas makes whole numbers floats as soon as a weight is beside them."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _texts(values: Iterable[object]) -> list[str]:
    return [str(_key(value)) for value in values]


def _edge_table(frame: pd.DataFrame, asked: str | int | None) -> Parts:
    check_size(edges=len(frame))
    rows, titled = sample_rows(*frame.shape), not _is_default(frame.columns)
    titles = _texts(frame.columns) if titled else [""] * frame.shape[1]
    columns = [
        Column(title, _texts(cells.astype(object).where(cells.notna(), "")), rows)
        for title, (_, cells) in zip(titles, frame.iloc[rows].items(), strict=True)
    ]
    weight = None if asked is None else column_position(asked, rule.column_names(titles))
    ends, doubt = rule.choose_ends(columns, weight, _REMEDIES)
    if weight is None:
        weight = rule.choose_weight(columns, ends, _REMEDIES, titled=titled)
    chosen = ends if weight is None else (*ends, weight)
    notes = rule.choice_notes(columns, chosen, _REMEDIES, guessed=True) + doubt
    nodes, codes, values = _numbered(frame.iloc[:, list(ends)])
    weights = None
    if weight is not None:
        try:
            weights = frame.iloc[:, weight].to_numpy(dtype=float, na_value=np.nan)
        except (TypeError, ValueError) as error:
            name = shown(rule.column_names(titles)[weight])
            raise InputError(f"The weights in {name} must be numbers: {error}.") from error
        if blank := int(np.isnan(weights).sum()):
            weights = np.where(np.isnan(weights), 1, weights)
            notes += missing_weight_notes(blank)
    edges, remedy = (
        Edges(codes[::2], codes[1::2], weights),
        "put a word before one column's numbers",
    )
    notes += numbering_notes(edges, nodes, [titles[i] for i in ends], remedy)
    return _under_keys(Parts(edges, nodes, notes), values)


def _numbered(ends: pd.DataFrame) -> tuple[list[str], np.ndarray, list[object]]:
    """The names, each end's place among them, and the different values that the ends have.

    Nodes come in a file's order: by value if all are whole numbers, else by first appearance.
    """
    same_type = ends.dtypes.iloc[0] == ends.dtypes.iloc[1]
    codes, values = pd.factorize(ends.to_numpy(dtype=None if same_type else object).ravel())
    if (codes < 0).any():
        row, end = divmod(int(codes.argmin()), 2)
        raise InputError(
            f"The edge in row {ends.index[row]} has no {('source', 'target')[end]}. "
            "Add it or remove the row."
        )
    merged, distinct = pd.factorize(np.array(_texts(values.tolist()), dtype=object))
    names = distinct.tolist()
    if all(map(str.isdecimal, names)):
        order = sorted(range(len(names)), key=lambda i: (len(names[i]), names[i]))
        names, merged = [names[i] for i in order], np.argsort(order)[merged]
    return names, merged[codes], values.tolist()
