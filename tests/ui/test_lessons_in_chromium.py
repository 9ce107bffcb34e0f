"""The lessons under a student's hand, and at a projector."""

import numpy as np
from browsing import click, in_url
from playwright.sync_api import expect

from benchmarks.browser import drag, settle

_PLACES = """() => [...document.querySelectorAll('[data-node]')]
    .sort((a, b) => a.dataset.node - b.dataset.node)
    .map(node => node.transform.baseVal[0].matrix).map(({e, f}) => [e, f])"""


def places(page):
    page.wait_for_function("!document.querySelector('[data-moving]')")
    return np.array(page.evaluate(_PLACES))


def middle(page, node):
    box = page.locator(f"[data-node='{node}'] > text").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_same_members_travel_and_can_be_scrubbed_and_followed(visit, url):
    page = visit(f"{url}/learn")
    page.mouse.click(*middle(page, 17))
    settle(page)
    assert in_url(page) == {"node": "17"} and "Node 17 has 2" in page.inner_text("body")
    assert page.locator(".cells [aria-pressed=true] small").all_inner_texts() == ["6", "7"]
    drawing = places(page)
    page.locator("[data-node='1']").evaluate("node => { window.first = node; }")
    click(page, "Eigenvectors", "button")
    points = places(page)
    assert in_url(page)["step"] == "4" and page.evaluate("first.isConnected")
    stops = page.locator(".stops button").count()
    drag(page, "Step", 3 / (stops - 1), 2.45 / (stops - 1), seconds=0.2)
    part = (places(page) - drawing)[:, 0] / (points - drawing)[:, 0]
    assert in_url(page)["step"] == "4" and not np.allclose(part, 0) and not np.allclose(part, 1)
    page.mouse.up()
    settle(page)
    click(page, "Length 1", "button")
    assert "Length 1" in page.inner_text(".numbers") and page.locator("circle.guide").is_visible()
    click(page, "Next", "button")
    assert in_url(page) == {"step": "7", "round": "1", "node": "17"}
    assert page.locator(".centre").count() == 2


def test_edits_by_pointer_and_by_row_are_answered_and_kept_in_the_link(visit, url):
    page = visit(f"{url}/learn?node=12")
    start, end = np.array(middle(page, 12)), np.array(middle(page, 1))
    page.mouse.click(*(0.7 * start + 0.3 * end))
    expect(page.get_by_test_id("stAlertContentWarning")).to_contain_text("1 node off")
    settle(page)
    page.mouse.move(*middle(page, 12))
    page.mouse.down()
    page.mouse.move(*middle(page, 34), steps=3)
    page.mouse.up()
    page.locator(".cells button").nth(32).click()
    click(page, "Found", "button")
    assert in_url(page)["edits"] == "cut1-12,add12-34,add12-33"
    assert "Node 12 is in the group of “Officer”" in page.inner_text("body")
    found = places(page)
    page.reload()
    settle(page)
    assert np.allclose(places(page), found, atol=1)
    click(page, "Undo all", "button")
    assert "edits" not in in_url(page)


def test_a_student_breaks_the_plain_method_and_mends_it(visit, url):
    page = visit(f"{url}/learn")
    page.get_by_text("Why regularize").click()
    settle(page)
    page.get_by_role("link", name="Laplacian").click()
    expect(page.locator(".stage-lesson .bubble").get_by_text("square roots")).to_be_in_viewport()
    page.keyboard.press("Escape")
    click(page, "Hang a chain", "button")
    assert "broken" in page.inner_text("body") and "Takeaway" not in page.inner_text("body")
    drag(page, "τ", 0.02, 0.9, seconds=0.5)
    expect(page.get_by_text("Takeaway")).to_be_visible()
    page.mouse.up()
    settle(page)
    assert len(page.context.pages) == 2 and page.locator("[data-node]").count() == 39


def test_presenting_fills_the_screen_and_a_clicker_steps(visit, url):
    page = visit(f"{url}/?dataset=karate", viewport={"width": 1920, "height": 1080})
    click(page, "Present", "button")
    box, slider = page.locator("canvas").bounding_box(), page.get_by_role("slider", name="τ₁")
    assert box["width"] * box["height"] > 0.5 * 1920 * 1080 and box["y"] + box["height"] < 1080
    assert in_url(page)["present"] == "true" and slider.first.is_visible()
    expect(page.locator(".st-key-method")).to_be_in_viewport()
    assert (
        page.locator(".stage-scores").evaluate("e => parseFloat(getComputedStyle(e).fontSize)") > 20
    )
    page.goto(f"{url}/learn?present=true&lesson=4")
    settle(page)
    page.get_by_role("slider", name="K₀").first.focus()
    for key, then in (("ArrowRight", "extra=1"), ("PageDown", "lesson=5"), ("PageUp", "lesson=4")):
        page.keyboard.press(key)
        settle(page)
        assert then in page.url
    click(page, "Stop presenting", "button")
    assert "present" not in in_url(page)


def test_nothing_glides_for_one_who_asks_for_less_motion(visit, url):
    for wish, glides in (("reduce", False), ("no-preference", True)):
        page = visit(f"{url}/learn", reduced_motion=wish)
        button = page.get_by_role("button", name="Eigenvectors")
        moving = "b => (b.click(), Boolean(document.querySelector('[data-moving]')))"
        assert button.evaluate(moving) == glides
