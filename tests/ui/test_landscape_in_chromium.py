"""The puck and the two pictures, under a hand."""

from browsing import assert_is_the_engines, click, in_url, picture
from playwright.sync_api import expect

from benchmarks.browser import drag, drag_puck, drawn_frame, record_frames, settle
from drsc_core import cluster, misclustered

expect.set_options(timeout=60_000)


def test_the_stage_follows_the_puck_by_pointer_and_by_keys(visit, url, dataset):
    network = dataset("polbooks")
    page = visit(f"{url}/sensitivity?dataset=polbooks&method=DRSC", fetches_ahead=False)
    usual, area = drawn_frame(page), page.locator("[data-landscape]")
    expect(page.locator(".stage-findings")).to_contain_text("8 seeds")
    record_frames(page)
    for step in range(12):
        drag_puck(page, (0.1 + 0.06 * step, 0.9), (0.13 + 0.06 * step, 0.8), seconds=0.02)
        page.wait_for_function(f"seen.length > {step}")
    assert "tau1" not in in_url(page)
    page.mouse.up()
    settle(page)
    for frame in page.evaluate("seen"):
        assert_is_the_engines(frame, network, "DRSC")
    taus = {name: float(in_url(page)[name]) for name in ("tau1", "tau2")}
    assert float(page.get_by_role("spinbutton", name="τ₂").input_value()) == taus["tau2"]
    moved = misclustered(cluster(network, 2).labels, cluster(network, 2, **taus).labels)
    expect(page.locator(".stage-scores")).to_contain_text(f"{moved} node")
    for key in ("Home", "ArrowUp"):
        area.press(key)
    expect(page.locator("[data-eigengap]")).to_have_attribute("data-tau1", usual["tau1"])
    settle(page)
    assert float(drawn_frame(page)["tau2"]) > float(usual["tau2"])
    area.press("ArrowDown")
    settle(page)
    assert drawn_frame(page) == usual and "tau2" not in in_url(page)
    plain = picture(page)
    page.get_by_role("button", name="over resamples").click()
    settle(page)
    assert picture(page) != plain and "Never" in page.inner_text(".legend")


def test_a_survey_shows_its_coarse_cells_first_and_keeps_them_when_stopped(visit, url, dataset):
    page = visit(f"{url}/?source=simulate&n=900&blocks=8&within=0.1&between=0.02&map_y=k")
    page.get_by_test_id("stTopNavLink").filter(has_text="Sensitivity").click()
    page.wait_for_function("document.querySelector('[data-landscape]')?.dataset.cells > 0")
    drag_puck(page, (0.5, 0.5), (0.6, 0.02), seconds=0.1)
    expect(page.locator(".legend button")).to_have_count(4 + 2)  # while it is still filling
    page.mouse.up()
    expect(page.locator("h2")).to_contain_text("K = 4")
    page.reload()  # or the map at the K before would pass for this one's
    page.wait_for_function("document.querySelector('[data-landscape]')?.dataset.cells > 0")
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    settle(page)
    assert "Stopped before the end" in page.inner_text(".stage-landscape")
    assert int(page.locator("[data-landscape]").get_attribute("data-cells")) >= 9


def test_both_pictures_follow_the_sliders_and_share_a_selection(visit, url, dataset):
    network = dataset("football")
    page = visit(f"{url}/compare?dataset=football&left=DRSC&right=DRSLIM", fetches_ahead=False)
    record_frames(page)
    for step in range(8):
        drag(page, "τ₂", 0.1 + 0.1 * step, 0.11 + 0.1 * step, seconds=0.02)
        page.wait_for_function(f"seen.length > {2 * step + 1}")
    page.mouse.up()
    settle(page)
    for frame in page.evaluate("seen"):
        assert_is_the_engines(frame, network, {"left": "DRSC", "right": "DRSLIM"}[frame["side"]])
    page.get_by_label("Find a node").fill("stanf")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Inspector").locator("h3")).to_have_text(
        ["Stanford"] * 2
    )
    page.goto(f"{url}/compare?dataset=polblogs")
    settle(page)
    click(page, "Not regularized, against regularized →", "button")
    blogs = dataset("polblogs")
    apart = misclustered(cluster(blogs, 2).labels, cluster(blogs, 2, tau1=0, tau2=0).labels)
    expect(page.locator("[data-side=left]")).to_have_attribute("data-tau1", "0")
    expect(page.locator(".disagreement")).to_contain_text(f"disagree on {apart} node")


def test_a_map_over_a_switch_has_a_live_stage(visit, url):
    page = visit(f"{url}/sensitivity?dataset=karate&map_x=k0&map_y=eigenvalue_weights")
    drag_puck(page, (0.2, 0.8), (0.2, 0.2), seconds=0.05)
    page.mouse.up()
    settle(page)
    assert in_url(page)["eigenvalue_weights"] == "false" and drawn_frame(page)["eigengap"]
