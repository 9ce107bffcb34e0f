"""How often the verdict catches a breakdown, and how often it doubts a sound split."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from benchmarks.beyond import planted
from benchmarks.networks import the_eight, wild, wild_names
from benchmarks.timing import Row
from drsc_core import InputError, Network
from drsc_core.metrics import error_rate
from drsc_ui.results import runs
from drsc_ui.results.verdicts import doubt_of

_DESIGNED_ON = ("polblogs", "karate", "polbooks", "caltech")
_METHODS = ("DRSC", "DRSCORE", "DRSLIM")
_TAUS = tuple(product((0, 0.1, 3, 30, 300, 30_000), (0, 0.001, 0.03, None, 10)))
_MOST_NODES, _MOST_K = 1_200, 11


def judged(network: Network) -> list[tuple[float, float, bool]]:
    """For each run, its error, how far that is above the defaults', and whether it is doubted."""
    found = []
    for method, (tau1, tau2) in product(_METHODS, _TAUS):
        with suppress(InputError):
            run = runs.run(network, len(network.label_names), method, tau1=tau1, tau2=tau2)
            now, usual = (error_rate(network.labels, r.labels) for r in (run.result, run.baseline))
            found.append((now, now - usual, doubt_of(run) is not None))
    return found


def catches() -> Iterator[Row]:
    """Runs that the verdict doubts, by how far their error is above the defaults'"""
    eight, others = the_eight(), (wild(name) for name in wild_names())
    groups = {
        "The four that it was designed on": [eight[n] for n in eight if n in _DESIGNED_ON],
        "The paper's other four": [eight[n] for n in eight if n not in _DESIGNED_ON],
        "Other real ones": [
            one
            for one in others
            if one.n_nodes <= _MOST_NODES and 2 <= len(one.label_names) <= _MOST_K
        ],
        "Planted, linking inward": [planted([200] * 3, 6, 0.3, seed, 2.5) for seed in range(2)],
        "Planted, linking across": [planted([300] * 2, 6, 1.8, seed, 2.5) for seed in range(2)],
    }
    for title, networks in groups.items():
        if networks:
            error, excess, doubted = map(
                np.array, zip(*(r for n in networks for r in judged(n)), strict=True)
            )
            kinds = {
                "Over 20 points": excess > 0.2,
                "3 to 20 points": (excess > 0.03) & (excess <= 0.2),
                "Within 3 points": excess <= 0.03,
                "Of those, under 20% wrong": (excess <= 0.03) & (error < 0.2),
            }
            yield {"Networks": f"{title} ({len(networks)})"} | {
                kind: f"{doubted[these].sum()} of {these.sum()}" for kind, these in kinds.items()
            }
