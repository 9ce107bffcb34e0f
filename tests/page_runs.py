"""Run a page without a browser, and read what it shows."""

import json
import time
from functools import cache
from pathlib import Path

from streamlit.components.v2 import manifest_scanner
from streamlit.testing.v1 import AppTest

ROOT = Path(__file__).parents[1]

# Each page would read every installed package's metadata again, which takes longer than its run.
manifest_scanner.scan_component_manifests = cache(manifest_scanner.scan_component_manifests)


def open_page(page="explore", **query):
    test = AppTest.from_file(str(ROOT / "app.py"), default_timeout=180)
    test.query_params.update({name: str(value) for name, value in query.items()})
    if page != "explore":
        test.switch_page(f"pages/{page}.py")
    test.run()
    assert not test.exception
    return test


def stage_part(test, part):
    """What the page hands to one part of the stage, or None."""
    parts = [json.loads(element.proto.json) for element in test.get("bidi_component")]
    return next((data for data in parts if data["part"] == part), None)


def shown(test):
    """Explore's error (without labels, the modularity) and gap as text; empty if it has none."""
    tiles = (stage_part(test, "scores") or {}).get("tiles", [])
    return tuple(tile["value"] for tile in tiles[:2])


def query(test):
    return {
        name: value if isinstance(value, str) else value[-1]
        for name, value in test.query_params.items()
    }


def words(elements):
    return " ".join(element.value for element in elements).replace("\\", "").replace("\u2060", "")


def upload(test, content, name="edges.csv", slot=0):
    test.file_uploader[slot].set_value((name, content, "text/csv")).run()
    assert not test.exception
    return test


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def clique_edges(*groups):
    return "".join(f"{a},{b}\n" for group in groups for a in group for b in group if a < b).encode()


TWO_CLIQUES = b"source,target\n" + clique_edges("abcdefgh", "ijklmnop") + b"a,i\n"
