"""The stage in Chromium: how soon it answers a key, and how well it follows a drag."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page

from benchmarks.browser import STREAMLIT, chromium, drag, record_frames, serving, settle, slider
from benchmarks.networks import the_eight
from benchmarks.timing import Row
from drsc_core.simulation.presets import OPENING, PRESETS

_METHODS = ("DRSC", "DRSLIM")
_REST_MS = 3000

# Starts a clock at the next key press, and stops it at the screen refresh that paints the change.
_ARM = """() => {
    const frame = () => document.querySelector('[data-eigengap]')?.dataset;
    const drawn = () => (frame() && frame().tau1 + frame().signal)
        ?? document.querySelector('.scatterlayer .point')?.getAttribute('transform');
    const before = drawn();
    window.wait = new Promise(done => addEventListener('keydown', ({timeStamp}) => {
        const watcher = new MutationObserver(() => {
            if (!drawn() || drawn() === before) return;
            watcher.disconnect();
            requestAnimationFrame(() => done(performance.now() - timeStamp));
        });
        watcher.observe(document.body, {subtree: true, attributes: true, childList: true});
    }, {once: true, capture: true}));
}"""

_NOTHING_AHEAD = """{
    const ask = fetch;
    fetch = (url, ...rest) => `${url}`.endsWith('/trace') ? Promise.reject() : ask(url, ...rest);
}"""

# From a click on the tab to the refresh that paints the drawing.
_OPEN_NETWORK = """() => new Promise(done => {
    const start = performance.now();
    [...document.querySelectorAll('[role=radio]')].find(t => t.innerText === 'Network').click();
    const look = () => requestAnimationFrame(
        document.querySelector('.stage-picture .main > .caption')
            ?.textContent.startsWith('Edges') ? () => done(performance.now() - start) : look);
    look();
})"""


def _open(browser: Browser, url: str, keeps: bool = True) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    if not keeps:
        page.add_init_script(_NOTHING_AHEAD)
    page.goto(url)
    settle(page)
    return page


def _dataset() -> str:
    return "simmons" if "simmons" in the_eight() else "polblogs"


@dataclass(frozen=True)
class _Case:
    """`keeps` lets the page rest before each press. Otherwise it may fetch nothing ahead."""

    url: str
    pressed: str = "τ₁"
    dragged: str | None = None
    keeps: bool = False


def _cases(url: str) -> dict[str, _Case]:
    cases = {}
    for method in _METHODS:
        real = f"{url}/?dataset={_dataset()}&method={method}&tau1=10"
        model = f"{url}/?source=simulate&method={method}&{urlencode(PRESETS[OPENING])}"
        # With a seed of its own, it leaves nothing in the server's caches for the next case.
        cases[f"{method}, after a rest"] = _Case(f"{real}&seed=1", keeps=True)
        cases[f"{method}, nothing kept"] = _Case(real, dragged="τ₂")
        cases[f"{method}, Signal, nothing kept"] = _Case(model, "Signal", "Signal")
    return cases


def _measured(browser: Browser, cases: dict[str, _Case]) -> Iterator[Row]:
    """The first case is the peer."""
    waits: dict[str, list[float]] = {title: [] for title in cases}
    frames: dict[str, int] = {}
    # One page at a time, in two turns, and always to a value that has not been shown.
    for key in ("ArrowRight", "ArrowLeft"):
        for title, case in cases.items():
            page = _open(browser, case.url, case.keeps)
            for _ in range(8):
                page.wait_for_timeout(_REST_MS * case.keeps)
                page.evaluate(_ARM)
                slider(page, case.pressed).press(key)
                waits[title].append(page.evaluate("window.wait"))
                settle(page)
            if case.dragged and key == "ArrowLeft":
                page.reload()
                settle(page)
                record_frames(page)
                drag(page, case.dragged, 0.02, 0.98, seconds=3)
                frames[title] = page.evaluate("new Set(seen.map(one => JSON.stringify(one))).size")
            page.close()
    peer = median(next(iter(waits.values())))
    for title, times in waits.items():
        yield {
            "Page": title,
            "Median, ms": f"{median(times):.0f}",
            "Over the bare page": f"{median(times) / peer:.2f}",
            "Frames in a 3-second drag": frames.get(title, ""),
        }


def redraw() -> Iterator[Row]:
    """From a key press on a slider to the drawn frame: τ₁ on simmons, and Signal at 600 nodes"""
    with (
        serving() as ours,
        serving((*STREAMLIT, "benchmarks/bare_page.py")) as bare,
        chromium() as browser,
    ):
        yield from _measured(browser, {"Bare page": _Case(bare.url)} | _cases(ours.url))


def drawing() -> Iterator[Row]:
    """From a click on the Network tab to the drawing, with no layout cached"""
    row = {}
    with serving() as server, chromium() as browser:
        for name in the_eight():
            page = _open(browser, f"{server.url}/?dataset={name}")
            row[name] = f"{page.evaluate(_OPEN_NETWORK):.0f} ms"
            page.close()
    yield row
