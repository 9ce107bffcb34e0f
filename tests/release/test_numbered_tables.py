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


@pytest.mark.parametrize(
    "make", [numbered_tables.ratings, numbered_tables.odd_ratings, numbered_tables.weighted]
)
def test_a_third_column_of_small_numbers_is_no_end(make: Callable[[random.Random], Case]) -> None:
    for seed in range(120):
        case = make(random.Random(seed))
        assert reading_of(case).columns[:2] == case.ends, case.text


def test_a_first_column_of_another_kind_is_no_end() -> None:
    cases = [numbered_tables.led(random.Random(seed)) for seed in range(80)]
    found = [reading_of(case).columns[:2] for case in cases if case.kind != "round"]
    assert set(found) <= {(1, 2), ()} and found.count(()) <= 3  # a few small ones are refused


def test_contacts_after_a_plain_count_of_time() -> None:
    found = [reading_of(numbered_tables.contacts(random.Random(s))).columns for s in range(30)]
    assert set(found) <= {(1, 2), ()} and found.count(()) <= 3


@pytest.mark.parametrize(("tick", "each"), [(1, 1), (20, 7)])
def test_a_long_list_may_have_loops_and_repeats_after_its_time(tick: int, each: int) -> None:
    rng = random.Random(0)
    rows = ((row // each * tick, rng.randrange(900), rng.randrange(900)) for row in range(5000))
    text = "".join(f"{time} {u} {v}\n" for time, u, v in rows)
    assert reading_of(Case("clock", text, (1, 2))).columns == (1, 2)


def test_a_time_that_cannot_be_ruled_out_as_an_end_is_noted() -> None:
    text = "".join(f"{600 + 60 * row} {row // 6} {40 + 7 * row}\n" for row in range(18))
    network = reading_of(Case("clock", text, (1, 2))).network
    assert network is not None and "could also be 'Column 2' and 'Column 3'" in network.notes[0]


def test_a_long_table_of_ratings_keeps_its_ends() -> None:
    rng = random.Random(0)
    pairs = sorted(divmod(cell, 100) for cell in rng.sample(range(50_000), 15_000))
    text = "".join(f"{user} {item + 1} {rng.randint(1, 100)}\n" for user, item in pairs)
    reading = reading_of(Case("ratings", text, (0, 1)))
    assert reading.columns == (0, 1, 2) and reading.network is not None
    notes = " ".join(reading.network.notes)
    assert "could also be 'Column 2' and 'Column 3'" in notes and "two_mode" in notes
