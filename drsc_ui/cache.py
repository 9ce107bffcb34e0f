"""One cache for the whole server, bounded in bytes.

Streamlit's caches are bounded only in entries, and replay any progress shown from inside them.
Keys name a network by its digest, so an entry is reached only by someone who has that network.
"""

import sys
import threading
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager
from contextvars import ContextVar
from typing import Any, TypeVar

import numpy as np
from cachetools import LRUCache

from drsc_core.checkpoints import checkpoint, holding
from drsc_core.simulation.steady import MAX_STEADY_NODES

Value = TypeVar("Value")

_SCRATCH: ContextVar[dict[Hashable, Any] | None] = ContextVar("scratch", default=None)


def in_background() -> AbstractContextManager[None]:
    """For work that nobody has asked for yet, and that may pause at any checkpoint.

    It reads the caches, but keeps what it computes to itself. So it evicts nothing, and nobody is
    left waiting for one of its values.
    """
    return holding(_SCRATCH, {})


def is_in_background() -> bool:
    return _SCRATCH.get() is not None


class Cache:
    """Drops the least recently used entries, and computes a value once however many ask for it."""

    def __init__(self, max_bytes: int, max_entries: int) -> None:
        # Each entry is charged at least its share, and one that is too large gets the whole cache.
        least = max_bytes // max_entries
        self._entries: LRUCache[Hashable, Any] = LRUCache(
            max_bytes, lambda value: min(max(size_of(value), least), max_bytes)
        )
        self._pending: dict[Hashable, threading.Event] = {}
        self._lock = threading.Lock()

    def peek(self, key: Hashable) -> Any:
        """The value, or None if it is not there."""
        with self._lock:
            return self._entries.get(key)

    def put(self, key: Hashable, value: Any) -> None:
        with self._lock:
            self._entries[key] = value

    def forget(self, digest: str) -> None:
        with self._lock:
            for key in [key for key in self._entries if _names(key, digest)]:
                del self._entries[key]

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        if (scratch := _SCRATCH.get()) is not None:
            if (self, key) not in scratch:
                scratch[self, key] = compute() if (value := self.peek(key)) is None else value
            return scratch[self, key]
        mine = threading.Event()
        while (value := self.peek(key)) is None:
            with self._lock:
                theirs = self._pending.setdefault(key, mine)
            if theirs is not mine:
                theirs.wait(0.1)
                checkpoint()
                continue
            try:
                if (value := self.peek(key)) is None:  # another may have finished since we looked
                    value = compute()
                    self.put(key, value)
                break
            finally:
                with self._lock:
                    del self._pending[key]
                mine.set()
        return value


def _names(key: Hashable, digest: str) -> bool:
    if isinstance(key, tuple):
        return any(_names(part, digest) for part in key)
    return isinstance(key, str) and key == digest


def size_of(value: Any, depth: int = 6) -> int:
    """Roughly the bytes that a value holds. A long sequence is judged by its first item."""
    if isinstance(value, np.ndarray):
        return value.nbytes
    if depth and isinstance(value, list | tuple):
        if len(value) > 50:
            return len(value) * (8 + size_of(value[0], depth - 1))
        return sum(size_of(item, depth - 1) for item in value)
    parts = value if isinstance(value, dict) else getattr(value, "__dict__", None)
    if depth and parts and not hasattr(value, "memory_usage"):  # a DataFrame knows its own size
        return size_of(list(parts.values()), depth - 1)
    return sys.getsizeof(value)


# Networks and finished studies are kept apart, so that a class's slider moves cannot evict them.
NETWORKS = Cache(max_bytes=600_000_000, max_entries=40)
STUDIES = Cache(max_bytes=100_000_000, max_entries=200)
RUNS = Cache(max_bytes=200_000_000, max_entries=150)
SCORES = Cache(max_bytes=10_000_000, max_entries=20_000)
FRAMES = Cache(max_bytes=60_000_000, max_entries=2_000)  # those that were fetched ahead
# A drag of the simulator makes dozens of networks a second. They are quick to make again.
SMALL_NETWORKS = Cache(max_bytes=100_000_000, max_entries=100)


def cache_for_network_of(nodes: int) -> Cache:
    return SMALL_NETWORKS if nodes <= MAX_STEADY_NODES else NETWORKS


def forget(digest: str) -> None:
    """Drop a network, and all that was computed from it."""
    for cache in (NETWORKS, STUDIES, RUNS, SCORES, FRAMES, SMALL_NETWORKS):
        cache.forget(digest)
