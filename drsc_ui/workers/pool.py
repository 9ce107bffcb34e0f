"""Which job gets which worker, and when."""

import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from drsc_core.checkpoints import checkpoint, report
from drsc_core.parallel import Progress
from drsc_ui.workers.process import POLL_SECONDS, Died, Job, Worker

LONG_SECONDS = 1.5


class _Overstayed(Exception):
    """A job has held the place that is kept for short ones, and a short one is waiting."""


@dataclass(eq=False)
class _Turn:
    long: bool
    patient: bool
    began: float = float("inf")

    def is_long(self) -> bool:
        return self.long or time.monotonic() - self.began > LONG_SECONDS


class Pool:
    """`width` workers for any job, and one more for short jobs alone.

    A job counts as short until it proves otherwise. If it then stands in a short one's way, it is
    stopped and waits to start again as a long one.
    """

    def __init__(self, width: int) -> None:
        self.width = width
        self._waiting: list[_Turn] = []
        self._running: list[_Turn] = []
        self._idle: list[Worker] = []
        self._workers: set[Worker] = set()
        self._closed = False
        self._changed = threading.Condition()

    def run(
        self, job: Job, progress: Progress | None = None, long: bool = False, patient: bool = False
    ) -> Any:
        """The job's result. A `patient` job, such as one batch of a study, lets others go first."""
        turn = _Turn(long, patient)
        worker = None
        try:
            self._wait_for(turn)
            worker = self._worker_for(job)
            worker.wait_until_ready()
            turn.began = time.monotonic()
            return worker.run(job, progress, partial(self._check, turn))
        except _Overstayed:
            pass
        finally:
            if worker is not None and worker.is_busy:  # the caller need not wait for it to stop
                threading.Thread(target=self._reclaim, args=(turn, worker), daemon=True).start()
            else:
                self._release(turn, worker)
        return self.run(job, progress, True, patient)

    @property
    def is_cold(self) -> bool:
        """Whether any job would first wait for a worker to start."""
        with self._changed:
            return not any(worker.is_ready for worker in self._workers)

    def has_room(self) -> bool:
        """Whether a short job could start at once. If not, another worker may start for later."""
        with self._changed:
            if not self._idle and len(self._workers) < self.width:
                with suppress(Died):
                    self._idle.append(self._start())
            free = not self._waiting and len(self._running) < self.width
            return free and any(worker.is_ready for worker in self._idle)

    def forget(self, digest: str) -> None:
        with self._changed:
            workers = list(self._workers)
        for worker in workers:
            worker.forget(digest)

    def close(self) -> None:
        with self._changed:
            self._closed = True
            workers = list(self._workers)
        for worker in workers:
            worker.kill()

    def _wait_for(self, turn: _Turn) -> None:
        since, told = time.monotonic(), False
        with self._changed:
            self._waiting.append(turn)
        try:
            while not self._admits(turn):
                if not told and (told := time.monotonic() - since > LONG_SECONDS):
                    report("Waiting for other visitors' work to finish")
                checkpoint()
        finally:
            with self._changed:
                self._waiting.remove(turn)
                self._changed.notify_all()
            if told:
                report("")

    def _admits(self, turn: _Turn) -> bool:
        with self._changed:
            if admitted := self._changed.wait_for(lambda: self._next() is turn, POLL_SECONDS):
                self._running.append(turn)
            return admitted

    def _next(self) -> _Turn | None:
        """The first waiting job that has room to start."""
        if len(self._running) > self.width:
            return None
        room_for_long = sum(turn.is_long() for turn in self._running) < self.width
        able = [turn for turn in self._waiting if room_for_long or not turn.long]
        return min(able, key=lambda turn: turn.patient, default=None)

    def _check(self, turn: _Turn) -> None:
        checkpoint()
        with self._changed:
            if (
                self._running[self.width :] == [turn]
                and all(other.is_long() for other in self._running)
                and not all(other.long for other in self._waiting)
            ):
                raise _Overstayed

    def _worker_for(self, job: Job) -> Worker:
        """The idle worker that holds most of the job's networks, or else a new one."""
        while True:
            with self._changed:
                if not self._idle:
                    return self._start()
                worker = max(reversed(self._idle), key=lambda one: one.readiness(job))
                self._idle.remove(worker)
            if worker.is_alive():
                return worker
            self._retire(worker)

    def _start(self) -> Worker:
        with self._changed:
            if self._closed:
                raise Died
            try:
                worker = Worker()
                self._workers.add(worker)
            except (OSError, RuntimeError) as error:  # no room for a process, or Python is ending
                raise Died from error
        return worker

    def _retire(self, worker: Worker) -> None:
        worker.kill()
        with self._changed:
            self._workers.discard(worker)

    def _reclaim(self, turn: _Turn, worker: Worker) -> None:
        usable = None
        try:
            if worker.stop():
                usable = worker
            else:
                self._retire(worker)
                with suppress(Died):
                    usable = self._start()  # so that it is ready by the next job
        finally:
            self._release(turn, usable)

    def _release(self, turn: _Turn, worker: Worker | None) -> None:
        with self._changed:
            if turn in self._running:
                self._running.remove(turn)
            if worker is not None:
                self._idle.append(worker)
            self._changed.notify_all()
