import threading

import joblib
import pytest

from drsc_core import cluster, parallel, run_experiment, sweep


def studies(dataset, n_jobs):
    methods = {"mine": lambda network, k, seed: cluster(network, k).labels, "RSC": "RSC"}
    return (
        sweep(dataset("karate"), 2, {"tau1": [0, 1, 5, 50], "k0": [1, 2]}, n_jobs=n_jobs),
        run_experiment("1a", methods=methods, values=[50], repetitions=12, n_jobs=n_jobs),
    )


@pytest.mark.parametrize("backend", ["loky", "threading", "multiprocessing", "sequential", "dask"])
def test_every_backend_gives_the_same_tables(dataset, backend, request):
    if backend == "dask":
        distributed = pytest.importorskip("distributed")
        loopback = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
        client = distributed.Client(processes=False, **loopback)
        request.addfinalizer(client.close)
    with joblib.parallel_config(backend=backend):
        tables = studies(dataset, 2)
    assert all(map(lambda ours, serial: ours.equals(serial), tables, studies(dataset, 1)))


def test_a_function_that_cannot_be_pickled_runs_here_however_long_the_run(monkeypatch):
    monkeypatch.setattr(parallel, "_WORTH_WORKERS", 0)
    lock = threading.Lock()
    results = parallel.run_tasks(lambda batch: [task + lock.locked() for task in batch], range(9))
    assert list(results) == list(range(9))
