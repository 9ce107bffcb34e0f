"""What a visitor leaves behind: work ends when the tab closes, and an upload when it is let go.

Streamlit keeps a closed tab's session for a while, in case it was only the connection that broke.
It then frees the session only by chance, and never frees a file whose uploader has gone.
"""

import asyncio
import gc
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from queue import SimpleQueue
from typing import Any, TypeVar

import streamlit as st
from streamlit import runtime
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from drsc_core.checkpoints import watched_by
from drsc_ui import cache
from drsc_ui.workers import dispatch

Result = TypeVar("Result")

_SWEEP_SECONDS = 1.0


class Gone(Exception):
    """Nobody waits for this work any more."""


@dataclass(frozen=True)
class Session:
    """One tab. Any thread may ask after it."""

    id: str | None = None

    @classmethod
    def current(cls) -> "Session":
        context = get_script_run_ctx(suppress_warning=True)
        return cls(context.session_id if context else None)

    @property
    def is_connected(self) -> bool:
        if self.id is None or not runtime.exists():  # there is no browser to lose
            return True
        return runtime.get_instance().is_active_session(self.id)

    def check(self) -> None:
        if not self.is_connected:
            raise Gone

    def run(self, work: Callable[[], Result]) -> Result:
        """For work outside the page's script, which Streamlit does not stop."""
        with watched_by(self.check):
            return work()


def belongings() -> dict[str, Any]:
    """Where a session keeps whatever holds an upload, so that it can be freed at will.

    Streamlit's own state keeps an overwritten value until the next run, and a closed session until
    another visitor comes.
    """
    return st.session_state.setdefault("belongings", {})


@dataclass
class _Uploader:
    belongings: dict[str, Any] = field(default_factory=belongings)
    digest: str | None = None
    seen: float = field(default_factory=time.monotonic)


_uploaders: dict[Session, _Uploader] = {}
_let_go: SimpleQueue[str | None] = SimpleQueue()


def take_over(file: UploadedFile) -> bytes:
    """The file's contents, of which Streamlit then keeps no copy."""
    context, session = get_script_run_ctx(), Session.current()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)
    _uploaders.setdefault(session, _Uploader())
    return file.getvalue()


def own(digest: str) -> None:
    """Name the session's uploaded network. The one before it is let go."""
    uploader = _uploaders.setdefault(Session.current(), _Uploader())
    before, uploader.digest = uploader.digest, digest
    if before is not None:
        _let_go.put(before)


def sweep() -> None:
    """Close the uploaders' sessions that have expired, and free all that has been let go."""
    # Just in time: once its time is up, Streamlit holds on to a session but will not close it.
    patience = st.get_option("server.disconnectedSessionTTL") - 3 * _SWEEP_SECONDS
    for session, uploader in list(_uploaders.items()):
        if session.is_connected:
            uploader.seen = time.monotonic()
        elif time.monotonic() - uploader.seen > patience:
            runtime.get_instance().close_session(str(session.id))
            uploader.belongings.clear()
            _let_go.put(_uploaders.pop(session).digest)
    if digests := {_let_go.get() for _ in range(_let_go.qsize())}:
        owned = {uploader.digest for uploader in list(_uploaders.values())}
        for digest in filter(None, digests - owned):
            cache.forget(digest)
            dispatch.POOL.forget(digest)
        gc.collect()  # a session is full of cycles, and an idle server collects none


async def keep_sweeping() -> None:
    """On the event loop, which alone may close a session."""
    while True:
        await asyncio.sleep(_SWEEP_SECONDS)
        sweep()
