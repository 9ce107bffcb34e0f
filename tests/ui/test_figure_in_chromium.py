"""The stage and the still figure paint the same picture."""

from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from browsing import click, in_url
from playwright.sync_api import expect

from benchmarks.browser import settle
from drsc_core import Network, cluster, load_dataset
from drsc_core.drawing import naming
from drsc_core.drawing.palette import SHAPES
from drsc_core.drawing.plotting import described
from drsc_core.drawing.sheet import Sheet
from drsc_ui.explore.save_figure import zoom_in
from drsc_ui.handout.document import page_of
from drsc_ui.handout.plan import plan_of
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Subject
from drsc_ui.stage.routes import scripts_path

# Paints again, and gives each mark's middle, radius and colour, and each text's box.
PAINTED = """async (canvas) => {
  const pen = canvas.getContext("2d"), [marks, texts] = [[], []];
  pen.reset = () => { marks.length = texts.length = 0; pen.__proto__.reset.call(pen) };
  pen.drawImage = (made, x, y, wide, high) => {
    const own = made.getContext("2d");
    const colour = own.lineWidth === 0.5 ? own.strokeStyle : own.fillStyle;
    if (wide === high) marks.push([x + wide / 2, y + wide / 2, wide / 3, colour.toUpperCase()]);
  };
  pen.fillText = (text, x, y) =>
    texts.push([text, x, y - 10, x + pen.measureText(text).width, y + 3]);
  for (const way of ["ArrowLeft", "ArrowRight"]) {
    canvas.dispatchEvent(new KeyboardEvent("keydown", { key: way, ctrlKey: true }));
  }
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  for (const name of ["reset", "drawImage", "fillText"]) delete pen[name];
  return { marks, texts, size: [canvas.clientWidth, canvas.clientHeight] };
}"""


def painted(page):
    return page.locator(".stage canvas").evaluate(PAINTED)


def assert_paints(page, picture):
    """The stage has each mark where a figure of its size would, as large and in that colour."""
    found = painted(page)
    sheet, order = Sheet(picture, *found["size"]), picture.node_set.order
    order = order[picture.crossed[order].argsort(kind="stable")]
    x, y, radii, colours = zip(*found["marks"], strict=True)
    assert np.column_stack([x, y]) == pytest.approx(sheet.pixels(picture.points[order]), abs=0.01)
    assert np.array(radii) / sheet.radius == pytest.approx(picture.sizes[order], abs=1 / 63)
    keys = picture.colouring.keys
    assert list(colours) == [keys[code].colour for code in picture.colouring.codes[order]]


def picture_of(network, k, method, kind="network", **looks):
    usual = {"colour": "found", "sized": True, "crosses": True}
    return described(network, cluster(network, k, method=method), kind, **usual | looks)


def saved_svg(page):
    with page.expect_download() as event:
        page.get_by_role("button", name="Save as SVG").click()
    return [text.text for text in ElementTree.parse(event.value.path()).findall(".//{*}text")]


def test_the_stage_paints_what_plot_does_and_its_zoom_is_saved(visit, url):
    football = load_dataset("football")
    page = visit(f"{url}/?dataset=football&method=DRSC&names=$x^$", fetches_ahead=False)
    assert_paints(page, picture_of(football, 11, "DRSC", "embedding"))
    click(page, "Network")
    assert_paints(page, picture_of(football, 11, "DRSC"))
    page.get_by_label("Sizes").uncheck()
    settle(page)
    assert in_url(page)["sized"] == "false"
    assert_paints(page, picture_of(football, 11, "DRSC", sized=False))

    for key in ("+", "+", "+", "Control+ArrowRight", "Control+ArrowUp"):
        page.locator(".stage canvas").press(key)
    found = painted(page)
    (width, height), named = found["size"], {text[0] for text in found["texts"]}
    seen = sum(0 <= x < width and 0 <= y < height for x, y, *_ in found["marks"])
    click(page, "Save", "button")
    expect(page.get_by_text("Zoomed as on its own tab")).to_be_visible()
    settle(page)
    texts = saved_svg(page)
    assert f"A detail, with {seen} of the 110 nodes in view." in " ".join(texts)
    assert len(named & set(texts)) > 0.8 * len(named) > 5


def test_the_browser_has_the_engines_shapes_and_rule_for_names(visit, url):
    rng, page = np.random.default_rng(0), visit(f"{url}/?dataset=karate", fetches_ahead=False)
    screen, radii = rng.integers(0, 400, (200, 2)) * 1.0, rng.uniform(1, 9, 200)
    lengths, labels = rng.uniform(10, 90, 200), rng.integers(-1, 5, 200)
    script = """async ([path, screen, radii, lengths, labels]) => {
      const { inTurns, placeHeading, placeNames } = await import(`/${path}/naming.js`);
      const { shapeOf } = await import(`/${path}/symbols.js`);
      const sheet = { width: 400, height: 400, line: 14 }, taken = [];
      for (const length of [90, 50]) taken.push(placeHeading([390, 200], length, sheet, taken));
      const order = inTurns([...labels.keys()], labels);
      const names = placeNames(order, screen, (i) => radii[i], (i) => lengths[i], sheet, taken);
      return [taken, [...names], Array.from({ length: 10 }, (_, i) => shapeOf(i))];
    }"""
    given = [one.ravel().tolist() for one in (screen, radii, lengths, labels)]
    headings, names, shapes = page.evaluate(script, [scripts_path(), *given])
    taken = []
    for length in (90, 50):
        taken.append(naming.place_heading((390, 200), length, (400, 400), taken))
    order = naming.in_turns(np.arange(200), -np.arange(200), labels)
    ours = naming.place_names(order, screen, radii, lengths.__getitem__, (400, 400), taken)
    assert headings == list(map(list, taken)) and 20 < len(ours) < 150
    assert names == [[place, list(box)] for place, box in ours.items()]
    for path, corners in zip(shapes[1:], SHAPES[1:], strict=True):
        theirs = np.array([pair.split(",") for pair in path.strip("MZ").split("L")], float)
        assert theirs * (1, -1) == pytest.approx(corners, abs=0.006)


def test_a_saved_page_names_the_leads_and_colours_by_any_attribute(browser, tmp_path):
    graph = nx.les_miserables_graph()
    frame = pd.DataFrame({"<b>": [f"<i>{name[0]}" for name in graph], "true": range(77)})
    novel = Network(graph, attributes=frame)
    choice = Choice(Subject(novel, "Novel", 6, {}, ""), 6, "Auto", 0, {})
    plan = plan_of(choice, {"view": "network", "colour": "by:<b>"})
    (path := tmp_path / "page.html").write_bytes(page_of(plan, lambda done, total: None))
    with browser.new_page(viewport={"width": 1366, "height": 768}, offline=True) as page:
        page.goto(path.as_uri())
        legend = page.get_by_role("group", name="Legend").get_by_role("button")
        expect(legend.last).to_have_text("other")
        assert legend.first.inner_text() == "<i>M"
        assert_paints(page, picture_of(novel, 6, "Auto", colour="<b>"))
        page.get_by_label("Colour").select_option(label="By true")
        expect(legend.first).to_have_text("0 to 12")
        assert_paints(page, picture_of(novel, 6, "Auto", colour="by:true"))
        texts = painted(page)["texts"]
    assert {"Valjean", "Marius"} <= {text[0] for text in texts}
    for (_, *a), (_, *b) in combinations(texts, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


@pytest.mark.parametrize(
    "told", ["", "[]", '{"map": 3}', '{"map": [0, 0, 0, 1, 2]}', '{"map": [0, 0, 1, NaN, 2]}']
)
def test_an_unsound_zoom_gives_the_whole_view(told):
    assert zoom_in(told, "map") is None
