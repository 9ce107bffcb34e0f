"""The stage under a hand and a keyboard, in a real browser."""

import csv
import io
import re
from urllib.parse import urlparse

import numpy as np
from browsing import assert_is_the_engines, click, in_url, metrics, picture
from playwright.sync_api import expect

from benchmarks.browser import (
    STREAMLIT,
    drag,
    drawn_frame,
    record_frames,
    serving,
    settle,
    slider,
)
from drsc_core import cluster, misclustered, node_confidence
from drsc_core.parameters import PARAMETERS

expect.set_options(timeout=60_000)


def panel(page, name):
    return page.get_by_role("region", name=name)


def test_a_drag_shows_the_engines_frames_and_ends_where_it_is_let_go(visit, url, dataset):
    network, page = dataset("football"), visit(f"{url}/?dataset=football")
    record_frames(page)
    side = page.locator(".side").inner_html()
    # As long as it takes: how many frames come in a second is for the benchmarks to say.
    for step in range(20):
        drag(page, "τ₁", 0.2 + 0.03 * step, 0.23 + 0.03 * step, seconds=0.1)
        page.wait_for_function(f"seen.length > {step}")
    assert "tau1" not in in_url(page) and page.locator(".side").inner_html() != side
    page.mouse.up()
    settle(page)
    seen = {frame["tau1"]: frame for frame in page.evaluate("seen")}
    assert len(seen) >= 15
    for frame in seen.values():
        assert_is_the_engines(frame, network, "DRSLIM")
    box = page.get_by_role("spinbutton", name="τ₁")
    assert drawn_frame(page)["tau1"] == in_url(page)["tau1"] == box.input_value()
    again = visit(page.url)
    assert drawn_frame(again) == drawn_frame(page) and picture(again) == picture(page)


def test_keys_boxes_and_defaults(visit, url, dataset):
    page = visit(f"{url}/?dataset=dolphins&method=DRSC")
    usual = drawn_frame(page)
    assert slider(page, "γ").is_disabled() and "not used by DRSC" in page.inner_text("body")
    for key in ("ArrowRight", "ArrowLeft"):
        slider(page, "τ₁").press(key)
        settle(page)
        assert (drawn_frame(page) == usual) == (key == "ArrowLeft") == ("tau1" not in in_url(page))
    slider(page, "τ₂").press("Home")
    box = page.get_by_role("spinbutton", name="τ₁")
    for typed in ("1.23456789", "-4"):
        box.fill(typed)
        box.press("Enter")
        settle(page)
        assert (in_url(page)["tau1"], in_url(page)["tau2"]) == ("1.23456789", "0")
    assert_is_the_engines(drawn_frame(page), dataset("dolphins"), "DRSC")
    click(page, "Paper defaults", "button")
    assert drawn_frame(page) == usual


def test_tau2_follows_tau1_until_it_is_locked(visit, url):
    page = visit(url)
    usual = drawn_frame(page)["tau2"]
    click(page, "Lock τ₂", "button")
    page.get_by_role("spinbutton", name="τ₁").fill("300")
    page.keyboard.press("Enter")
    settle(page)
    assert drawn_frame(page)["tau2"] == in_url(page)["tau2"] == usual
    assert int(drawn_frame(page)["misclustered"]) < 70
    click(page, "Unlock τ₂", "button")
    assert "τ₂ changes when τ₁ does" in page.inner_text(".lock") and "tau2" not in in_url(page)
    assert drawn_frame(page)["misclustered"] == "589"
    crossed = picture(page)
    page.get_by_role("checkbox", name="Crosses").click()
    settle(page)
    assert picture(page) != crossed and in_url(page)["crosses"] == "false"


def test_a_step_after_a_rest_needs_no_server(visit, url, dataset):
    page = visit(f"{url}/?dataset=karate&method=DRSC")
    expect(page.locator(".trace").first).not_to_have_attribute("data-points", "0")
    page.route("**/stage/**", lambda route: route.abort())
    record_frames(page)
    for _ in range(3):
        slider(page, "τ₁").press("ArrowRight")
    page.wait_for_function("seen.length == 3")
    for frame in page.evaluate("seen"):
        assert_is_the_engines(frame, dataset("karate"), "DRSC")


def test_traces_fill_in_and_play_and_pin_work(visit, url, dataset):
    page = visit(f"{url}/?dataset=dolphins&method=DRSC&view=play&path=tau2")
    trace = page.locator(".trace").nth(2)
    expect(trace).to_have_attribute("data-points", "11")
    network = dataset("dolphins")
    errors = [misclustered(network.labels, cluster(network, 2, k0=k0).labels) for k0 in range(11)]
    rates = [f"{wrong / 62:.1%}" for wrong in (min(errors), max(errors), errors[-1])]
    assert trace.get_attribute("aria-label").endswith(f"from {rates[0]} to {rates[1]}")
    slider(page, "K₀").hover(position={"x": trace.bounding_box()["width"] + 6, "y": 8})
    expect(page.locator(".slider .tip:visible")).to_contain_text(f"At 10: {rates[2]} wrong")
    click(page, "Pin", "button")
    assert "0 nodes moved since the pin" in page.inner_text(".stage-scores")
    record_frames(page)
    page.locator(".offered").get_by_role("button", name="Play τ₂").press("Enter")
    page.wait_for_function("seen.length > 5")
    page.get_by_role("button", name="Pause τ₂").press("Enter")
    settle(page)
    assert drawn_frame(page)["tau2"] == in_url(page)["tau2"]
    click(page, "Paper defaults", "button")
    page.get_by_role("spinbutton", name="K", exact=True).fill("3")
    page.keyboard.press("Enter")
    settle(page)
    moved = misclustered(cluster(network, 2).labels, cluster(network, 3).labels)
    assert f"{moved} nodes moved" in visit(page.url).inner_text(".stage-scores")


def test_a_node_is_found_by_name_by_keys_and_by_a_click(visit, url, dataset):
    network = dataset("football")
    page = visit(f"{url}/?dataset=football&method=DRSC")
    plain = picture(page)
    page.get_by_label("Find a node").fill("stanf")
    page.keyboard.press("Enter")
    settle(page)
    node, inspector = network.nodes.index("Stanford"), panel(page, "Inspector")
    assert in_url(page)["focus"] == "Stanford" and picture(page) != plain
    sure = node_confidence(network, cluster(network, 11))[node]
    expect(inspector).to_contain_text(f"Confidence?{sure:.2f} of 1")
    expect(inspector).to_contain_text(f"True labelPacific TenDegree{network.degrees[node]:g}")
    click(page, "Network")
    expect(inspector).to_contain_text("Stanford")
    canvas = page.locator(".stage canvas")
    for key in ("Escape", "ArrowLeft", "Shift+ArrowLeft"):
        canvas.press(key)
        settle(page)
    assert in_url(page)["focus"] in set(network.nodes) - {"Stanford"}
    expect(panel(page, "Selection")).to_contain_text("2 nodes selected")
    canvas.press("Escape")
    name = next(names_under_the_pointer(page))
    page.mouse.down()
    page.mouse.up()
    settle(page)
    assert (
        in_url(page)["focus"]
        == name
        == panel(visit(page.url), "Inspector").locator("h3").inner_text()
    )


def node_places(page):
    """Sweep the canvas, and find where each node gives a tooltip."""
    return page.locator(".stage canvas").evaluate(
        """canvas => {
            const box = canvas.getBoundingClientRect(), tip = document.querySelector('.sheet .tip');
            const places = new Map();
            for (let clientX = box.left; clientX < box.right; clientX += 9)
                for (let clientY = box.top; clientY < box.bottom; clientY += 9) {
                    canvas.dispatchEvent(new PointerEvent('pointermove', {clientX, clientY}));
                    if (!tip.hidden) places.set(tip.firstChild.textContent, [clientX, clientY]);
                }
            return Object.fromEntries(places);
        }"""
    )


def names_under_the_pointer(page):
    for place in node_places(page).values():
        page.mouse.move(*place)
        if page.get_by_role("tooltip").count():
            yield page.get_by_role("tooltip").locator("strong").inner_text()


def exported(page):
    with page.expect_download() as event:
        page.get_by_role("button", name="Export CSV").click()
    return list(csv.DictReader(io.StringIO(event.value.path().read_text("utf-8-sig"))))


def test_a_lasso_and_the_legend_select_a_group_that_can_be_exported(visit, url, dataset):
    page = visit(f"{url}/?dataset=karate&method=DRSC")
    box = page.locator(".stage canvas").bounding_box()
    click(page, "Lasso", "button")
    for turn, (x, y) in enumerate([(0.01, 0.01), (0.5, 0.01), (0.5, 0.99), (0.01, 0.99)]):
        page.mouse.move(box["x"] + x * box["width"], box["y"] + y * box["height"])
        turn or page.mouse.down()
    page.mouse.up()
    rows = exported(page)
    assert 14 <= len(rows) <= 20
    expect(panel(page, "Selection")).to_contain_text(f"{len(rows)} nodes selected")
    page.get_by_role("button", name="Officer").press("Enter")
    network = dataset("karate")
    officers = [n for n, g in zip(network.nodes, network.labels, strict=True) if g == 1]
    assert [row["node"] for row in exported(page)] == officers


def test_plane_map_and_axes_and_zoom_hold_still(visit, url):
    page = visit(f"{url}/?dataset=football&method=DRSC")
    pictures = {picture(page)}
    for title, said in (
        ("Plane", "widest directions"),
        ("Axes", "Two columns"),
        ("Map", "no labels"),
    ):
        click(page, title, "button")
        expect(page.locator(".main > .caption")).to_contain_text(said)
        pictures.add(picture(page))
    assert len(pictures) == 3
    click(page, "Zoom in", "button")
    zoomed = picture(page)
    for key in ("ArrowRight", "ArrowLeft"):
        slider(page, "τ₁").press(key)
        settle(page)
    assert picture(page) == zoomed and zoomed not in pictures


def test_a_name_stays_text(visit, url):
    names = [f"<img src=x onerror=alert({number})>" for number in range(6)] + list("abcdef")
    groups = (names[:6], names[6:])
    edges = [(a, b) for group in groups for a in group for b in group if a < b] + [(names[0], "a")]
    text = "source,target\n" + "".join(f"{a},{b}\n" for a, b in edges)
    page = visit(f"{url}/?source=file&method=DRSC&k=2&view=network&names=<i>x</i>,<i>y</i>")
    content = {"name": "e.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.locator("input[type=file]").set_input_files(content)
    settle(page)
    assert names[3] in names_under_the_pointer(page)
    page.get_by_label("Find a node").fill("alert(2)")
    page.keyboard.press("Enter")
    settle(page)
    assert panel(page, "Inspector").locator("h3").inner_text() == names[2] == in_url(page)["focus"]
    assert (
        "<i>x</i>" in page.inner_text(".legend") and not page.locator(".stage :is(img, i)").count()
    )


def test_a_slow_frame_is_said_to_be_behind_and_a_lost_connection_recovers(visit, url):
    page, held = visit(f"{url}/?dataset=karate&tau1=2", fetches_ahead=False), []
    page.route("**/stage/frame", lambda route: held.append(route))
    drag(page, "τ₁", 0.5, 0.9, seconds=0.3)
    expect(page.get_by_role("status").filter(has_text="behind")).to_contain_text("τ₁ = 2.")
    assert len(held) == 1 and drawn_frame(page)["tau1"] == "2"
    held[0].abort()
    expect(page.locator(".stage-scores .alert")).to_contain_text("connection")
    page.unroute("**/stage/frame")
    page.mouse.up()
    settle(page)
    assert drawn_frame(page)["tau1"] == in_url(page)["tau1"] != "2"
    assert not page.locator(".stage-scores .alert").is_visible()


def test_it_works_under_a_base_path_and_outlives_a_restart(visit):
    command = (*STREAMLIT, "app.py", "--server.baseUrlPath=class/drsc")
    with serving(command) as server:
        page = visit(f"{server.url}/class/drsc/explore?dataset=karate", fetches_ahead=False)
        assert drawn_frame(page)["misclustered"] == "0"
    slider(page, "τ₁").press("Home")
    expect(page.locator(".stage-scores .alert")).to_contain_text("connection")
    with serving(command, port=urlparse(server.url).port):
        expect(page.locator("[data-eigengap]")).to_have_attribute("data-tau1", "0")
        expect(page).to_have_url(re.compile("tau1=0"))
        assert in_url(page)["dataset"] == "karate"


def test_on_a_phone_the_scores_the_picture_and_a_slider_share_the_screen(visit, url):
    page = visit(f"{url}/?dataset=karate", viewport={"width": 375, "height": 667}, has_touch=True)
    nearby = page.locator(".phone-slider").get_by_role("slider", name="τ₁")
    for part in (page.locator(".tiles"), page.locator(".stage canvas"), nearby):
        expect(part).to_be_in_viewport(ratio=1)
    nearby.tap(position={"x": 20, "y": 8})
    settle(page)
    assert drawn_frame(page)["tau1"] == in_url(page)["tau1"]


def test_a_pinch_zooms_about_the_fingers_and_help_opens_by_a_tap(visit, url):
    page = visit(f"{url}/?dataset=karate", viewport={"width": 1366, "height": 768}, has_touch=True)
    box, touch = page.locator(".stage canvas").bounding_box(), page.context.new_cdp_session(page)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    before = node_places(page)
    for kind, half in (("touchStart", 40), ("touchMove", 60), ("touchMove", 80), ("touchEnd", 0)):
        fingers = [
            {"id": i, "x": x + side * half, "y": y} for i, side in enumerate((-1, 1)) if half
        ]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    settle(page)
    after = node_places(page)
    shared = before.keys() & after.keys()
    old, new = (np.array([one[name] for name in shared]) - (x, y) for one in (before, after))
    assert len(shared) >= 2 and np.median(np.abs(new - 2 * old)) < 25 < np.abs(new - old).max()
    expect(page.locator(".stage canvas")).to_have_css("touch-action", "none")
    for label, name in {"τ₁": "tau1", "τ₂": "tau2", "K₀": "k0", "γ": "gamma"}.items():
        page.get_by_role("button", name=f"Help on {label}").tap()
        expect(page.get_by_role("note")).to_contain_text(PARAMETERS[name].help)
        expect(page.get_by_role("note")).to_be_in_viewport(ratio=1)
        page.get_by_role("heading", level=2).tap()


def test_the_verdict_follows_a_held_slider_in_plain_sight(visit, url):
    page = visit(url)
    verdict = page.locator(".tile").nth(2)
    expect(verdict).to_contain_text("Plausible")
    drag(page, "τ₁", 0.5, 0.75, seconds=0.2)
    expect(verdict).to_contain_text("Doubtful")
    expect(verdict).to_be_in_viewport(ratio=1)
    assert "tau1" not in in_url(page) and "no proof" in page.inner_text(".tiles")


def test_a_lesson_follows_its_slider_on_the_stage(visit, url):
    page = visit(f"{url}/learn?lesson=2")
    before = picture(page)
    assert int(drawn_frame(page)["misclustered"]) > 500
    page.get_by_role("spinbutton", name="τ").fill("1")
    page.keyboard.press("Enter")
    settle(page)
    assert metrics(page)[0].startswith("63 /") and picture(page) != before
    assert in_url(page)["share"] == "1" and "gets 63 wrong" in page.inner_text("body")
