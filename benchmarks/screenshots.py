"""`make screenshots`: the pictures in the docs, taken from the running dashboard."""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from benchmarks.browser import chromium, drag, serving, settle

VIEWS = {
    "explore": "?dataset=football&method=DRSC&view=network&focus=TexasChristian",
    "k": "?dataset=simmons&method=Auto&view=suggest",
    "sensitivity": "sensitivity?moves=settings",
    "compare": "compare?dataset=simmons",
    "simulations": "simulations?simulations=phase",
    "theory": "theory?theory=growth",
    "learn": "learn?step=7&round=2",
}
_MELT = "?source=simulate&n=600&signal=0.95&degree=8&spread=0.55&method=DRSC&view=network"
_STEPS = 28


def _rest(page: Page) -> None:
    """Until the sliders' traces have stopped growing too."""
    settle(page)
    before, traces = None, page.locator(".trace")
    while before != (before := traces.evaluate_all("all => all.map(one => one.dataset.points)")):
        page.wait_for_timeout(2500)


def _animation(page: Page, path: Path) -> None:
    """A drag of Signal down into the noise and back, with a still for each frame."""
    stills, places = [], [0.935 - 0.48 * step / _STEPS for step in range(_STEPS + 1)]
    for place in places:
        drag(page, "Signal", place, place, seconds=0.01)
        page.wait_for_timeout(700)
        stills.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB").reduce(2))
    colours = stills[_STEPS // 2].quantize(96, Image.Quantize.MAXCOVERAGE)
    first, *rest = (one.quantize(palette=colours, dither=Image.Dither.NONE) for one in stills)
    pauses = 2 * [900, *[90] * (_STEPS - 1)]
    first.save(path, save_all=True, append_images=rest + rest[-2::-1], duration=pauses, loop=0)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    with serving() as server, chromium() as browser:
        for name, path in (VIEWS | {"melt": _MELT}).items():
            scale = 1.5 if name == "melt" else 1
            page = browser.new_page(
                viewport={"width": 1366, "height": 768}, device_scale_factor=scale
            )
            page.goto(f"{server.url}/{path}")
            _rest(page)
            if name == "melt":
                _animation(page, folder / "melt.gif")
            else:
                page.screenshot(path=folder / f"{name}.png")
            page.close()
