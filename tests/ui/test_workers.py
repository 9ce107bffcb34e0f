import os
import pickle
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from contextvars import Context
from functools import partial

import numpy as np
import psutil
import pytest
import scipy.linalg
from page_runs import eventually

from drsc_core import InputError, cluster, simulate_model, sweep
from drsc_core.checkpoints import checkpoint, watched_by
from drsc_core.parallel import run_by
from drsc_ui.cache import in_background
from drsc_ui.results import runs
from drsc_ui.workers import dispatch, process
from drsc_ui.workers.costs import HEAVY_SECONDS, UNKNOWN, Cost, of_runs

call = partial(dispatch.run, UNKNOWN)


class Cancelled(BaseException):
    pass


@pytest.fixture(scope="module", autouse=True)
def pool():
    """One place for any job, and the one for short jobs."""
    with pytest.MonkeyPatch.context() as patch, closing(dispatch.Pool(width=1)) as own:
        patch.setattr(dispatch, "POOL", own)
        yield own


def in_lapack(progress):
    matrix = np.random.default_rng(0).random((4000, 4000))
    with suppress(BaseException):  # progress is a checkpoint, where a quick stop would end the job
        progress(os.getpid(), 0)
    while True:
        scipy.linalg.eigh(matrix)


def until_stopped(progress):
    progress(os.getpid(), 0)
    while True:
        time.sleep(0.01)
        checkpoint()


def cancelled(function):
    """Cancel a job through `checkpoint` once it has begun, and give its process."""
    seen = []

    def watcher():
        if seen:
            raise Cancelled

    with watched_by(watcher), pytest.raises(Cancelled):
        call(function, progress=lambda pid, _: seen.append(psutil.Process(pid)))
    return seen[0]


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_results_progress_and_refusals_come_back(dataset):
    def count(to, progress):
        return [progress(done, to) for done in range(1, to + 1)] and os.getpid()

    seen = []
    assert call(count, 2, progress=lambda *both: seen.append(both)) != os.getpid()
    assert seen == [(1, 2), (2, 2)]
    with pytest.raises(InputError, match="from 2 to 100"):
        call(cluster, dataset("karate"), 1000)
    with pytest.raises(EOFError):  # the job's own, which is not the end of its process
        call(pickle.loads, b"")
    assert np.array_equal(call(np.arange, 400_000), np.arange(400_000))


def test_a_network_is_sent_once(dataset, monkeypatch):
    network, sent, send = dataset("polblogs"), [], process._send
    monkeypatch.setattr(
        process, "_send", lambda line, message: [sent.append(message), send(line, message)]
    )
    assert [call(lambda: network.n_edges) for _ in range(3)] == [16_714] * 3
    assert [message[2][network.digest] for message in sent] == [network, None, None]
    assert max(len(message[1]) for message in sent) < 5_000


def test_a_job_that_reaches_a_checkpoint_stops_and_keeps_its_worker(pool):
    process = cancelled(until_stopped)
    eventually(lambda: not pool._running)
    assert call(os.getpid) == process.pid


def test_a_job_inside_lapack_is_killed(pool):
    process = cancelled(in_lapack)
    eventually(lambda: has_ended(process) and not pool._running)
    assert call(abs, -1) == 1


def test_a_killed_worker_gives_a_message_and_the_pool_recovers():
    with pytest.raises(dispatch.WorkerLost, match="ended before it finished"):
        call(until_stopped, progress=lambda pid, _: psutil.Process(pid).kill())
    idle = psutil.Process(call(os.getpid))
    idle.kill()
    eventually(lambda: has_ended(idle))
    assert call(os.getpid) != idle.pid


@pytest.mark.parametrize("seconds", [0, 100], ids=["of unknown cost", "known to be long"])
def test_short_work_passes_long_work_in_a_bounded_pool(pool, monkeypatch, seconds):
    monkeypatch.setattr("drsc_ui.workers.pool.LONG_SECONDS", 0.2)
    ended = threading.Event()

    def watcher():
        if ended.is_set():
            raise Cancelled

    def visitor():
        with watched_by(watcher):
            dispatch.run(Cost(seconds, could_stall=True), until_stopped, progress=lambda *_: None)

    with ThreadPoolExecutor(3) as threads:
        try:
            visitors = [threads.submit(visitor) for _ in range(3)]
            eventually(lambda: len(pool._running) + len(pool._waiting) == 3)
            assert call(abs, -1) == 1
            assert len(pool._workers) <= 2
        finally:
            ended.set()
    assert all(isinstance(one.exception(), Cancelled) for one in visitors)


def test_a_study_in_the_pool_gives_the_same_table(dataset):
    arguments = dataset("dolphins"), 2, {"tau1": [0, 1, 5, 50], "k0": [0, 1, 2]}
    with run_by(dispatch.spread):
        table = sweep(*arguments)
    assert table.equals(sweep(*arguments, n_jobs=1))
    assert table.equals(call(sweep, *arguments))


def test_runs_go_to_workers_by_their_cost(dataset, monkeypatch):
    blogs, large = (
        dataset("polblogs"),
        simulate_model({"n": 3000, "within": 0.02, "between": 0.002}),
    )
    assert of_runs(blogs, 2, "DRSLIM").is_light and not of_runs(blogs, 40, "Auto").is_light
    quick, slow = of_runs(large, 3, "DRSC"), of_runs(large, 3, "DRSLIM", tau2=0)
    assert quick.seconds < HEAVY_SECONDS < slow.seconds and not quick.is_light
    result = runs.run(large, 3, "DRSC", tau1=2).result
    assert np.array_equal(result.labels, cluster(large, 3, tau1=2).labels)
    monkeypatch.setattr(dispatch, "POOL", None)
    assert runs.run(blogs, 2, "DRSLIM", 12345).errors == 59


SERVER = """
import asyncio, os, sys, threading
from drsc_ui.server.lifespan import lifespan
from ui.test_workers import call, in_lapack

async def serve():
    async with lifespan(None):
        sys.stdin.read()
        raise KeyboardInterrupt  # as after a second Ctrl+C, when nothing is shut down in order

print("the script ran", flush=True)
report = {"progress": lambda pid, _: os.write(1, b"%d\\n" % pid)}
for _ in range(2):
    threading.Thread(target=call, args=[in_lapack], kwargs=report, daemon=True).start()
asyncio.run(serve())
"""


@pytest.mark.parametrize("ending", ["exit", "kill"])
def test_workers_end_with_the_server_and_never_run_its_script(tmp_path, ending):
    script = tmp_path / "server.py"
    script.write_text(SERVER)
    with subprocess.Popen(
        [sys.executable, script],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
    ) as server:
        assert server.stdout.readline() == "the script ran\n"
        both = [psutil.Process(int(server.stdout.readline())) for _ in range(2)]
        server.kill() if ending == "kill" else server.stdin.close()
        eventually(lambda: all(map(has_ended, both)))


def test_a_light_job_goes_to_a_free_worker_only_while_the_server_is_busy():
    def stays(cost):
        return dispatch.run(cost, os.getpid) == os.getpid()

    def stays_in_background():
        with in_background():
            return stays(Cost(0.1))

    eventually(dispatch.POOL.has_room)
    assert stays(Cost(0.1)) and not stays(Cost(9)) and not stays(Cost(0.1, could_stall=True))
    assert not dispatch.run(Cost(0.1), stays, Cost(0.1))
    assert dispatch.run(Cost(0.1), stays_in_background)
    with in_background():
        assert dispatch.run(Cost(0.1), Context().run, stays, Cost(0.1))
