"""The dashboard in a real browser. `visit` also checks that no request leaves the machine."""

import csv
import io
from urllib.parse import parse_qs, urlparse

import openpyxl
import pytest
from browsing import click, metrics, picture

from benchmarks.browser import serving, settle, slider
from drsc_core import read_network
from drsc_ui.shell.navigation import PAGES


def plot(page, key):
    return page.locator(f".st-key-figure-{key} .js-plotly-plot")


def points(page, key):
    script = """plot => [...plot.querySelectorAll('.scatterlayer .point')]
        .map(point => point.getAttribute('transform'))"""
    return plot(page, key).evaluate(script)


def click_point(page, key, trace, index):
    """Click where a point is drawn, and give its hover text."""
    point = (
        plot(page, key)
        .locator(".plot .trace, .overplot .trace")
        .nth(trace)
        .locator(".point")
        .nth(index)
    )
    box = point.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
    hover = plot(page, key).locator(".hovertext").text_content()
    page.mouse.down()
    page.mouse.up()
    page.locator(".stage canvas").wait_for()
    settle(page)
    return hover


def test_the_home_page_fits_and_each_slider_changes_the_picture(visit, url):
    page = visit(url)
    assert metrics(page)[0] == "59 / 1,222 (4.8%)"
    for part in ("stMain", "stSidebarContent"):
        assert (
            page.get_by_test_id(part).evaluate("part => part.scrollHeight - part.clientHeight") <= 0
        )
    for label in ("τ₁", "τ₂", "K₀", "γ"):
        before = picture(page)
        slider(page, label).press("ArrowRight")
        settle(page)
        assert picture(page) != before, label
    assert set(parse_qs(urlparse(page.url).query)) == {"tau1", "tau2", "k0", "gamma"}
    assert metrics(visit(page.url)) == metrics(page)
    click(page, "Paper defaults", "button")
    assert metrics(page)[0] == "59 / 1,222 (4.8%)"
    page.go_back()
    settle(page)
    assert "gamma" in page.url and "±0" not in page.locator(".tile").first.inner_text()


def test_simmons_from_a_link(visit, url, dataset):
    dataset("simmons")
    assert metrics(visit(f"{url}/?dataset=simmons&method=DRSC"))[0] == "124 / 1,137 (10.9%)"


@pytest.mark.parametrize("name", ["Explore", "Compare"])  # the hidden address, and a plain one
def test_a_page_opens_from_its_own_link_on_a_fresh_server(visit, name):
    with serving() as server:
        page = visit(f"{server.url}/{name.lower()}?dataset=karate&repetitions=1")
        assert page.get_by_test_id("stTopNavLink").all_inner_texts() == list(PAGES)
        assert page.title().startswith(name) and "dataset=karate" in page.url
        assert page.locator(".js-plotly-plot, .stage canvas").count() >= 1
        assert not page.get_by_role("dialog").count()
        assert not page.get_by_test_id("stSidebarNav").count()


def test_a_bar_of_the_ablation_opens_in_explore(visit, url):
    page = visit(f"{url}/sensitivity?dataset=football&method=DRSCORE&study=ablation")
    start, hover = page.url, click_point(page, "ablation", 0, 1)
    assert hover.endswith(f"Misclustered: {metrics(page)[0].split()[0]}")
    assert {"levels", "k0"} <= set(parse_qs(urlparse(page.url).query))
    page.go_back()
    settle(page)
    assert page.url == start and page.title().startswith("Sensitivity")


def test_a_point_of_an_experiment_opens_its_draw(visit, url):
    page = visit(f"{url}/simulations?experiment=1b&repetitions=1&methods=DRSC")
    hover = click_point(page, "experiment", 1, 5)
    assert "300 nodes" in page.inner_text("h2")
    assert f"({hover.split('300: ')[1].split('%')[0]}%)" in metrics(page)[0]


def test_a_long_run_fills_in_and_can_be_stopped(visit, url):
    page = visit(f"{url}/simulations?experiment=3b&repetitions=1&methods=DRSC,SLIM")
    page.get_by_role("radio", name="50 (paper)").click()
    page.get_by_text("Drawing networks: ").wait_for()
    # Streamlit's header has a Stop button of its own.
    page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    settle(page)
    assert "Stopped before the end" in page.inner_text("body") and points(page, "experiment")


def test_a_lesson_opens_its_state_in_explore(visit, url):
    page = visit(f"{url}/learn?lesson=6&trap=levels&dataset=karate")
    click(page, "Open this in Explore", "link")
    assert metrics(page)[0].startswith("588 / 1,222")


NAMES = ["=1+1", "<b>x</b>", "[a](b)", "007", "$x$", "Zoë"]
LABEL = "**b** :red[r] :smile: www.example.org <i>i</i> -> $x$"


def test_upload_cluster_download_and_read_back(visit, url):
    groups = (NAMES, list("uvwxyz"))
    edges = [(a, b) for group in groups for a in group for b in group if a < b] + [("007", "u")]
    files = {
        "[a](b) *c*.csv": "source,target\n" + "".join(f"{a},{b}\n" for a, b in edges),
        "labels.csv": "node,group\n"
        + "".join(f"{name},<b>x</b>\n" for name in NAMES)
        + f"u,[a](b)\n{LABEL},[a](b)\n",
    }
    page = visit(f"{url}/?source=file")
    for place, (name, text) in enumerate(files.items()):
        content = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
        page.locator("input[type=file]").nth(place).set_input_files(content)
        settle(page)
    main = page.get_by_test_id("stMain")
    assert metrics(page)[0] == "0 / 7 (0.0%)"
    assert page.inner_text("h2").startswith("[a](b) *c*.csv · 12 nodes")
    assert LABEL[:30] in main.inner_text().replace("\u2060", "")
    assert not main.locator("a[href], b, i, em, .katex").count()
    assert "<b>x</b>" in main.locator("table").inner_text()

    click(page, "Compare", "link")
    click(page, "Explore", "link")
    assert "Upload the same file" in visit(page.url).inner_text("body")
    click(page, "Save", "button")

    def download(button):
        with page.expect_download() as event:
            button.click()
        return event.value.path().read_bytes()

    def file(title):
        return download(page.get_by_role("button", name=title))

    rows = list(csv.DictReader(io.StringIO(file("CSV table").decode("utf-8-sig"))))
    found = {row["node"].removeprefix("'"): row["community"] for row in rows}
    assert [len({found[name] for name in group}) for group in groups] == [1, 1]
    assert found["007"] != found["u"]
    cells = [row[0] for row in openpyxl.load_workbook(io.BytesIO(file("Excel workbook"))).active]
    assert set(NAMES) <= {cell.value for cell in cells if cell.data_type == "s"}
    back = read_network(io.BytesIO(file("GEXF graph")), label_attribute="community")
    assert (back.n_edges, set(back.nodes)) == (len(edges), set(found))
    assert file("Save as PNG").startswith(b"\x89PNG") and file("Save as PDF").startswith(b"%PDF")
    page.get_by_role("combobox", name="Figure").click()
    click(page, "Spectrum", "option")
    camera = page.locator(".modebar-btn").first
    assert download(camera).startswith(b"\x89PNG")
    click(page, "SVG")
    assert download(camera).startswith(b"<svg")


def test_a_hundred_thousand_nodes_are_sampled_and_binned(visit, url):
    page = visit(
        f"{url}/?source=simulate&n=100000&blocks=4&within=0.0005&between=0.0001&method=DRSC"
    )
    assert "A random 50,000 of the 100,000 nodes" in page.inner_text("body")
    click(page, "Network")
    assert "50,000 of the 100,000 nodes and 25,000 of" in page.inner_text("body")
    click(page, "Matrix")
    assert "averages over about 333 nodes" in page.inner_text("body")
