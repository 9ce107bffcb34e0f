"""Where requests are computed, and in what order: off the event loop, and frames first.

Each visitor has one request at work in each lane. A newer one cancels it, and replaces any that
waits, so nobody can pile work up. Work also ends when its request is dropped or its tab closes.
"""

import asyncio
import math
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, TypeVar

from drsc_core.checkpoints import watched_by
from drsc_ui.server.sessions import Session
from drsc_ui.workers.dispatch import POOL

Result = TypeVar("Result")

# Both of the last two lanes pause for anybody's frame. Nobody is waiting for what is in AHEAD.
FRAME, IDLE, AHEAD = "frame", "idle", "ahead"
# A frame is followed by a run of its page, and in a class by the next frame. Working ahead in such
# short gaps would leave the server no slack, so it waits for a lull.
_LULL_SECONDS = 0.6

# One light frame is computed here and one in each worker; more would only slow each other down.
# Other work mostly waits for a worker, and must not keep a frame waiting.
_LIGHT_FRAMES = ThreadPoolExecutor(1 + POOL.width, "drsc-frames")
_OTHER_WORK = ThreadPoolExecutor(64, "drsc-stage")
# Work pauses only at a checkpoint, so a frame must never find more than one such job in its way.
_WORK_AHEAD = ThreadPoolExecutor(1, "drsc-ahead")


class Superseded(Exception):
    """The visitor has asked for something newer."""


@dataclass(eq=False)
class _Lane:
    """Only the event loop changes it."""

    newest: asyncio.Future[None] | None = None
    working: asyncio.Future[Any] | None = None


@dataclass(eq=False)
class Visitor:
    session: Session = field(default_factory=Session)
    lanes: defaultdict[str, _Lane] = field(default_factory=lambda: defaultdict(_Lane))

    def cancel(self, lane: str) -> None:
        if (newest := self.lanes[lane].newest) is not None:
            newest.cancel()


class _Traffic:
    """Whether anybody's light frame is at work or waiting."""

    def __init__(self) -> None:
        self._frames, self._changed, self._clear = 0, -math.inf, threading.Event()
        self._clear.set()

    def count(self, change: int) -> None:
        if change:
            self._frames, self._changed = self._frames + change, time.monotonic()
            (self._clear.clear if self._frames else self._clear.set)()

    def has_been_clear(self, seconds: float) -> bool:
        """If it has not, this takes a moment."""
        if not self._clear.wait(0.05):
            return False
        left = self._changed + seconds - time.monotonic()
        if left > 0:
            time.sleep(min(left, 0.05))
        return left <= 0


_TRAFFIC = _Traffic()


async def compute(visitor: Visitor, name: str, work: Callable[[], Result], heavy: bool) -> Result:
    """`work()` in a thread, unless a newer request in the lane `name` supersedes it."""
    loop, lane = asyncio.get_running_loop(), visitor.lanes[name]
    visitor.cancel(name)
    if name == FRAME:
        visitor.cancel(IDLE)
        visitor.cancel(AHEAD)
    mine = lane.newest = loop.create_future()

    def watcher() -> None:
        lull = _LULL_SECONDS if name == AHEAD else 0
        while name in (IDLE, AHEAD) and not mine.cancelled() and not _TRAFFIC.has_been_clear(lull):
            pass
        if mine.cancelled():
            raise Superseded
        visitor.session.check()

    def watched() -> Result:
        watcher()
        with watched_by(watcher):
            return work()

    def ended(working: asyncio.Future[Result]) -> None:
        _TRAFFIC.count(-light)
        if lane.working is working:
            lane.working = None  # or it would keep the last answer alive
        if not working.cancelled():
            working.exception()  # which nobody may be left to ask for

    light = name == FRAME and not heavy
    try:
        if lane.working is not None and not lane.working.done():
            await asyncio.wait([lane.working, mine], return_when=asyncio.FIRST_COMPLETED)
        if mine.cancelled():
            raise Superseded
        threads = _WORK_AHEAD if name == AHEAD else _LIGHT_FRAMES if light else _OTHER_WORK
        working = loop.run_in_executor(threads, watched)
        lane.working = working
        _TRAFFIC.count(light)
        working.add_done_callback(ended)
        await asyncio.wait([working])  # a cancelled wait leaves the lane taken until the work ends
        return working.result()
    finally:
        mine.cancel()
