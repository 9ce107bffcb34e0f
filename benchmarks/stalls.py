"""Whether one visitor's heavy run holds up the server, or another visitor."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from itertools import count
from pathlib import Path
from statistics import median
from threading import Event

from benchmarks.browser import ROOT, Server, serving
from benchmarks.sessions import ask, session_on, wait_for_page
from benchmarks.timing import Row, seconds

WATCHED_SECONDS = 10

_SMALL = "/?dataset=polblogs&method=DRSLIM&tau1="
_DENSE = "source=simulate&n=5000&within=0.02&between=0.004&tau2=0"
_LARGEST = "source=simulate&n=200000&blocks=4&within=0.0003&between=0.000099"
HEAVY = {
    "DRSLIM on 5,000 nodes at τ₂ = 0": [f"/?{_DENSE}"],
    "Three such visitors": [f"/?{_DENSE}&seed={seed}" for seed in (1, 2, 3)],
    "DRSC on 200,000 nodes and 3 million edges": [f"/?{_LARGEST}&method=DRSC"],
    "Auto with K = 100 on that network": [f"/?{_LARGEST}&method=Auto&k=100"],
    "Compare on that network": [f"/compare?{_LARGEST}"],
    "Sensitivity on 5,000 nodes": [f"/sensitivity?{_DENSE}"],
    "An experiment of 50 draws": ["/simulations?experiment=3a&repetitions=50"],
}


def during_heavy_runs(folder: Path = ROOT) -> Iterator[Row]:
    """The health check, and a visitor who moves τ₁ on polblogs, while others run heavy work"""
    taus = (f"{_SMALL}{1 + step / 100}" for step in count())  # always new, so never from the cache
    with serving(folder=folder) as server, session_on(server) as small:

        def small_run() -> float:
            time.sleep(0.1)
            ask(small, next(taus))
            return seconds(lambda: wait_for_page(small))

        for _ in range(3):
            small_run()
        for title, addresses in HEAVY.items():
            with ThreadPoolExecutor(1 + len(addresses)) as threads, ExitStack() as visitors:
                ended, times = Event(), []
                visitors.callback(ended.set)
                silence = threads.submit(_longest_silence, server, ended)
                usual = median(small_run() for _ in range(7))
                heavy = [visitors.enter_context(session_on(server)) for _ in addresses]
                for visitor, address in zip(heavy, addresses, strict=True):
                    ask(visitor, address)
                started = time.monotonic()
                waits = [
                    threads.submit(wait_for_page, visitor, WATCHED_SECONDS) for visitor in heavy
                ]
                while not all(wait.done() for wait in waits):
                    times.append(small_run())
                watched = time.monotonic() - started
            yield {
                "Heavy run": title,
                "Watched, s": f"{watched:.0f}",
                "Longest silence, s": f"{silence.result():.2f}",
                "Small run alone, s": f"{usual:.2f}",
                "Meanwhile, over that: median": f"{median(times) / usual:.1f}",
                "slowest": f"{max(times) / usual:.1f}",
            }
            time.sleep(2)  # leaving cancelled the work, and a killed worker's successor starts


def _longest_silence(server: Server, ended: Event) -> float:
    """The longest time between two answers to a health check that is asked without pause."""
    longest, last = 0.0, time.perf_counter()
    while not ended.wait(0.02):
        with closing(HTTPConnection(server.url.removeprefix("http://"), timeout=120)) as line:
            line.request("GET", "/_stcore/health")
            line.getresponse().read()
        now = time.perf_counter()
        longest, last = max(longest, now - last), now
    return longest
