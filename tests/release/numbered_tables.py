"""Seeded tables of whole numbers, in the layouts that one release or the other reads."""

import random
from dataclasses import dataclass

import networkx as nx

Row = tuple[object, ...]


@dataclass(frozen=True)
class Case:
    kind: str
    text: str
    ends: tuple[int, int]
    two_mode: bool | None = None


def _text(rng: random.Random, rows: list[Row]) -> str:
    mark = rng.choice(" ,\t")
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def _pairs(rng: random.Random) -> list[tuple[int, int]]:
    n, first = rng.choice([12, 20, 35, 60, 150]), rng.randint(0, 1)
    if rng.random() < 0.5:
        graph = nx.gnm_random_graph(n, n * rng.randint(2, 4), rng)
    else:
        graph = nx.barabasi_albert_graph(n, rng.randint(2, 4), rng)
    pairs = [(u + first, v + first) for u, v in graph.edges]
    if rng.random() < 0.5:
        pairs = [pair[:: rng.choice([1, -1])] for pair in rng.sample(pairs, len(pairs))]
    return pairs


def ratings(rng: random.Random) -> Case:
    """User, item and rating. The first release reads them all."""
    users, items = (rng.choice([3, 5, 8, 10, 12, 20, 30, 50, 100]) for _ in range(2))
    top, first = rng.choice([5, 10, 10, 20, 50, 100]), rng.choice([0, 1, 1, 1, 101])
    cells = [(u + first, i + 1) for u in range(users) for i in range(items)]
    count = min(600, max(6, int(len(cells) * rng.choice([0.05, 0.15, 0.4, 0.8, 1]))))
    pairs = rng.sample(cells, count)
    if (order := rng.choice([None, 1, 1, -1])) is not None:
        pairs.sort(key=lambda pair: pair[::order])
    prefix = rng.choice(["", "", "", "u"])
    rows: list[Row] = [(f"{prefix}{u}", i, rng.randint(1, top)) for u, i in pairs]
    if rng.random() < 0.25:
        return Case("ratings", _text(rng, [("taster", "tea", "marks"), *rows]), (0, 1), True)
    return Case("ratings", _text(rng, rows), (0, 1))


def odd_ratings(rng: random.Random) -> Case:
    """Ratings whose users look like row numbers, a clock or years. The first release reads them."""
    items, most = rng.choice([10, 30, 100]), rng.choice([1, 1, 4])
    first, step = rng.choice([(1, 1), (10, 10), (1001, 1), (2001, 1)])
    rows: list[Row] = [
        (first + step * user, item, rng.randint(1, items))
        for user in range(rng.choice([12, 40, 90]))
        for item in sorted(rng.sample(range(1, items + 1), rng.randint(1, most)))
    ]
    return Case("ratings", _text(rng, rows), (0, 1))


def contacts(rng: random.Random) -> Case:
    """The same pairs again and again, after a time that counts from 1."""
    pairs, each = _pairs(rng), rng.choice([1, 2, 5, 20])
    rows: list[Row] = [(1 + row // each, *rng.choice(pairs)) for row in range(400)]
    return Case("contacts", _text(rng, rows), (1, 2))


def weighted(rng: random.Random) -> Case:
    """A network with whole weights, or an excerpt of one. The first release reads them all."""
    pairs, top = _pairs(rng), rng.choice([3, 10, 30, 60, 150])
    rows: list[Row] = [(*pair, rng.randint(1, top)) for pair in pairs]
    return Case("weighted", _text(rng, rows[: rng.choice([8, 15, 40, None])]), (0, 1))


def led(rng: random.Random) -> Case:
    """A network after a column of another kind. Only the second release reads any."""
    leaders = {
        "unix time": lambda row: 1_700_000_000 + 20 * (row // 2),
        "clock": lambda row: 140 + 20 * (row // 3),
        "round": lambda row: 1 + row // 10,
        "rising": lambda row: 500 + 9 * row + rng.randrange(9),
        "year": lambda row: rng.randint(1990, 2020),
        "row number": lambda row: row + 1,
        "relation": lambda row: rng.choice(["likes", "knows", "owes"]),
    }
    kind = rng.choice(list(leaders))
    rows: list[Row] = [(leaders[kind](row), *pair) for row, pair in enumerate(_pairs(rng))]
    if rng.random() < 0.3:
        rows = [(*row, rng.randint(1, 9)) for row in rows]
    return Case(kind, _text(rng, rows), (1, 2))
