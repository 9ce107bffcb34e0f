"""The paper's networks: `cluster` on each, DRSC against the peers, and a sweep against a loop."""

from collections.abc import Iterator
from functools import partial
from statistics import median

import pandas as pd

from benchmarks import peers
from benchmarks.networks import the_eight
from benchmarks.timing import Row, seconds, side_by_side
from drsc_core import cluster, misclustered, sweep
from drsc_core.studies.sensitivity import PAPER_GRID


def eight() -> Iterator[Row]:
    """`cluster` at the defaults, in milliseconds"""
    for name, network in the_eight().items():
        k = len(network.label_names)
        works = {m: partial(cluster, network, k, method=m) for m in ("DRSC", "DRSCORE", "DRSLIM")}
        yield {"Network": name} | {m: f"{1000 * t:.0f}" for m, t in side_by_side(works, 15).items()}


def against_peers() -> Iterator[Row]:
    """DRSC against the peers on the three larger real networks"""
    networks = the_eight()
    for name in (name for name in ("polblogs", "simmons", "caltech") if name in networks):
        network = networks[name]
        settings = peers.scikit_learn_settings(("arpack", "lobpcg", "amg"))
        contenders = {"DRSC": peers.OURS["DRSC"], **settings, **peers.OTHERS}
        works = {
            key: make(network.adjacency, len(network.label_names))
            for key, make in contenders.items()
        }
        errors = {key: misclustered(network.labels, work()) for key, work in works.items()}
        trials = side_by_side({key: works[key] for key in settings}, 3)
        best = peers.best_setting({key: (trials[key], errors[key]) for key in settings})
        shown = dict.fromkeys(("DRSC", next(iter(settings)), best, *peers.OTHERS))
        # Each turn is the median of a few runs, so that none pays for another's idle threads.
        turns = [{key: side_by_side({key: works[key]}, 3)[key] for key in shown} for _ in range(15)]
        times = {key: median(turn[key] for turn in turns) for key in shown}
        for key in shown:
            yield {
                "Network": name,
                "Contender": key,
                "ms": f"{1000 * times[key]:.1f}",
                "Time over ours": f"{times[key] / times['DRSC']:.1f}",
                "Errors": errors[key],
            }


def heat_map() -> Iterator[Row]:
    """A 12 × 12 DRSC heat map against 144 separate calls"""
    networks = the_eight()
    name = "simmons" if "simmons" in networks else "polblogs"
    network, k = networks[name], len(networks[name].label_names)
    grid = {"tau1": PAPER_GRID, "tau2": PAPER_GRID}
    sweep(network, k, {"k0": [1]})  # the imports are not the sweep's cost
    cold = seconds(partial(sweep, network, k, grid))
    times = side_by_side(
        {
            "144 calls": lambda: [
                cluster(network, k, tau1=a, tau2=b) for a in PAPER_GRID for b in PAPER_GRID
            ],
            "sweep": partial(sweep, network, k, grid),
            "sweep, one worker": partial(sweep, network, k, grid, n_jobs=1),
        },
        11,
    )
    for key, time in (times | {"first sweep, which starts the workers": cold}).items():
        yield {
            "Network": name,
            "Work": key,
            "s": f"{time:.2f}",
            "Speed-up": f"{times['144 calls'] / time:.2f}",
        }


def exponents() -> Iterator[Row]:
    """DRSC's total errors on the paper's networks, by α and β"""
    grid = {"alpha": [0, 0.25, 0.5, 0.75, 1], "beta": [1, 2, 3]}
    tables = pd.concat(sweep(one, len(one.label_names), grid) for one in the_eight().values())
    totals = tables.pivot_table("misclustered", "beta", "alpha", "sum")
    for beta, row in totals.iterrows():
        yield {"β": beta} | {f"α = {alpha:g}": int(wrong) for alpha, wrong in row.items()}
