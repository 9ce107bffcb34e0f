"""A way to watch and stop one long computation, with no callback threaded through it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_watcher: ContextVar[Callable[[], object] | None] = ContextVar("watcher", default=None)


def checkpoint() -> None:
    """Called from every long loop. The watcher, if there is one, may raise to stop the work."""
    if (watcher := _watcher.get()) is not None:
        watcher()


@contextmanager
def watched_by(watcher: Callable[[], object]) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)
