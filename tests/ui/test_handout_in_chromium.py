"""A saved page, opened from its file with no connection."""

import pytest
from browsing import assert_is_the_engines, click, picture
from playwright.sync_api import expect

from benchmarks.browser import drag, drawn_frame, record_frames, settle, slider
from drsc_core import load_dataset, simulate_model
from drsc_ui.cli import main
from drsc_ui.handout import link, plan
from drsc_ui.server.uploads import Upload
from drsc_ui.stage.frames import frame

HOSTILE = "</script><img onerror=window.ran=1 src=x>"
STEADY = ("signal", "degree", "spread", "imbalance")
MODEL = "/?source=simulate&n=90&degree=8&signal=0.7&spread=0.4&method=RSC"


def save(folder, address, *flags):
    assert main(["page", address, "-o", str(folder / "page.html"), *flags]) == 0
    return folder / "page.html"


@pytest.fixture(scope="module")
def karate(tmp_path_factory):
    address = "/?dataset=karate&method=DRSC&tau1=2.5&view=network&colour=true&names=Ann,Bo&focus=3"
    return save(tmp_path_factory.mktemp("karate"), address)


@pytest.fixture
def read(browser):
    """Open a file. It may ask for nothing but itself, and throw nothing."""
    pages, strays = [], []

    def open_file(path, width=1366, height=768, **options):
        page = browser.new_page(
            viewport={"width": width, "height": height}, offline=True, **options
        )
        pages.append(page)
        page.on("pageerror", lambda error: strays.append(error.message))
        page.on("request", lambda asked: asked.url == path.as_uri() or strays.append(asked.url))
        page.goto(path.as_uri())
        at_rest(page)
        return page

    yield open_file
    for page in pages:
        page.close()
    assert strays == []


def at_rest(page):
    page.wait_for_selector("[data-eigengap][aria-busy=false]")
    return drawn_frame(page)


def find(page, name):
    page.get_by_label("Find a node").fill(name)
    page.get_by_label("Find a node").press("Enter")
    expect(page.get_by_label("Inspector").get_by_role("heading", level=3)).to_have_text(name)


def test_polblogs_is_small_and_a_drag_shows_the_engines_frames(tmp_path, read):
    path = save(tmp_path, "/?dataset=polblogs")
    assert path.stat().st_size < 5_000_000
    estimate = plan.plan_of(link.choice_at({}, None, None), {}).size
    assert path.stat().st_size == pytest.approx(estimate, rel=0.2)
    page = read(path)
    before, box = picture(page), slider(page, "τ₁").bounding_box()
    record_frames(page)
    page.mouse.move(box["x"] + 0.35 * box["width"], box["y"] + 8)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.75 * box["width"], box["y"] + 8, steps=30)
    seen = {one["tau1"]: one for one in page.evaluate("seen")}
    assert len(seen) >= 12 and picture(page) != before
    blogs = load_dataset("polblogs")
    for one in seen.values():
        assert_is_the_engines(one, blogs, "DRSLIM")


def test_one_slider_moves_at_a_time_and_only_to_its_stops(karate, read):
    page = read(karate)
    first = drawn_frame(page)
    assert first["tau1"] == "2.5"
    expect(page.get_by_text("one slider at a time")).to_be_visible()
    box = page.get_by_label("Exact value of τ₁")
    box.fill("97")
    box.press("Enter")
    assert at_rest(page)["tau1"] == box.input_value() == "112"
    slider(page, "K₀").press("ArrowRight")
    moved = at_rest(page)
    assert (moved["tau1"], moved["k0"], box.input_value()) == ("2.5", "2", "2.5")
    assert_is_the_engines(moved, load_dataset("karate"), "DRSC")
    page.get_by_role("button", name="Play τ₂").click()
    expect(page.locator("[data-eigengap]")).not_to_have_attribute("data-tau2", first["tau2"])
    assert drawn_frame(page)["k0"] == "1"
    page.get_by_role("button", name="Back to the saved settings").click()
    assert at_rest(page) == first


def test_it_opens_on_the_links_view_with_no_dead_control(karate, read):
    page = read(karate)
    assert page.title().startswith("Karate club")
    assert page.locator("canvas").get_attribute("aria-label").startswith("The network")
    assert page.get_by_label("Colour").input_value() == "true"
    expect(page.get_by_label("Inspector")).to_contain_text("Ann")
    expect(page.get_by_role("img", name="The error along it")).to_have_count(3)
    page.get_by_role("button", name="Neighbours").click()
    expect(page.get_by_label("Selection")).to_contain_text("11 nodes selected")
    buttons = set(page.get_by_role("button").all_inner_texts())
    assert "Lasso" in buttons
    assert not buttons & {"Pin", "Lock", "Plane", "Map", "Axes", "Confidence", "Export CSV"}
    assert slider(page, "γ").count() == 0


def test_a_phone_has_a_slider_under_the_picture_and_the_theme_is_followed(karate, read):
    page = read(karate, 390, 700, color_scheme="dark")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.get_by_label("Setting to move").select_option("k0")
    expect(page.get_by_role("slider")).to_be_in_viewport()
    page.get_by_role("slider").press("Home")
    assert at_rest(page)["k0"] == "0"
    expect(page.locator("canvas")).to_have_css("background-color", "rgb(14, 17, 23)")
    page.emulate_media(color_scheme="light")
    expect(page.locator("canvas")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_the_simulators_sliders_show_real_draws(tmp_path, read):
    page = read(save(tmp_path, MODEL))
    first = drawn_frame(page)
    for name, label in zip(STEADY, ("Signal", "Mean degree", "Spread", "Imbalance"), strict=True):
        drag(page, label, 0.5, 0.7, 0.05)
        page.mouse.up()
        now = at_rest(page)
        assert [key for key in STEADY if now[key] != first[key]] == [name]
        network = simulate_model({"n": 90} | {key: float(now[key]) for key in STEADY})
        assert_is_the_engines({**now, "tau2": "", "k0": "", "gamma": ""}, network, "RSC")
        expect(page.get_by_role("heading", level=1)).to_contain_text(f"{network.n_edges} edges")


@pytest.mark.parametrize("kind", ["weighted", "labelled"])
def test_any_node_has_the_facts_that_the_server_would_give(tmp_path, read, kind):
    """The weighted network has a small component too, which is set aside."""
    address, flags, file = "/?dataset=polbooks&method=RSC&k=3", [], None
    if kind == "weighted":
        edges = [f"n{a},n{(a * b + 1) % 30},{1 + a * b % 7 / 4}" for a in range(30) for b in (1, 7)]
        file = Upload("edges.csv", "\n".join(["source,target,weight", *edges, "x,y,1"]).encode())
        (tmp_path / file.name).write_bytes(file.data)
        address, flags = "/?method=RSC&k=3", ["--file", str(tmp_path / file.name)]
    page, settings = read(save(tmp_path, address, *flags)), link.settings_in(address)
    scene = plan.plan_of(link.choice_at(settings, file, None), settings).scene
    names = scene.choice.subject.network.nodes
    found = page.evaluate(
        """async names => {
            const { ask } = await import("stage/js/server.js");
            const frames = names.map(focus => ask("frame", {settings: {tau1: "0", focus}}));
            return (await Promise.all(frames)).map(frame => frame.picture.focus);
        }""",
        list(names),
    )
    for name, facts in zip(names, found, strict=True):
        expected = frame(scene, {"tau1": 0.0, "focus": name}, "network")["picture"]["focus"]
        assert facts.pop("centres") == [[n, float(f"{d:.3g}")] for n, d in expected.pop("centres")]
        assert facts == expected | {"edges": [list(row) for row in expected["edges"]]}


def test_an_upload_is_saved_from_the_dashboard_and_its_names_stay_text(tmp_path, url, visit, read):
    groups = [HOSTILE, *"bcdefg"], "hijklmn"
    edges = "".join(f"{a},{b}\n" for g in groups for a in g for b in g if a < b) + "b,h\n"
    live = visit(f"{url}/?source=file&view=download&method=RSC&k=2")
    file = {"name": "<img src=x>.csv", "mimeType": "text/csv"}
    live.locator("input[type=file]").set_input_files(
        file | {"buffer": f"source,target\n{edges}".encode()}
    )
    expect(live.get_by_text("contains the whole network")).to_be_visible(timeout=60_000)
    settle(live)
    click(live, "Of the network")
    click(live, "Save as a page", "button")
    with live.expect_download() as download:
        live.get_by_role("button", name="Download the page").click()
    download.value.save_as(tmp_path / "page.html")
    page = read(tmp_path / "page.html")
    assert drawn_frame(page) == drawn_frame(live)
    assert page.locator("canvas").get_attribute("aria-label").startswith("The network")
    find(page, HOSTILE)
    assert page.title().startswith(file["name"])
    assert page.locator("img").count() == 0 and page.evaluate("window.ran") is None
    slider(live, "τ₁").press("ArrowRight")
    expect(live.get_by_role("button", name="Save as a page")).to_be_visible()
