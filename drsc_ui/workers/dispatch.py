"""Heavy work in other processes, where it cannot hold the server's GIL, and can be killed.

A caller waits in `checkpoint()`, so whatever cancels work in its own thread cancels this too.
"""

import threading
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import Any

import loky

from drsc_core.checkpoints import watched_by
from drsc_core.parallel import Result, Task, Work, batch_size, paced
from drsc_ui.cache import is_in_background
from drsc_ui.workers.costs import Cost
from drsc_ui.workers.pool import LONG_SECONDS, Pool
from drsc_ui.workers.process import Died, Job, is_inside, wait_for

_SLOW_TASK_SECONDS = 0.5  # a study of slower tasks stays out of the place for short jobs
_LOST = (
    "The process that did this computation was ended before it finished, perhaps because the "
    "machine ran out of memory. Reload the page to try again, or use a smaller network."
)


class WorkerLost(Exception):
    """The work was not refused, so it may succeed another time."""


POOL = Pool(width=min(loky.cpu_count(), 8))
_AT_WORK_HERE = threading.Lock()


def run(cost: Cost, function: Callable[..., Result], /, *arguments: Any, **options: Any) -> Result:
    """`function(*arguments, **options)`, here or in a worker. Only this function decides which.

    A light job stays here, unless another is using the server's one interpreter and a worker is
    free. In a worker, a lambda or closure will do, and errors are raised here. An option named
    `progress` stays here, and is called as the function calls its own. A `Network` is sent to each
    worker once, wherever it stands in the arguments.
    """
    if cost.is_light:
        gives_way = is_in_background()  # it pauses while other work is due
        alone = not gives_way and _AT_WORK_HERE.acquire(blocking=False)
        try:
            if alone or gives_way or not POOL.has_room():
                return function(*arguments, **options)
        finally:
            if alone:
                _AT_WORK_HERE.release()
    return _in_worker(partial(function, *arguments), options, cost.seconds > LONG_SECONDS)


def _in_worker(
    function: Callable[..., Result], options: dict[str, Any], long: bool, patient: bool = False
) -> Result:
    if is_inside():
        return function(**options)
    if (progress := options.get("progress")) is None:
        job = Job.of(lambda _: function(**options))
    else:
        others = {name: value for name, value in options.items() if name != "progress"}
        job = Job.of(lambda relay: function(**others, progress=relay))
    try:
        return POOL.run(job, progress, long, patient)
    except (Died, MemoryError) as error:
        raise WorkerLost(_LOST) from error


def spread(work: Work[Task, Result], tasks: Sequence[Task]) -> Generator[Result, None, None]:
    """`run_tasks` over the pool. Each batch queues anew, so that visitors' studies take turns."""
    ended = threading.Event()
    pending: deque[Future[tuple[list[Result], float]]] = deque()
    threads, sent, pace = ThreadPoolExecutor(POOL.width), 0, None

    def watcher() -> None:
        if ended.is_set():
            raise InterruptedError

    def run_batch(batch: Sequence[Task], long: bool) -> tuple[list[Result], float]:
        with watched_by(watcher):
            return _in_worker(partial(paced, work, batch), {}, long, patient=True)

    try:
        while pending or sent < len(tasks):
            while sent < len(tasks) and len(pending) < (2 if pace else 1) * POOL.width:
                size = batch_size(pace, len(tasks) - sent) if pace else 1
                long = pace is not None and pace > _SLOW_TASK_SECONDS
                pending.append(threads.submit(run_batch, tasks[sent : sent + size], long))
                sent += size
            wait_for(pending[0])
            results, pace = pending.popleft().result()
            yield from results
    finally:
        ended.set()
        threads.shutdown(wait=False, cancel_futures=True)
