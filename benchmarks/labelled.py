"""Auto and the suggested K on labelled networks, beside igraph's Leiden. See docs/accuracy.md."""

import random
from collections.abc import Iterator
from functools import partial

import numpy as np
from sklearn.metrics import adjusted_mutual_info_score, adjusted_rand_score

from benchmarks.beyond import found, true_k, truth, two_mode
from benchmarks.networks import the_eight, wild, wild_names
from benchmarks.peers import leiden
from benchmarks.timing import Row, seconds
from drsc_core import Network, cluster, misclustered, suggest_k
from drsc_core.metrics import error_rate

_SEEDS = range(5)
_HARD = ("citeseer", "internet", "ucsc", "wellesley")  # collected because Auto did badly on them
_SCORES = {"AMI": adjusted_mutual_info_score, "ARI": adjusted_rand_score}


def against_leiden() -> Iterator[Row]:
    """With no K beside Leiden, and Auto's error given K, on the networks in DRSC_NETWORKS_DIR"""
    measured = {}
    for name in wild_names():
        if (network := wild(name)).labels is not None:
            k, measured[name] = _measure(network)
            yield _row(name, f"{true_k(network)}, {k}", [measured[name]])
    if usual := [scores for name, scores in measured.items() if name not in _HARD]:
        yield _row(f"The {len(usual)} with no star", "", usual)
        yield _row("All", "", list(measured.values()))


def with_known_k() -> Iterator[Row]:
    """The suggested K and Auto's errors on the paper's networks, and on a two-mode one"""
    totals = np.zeros(3, dtype=int)
    for name, network in the_eight().items():
        wrong = _misclustered(network)
        totals += wrong
        yield _known_row(name, network, wrong)
    blank = dict.fromkeys(("Labels", "Suggested", "Finest", "Runners-up", "Leiden's K"), "")
    yield {"Network": "Total"} | blank | dict(zip(("Auto", "DRSLIM", "DRSC"), totals, strict=True))
    sides = two_mode(300, 300, 3, 8, 0.3, seed=0)
    yield _known_row("Two sides of 300", sides, _misclustered(sides))


def _measure(network: Network) -> tuple[int, dict[str, float]]:
    """Leiden's scores and Auto's error are means over a few seeds, and Leiden's time a median."""
    results, theirs = [], []
    ours = seconds(lambda: results.append(cluster(network, method="Auto")))
    work, times = leiden(network.adjacency, 0), []
    for seed in _SEEDS:
        random.seed(seed)  # igraph draws from Python's generator
        times.append(seconds(lambda: theirs.append(work())))
    numbers = {"time": ours, "Leiden's time": float(np.median(times))}
    for name, score in _SCORES.items():
        against_truth = partial(score, truth(network))
        numbers[name] = against_truth(results[0].labels)
        numbers[f"Leiden's {name}"] = float(np.mean([against_truth(each) for each in theirs]))
    errors = [error_rate(truth(network), found(network, "Auto", seed)) for seed in _SEEDS]
    numbers["error"] = float(np.mean(errors))
    return results[0].params.k, numbers


def _row(name: str, ks: str, measured: list[dict[str, float]]) -> Row:
    mean = {key: np.mean([each[key] for each in measured]) for key in measured[0]}
    scores = [key for name in _SCORES for key in (name, f"Leiden's {name}")]
    return {
        "Network": name + " \\*" * (name in _HARD),
        "True K, suggested": ks,
        **{key: f"{mean[key]:.3f}" for key in scores},
        "Seconds": f"{mean['time'] * len(measured):.1f}",
        "Times Leiden's": round(mean["time"] / mean["Leiden's time"]),
        "Error, given K": f"{mean['error']:.3f}",
    }


def _misclustered(network: Network) -> list[int]:
    methods = ("Auto", "DRSLIM", "DRSC")
    return [misclustered(truth(network), found(network, method)) for method in methods]


def _known_row(name: str, network: Network, wrong: list[int]) -> Row:
    suggestion = suggest_k(network)
    random.seed(0)
    return {
        "Network": name,
        "Labels": true_k(network),
        "Suggested": suggestion.k,
        "Finest": suggestion.finest,
        "Runners-up": ", ".join(map(str, suggestion.runners_up)),
        "Leiden's K": leiden(network.adjacency, 0)().max() + 1,
    } | dict(zip(("Auto", "DRSLIM", "DRSC"), wrong, strict=True))
