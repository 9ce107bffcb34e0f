"""Colours by a node attribute."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from drsc_core import InputError, Network
from drsc_core.drawing.colouring import by_attribute
from drsc_core.drawing.palette import GREY


def coloured(values):
    network = Network(nx.path_graph(len(values)), attributes=pd.DataFrame({"a": values}))
    found = by_attribute(network, "a")
    return found, [found.keys[code].name for code in found.codes]


def test_a_long_tail_is_other_and_grey():
    found, names = coloured(["x"] * 3 + [f"v{i:02}" for i in range(30)] + [None])
    assert names[0] == "x" and names[-2:] == ["other", "no value"] and names.count("other") == 21
    assert found.keys[found.codes[-2]].colour == GREY
    assert len({key.colour for key in found.keys.values()}) == len(found.keys) == 12


@pytest.mark.parametrize(
    ("values", "steps"),
    [
        ([2001, 1999, None, 2001], ["1999", "2001", "no value"]),
        (list(range(1, 13)), ["1 to 2", "3 to 4", "5 to 6", "7 to 8", "9 to 10", "11 to 12"]),
        ([0] * 90 + [*range(1, 11)], ["0", "1 to 2", "3 to 4", "5 to 6", "7 to 8", "9 to 10"]),
        ([1.00001, 1.00002, 0.5], ["0.5", "1.00001", "1.00002"]),
        ([1 / 3, np.inf], ["0.333", "inf"]),
        ([2**60, 2**60 + 1], [str(2**60), str(2**60 + 1)]),
        ([np.nan, np.nan], ["no value"]),
    ],
)
def test_numbers_go_in_steps_that_are_named_by_what_they_hold(values, steps):
    found, names = coloured(values)
    assert [key.name for key in found.keys.values()] == steps and set(names) == set(steps)


def test_an_unknown_attribute_is_refused_with_those_that_there_are():
    network = Network(nx.path_graph(2), attributes=pd.DataFrame({"genre": ["a", "b"]}))
    with pytest.raises(InputError, match=r"no attribute 'gnere'.*'genre'"):
        by_attribute(network, "gnere")
