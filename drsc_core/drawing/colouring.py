"""What the colours of a picture show: the communities, the true labels, or any attribute."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from drsc_core import metrics
from drsc_core.drawing.palette import COLOURS, GREY, PALE, colour, ramp
from drsc_core.errors import InputError
from drsc_core.network import Network
from drsc_core.wording import listed, shown

if TYPE_CHECKING:
    import pandas as pd

PLAIN = ("found", "true", "none")
BY = "by:"  # before an attribute's name, so that one may be called "true"
_STEPS = 6  # of a scale of numbers
_FEW_NUMBERS = 10  # up to this many each have a step of their own


@dataclass(frozen=True)
class Key:
    """One entry of a legend. `shape` is a place in the palette's shapes."""

    name: str
    colour: str
    shape: int = 0


@dataclass(frozen=True, eq=False)
class Colouring:
    """Each node's place in `keys`. One that has no key is a grey circle."""

    title: str
    codes: np.ndarray
    keys: dict[int, Key]


def palette_places(network: Network, labels: np.ndarray) -> np.ndarray:
    """Each node's place in the palette. A community takes that of the true group it matches."""
    return labels if network.labels is None else metrics.matched(network.labels, labels)


def community_name(network: Network, place: int, number: int, names: Sequence[str] = ()) -> str:
    """The user's name for it, or else that of the matching true group, or else its number.

    `place` is its place in the palette, by which `names` go too.
    """
    name = "".join(names[place : place + 1]) or "".join(network.label_names[place : place + 1])
    return name or f"Community {number}"


def by_community(
    network: Network, labels: np.ndarray, places: np.ndarray, names: Sequence[str] = ()
) -> Colouring:
    found, first = np.unique(places, return_index=True)
    keys = {
        place: Key(community_name(network, place, int(labels[node]), names), colour(place), place)
        for place, node in zip(found.tolist(), first, strict=True)
        if place >= 0
    }
    return Colouring("", places, keys | {-1: Key("Set aside", GREY)})


def by_truth(network: Network) -> Colouring:
    if network.labels is None:
        raise InputError("The network has no true labels to colour by.")
    keys = {i: Key(name, colour(i), i) for i, name in enumerate(network.label_names)}
    return Colouring("True labels", network.labels, keys | {-1: Key("Unknown", GREY)})


def by_attribute(network: Network, name: str) -> Colouring:
    """Text has a colour for each common value, and numbers a scale of a few steps."""
    from drsc_core.attributes import grouped

    attributes = network.attributes
    if name not in attributes:
        known = f"It has {listed(list(attributes))}." if attributes.shape[1] else "It has none."
        raise InputError(f"The network has no attribute {shown(name)} to colour by. {known}")
    column = attributes[name]
    if column.dtype.kind in "iuf":
        codes, keys = _steps(column)
    else:
        groups = grouped(column, len(COLOURS))
        codes = np.asarray(groups.codes)
        keys = [Key(text, colour(i), i) for i, text in enumerate(groups.categories)]
        if column.nunique() > len(keys):
            keys[-1] = Key(keys[-1].name, GREY)
    if (codes < 0).any():
        codes, keys = np.where(codes < 0, len(keys), codes), [*keys, Key("no value", PALE)]
    return Colouring(name, codes, dict(enumerate(keys)))


def _steps(column: "pd.Series") -> tuple[np.ndarray, list[Key]]:
    """Each step has about as many nodes, and is named by the least and the most that it holds."""
    known = column.notna().to_numpy()
    values, codes = column.dropna().to_numpy(), np.full(len(column), -1)
    distinct = tops = np.unique(values)
    if len(distinct) > _FEW_NUMBERS:
        tops = _tops(np.sort(values))
    codes[known] = tops.searchsorted(values)
    lows = distinct[np.r_[0, distinct.searchsorted(tops[:-1], "right")][: len(tops)]]
    spelt = _spelt(np.union1d(lows, tops).tolist())
    names = [
        spelt[low] if low == top else f"{spelt[low]} to {spelt[top]}"
        for low, top in zip(lows.tolist(), tops.tolist(), strict=True)
    ]
    return codes, [Key(*pair) for pair in zip(names, ramp(len(names)), strict=True)]


def _tops(rest: np.ndarray) -> np.ndarray:
    """Each step takes its share of what is left, so one very common value uses up only one."""
    tops = []
    for steps in range(_STEPS, 0, -1):
        if len(rest):
            tops.append(rest[(len(rest) - 1) // steps])
            rest = rest[rest.searchsorted(tops[-1], "right") :]
    return np.array(tops)


def _spelt(numbers: list[float]) -> dict[float, str]:
    """Whole numbers in full, and others with the fewest figures that tell them apart."""
    for figures in range(3, 18):
        texts = {
            n: str(int(n)) if n % 1 == 0 and abs(n) < 1e19 else f"{float(f'{n:.{figures}g}')}"
            for n in numbers
        }
        if len(set(map(float, texts.values()))) == len(texts):
            break
    return {number: text.removesuffix(".0") for number, text in texts.items()}
