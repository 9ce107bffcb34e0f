"""Thirty visitors at once. They have sessions but no browsers, which would take the cores."""

import json
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlencode, urlparse

from benchmarks.browser import Server, serving
from benchmarks.sessions import ask, session_on, wait_for_page
from benchmarks.timing import Row
from drsc_core import cluster, load_dataset

VISITORS, SECONDS = 30, 60
_PAUSE = (1.0, 3.0)  # seconds between one visitor's moves
_QUIET = 0.7  # seconds that a browser waits before it fetches ahead
_RANGES = {"tau1": (5, 100), "tau2": (0.3, 3), "gamma": (0.1, 1)}

Move = tuple[float, int, dict[str, float], dict[str, Any]]  # the wait, seed, values and frame


def _fetch_ahead(address: str, asked: dict[str, Any], until: float) -> None:
    """One frame after another along τ₁, with the last request dropped when the hand moves."""
    time.sleep(max(0, min(_QUIET, until - time.monotonic())))
    with suppress(TimeoutError):
        while (left := until - time.monotonic()) > 0:
            settings = asked["settings"] | {"tau1": repr(5 + 30 * left)}
            with closing(HTTPConnection(address, timeout=left)) as route:
                route.request("POST", "/stage/trace", json.dumps(asked | {"settings": settings}))
                route.getresponse().read()


def _visit(server: Server, seed: int, seconds: float, start: float, pages: bool) -> list[Move]:
    """A seed of their own marks each visitor's frames, and keeps them out of the others' cache."""
    rng, address, moves = random.Random(seed), urlparse(server.url).netloc, []
    with (
        session_on(server) as session,
        closing(HTTPConnection(address)) as route,
    ):
        ask(session, f"/?seed={seed}")
        token, values = wait_for_page(session), {}
        time.sleep(max(0, start - time.monotonic()) + rng.uniform(0, _PAUSE[1]))
        while time.monotonic() < start + seconds:
            name = rng.choice(list(_RANGES))
            values[name] = rng.uniform(*_RANGES[name])
            settings = {name: repr(value) for name, value in values.items()}
            asked = {"token": token, "view": "embedding", "settings": settings}
            began = time.monotonic()
            route.request("POST", "/stage/frame", json.dumps(asked).encode())
            frame = json.load(route.getresponse())
            route.close()  # or the server might, just as the next request goes out
            moves.append((time.monotonic() - began, seed, dict(values), frame | {"picture": None}))
            until = began + rng.uniform(*_PAUSE)
            if pages:
                ask(session, f"/?seed={seed}&{urlencode(settings)}")
                wait_for_page(session)
                _fetch_ahead(address, asked, until)
            time.sleep(max(0, until - time.monotonic()))
    return moves


def _faults(moves: list[Move]) -> int:
    """Frames that are not for the visitor's own values; every tenth is also computed again."""
    network, faults = load_dataset("polblogs"), 0
    for index, (_, seed, values, frame) in enumerate(moves):
        data = frame.get("scores", {}).get("data", {})
        own = f"seed={seed}&" in frame.get("result", "")
        own = own and all(float(data[name]) == value for name, value in values.items())
        if own and not index % 10:
            found = cluster(network, 2, method="DRSLIM", seed=seed, **values)  # type: ignore[arg-type]
            own = abs(found.eigengap - float(data["eigengap"])) < 1e-6
        faults += not own
    return faults


def classroom() -> Iterator[Row]:
    """Visitors on the home page, who each move a slider every one to three seconds"""
    alone = 0.0
    with serving() as server, ThreadPoolExecutor(VISITORS) as pool:
        for turn, (count, pages) in enumerate([(1, False), (VISITORS, False), (VISITORS, True)]):
            start, memory = time.monotonic() + 3 + count / 4, []
            seeds = range(1 + 100 * turn, 1 + 100 * turn + count)
            visits = [pool.submit(_visit, server, seed, SECONDS, start, pages) for seed in seeds]
            for quarter in range(1, 5):
                time.sleep(max(0, start + quarter * SECONDS / 4 - time.monotonic()))
                memory.append(round(server.process.memory_info().rss / 1e6))
            moves = [move for visit in visits for move in visit.result()]
            waits = [1000 * move[0] for move in moves]
            slow = quantiles(waits, n=20, method="inclusive")[-1]
            alone = alone or slow
            yield {
                "Visitors": f"{count}" + (", with page runs and fetching ahead" if pages else ""),
                "Moves": len(moves),
                "Median, ms": f"{median(waits):.0f}",
                "95th percentile, ms": f"{slow:.0f}",
                "Over a lone visitor's": f"{slow / alone:.1f}",
                "Wrong frames": _faults(moves),
                "Server MB, every 15 s": ", ".join(map(str, memory)),
            }
