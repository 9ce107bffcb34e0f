"""Which attribute values stand out in a community."""

import numpy as np
import pandas as pd
from scipy.stats import fisher_exact

from drsc_core.studies.over_represented import over_represented

LABELS = np.repeat([0, 1, 2, -1], 40)


def test_planted_values_and_ranges_are_found_with_their_shares():
    genre = pd.Series(["noir"] * 30 + [None] * 4 + ["a", "b"] * 43 + ["noir"] * 40, dtype="string")
    age = pd.Series(np.r_[np.arange(0, 80, 2), np.arange(1, 80, 2), np.arange(100, 180)])
    names = pd.Series(map(str, range(160)), dtype="string")
    table = over_represented({"name": names, "genre": genre, "age": age}, LABELS)
    assert table.to_numpy().tolist() == [
        [0, "genre", "noir", 30, 30 / 36, 30 / 116],
        [2, "age", "110 or more", 30, 0.75, 0.25],
    ]


def test_the_bar_is_fishers_test_corrected_for_the_values_tried():
    labels = np.repeat([0, 1], 20)
    for count in range(10, 20):
        column = pd.Series([*"a" * count, *"b" * 20, *"a" * (20 - count)])
        chance = fisher_exact([[count, 20 - count], [20 - count, count]], "greater").pvalue
        assert len(over_represented({"x": column}, labels)) == (2 if chance < 0.05 / 4 else 0)


def test_attributes_dealt_at_random_seldom_stand_out():
    rng = np.random.default_rng(0)

    def dealt():
        return {"a": pd.Series(rng.zipf(1.5, 160)), "b": pd.Series(rng.normal(size=160))}

    assert sum(len(over_represented(dealt(), LABELS)) > 0 for _ in range(100)) <= 5
    assert over_represented({"none": pd.Series([None] * 160, dtype="Float64")}, LABELS).empty
