"""`make screenshots`: the pictures in the docs, taken from the running dashboard."""

import sys
from pathlib import Path

from benchmarks.browser import chromium, serving, settle

VIEWS = {
    "explore": "",
    "sensitivity": "sensitivity?dataset=simmons&method=DRSC",
    "compare": "compare?compare=paper",
    "simulations": "simulations?experiment=1b&repetitions=15",
    "theory": "theory",
    "learn": "learn?lesson=3",
}

if __name__ == "__main__":
    with serving() as server, chromium() as browser:
        for name, path in VIEWS.items():
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(f"{server.url}/{path}")
            settle(page)
            page.wait_for_timeout(1500)
            page.screenshot(path=Path(sys.argv[1]) / f"{name}.png")
            page.close()
