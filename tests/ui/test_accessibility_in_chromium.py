"""axe-core on our own parts of every page. `make lint-js` installs it."""

import os

import pytest
from page_runs import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
_OURS = ".stage, .st-key-welcome, .st-key-present, a[href^='#term-']"
_SMALL = "n=60&degree=12&signal=0.8"


def serious_faults(page, where=_OURS):
    if not AXE.exists():
        assert not os.environ.get("DRSC_NEED_BROWSER"), "axe-core is required here"
        pytest.skip("axe-core is not installed: run `make lint-js`")
    page.evaluate(AXE.read_text("utf-8"))
    found = page.evaluate("where => axe.run(where, {resultTypes: ['violations']})", where)
    assert found["passes"]
    return [
        (fault["id"], node["html"][:120], node["failureSummary"][-200:])
        for fault in found["violations"]
        for node in fault["nodes"][:4]
        if node["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize(
    ("path", "theme"),
    [
        ("/?dataset=football&focus=Stanford&tau2=0", "light"),
        (f"/?source=simulate&{_SMALL}&view=network&present=true", "dark"),
        ("/sensitivity?dataset=karate&method=RSC", "dark"),
        ("/sensitivity?dataset=karate&method=DRSC&map_y=k0&k0=0", "light"),
        ("/compare?dataset=karate&left=pinned", "light"),
        ("/simulations?experiment=custom&n=60&repetitions=1&methods=DRSC", "light"),
        (f"/theory?{_SMALL}&theory=bounds", "light"),
        ("/learn?step=7&edits=chain3", "light"),
        ("/learn?step=2", "dark"),
        ("/learn?lesson=6", "dark"),
    ],
)
def test_no_serious_fault(visit, url, path, theme):
    assert serious_faults(visit(url + path, fetches_ahead=False, color_scheme=theme)) == []
