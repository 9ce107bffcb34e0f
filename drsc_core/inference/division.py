"""The main division: which K to suggest, among the groups that can be told from noise."""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from drsc_core.inference import levels
from drsc_core.inference.counting import Count
from drsc_core.inference.k_search import LUCK, RUNGS, KSearch, middle_of_the_best
from drsc_core.inference.quick_splits import Splitter

_CHAIN = 4  # how many times the second cut of an unbroken chain costs more than its first
_SMOOTH = 0.1  # points whose first cut loses a smaller share of edges spread far through space
_FEWEST_POINTS, _PATCH = 30, 4  # in all, and on average in each patch that is cut out
_FAR = 8  # cuts over which their growth is measured
_AS_GOOD = 1 - 2 * LUCK

_NO_CLEAN_CUT = (
    "The suggestion is unsure: the nodes are like points in a space, joined to those near them, "
    "and no cut between them is far cleaner than the rest."
)
_SIMILARITIES = (
    "The suggestion is unsure, and there may be no communities: no clear gap parts the nodes, and "
    "even unrelated things have similarities or correlations that stand clear of the noise."
)
_FLAT = "The groups form no larger groups, so each is a community."
_HIDDEN = "No wide gap follows the count, so the noise may hide a few more groups."


@dataclass(frozen=True)
class Division:
    """K, a sentence on why unless it is simply the count, and another on any doubt.

    Attributes:
        scores: Those that chose K, if any did.
        cleanest: In a network of nearest neighbours, the other K that most nearly parts it.
        gaps_tell: False where the gaps between eigenvalues are chance, and no reason for a K.
    """

    k: int
    why: str = ""
    doubt: str = ""
    scores: dict[int, float] = field(default_factory=dict)
    cleanest: int | None = None
    gaps_tell: bool = True


def main_division(count: Count, splitter: Splitter) -> Division:
    if count.k == 1:
        return Division(1)
    near = None if splitter.two_mode else levels.nearness(splitter.core.adjacency)
    if near is None or near.shape[0] < _FEWEST_POINTS:
        return _by_edges(count, splitter)
    return _by_nearness(count, splitter, near)


def _by_nearness(count: Count, splitter: Splitter, near: sparse.csr_array) -> Division:
    """Every patch of a cloud of points stands clear of the noise, so look for the cleanest cut."""
    search = KSearch(splitter)
    expected = max(connected_components(near)[0], count.k * count.ends_at_a_gap)
    patches = min(max(RUNGS[-1], 2 * expected), count.most, near.shape[0] // _PATCH)
    cuts = levels.cuts(near, search.groups_at(patches))
    leaps = {k: cuts[k] / cuts[k - 1] for k in range(2, min(len(cuts), patches))}
    if not leaps:
        return _by_edges(count, splitter, search)
    k, *others = sorted(leaps, key=leaps.__getitem__, reverse=True)
    is_clean = leaps[k] > 2 * _CHAIN
    # A count at a gap stands if the cuts too leap there, or do not reach it.
    if count.ends_at_a_gap and leaps.get(count.k, np.inf) > (2 if is_clean else 1) * _CHAIN:
        return Division(count.k)
    # Cuts grow as K in a sheet, and as its square along strands, whose patches mean nothing.
    is_strands = len(cuts) > _FAR and cuts[_FAR] > _FAR**1.5 * cuts[1]
    why = (
        "The nodes are like points in a space, where any patch stands clear of the noise. "
        f"They come apart most cleanly into {k} clouds."
    )
    if leaps[k] > _CHAIN or is_strands:
        rival = next((other for other in others if leaps[other] > _CHAIN / 2), None)
        return Division(k, why, _NO_CLEAN_CUT * (not is_clean), cleanest=rival, gaps_tell=False)
    division = _by_edges(count, splitter, search)
    if k in _as_good(division.scores) and leaps[k] > _CHAIN / 2:  # the two kinds of evidence agree
        return replace(division, k=k, why=why, doubt=_NO_CLEAN_CUT)
    if levels.holds_similarities(splitter.core.adjacency):
        return replace(division, doubt=_SIMILARITIES)
    return replace(division, doubt=_NO_CLEAN_CUT, cleanest=k) if cuts[1] < _SMOOTH else division


def _by_edges(count: Count, splitter: Splitter, search: KSearch | None = None) -> Division:
    lowest = max(2, count.components)
    highest = min(count.most if count.is_hidden_by_hubs else count.k, RUNGS[-1])
    # Groups on one level may end at a gap. Groups within groups fade into the noise with none.
    if highest <= lowest or count.ends_at_a_gap:
        return Division(count.k)
    search = search or KSearch(splitter)
    scores = search.climb(lowest, highest)
    # Near the limit of detection no split repays the cost of its labels.
    if max(scores.values()) <= 0:
        return Division(count.k)
    # Flat groups stay flat when merged, and the split that is at hand costs nothing to try.
    tried = (search.groups_at(k) for k in sorted({max(scores), count.k}))
    if count.k >= max(scores) and all(levels.is_flat(splitter.core.adjacency, x) for x in tried):
        return Division(count.k, _FLAT, _HIDDEN, gaps_tell=False)
    k = middle_of_the_best(scores)
    close = [k, *_as_good(scores)]
    doubt = f"Any K from {min(close)} to {max(close)} explains the edges about as well."
    why = (
        f"The main division has {k} communities: past that, more of them add too little to how "
        "well the split explains the edges."
    )
    return Division(k, why * (k != count.k), doubt * (max(close) - min(close) > 1), scores)


def _as_good(scores: dict[int, float]) -> list[int]:
    return [k for k in scores if scores[k] >= _AS_GOOD * max(scores.values())]
