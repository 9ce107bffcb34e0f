"""A suggested K: the main division of a network, among the groups that can be told from noise."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from drsc_core.inference.counting import CLEAR_GAP, Count, count_groups
from drsc_core.inference.division import Division, main_division
from drsc_core.inference.quick_splits import Splitter
from drsc_core.network import Network, as_network, read_only
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parameters import PARAMETERS
from drsc_core.spectral.pipeline import Pipeline

_RUNNERS_UP = 3
_TWO_MODE = "The network has two sides, so the suggestion counts groups that span both."


@dataclass(frozen=True, eq=False, kw_only=True)
class Suggestion:
    """A number of communities, and the evidence for it. It never changes.

    Attributes:
        k: The main division. 1 means that no communities were found.
        finest: The count of every group that can be told from noise. On a two-mode network each
            side of a group counts.
        runners_up: Up to three other K from 2 up, best first.
        reasons: A sentence for each runner-up.
        eigenvalues: The leading ones by magnitude, signed, and scaled so that noise stays between
            -1 and 1. Those above 1 stand for the Bethe Hessian's negative eigenvalues at +r, and
            those below -1 for the ones at -r. They go on into the noise, unless over 100 are
            clear of it. A large component is counted even if none of its own is. One that only
            sets hubs against the other nodes is left out, as are the negative ones of a two-mode
            network. Over 5,000 nodes they are estimates, which err toward zero.
        gaps: `gaps[K - 1]` is 1 - |λ(K+1) / λ(K)|, so there is one fewer than `eigenvalues`.
        notes: A sentence for each thing that a reader of the suggestion should know.
        doubt: The one of those that says why `k` is unsure, or else an empty string.
    """

    k: int
    finest: int
    runners_up: tuple[int, ...]
    reasons: tuple[str, ...]
    eigenvalues: np.ndarray
    gaps: np.ndarray
    notes: tuple[str, ...]
    doubt: str = ""

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "reasons" not in state:  # the first release gave the finest count, and ranked by gaps
            reasons = tuple(_gap_reason(state["gaps"], k) for k in state["runners_up"])
            state = {"finest": state["k"], "reasons": reasons} | state
        vars(self).update(state)
        for array in (self.eigenvalues, self.gaps):
            read_only(array)


def suggest_k(network: Any, *, seed: int = 0) -> Suggestion:
    """Suggest how many communities a network has. This is ours, not the paper's.

    Args:
        network: A `Network`, or anything that makes one: a matrix, a graph or a DataFrame.
        seed: Fixes every random choice.

    Returns:
        A `Suggestion`. Its `k` is the main division, or 1 if no communities were found. `finest`
        counts every group that can be told from noise. `runners_up` has other K worth a look, each
        with a sentence in `reasons`.

    >>> from drsc_core import load_dataset
    >>> suggestion = suggest_k(load_dataset("polblogs"))
    >>> suggestion.k, suggestion.finest
    (2, 11)
    """
    seed = PARAMETERS["seed"].checked(seed)
    return suggestion_for(Splitter(Pipeline(as_network(network)), seed))


def is_noise(network: Network) -> bool:
    """Whether `suggest_k` gives 1, which the count alone settles."""
    splitter = Splitter(Pipeline(network), seed=0)
    with one_blas_thread():
        return count_groups(splitter.as_given, 0, splitter.two_mode).k == 1


def suggestion_for(splitter: Splitter) -> Suggestion:
    with one_blas_thread():
        count = finest = count_groups(splitter.as_given, splitter.seed)
        if splitter.two_mode:
            count = count_groups(splitter.as_given, splitter.seed, two_mode=True)
        division = main_division(count, splitter)
    k, others = division.k, dict[int, str]()
    for other, reason in _runners_up(count, division):
        if other != k and len(others) < _RUNNERS_UP:
            others.setdefault(other, reason)
    doubt = count.limit_note if k == count.k and count.limit_note else division.doubt
    notes = [_TWO_MODE * splitter.two_mode, *count.findings(k), division.why, doubt]
    return Suggestion(
        k=k,
        finest=max(finest.k, k),
        runners_up=tuple(others),
        reasons=tuple(others.values()),
        eigenvalues=read_only(count.eigenvalues),
        gaps=read_only(count.gaps),
        notes=tuple(dict.fromkeys(filter(None, notes))),
        doubt=doubt,
    )


def _runners_up(count: Count, division: Division) -> Iterator[tuple[int, str]]:
    """The cleanest cut, the widest gap, the best other score, the count, and other gaps."""
    k, scores = division.k, division.scores
    if k == 1:
        return
    if division.cleanest:
        yield (
            division.cleanest,
            "It is one of the cleanest cuts: few near neighbours are parted.",
        )
    gaps, is_counted = count.gaps, k <= count.k
    in_noise = " Not all of those stand clear of the noise."
    by_gap = [
        (other, _gap_reason(gaps, other) + in_noise * (other > count.k))
        for other in (np.argsort(-gaps.round(6), kind="stable") + 1).tolist()
        if gaps[other - 1] > CLEAR_GAP and 2 <= other <= min(count.most, count.k + 2) and other != k
    ] * (is_counted and division.gaps_tell)
    yield from by_gap[:1]
    if rivals := [other for other in scores if other != k and scores[other] > 0]:
        rival = max(rivals, key=scores.__getitem__)
        share = min(scores[rival] / max(scores.values()), 0.99)
        is_best = rival == max(scores, key=scores.__getitem__)
        yield rival, "It has the best score." if is_best else f"It scores {share:.0%} of the best."
    if is_counted:
        yield count.k, "It counts every group that can be told from noise."
    yield from by_gap[1:]


def _gap_reason(gaps: np.ndarray, k: int) -> str:
    return f"The eigenvalues drop by {gaps[k - 1]:.0%} after the first {k}."
