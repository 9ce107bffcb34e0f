"""True communities, from a value for each node."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.io.cells import GAPS
from drsc_core.io.guessing import words
from drsc_core.io.text import near_duplicate_notes, spelling
from drsc_core.wording import counted, listed, shown


@dataclass(frozen=True, eq=False)
class Labels:
    """Each node's position in `names`, or -1."""

    codes: np.ndarray
    names: tuple[str, ...]
    notes: tuple[str, ...]


def attribute_named(wanted: object, titles: Sequence[str], remedy: str) -> str:
    """The title of a node attribute, named in any letter case. `remedy` is for nodes with none."""
    if (found := words.find_name(titles, str(wanted))) is None:
        known = f"They have {listed(titles, 12)}" if titles else f"They have none: {remedy}"
        raise InputError(f"The nodes have no attribute {shown(str(wanted))}. {known}.")
    return titles[found]


def coded(values: Sequence[str], title: str, notes: tuple[str, ...] = ()) -> Labels:
    """Labels from each node's text, which is empty where it has none."""
    first: dict[str, str] = {}
    spelt = {value: first.setdefault(spelling(value), value) for value in dict.fromkeys(values)}
    if merged := len(spelt) - len(first):
        values = [spelt[value] for value in values]
        notes += (f"Merged {counted(merged, 'label')} with another that looks the same.",)
    distinct = set(values) - {""}
    # Among numbers "NA" is a gap; among words it may be North America.
    if all(re.fullmatch(r"-?\d{1,15}(\.\d+)?", value) for value in distinct - GAPS):
        distinct -= GAPS
        # -1 is a gap where groups count from 0, but a group where the other is +1.
        if (title == "community" or "0" in distinct) and all(
            v == "-1" or v[0] != "-" for v in distinct
        ):
            distinct.discard("-1")
        names = sorted(distinct, key=lambda value: (float(value), value))
    else:
        names = sorted(distinct)
    if not names:
        raise InputError("No node has a label. Choose another column or attribute.")
    notes += near_duplicate_notes(pa.array(names), "label")
    code = {name: index for index, name in enumerate(names)}
    codes = np.array([code.get(value, -1) for value in values])
    if unknown := np.count_nonzero(codes < 0):
        notes += (f"Found no label for {counted(int(unknown), 'node')}.",)
    return Labels(codes, tuple(names), notes)
