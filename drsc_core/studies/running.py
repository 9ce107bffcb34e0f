"""Run many small tasks through joblib, in order, with progress and a clean stop."""

import threading
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from itertools import takewhile
from numbers import Integral
from typing import TypeVar

from joblib import Parallel, delayed
from joblib.parallel import LokyBackend, get_active_backend

from drsc_core.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

# Called with (done, total) as the work goes on. Raising an exception from it stops the run.
Progress = Callable[[int, int], object]

_WORTH_WORKERS = 1.0  # seconds of work that repay starting processes
_BATCH_SECONDS = 0.15


def run_tasks(
    work: Callable[[Sequence[Task]], list[Result]],
    tasks: Sequence[Task],
    n_jobs: int | None = None,
) -> Generator[Result, None, None]:
    """Yield a result for each task. `work` does a batch, and must not depend on its bounds.

    `n_jobs=None` follows `joblib.parallel_config`. Outside one, it uses every core if the first
    tasks show that the run is long.
    """
    if n_jobs is not None and (not isinstance(n_jobs, Integral) or not n_jobs):
        raise InputError(f"n_jobs must be a number of workers, or -1 for all, not {n_jobs!r}.")
    pace = float("inf")
    for task in tasks[:2]:  # the first may be slowed by imports
        started = time.perf_counter()
        results = work([task])
        pace = min(pace, time.perf_counter() - started + 1e-6)
        yield from results
    rest = tasks[2:]
    if not rest:
        return
    backend, configured = get_active_backend()
    unconfigured = n_jobs is None and configured is None and isinstance(backend, LokyBackend)
    if unconfigured and pace * len(rest) > _WORTH_WORKERS:
        n_jobs = -1
    stopped = threading.Event()
    batches = takewhile(lambda _: not stopped.is_set(), _batches(rest, _BATCH_SECONDS / pace))
    outputs = Parallel(n_jobs, return_as="generator", batch_size=1, max_nbytes=None)(
        delayed(work)(batch) for batch in batches
    )
    try:
        for results in outputs:
            yield from results
    finally:
        # Abandoning joblib's generator would kill the workers, which other runs may be sharing.
        stopped.set()
        for _ in outputs:
            pass


def _batches(tasks: Sequence[Task], largest: float) -> Iterable[Sequence[Task]]:
    """Batches that shrink towards the end, so that the workers finish together."""
    start = 0
    while start < len(tasks):
        size = max(1, int(min(largest, (len(tasks) - start) / 4)))
        yield tasks[start : start + size]
        start += size


def collect(
    results: Generator[Result, None, None], total: int, progress: Progress | None
) -> list[Result]:
    """All the results, with a call to `progress` after each."""
    gathered = []
    with closing(results):
        for result in results:
            gathered.append(result)
            if progress is not None:
                progress(len(gathered), total)
    return gathered
