"""Tables of whole numbers that a release read rightly still have the same ends."""

import io
import random
from collections.abc import Callable

import numbered_tables
import pytest
from numbered_tables import Case

from drsc_core.io.reading.networks import Reading, inspect_network


def reading_of(case: Case) -> Reading:
    return inspect_network(io.BytesIO(case.text.encode()), two_mode=case.two_mode)


@pytest.mark.parametrize("make", [numbered_tables.ratings, numbered_tables.weighted])
def test_a_third_column_of_small_numbers_is_no_end(make: Callable[[random.Random], Case]) -> None:
    for seed in range(120):
        case = make(random.Random(seed))
        assert reading_of(case).columns[:2] == case.ends, case.text


def test_a_first_column_of_another_kind_is_no_end() -> None:
    cases = [numbered_tables.led(random.Random(seed)) for seed in range(80)]
    found = [reading_of(case).columns[:2] for case in cases if case.kind != "round"]
    assert set(found) <= {(1, 2), ()} and found.count(()) <= 3  # a few small ones are refused


def test_a_long_table_of_ratings_keeps_its_ends() -> None:
    rng = random.Random(0)
    pairs = sorted(divmod(cell, 100) for cell in rng.sample(range(50_000), 15_000))
    text = "".join(f"{user} {item + 1} {rng.randint(1, 100)}\n" for user, item in pairs)
    reading = reading_of(Case("ratings", text, (0, 1)))
    assert reading.columns == (0, 1, 2) and reading.network is not None
    notes = " ".join(reading.network.notes)
    assert "could also be 'Column 2' and 'Column 3'" in notes and "two_mode" in notes
