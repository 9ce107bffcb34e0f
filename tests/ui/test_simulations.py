import pytest

from benchmarks.browser import settle
from drsc_core.studies import phase


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({}, "no method at all beats guessing"),
        ({"phase_blocks": 3, "phase_against": "RSC", "phase_edges": "between"}, "no fast method"),
        ({"phase_degrees": "heavy", "phase_against": "DRSC"}, "mean(θ)² = 1.34"),
    ],
)
def test_the_phase_diagram_says_which_limit_holds(app, monkeypatch, query, said):
    coarse = phase.plan(1)[: phase.COARSE_CELLS]
    monkeypatch.setattr(phase, "plan", lambda _: coarse)
    test = app("simulations", simulations="phase", **query)
    shown = " ".join(block.value for block in test.markdown)
    assert said in shown and "Mean recovery of DRSC" in shown and not test.error


@pytest.mark.parametrize("finished", [False, True])
def test_a_click_opens_the_draw_in_explore(window, server, finished):
    query = "experiment=2b&methods=RSC&repetitions=1" if finished else "simulations=phase"
    with window.new_page() as page:
        page.goto(f"{server.url}/simulations?{query}&phase_draws=20")
        page.wait_for_selector(".scatterlayer .point", timeout=120_000)
        if finished:
            settle(page)
        for _ in range(20):  # a click can fall between two figures
            if "source=simulate" in page.url:
                break
            if spot := page.evaluate(
                "[...document.querySelectorAll('.scatterlayer .point')][5]?.getBoundingClientRect()"
            ):
                page.mouse.click(spot["x"] + 5, spot["y"] + 5, delay=100)
            page.wait_for_timeout(1500)
        assert ("n=500" if finished else "n=1000") in page.url and "blocks=2" in page.url
