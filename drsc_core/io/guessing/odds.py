"""Whether two columns of numbers are an edge's ends, as log odds against unrelated values."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import pairwise

import numpy as np
from scipy.special import betaln, gammaln

from drsc_core.io.cells import as_number
from drsc_core.io.guessing.evidence import Column, count_loops

# A count may be none, a tenth, all or three times what chance gives.
_RATES = np.array([1e-9, 0.1, 1, 3])
_EVENNESS = np.logspace(-3, 3, 7)[:, None]  # from a few values in a wide range to all equally often


def one_set_odds(first: Column, second: Column) -> float:
    """For edges within one set of nodes.

    Their two ends are spread alike, and often the smaller is first. They have few loops. A pair
    comes once or, as contacts do, again and again.
    """
    if not (first.is_numeric and second.is_numeric):
        return -np.inf
    pairs = list(zip(first.cells, second.cells, strict=True))
    tails, heads = zip(*set(pairs), strict=True)
    alike = _log_chance(tails + heads) - _log_chance(tails) - _log_chance(heads)
    rising = [_is_before(tail, head) for tail, head in set(pairs) if tail != head]
    alike += len(rising) * np.log(2) * (len(set(rising)) == 1)
    loops, by_chance = count_loops(first, second)
    repeats = _twins(map(frozenset, pairs))
    expected = _chance_repeats(first, second) + by_chance**2 / 2
    repeated = _count_odds(repeats, expected, (0.6, 0.1, 0.2, 0.1))
    # Some networks have unlike ends, and a weight may follow from an end: neither sign is proof.
    odds = np.clip(alike, -3, 10) + (min(repeated, 6) if repeats > expected else repeated)
    return float(odds) + _count_odds(loops, by_chance, (0.88, 0.1, 0.02))


def edge_odds(first: Column, second: Column) -> float:
    """For edges of any kind. Users and items have loops, but a user names an item once."""
    pairs = list(zip(first.cells, second.cells, strict=True))
    odds = _count_odds(_twins(pairs), _chance_repeats(first, second), (0.85, 0.1, 0.05))
    odds = float(np.logaddexp(odds, one_set_odds(first, second)))
    # Each user's items are often in order.
    rising = [_is_before(a[1], b[1]) for a, b in pairwise(pairs) if a[0] == b[0]]
    return odds + min(2, _count_odds(rising.count(False), len(rising) / 2, (0.4, 0.1, 0.5)))


def _is_before(first: str, second: str) -> bool:
    return (len(first), first) < (len(second), second)


def _twins(values: Iterable[Hashable]) -> int:
    return sum(count * (count - 1) // 2 for count in Counter(values).values())


def _chance_repeats(first: Column, second: Column) -> float:
    rows = len(first.cells)
    return _twins(first.cells) * _twins(second.cells) / max(1, rows * (rows - 1) / 2)


def _count_odds(count: int, chance: float, shares: Sequence[float]) -> float:
    """For a Poisson count, where these `shares` of networks have each of `_RATES`."""
    rates = _RATES[: len(shares)]
    return float(np.logaddexp.reduce(np.log(shares) + count * np.log(rates) + (1 - rates) * chance))


def _log_chance(cells: Sequence[str]) -> float:
    """How likely these cells are as draws from their range of numbers, with Dirichlet shares."""
    counts = np.array(list(Counter(cells).values()))
    numbers = np.array([x for x in map(as_number, set(cells)) if x is not None])
    span = max(len(counts), np.ptp(numbers.clip(-1e18, 1e18)) + 1)
    each = (gammaln(counts + _EVENNESS) - gammaln(_EVENNESS)).sum(axis=1)
    logs = each + betaln(_EVENNESS[:, 0] * span, len(cells)) - gammaln(len(cells))
    return float(np.logaddexp.reduce(logs) - np.log(len(logs)))
