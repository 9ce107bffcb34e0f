"""What only a browser shows of Theory and Sensitivity: typesetting, filling in, and clicks."""

from urllib.parse import parse_qs, urlparse

from benchmarks.browser import settle

# KaTeX does not throw: it prints what it cannot read in this red.
UNREADABLE = ".katex-error, .katex [style*='cc0000'], .katex [style*='204, 0, 0']"


def test_every_lemma_is_typeset(visit, url):
    page = visit(f"{url}/theory?theory=results&n=60")
    assert page.locator(".katex-display").count() == 15
    assert page.locator(UNREADABLE).all_inner_texts() == []


def test_a_map_shows_its_coarse_cells_first_and_keeps_them_when_stopped(visit, url):
    page = visit(f"{url}/sensitivity?dataset=karate&method=Auto")
    page.goto(
        f"{url}/sensitivity?source=simulate&n=900&blocks=8&within=0.1&between=0.02&map_x=tau2&map_y=gamma"
    )
    page.get_by_text("takes the colour of the nearest").wait_for(timeout=120_000)
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    settle(page)
    assert "Stopped before the end" in page.inner_text("body")
    numbers = [label for label in page.locator(".heatmap-label").all_text_contents() if label]
    assert 9 <= len(numbers) < 96 and page.locator(".js-plotly-plot").count() == 1


def test_a_click_anywhere_in_a_cell_opens_its_two_settings(visit, url):
    page = visit(f"{url}/sensitivity?dataset=dolphins&method=DRSC&map_x=beta&map_y=k0")
    points = page.locator(".scatterlayer .trace").first.locator(".point")
    cell, beside = (points.nth(index).bounding_box() for index in (2 * 11 + 4, 3 * 11 + 4))
    page.mouse.move(cell["x"] + 0.35 * (beside["x"] - cell["x"]), cell["y"] + 5, steps=3)
    page.locator(".hovertext", has_text="β = 3, K₀ = 4").wait_for()
    page.mouse.down()
    page.mouse.up()
    page.wait_for_url(lambda address: "beta=" in address and "map_x" not in address)
    assert parse_qs(urlparse(page.url).query).items() >= {"beta": ["3"], "k0": ["4"]}.items()
