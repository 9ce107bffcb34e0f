"""Run many small tasks through joblib, in order, with progress and a clean stop."""

import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing
from contextvars import ContextVar
from itertools import islice, takewhile
from numbers import Integral
from typing import Any, TypeVar

import cloudpickle
from joblib import Parallel, delayed, effective_n_jobs
from joblib.parallel import LokyBackend, get_active_backend

from drsc_core.checkpoints import holding
from drsc_core.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

# Called with (done, total) as the work goes on. Raising an exception from it stops the run.
Progress = Callable[[int, int], object]
Work = Callable[[Sequence[Task]], list[Result]]  # from a batch of tasks to their results
Runner = Callable[[Work[Any, Any], Sequence[Any]], Generator[Any, None, None]]

_WORTH_WORKERS = 1.0  # seconds of work that repay starting processes
_BATCH_SECONDS = 0.15

_runner: ContextVar[Runner | None] = ContextVar("runner", default=None)


def run_by(runner: Runner) -> AbstractContextManager[None]:
    """Hand this thread's tasks to `runner` in place of joblib, as a server with a pool does."""
    return holding(_runner, runner)


def run_tasks(
    work: Work[Task, Result], tasks: Sequence[Task], n_jobs: int | None = None
) -> Generator[Result, None, None]:
    """Yield a result for each task. `work` does a batch, and must not depend on its bounds.

    `n_jobs=None` follows `joblib.parallel_config`. Outside one, it uses every core if the first
    tasks show that the run is long.
    """
    if n_jobs is not None and (not isinstance(n_jobs, Integral) or not n_jobs):
        raise InputError(f"n_jobs must be a number of workers, or -1 for all, not {n_jobs!r}.")
    if (runner := _runner.get()) is not None:
        yield from runner(work, tasks)
        return
    pace = float("inf")
    for task in tasks[:2]:  # the first may be slowed by imports
        results, took = paced(work, [task])
        pace = min(pace, took)
        yield from results
    rest = tasks[2:]
    if not rest:
        return
    backend, configured = get_active_backend()
    unconfigured = n_jobs is None and configured is None and isinstance(backend, LokyBackend)
    if unconfigured and pace * len(rest) > _WORTH_WORKERS and _can_travel(work):
        n_jobs = -1
    run = _as_they_finish if backend.supports_return_generator else _in_rounds
    yield from run(work, _batches(rest, pace), n_jobs)


def _can_travel(work: object) -> bool:
    """A user's function may hold something that cannot be sent to a process, such as a lock."""
    try:
        cloudpickle.dumps(work, protocol=5, buffer_callback=lambda _: None)
    except Exception:  # each object refuses in its own way
        return False
    return True


def _as_they_finish(
    work: Work[Task, Result], batches: Iterator[Sequence[Task]], n_jobs: int | None
) -> Iterable[Result]:
    stopped = threading.Event()
    outputs = Parallel(n_jobs, return_as="generator", batch_size=1, max_nbytes=None)(
        delayed(work)(batch) for batch in takewhile(lambda _: not stopped.is_set(), batches)
    )
    try:
        for results in outputs:
            yield from results
    finally:
        # Abandoning joblib's generator would kill the workers, which other runs may be sharing.
        stopped.set()
        for _ in outputs:
            pass


def _in_rounds(
    work: Work[Task, Result], batches: Iterator[Sequence[Task]], n_jobs: int | None
) -> Iterable[Result]:
    """For a backend that returns only lists, as `multiprocessing` does: a few batches at a time."""
    portable = _Portable(work)
    with Parallel(n_jobs, batch_size=1, max_nbytes=None) as parallel:
        while chosen := list(islice(batches, 4 * effective_n_jobs(n_jobs))):
            for results in parallel(delayed(portable)(batch) for batch in chosen):
                yield from results


class _Portable:
    """A function that plain pickle can send, even if it holds a user's lambda."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._code = cloudpickle.dumps(function)

    def __call__(self, argument: Any) -> Any:
        return cloudpickle.loads(self._code)(argument)


def one_by_one(work: Work[Task, Result], tasks: Sequence[Task]) -> Generator[Result, None, None]:
    """A runner that starts no process."""
    done, pace = 0, float("inf")
    while done < len(tasks):
        batch = tasks[done : done + batch_size(pace, len(tasks))]
        results, pace = paced(work, batch)
        done += len(batch)
        yield from results


def paced(work: Work[Task, Result], batch: Sequence[Task]) -> tuple[list[Result], float]:
    """The batch's results, and the seconds that a task took."""
    started = time.perf_counter()
    return work(batch), (time.perf_counter() - started + 1e-6) / len(batch)


def batch_size(pace: float, left: int) -> int:
    """Batches shrink towards the end, so that the workers finish together."""
    return max(1, int(min(_BATCH_SECONDS / pace, left / 4)))


def _batches(tasks: Sequence[Task], pace: float) -> Iterator[Sequence[Task]]:
    start = 0
    while start < len(tasks):
        size = batch_size(pace, len(tasks) - start)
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
