"""Progress for long work.

Streamlit stops a script at its next call to Streamlit once a control has changed, so showing
progress is also what lets the work be cancelled.
"""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import streamlit as st

from drsc_core.checkpoints import reported_to, watched_by
from drsc_core.parallel import Progress, run_by
from drsc_ui.cache import STUDIES
from drsc_ui.workers import dispatch

Result = TypeVar("Result")

_QUIET_SECONDS = 0.8
_UPDATE_SECONDS = 0.25


class NothingMore(Exception):
    """Ends a page early. Unlike `st.stop`, it lets the page's frame finish."""


@contextmanager
def showing_work() -> Iterator[None]:
    """Send a page's batches of tasks to the workers, and say so when work is slow."""
    place, started = st.empty(), time.monotonic()
    due, shown, status = started + _QUIET_SECONDS, False, ""

    def listener(news: str) -> None:
        nonlocal due, status
        if news and not status:  # the wait may have no checkpoint in it
            due = 0
        status = news

    def watcher() -> None:
        nonlocal due, shown
        if (now := time.monotonic()) > due:
            due, shown = now + _UPDATE_SECONDS, True
            what = status or f"Computing… {now - started:.0f} s"
            place.caption(f"{what}. Changing a control cancels it.")

    with watched_by(watcher), reported_to(listener), run_by(dispatch.spread):
        try:
            yield
        finally:
            if shown:
                place.empty()


@contextmanager
def progress_bar(key: Hashable, what: str) -> Iterator[Progress]:
    """A bar with a Stop button, which marks the work named by `key` as stopped."""
    place, due = st.empty(), 0.0
    with place.container(horizontal=True, vertical_alignment="center"):
        bar = st.progress(0.0, f"{what}…")
        st.button("Stop", key=f"stop {what}", on_click=_set_stopped, args=(key,))
    latest = (0.0, f"{what}…")

    def refresh() -> None:
        nonlocal due
        if (now := time.monotonic()) > due:
            due = now + _UPDATE_SECONDS
            bar.progress(*latest)

    def progress(done: int, total: int) -> None:
        nonlocal latest
        latest = (done / total, f"{what}: {done:,} of {total:,}")
        refresh()

    try:
        with watched_by(refresh):
            yield progress
    finally:
        place.empty()


def is_stopped(key: Hashable) -> bool:
    """Whether the visitor stopped this work. If so, offer to go on."""
    if st.session_state.get("stopped") != key:
        return False
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info("Stopped before the end.")
        st.button("Run again", on_click=_set_stopped, args=(None,))
    return True


def _set_stopped(key: Hashable) -> None:
    st.session_state["stopped"] = key


def study(key: Hashable, what: str, compute: Callable[[Progress], Result]) -> Result:
    """A long result: from the cache, or computed with a bar. If it was stopped, the page ends.

    `compute` runs in this thread, and hands what is heavy to `dispatch.run` or `run_tasks`.
    """
    if (found := STUDIES.peek(key)) is not None:
        return found
    if is_stopped(key):
        raise NothingMore
    with progress_bar(key, what) as progress:
        return STUDIES.get(key, lambda: compute(progress))
