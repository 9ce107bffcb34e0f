"""Sensitivity and Compare in Chromium: how soon the map comes, and how well they follow a drag."""

from collections.abc import Iterator
from functools import partial

from playwright.sync_api import Page

from benchmarks.browser import chromium, drag, drag_puck, record_frames, serving, settle
from benchmarks.networks import the_eight
from benchmarks.timing import Row, seconds

_COARSE = "document.querySelector('[data-landscape]')?.dataset.cells >= 9"


def _go_to(page: Page, name: str, shown: str) -> float:
    """The seconds from a click on a page's name until `shown` holds."""
    link = page.get_by_test_id("stTopNavLink").filter(has_text=name)

    def arrive() -> None:
        link.click()
        page.wait_for_function(shown, polling=20)

    return seconds(arrive)


def coarse_map() -> Iterator[Row]:
    """From a click on Sensitivity, on a fresh server, with the time that Explore took to open"""
    for name in the_eight():
        with serving() as server, chromium() as browser:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            explore = seconds(partial(_open, page, f"{server.url}/?dataset={name}"))
            settle(page)
            coarse = _go_to(page, "Sensitivity", _COARSE)
            yield {
                "Network": name,
                "Coarse map, s": f"{coarse:.1f}",
                "Over Explore's opening": f"{coarse / explore:.2f}",
                "Whole page, s": f"{coarse + seconds(partial(settle, page)):.0f}",
            }


def _open(page: Page, url: str) -> None:
    page.goto(url)
    page.locator("[data-eigengap]").first.wait_for()


def _different(page: Page, side: str | None = None) -> int:
    return len({str(frame) for frame in page.evaluate("seen") if frame.get("side") == side})


def drags() -> Iterator[Row]:
    """Different frames in a three-second drag on caltech, with Explore as the peer"""
    name = "caltech" if "caltech" in the_eight() else "polblogs"
    counts = {}
    with serving() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        _open(page, f"{server.url}/?dataset={name}&method=DRSC&left=DRSC&right=DRSLIM")
        record_frames(page)
        drag(page, "τ₂", 0.02, 0.98, seconds=3)
        counts["Explore, DRSC"] = _different(page)
        page.mouse.up()
        settle(page)
        _go_to(page, "Sensitivity", _COARSE)
        record_frames(page)
        drag_puck(page, (0.1, 0.1), (0.9, 0.9), seconds=3)
        is_filling = page.get_by_test_id("stMain").get_by_role("button", name="Stop").count()
        counts["The puck" + ", while the page fills" * is_filling] = _different(page)
        page.mouse.up()
        _go_to(page, "Compare", "document.querySelector('[data-side=left]')?.dataset.eigengap")
        settle(page)
        record_frames(page)
        drag(page, "τ₁", 0.02, 0.98, seconds=3)
        counts |= {"Compare, DRSC": _different(page, "left")}
        counts |= {"Compare, DRSLIM beside it": _different(page, "right")}
    for title, count in counts.items():
        yield {
            "Page": title,
            "Frames": count,
            "Over Explore": f"{count / counts['Explore, DRSC']:.2f}",
        }
