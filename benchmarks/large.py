"""Planted networks of 100,000 and 1,000,000 nodes. Each run has a process of its own."""

import multiprocessing
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from scipy import sparse

from benchmarks import peers
from benchmarks.timing import Row, seconds, side_by_side
from drsc_core import Network, misclustered, simulate_dcsbm

K, MEAN_DEGREE = 4, 20
_SETTINGS = peers.scikit_learn_settings(("lobpcg",))  # ARPACK's factorization would not fit
_CONTENDERS = peers.OURS | _SETTINGS | peers.OTHERS


def planted(n: int, k: int = K, degree: int = MEAN_DEGREE, inside: int = 5) -> Network:
    """Edges are `inside` times as likely inside a community, and θ is uniform from 0.4 to 1.6."""
    rng, mixing = np.random.default_rng(0), 1 + (inside - 1) * np.eye(k)
    mixing *= degree / n / mixing.mean()
    network = simulate_dcsbm(mixing, rng.integers(k, size=n), rng.uniform(0.4, 1.6, n))
    # The few isolated nodes would take eigenvectors from the peers, which do not set them aside.
    kept = np.flatnonzero(network.degrees)
    assert network.labels is not None
    return Network(network.adjacency[kept][:, kept], labels=network.labels[kept])


def _run(name: str, folder: Path) -> tuple[float, int, float]:
    """Seconds, errors, and the peak gigabytes of the whole process, which Linux reports."""
    _CONTENDERS[name](planted(6_000).adjacency, K)()  # loads what it imports
    work, found = _CONTENDERS[name](sparse.load_npz(folder / "edges.npz"), K), []
    time = seconds(lambda: found.append(work()))
    peak = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    return time, misclustered(np.load(folder / "labels.npy"), found[0]), int(peak) * 1024 / 1e9


def _isolated(name: str, folder: Path) -> tuple[float, int, float]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_run, name, folder).result()


def against_peers() -> Iterator[Row]:
    """Planted networks with K = 4 and mean degree 20"""
    best = None
    earlier: dict[str, float] = {}
    for n in (100_000, 1_000_000):
        network = planted(n)
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            sparse.save_npz(folder / "edges.npz", network.adjacency, compressed=False)
            np.save(folder / "labels.npy", np.asarray(network.labels))
            best = best or peers.best_setting(
                {key: _isolated(key, folder)[:2] for key in _SETTINGS}
            )
            runs: dict[str, list[tuple[float, int, float]]] = {}
            for turn in range(3):
                for key in (*peers.OURS, best, *peers.OTHERS):
                    if not turn or runs[key][0][0] < 30:  # a slow one is not a close call
                        runs.setdefault(key, []).append(_isolated(key, folder))
        multiply = partial(network.adjacency.dot, np.ones(network.n_nodes))
        product = side_by_side({"": multiply}, 15)[""]
        times = {key: median(time for time, _, _ in done) for key, done in runs.items()}
        for key, time in times.items():
            yield {
                "Nodes": f"{n:,}",
                "Contender": key,
                "s": f"{time:.2f}",
                "Time over DRSC's": f"{time / times['DRSC']:.1f}",
                "In products": f"{time / product:,.0f}",
                "Growth": f"{time / earlier[key]:.1f}" if earlier else "",
                "Errors": f"{runs[key][0][1]:,}",
                "Peak GB": f"{runs[key][0][2]:.2f}",
            }
        earlier = times
