"""The simulator under a hand, and the sliders that every page shares."""

from browsing import assert_is_the_engines, click, in_url, metrics, picture
from playwright.sync_api import expect

from benchmarks.browser import drag, drawn_frame, record_frames, settle, slider
from drsc_core import simulate_model
from drsc_core.simulation.settings import STEADY


def test_a_drag_of_signal_shows_the_engines_frames_of_the_models_draws(visit, url):
    page = visit(url, fetches_ahead=False)
    click(page, "Simulate")
    assert 0 < int(drawn_frame(page)["misclustered"]) < 120
    for label in ("Signal", "Mean degree", "Spread", "Imbalance", "τ₁", "τ₂", "K₀", "γ"):
        expect(slider(page, label)).to_be_in_viewport(ratio=1)
    expect(page.locator(".threshold")).to_contain_text("above the threshold")
    page.get_by_label("Find a node").fill("17")
    page.keyboard.press("Enter")
    settle(page)
    record_frames(page)
    # As long as it takes: how many frames come in a second is for the benchmarks to say.
    for step in range(25):
        drag(page, "Signal", 0.9 - 0.02 * step, 0.89 - 0.02 * step, seconds=0.02)
        page.wait_for_function(f"new Set(seen.map(frame => frame.signal)).size > {step}")
    assert in_url(page)["signal"] == "0.65"
    page.mouse.up()
    settle(page)
    for frame in {frame["signal"]: frame for frame in page.evaluate("seen")}.values():
        network = simulate_model({"n": 600} | {name: float(frame[name]) for name in STEADY})
        assert_is_the_engines(frame, network, "DRSLIM")
    assert page.get_by_role("region", name="Inspector").locator("h3").inner_text() == "17"
    again = visit(page.url, fetches_ahead=False)
    assert drawn_frame(again) == drawn_frame(page) and picture(again) == picture(page)
    click(page, "Close", "button")
    expect(page.locator(".threshold")).to_contain_text("below the threshold")
    before = page.inner_text("h2")
    click(page, "New draw", "button")
    assert page.inner_text("h2") != before and in_url(page)["seed"] == "1"


def test_a_large_model_says_so_and_is_drawn_on_release(visit, url):
    page = visit(f"{url}/?source=simulate&n=2500&signal=0.7&method=DRSC", fetches_ahead=False)
    expect(page.get_by_text("too large to follow your hand")).to_be_in_viewport()
    record_frames(page)
    drag(page, "Signal", 0.8, 0.9, seconds=0.5)
    held = page.get_by_role("spinbutton", name="Signal").input_value()
    assert page.evaluate("seen") == [] and held != "0.7"
    page.mouse.up()
    settle(page)
    assert drawn_frame(page)["signal"] == in_url(page)["signal"] == held


def test_the_three_things_to_try_are_one_click_each(visit, url):
    page = visit(url, fetches_ahead=False)
    assert "dual regularized spectral clustering" in page.inner_text(".st-key-welcome")
    assert page.locator(".legend button").all_inner_texts()[:2] == ["Conservative", "Liberal"]
    click(page, "Break it →", "button")
    assert metrics(page)[0].startswith("584 /")
    page.get_by_role("button", name="Melt a network").first.click()
    page.wait_for_function("document.querySelector('[data-signal]')?.dataset.signal < 0.9")
    click(page, "See how it works →", "button")
    assert page.title().startswith("Learn")


def test_a_page_of_figures_follows_a_held_slider_and_does_not_fade(visit, url):
    page = visit(f"{url}/learn?lesson=5")
    plot = page.locator(
        ".st-key-lesson-outcome [data-testid=stElementContainer]:has(.stAlert)"
    ).first
    before, steps = page.get_by_test_id("stMain").inner_text(), page.evaluate("history.length")
    plot.evaluate(
        """plot => {
            window.faintest = 1;
            setInterval(() => faintest = Math.min(faintest, getComputedStyle(plot).opacity || 1));
        }"""
    )
    drag(page, "γ", 0.5, 0.85, seconds=1.5)
    expect(page.get_by_test_id("stMain")).not_to_have_text(before, use_inner_text=True)
    assert page.evaluate("faintest") == 1 and "decay" not in in_url(page)
    page.mouse.up()
    settle(page)
    assert "decay" in in_url(page) and page.evaluate("history.length") == steps + 1
