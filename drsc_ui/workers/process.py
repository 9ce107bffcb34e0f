"""One worker process, and the conversation with it: a job goes in, progress and a result come out.

loky starts the process. Unlike `multiprocessing` it does not run `__main__` again, which under
Streamlit is whichever page ran last. It can only kill a whole executor, so each worker has its own.
"""

import copy
import gc
import io
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing import Pipe
from typing import Any

import cloudpickle
import loky
import numpy as np
import psutil  # loky needs it too, to kill a worker where there is no pgrep

from drsc_core.checkpoints import checkpoint, watched_by
from drsc_core.network import Network
from drsc_core.parallel import Progress, one_by_one, run_by
from drsc_ui import cache

POLL_SECONDS = 0.03
_GRACE_SECONDS = 0.5  # to reach a checkpoint, which saves starting another process
_HELD_NETWORKS, _HELD_EDGES = 8, 5_000_000
_CHUNK_BYTES = 1 << 20
_ENVIRONMENT = {
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # loky would take the networks that a worker holds for a leak, and restart it.
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e15",
    "PYTHONSAFEPATH": "1",  # or a random.py in the working folder would stand in for Python's
}

# Set inside a worker only.
_line: Any = None
_held: dict[str, Network] = {}


def wait_for(future: Future[Any]) -> None:
    """Wait at checkpoints, so that whatever cancels this thread's work ends the wait."""
    while not wait([future], POLL_SECONDS).done:
        checkpoint()


class Died(Exception):
    """The worker's process has gone, or could not be started."""


@dataclass(frozen=True)
class Job:
    """A pickled function of the progress callback. It names its networks by their digests."""

    code: bytes
    networks: dict[str, Network]

    @classmethod
    def of(cls, work: Callable[[Progress], Any]) -> "Job":
        networks: dict[str, Network] = {}

        class Pickler(cloudpickle.Pickler):
            def reducer_override(self, value: Any) -> Any:
                if not isinstance(value, Network):
                    return super().reducer_override(value)
                networks[value.digest] = value
                return _held_network, (value.digest, value.name)

        with io.BytesIO() as file:
            Pickler(file).dump(work)
            return cls(file.getvalue(), networks)


class Worker:
    """The server's end. Where the process has died, its methods raise `Died`."""

    def __init__(self) -> None:
        self._held: dict[str, int] = {}  # the edges of each network that it holds, oldest first
        self._holding = threading.Lock()
        self.is_busy = False
        self._line, theirs = Pipe()
        lifeline, self._lifeline = Pipe(duplex=False)
        self._executor = loky.ProcessPoolExecutor(
            1, initializer=_start, initargs=(theirs, lifeline), env=_ENVIRONMENT
        )
        self._started = self._executor.submit(os.getpid)
        theirs.close()
        lifeline.close()

    def is_alive(self) -> bool:
        """Of an idle worker, whose line is silent until it dies.

        A killed process is a zombie before its last thread has let go of the line.
        """
        try:
            if self.is_ready and psutil.Process(self._started.result()).status() == "zombie":
                return False
            return not self._line.poll()
        except (OSError, psutil.Error, loky.BrokenProcessPool):
            return False

    @property
    def is_ready(self) -> bool:
        return bool(self._started.done())

    def wait_until_ready(self) -> None:
        wait_for(self._started)

    def readiness(self, job: Job) -> tuple[bool, int]:
        """Greater for a worker that can start on the job sooner."""
        return self.is_ready, sum(self._held.get(digest, 0) for digest in job.networks)

    def run(self, job: Job, progress: Progress | None, watcher: Callable[[], None]) -> Any:
        """The job's result. `watcher` is called during the wait, and may raise to end it."""
        self.is_busy = True
        try:
            with self._holding:
                future, networks = self._executor.submit(_serve), self._to_hold(job.networks)
            _send(self._line, ("job", job.code, networks))
        except (OSError, RuntimeError) as error:
            raise Died from error
        while True:
            kind, content = self._listen()
            if kind == "result":
                return content
            if kind == "failure":
                if isinstance(future.exception(), loky.BrokenProcessPool):
                    raise Died
                future.result()
            if kind == "progress" and progress is not None:
                progress(*content)
            watcher()

    def stop(self) -> bool:
        """Ask for the job to end. False if it has not ended soon after, as inside LAPACK."""
        deadline = time.monotonic() + _GRACE_SECONDS
        try:
            _send(self._line, ("stop",))
            while self.is_busy and time.monotonic() < deadline:
                self._listen()
        except Exception:  # whatever went wrong, the line cannot be trusted again
            return False
        return not self.is_busy

    def forget(self, digest: str) -> None:
        """Have it drop a network, after any job that it is on."""
        with self._holding, suppress(RuntimeError):  # a dead worker holds nothing
            if self._held.pop(digest, None) is not None:
                self._executor.submit(_forget, digest)

    def kill(self) -> None:
        self._executor.shutdown(kill_workers=True)

    def _listen(self) -> tuple[str, Any]:
        try:
            kind, content = _receive(self._line) if self._line.poll(POLL_SECONDS) else ("", None)
        except (EOFError, OSError) as error:
            raise Died from error
        self.is_busy = kind not in ("result", "failure")
        return kind, content

    def _to_hold(self, needed: dict[str, Network]) -> dict[str, Network | None]:
        """The networks to hold from now on, with None for those that need not be sent again."""
        before = self._held
        others = {digest: edges for digest, edges in before.items() if digest not in needed}
        held = others | {digest: network.n_edges for digest, network in needed.items()}
        for digest in others:
            if len(held) > _HELD_NETWORKS or sum(held.values()) > _HELD_EDGES:
                del held[digest]
        self._held = held
        return {digest: None if digest in before else needed[digest] for digest in held}


def _send(line: Any, message: tuple[Any, ...]) -> None:
    """Arrays go in pieces and uncopied, since one large copy would hold the GIL."""
    buffers: list[pickle.PickleBuffer] = []
    head = cloudpickle.dumps(message, protocol=5, buffer_callback=buffers.append)
    parts = [memoryview(head), *(buffer.raw() for buffer in buffers)]
    line.send([len(part) for part in parts])
    for part in parts:
        for start in range(0, len(part), _CHUNK_BYTES):
            line.send_bytes(part[start : start + _CHUNK_BYTES])


def _receive(line: Any) -> Any:
    parts = [np.empty(size, np.uint8).data for size in line.recv()]
    for part in parts:
        for start in range(0, len(part), _CHUNK_BYTES):
            line.recv_bytes_into(part, start)
    return pickle.loads(parts[0], buffers=parts[1:])


# The rest runs in the worker.


class _Stopped(BaseException):
    """Ends a job that nobody waits for any more."""


def is_inside() -> bool:
    return _line is not None


def _start(line: Any, lifeline: Any) -> None:
    global _line
    _line = line
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C reaches us too, but is for the server
    _end_with(lifeline)
    # Where the cores are all busy, the server goes first.
    if sys.platform == "win32":
        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(5)


def _end_with(lifeline: Any) -> None:
    """Exit when the server's end closes, however the server died."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
    if sys.platform == "linux":
        import fcntl

        # That thread must wait for LAPACK to free the GIL. Here the kernel's SIGIO ends us at once.
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _held_network(digest: str, name: str) -> Network:
    """Two visitors may have one network under different names, and a record gives the name."""
    if (network := _held[digest]).name != name:
        network = copy.copy(network)
        vars(network)["name"] = name
    return network


def _forget(digest: str) -> None:
    del _held[digest]
    cache.forget(digest)
    gc.collect()


def _serve() -> None:
    global _held
    while (message := _receive(_line))[0] != "job":
        pass  # a stop that crossed the last job's result
    _, code, networks = message
    for digest in _held.keys() - networks.keys():
        cache.forget(digest)
    _held = {digest: _held[digest] if new is None else new for digest, new in networks.items()}
    due = 0.0

    def watcher() -> None:
        nonlocal due
        if (now := time.monotonic()) > due:
            due = now + POLL_SECONDS
            if _line.poll():
                raise _Stopped

    def progress(done: int, total: int) -> None:
        _send(_line, ("progress", (done, total)))
        watcher()

    try:
        with watched_by(watcher), run_by(one_by_one):
            _send(_line, ("result", pickle.loads(code)(progress)))
    except BaseException:
        _send(_line, ("failure", None))
        raise
