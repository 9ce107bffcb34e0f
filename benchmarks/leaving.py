"""How soon heavy work ends once its tab has closed, or the server has had Ctrl+C."""

import json
import signal
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection

import psutil

from benchmarks.browser import Server, serving
from benchmarks.sessions import ask, session_on, wait_for_page
from benchmarks.stalls import HEAVY
from benchmarks.timing import Row, seconds

_GLANCE_SECONDS = 0.25
_MODEL = "/?source=simulate&n=12000&within=0.004&between=0.001"
# Each has the page to open, and then what to ask of its stage.
WORK: dict[str, tuple[str, str | None]] = {
    "A node's confidence on 12,000 nodes": (f"{_MODEL}&k=20", "confidence"),
    "The Confidence view on them": (f"{_MODEL}&k=20&view=confidence", None),
} | {title: (addresses[0], None) for title, addresses in HEAVY.items() if len(addresses) == 1}


def is_busy(server: Server) -> bool:
    """Whether the server and its workers use over a fifth of a core just now."""

    def used() -> dict[psutil.Process, float]:
        times = {}
        for process in (server.process, *server.process.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                times[process] = sum(process.cpu_times()[:2])
        return times

    before = used()
    time.sleep(_GLANCE_SECONDS)
    spent = sum(total - before.get(process, 0) for process, total in used().items())
    return spent > _GLANCE_SECONDS / 5


@contextmanager
def at_work(server: Server, address: str, question: str | None) -> Iterator[None]:
    """A visitor who has asked for heavy work, and whose tab closes at the end."""
    with (
        session_on(server) as visitor,
        closing(HTTPConnection(server.url.removeprefix("http://"))) as route,
    ):
        ask(visitor, address)
        if question:
            body = json.dumps({"token": wait_for_page(visitor), "view": "embedding"})
            route.request("POST", f"/stage/{question}", body.encode())
        wait_for_page(visitor, 3)
        yield


def _until_idle(server: Server) -> None:
    while is_busy(server):
        pass


def after_leaving() -> Iterator[Row]:
    """Seconds until the machine is idle, three seconds into heavy work"""
    for title, work in WORK.items():
        with serving() as server:
            with at_work(server, *work):
                if not is_busy(server):
                    continue
            freed = seconds(lambda: _until_idle(server)) - _GLANCE_SECONDS
        with serving() as server, at_work(server, *work):
            everyone = [server.process, *server.process.children(recursive=True)]
            server.process.send_signal(signal.SIGINT)
            stopped = seconds(server.process.wait)
            time.sleep(1)
            left = [p for p in everyone if p.is_running() and p.status() != psutil.STATUS_ZOMBIE]
        yield {
            "Work": title,
            "After the tab closes": f"{freed:.1f}",
            "After Ctrl+C": f"{stopped:.1f}",
            "Processes left": len(left),
        }
