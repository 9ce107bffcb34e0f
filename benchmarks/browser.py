"""A dashboard on loopback and a real Chromium, for the benchmarks and the tests alike."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Locator, Page, sync_playwright

ROOT = Path(__file__).parents[1]
STREAMLIT = (sys.executable, "-m", "streamlit", "run")
_QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)

Shares = tuple[float, float]  # across, and up


@dataclass(frozen=True)
class Server:
    url: str
    process: psutil.Process
    log: Path


@contextmanager
def serving(
    command: Sequence[str] = (*STREAMLIT, "app.py"), folder: Path = ROOT, port: int | None = None
) -> Iterator[Server]:
    """A freshly started server, by default on a free port, which may download nothing."""
    if port is None:
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
    with tempfile.NamedTemporaryFile(suffix=".log") as log:
        process = psutil.Popen(
            [*command, f"--server.port={port}", "--server.headless=true"],
            cwd=folder,
            env=os.environ | {"DRSC_OFFLINE": "1"},
            stdout=log,
            stderr=subprocess.STDOUT,
        )
        try:
            deadline = time.monotonic() + 60
            while not _is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.1)
            yield Server(f"http://127.0.0.1:{port}", process, Path(log.name))
        finally:
            with suppress(psutil.NoSuchProcess):
                for member in (*process.children(recursive=True), process):
                    with suppress(psutil.NoSuchProcess):
                        member.kill()
            process.wait()


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def chromium_path() -> str | None:
    """The browser that DRSC_CHROMIUM names, or else the first one on PATH."""
    names = (os.environ.get("DRSC_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=list(_QUIET))
        try:
            yield browser
        finally:
            browser.close()


def settle(page: Page, seconds: float = 180) -> None:
    """Wait until the page has content, and has been idle for a moment."""
    page.wait_for_function(
        """() => {
            const idle = document.querySelector('[data-test-script-state=notRunning]')
                && document.querySelector('[data-testid=stMain] :is(h2, [data-testid=stAlert])')
                && !document.querySelector('[data-testid=stSkeleton], [data-stale=true]')
                && !document.querySelector('.stage[aria-busy=true]')
                && !document.querySelector('[class*=st-key-stage-]:not(:has(.stage))');
            const now = performance.now();
            if (!idle || now - (window.lastLook ?? -1e9) > 300) window.idleSince = now;
            window.lastLook = now;
            if (now - window.idleSince < 600) return false;
            window.lastLook = undefined;
            return true;
        }""",
        timeout=1000 * seconds,
        polling=50,
    )


def slider(page: Page, label: str) -> Locator:
    return page.get_by_role("slider", name=label)


def drawn_frame(page: Page) -> dict[str, str]:
    """The settings and results of the frame on the stage."""
    return page.locator("[data-eigengap]").evaluate("carrier => ({...carrier.dataset})")


def record_frames(page: Page) -> None:
    """From now on, keep each frame that is drawn in `window.seen`."""
    page.locator("[data-eigengap]").evaluate_all(
        """carriers => {
            window.seen = [];
            for (const carrier of carriers)
                new MutationObserver(() => seen.push({...carrier.dataset}))
                    .observe(carrier, {attributeFilter: ['data-eigengap']});
        }"""
    )


def drag(page: Page, label: str, start: float, end: float, seconds: float) -> None:
    """Hold a slider and move it between two shares of its length. It is still held at the end."""
    _drag_over(slider(page, label), (start, 0.5), (end, 0.5), seconds)


def drag_puck(page: Page, start: Shares, end: Shares, seconds: float) -> None:
    """As `drag`, over the landscape."""
    _drag_over(page.locator("[data-landscape]"), start, end, seconds)


def _drag_over(area: Locator, start: Shares, end: Shares, seconds: float) -> None:
    box, mouse = area.bounding_box(), area.page.mouse
    assert box is not None

    def move(done: float) -> None:
        x, y = (first + done * (last - first) for first, last in zip(start, end, strict=True))
        mouse.move(box["x"] + x * box["width"], box["y"] + (1 - y) * box["height"])

    began, done = time.monotonic(), 0.0
    move(0)
    mouse.down()
    while done < 1:
        time.sleep(0.01)
        move(done := min((time.monotonic() - began) / seconds, 1))
