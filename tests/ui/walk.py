"""A visitor's moves in Chromium, and what must agree once the page has come to rest.

A new Streamlit control is checked as soon as its key is a URL key. To have it moved, add a step.
"""

import re
from urllib.parse import parse_qsl, urlparse

import pytest
from page_runs import TWO_CLIQUES, open_page, upload

from benchmarks.browser import drawn_frame, settle
from drsc_core import cluster, load_dataset, misclustered, read_network, simulate_model
from drsc_core.inference.solver import METHODS
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.parameters import PARAMETERS
from drsc_core.simulation.settings import MODEL_PARAMETERS, STEADY
from drsc_ui.shell.navigation import PAGES
from drsc_ui.url.keys import MODEL_KEYS, SETTINGS

_SLIDERS = {"τ₁": "tau1", "τ₂": "tau2", "K₀": "k0", "γ": "gamma"}
# What a box may show without being in the URL, where the slider has no default to follow.
_STARTS = {
    f"{(SETTINGS | MODEL_PARAMETERS)[key].default:g}"
    for key in (
        *STEADY,
        "share",
        "times",
        "extra",
        "decay",
        "noise_k",
        "asked_k",
        "depth",
        "epsilon",
    )
}
_FILE = {"name": "edges.csv", "mimeType": "text/csv", "buffer": TWO_CLIQUES}


def place(page):
    """The page's name and the settings in its URL."""
    address = urlparse(page.url)
    return address.path.strip("/") or "explore", dict(parse_qsl(address.query))


# Steps. Each gives what it must leave in the URL, or None if the page has no such control.


def _any(found, rng):
    return found.nth(rng.randrange(count)) if (count := found.count()) else None


def _control(page, key):
    return found.first if (found := page.locator(f".st-key-{key}:visible")).count() else None


def _pick(page, key, titles, rng):
    if box := _control(page, key):
        now = box.locator("input").input_value()
        value = rng.choice([value for value, title in titles.items() if title != now])
        box.locator("input").click()
        page.get_by_role("option", name=titles[value], exact=True).click()
        return {key: None if value == SETTINGS[key].default else value}


def change_page(page, rng, name=None):
    here, kept = place(page)
    name = name or rng.choice([name for name in PAGES if name.lower() != here])
    page.get_by_test_id("stTopNavLink").filter(has_text=name).click()
    return kept


def go_home(page, rng):
    return None if place(page)[0] == "explore" else change_page(page, rng, "Explore")


def change_source(page, rng):
    if box := _control(page, "source"):
        button = _any(box.get_by_role("radio", checked=False), rng)
        source = button.inner_text().lower()
        button.click()
        return {"source": None if source == "dataset" else source}


def give_a_file(page, rng):
    if page.get_by_role("heading", name="Your own network").count():
        page.locator("input[type=file]").first.set_input_files(_FILE)
        page.get_by_text("Loaded:").wait_for()
        return {"source": "file"}


def change_dataset(page, rng):
    names = ("karate", "dolphins", "football", "polbooks")
    return _pick(page, "dataset", {name: DATASETS[name].title for name in names}, rng)


def change_method(page, rng):
    return _pick(page, "method", {name: name for name in list(METHODS)[:5]}, rng)


def change_k(page, rng):
    if box := _control(page, "k"):
        k = int(box.locator("input").input_value())
        box.locator("input").press("ArrowUp" if k < 4 else "ArrowDown")
        return {"K": k + 1 if k < 4 else k - 1}


def change_view(page, rng):
    if box := _control(page, "view"):
        views = box.get_by_role("radio", name=re.compile("Embedding|Network|Matrix"), checked=False)
        _any(views, rng).click()
        return {}


def drag(page, rng):
    if slider := _any(page.locator(".stage [type=range]:enabled"), rng):
        box = slider.bounding_box()
        for turn in range(4):
            page.mouse.move(box["x"] + rng.uniform(0.1, 0.7) * box["width"], box["y"] + 8)
            turn or page.mouse.down()
        page.mouse.up()
        return {}


def play(page, rng):
    """It is left playing, for the next step to break in on."""
    if button := _any(page.get_by_role("button", name="Play", disabled=False), rng):
        button.click()
        page.wait_for_timeout(400)
        return {}


def _press(page, name):
    if (button := page.get_by_role("button", name=name, disabled=False)).count():
        button.first.click()
        return True


def next_lesson(page, rng):
    return _press(page, "Next") and {}


def edit_the_club(page, rng):
    return _press(page, "Hang a chain") and {}


def paper_defaults(page, rng):
    return _press(page, "Paper defaults") and dict.fromkeys(("k", *_SLIDERS.values()))


def change_form_of_model(page, rng):
    return _press(page, "Redraw it with sliders") and {"within": None}


def lock(page, rng):
    return _press(page, re.compile("ock τ₂")) and {}


def go_back(page, rng):
    # The page's own `navigation.entries()` is wrong once a reload has crossed a change of URL.
    history = page.context.new_cdp_session(page).send("Page.getNavigationHistory")
    before = history["entries"][history["currentIndex"] - 1]["url"]
    if before != "about:blank":
        page.go_back()
        return dict.fromkeys(place(page)[1]) | dict(parse_qsl(urlparse(before).query))


def reload(page, rng):
    kept = place(page)[1]
    page.reload()
    return kept


STEPS = {
    change_page: 4,
    go_home: 6,
    change_source: 2,
    give_a_file: 12,
    change_dataset: 3,
    change_method: 2,
    change_k: 2,
    change_view: 1,
    drag: 3,
    play: 3,
    next_lesson: 8,
    edit_the_club: 3,
    paper_defaults: 1,
    change_form_of_model: 6,
    lock: 1,
    go_back: 2,
    reload: 0.5,
}
KEEPING = (change_page, go_home, change_k, next_lesson, go_back, reload)


def rest(page):
    if (pause := page.get_by_role("button", name="Pause")).count():
        # It may reach its end first.
        pause.evaluate_all("buttons => buttons[0]?.click()")
    settle(page)


# Checks.

_CONTROLS = """() => [...document.querySelectorAll('[data-testid=stElementContainer]')]
    .filter(box => box.checkVisibility() && !box.querySelector('.stage'))
    .map(box => {
        const chosen = box.querySelector('[aria-checked=true], label:has([type=radio]:checked)');
        const input = box.querySelector('input:not([type=file], [type=radio])');
        const shown = chosen?.textContent
            ?? (input?.type === 'checkbox' ? String(input.checked) : input?.value);
        return [box.className.match(/st-key-(\\S+)/)?.[1], shown];
    })"""


def _as_shown(widget):
    if widget.type in ("toggle", "checkbox"):
        return str(widget.value).lower()
    if widget.type == "number_input":
        return f"{widget.value:g}"
    if widget.value is None or widget.type == "text_input":
        return widget.value or None
    return str(widget.format_func(widget.value)).replace("\\", "")


def assert_controls_are_the_links(page, name, query):
    """Against the page that the link opens for a new visitor, run without a browser."""
    fresh = open_page(name, **query)
    if fresh.file_uploader and page.get_by_text("Loaded:").count():
        upload(fresh, TWO_CLIQUES)
    kinds = ("selectbox", "radio", "button_group", "number_input")
    widgets = {w.key: w for kind in (*kinds, "toggle", "text_input") for w in fresh.get(kind)}
    seen = {key: shown or None for key, shown in page.evaluate(_CONTROLS) if key in widgets}
    seen.pop(None, None)
    assert seen and seen == {key: _as_shown(widgets[key]) for key in seen}
    headings = [heading.value.replace("\\", "").replace("\u2060", "") for heading in fresh.header]
    assert [h.strip() for h in page.locator("h2").all_inner_texts()] == headings
    assert page.get_by_test_id("stAlertContentError").count() == len(fresh.error)


def _network(name, settings, tmp_path):
    if name == "theory" or settings.get("source") == "simulate":
        model = {key: settings[key] for key in MODEL_KEYS if key in settings}
        return simulate_model(model, seed=settings.get("seed", 0))
    if settings.get("source") == "file":
        (tmp_path / "edges.csv").write_bytes(TWO_CLIQUES)
        return read_network(tmp_path / "edges.csv")
    return load_dataset(settings.get("dataset", "polblogs"))


def assert_numbers_are_the_engines(page, name, query, tmp_path):
    settings = {key: SETTINGS[key].parsed(text) for key, text in query.items()}
    heading = " ".join(page.locator("h2").all_inner_texts())
    if "nodes ·" not in heading:
        return
    network = _network(name, settings, tmp_path)
    k = len(network.label_names) or 2
    k = k if name == "theory" else settings.get("k", k)
    assert heading.strip().endswith(f"{network.n_nodes} nodes · {network.n_edges} edges · K = {k}")
    if name != "explore" or page.get_by_test_id("stAlertContentError").count():
        return
    method = settings.get("method", "DRSLIM")
    acting = {key: symbol for symbol, key in _SLIDERS.items() if PARAMETERS[key].acts_on(method)}
    result = cluster(network, k, method=method, **{key: settings.get(key) for key in acting})
    frame = drawn_frame(page)
    for key, symbol in acting.items():
        box = page.get_by_role("spinbutton", name=symbol).input_value()
        assert float(frame[key]) == pytest.approx(getattr(result.params, key))
        assert float(box) == pytest.approx(float(frame[key]), rel=1e-3, abs=5e-5)
    assert float(frame["eigengap"]) == pytest.approx(result.eigengap, abs=1e-6)
    quality, gap, verdict = page.locator(".stage-scores .value").all_inner_texts()
    assert gap == f"{result.eigengap:.3f}"
    assert (verdict == "Doubtful") == (frame["doubtful"] == "true")
    if network.labels is not None:
        wrong = str(misclustered(network.labels, result.labels))
        assert frame["misclustered"] == quality.split()[0] == wrong


def assert_holds_together(page, tmp_path, wanted=None):
    name, query = place(page)
    assert page.get_by_test_id("stException").all_inner_texts() == []
    assert page.title().lower().startswith(name)
    assert not page.locator(".stage-scores .alert:visible", has_text="connection").count()
    assert_controls_are_the_links(page, name, query)
    assert_numbers_are_the_engines(page, name, query, tmp_path)
    wanted = dict(wanted or {})
    if "K" in wanted:
        assert page.inner_text("h2").strip().endswith(f"K = {wanted.pop('K')}")
    assert {key: query.get(key) for key in wanted} == wanted
    for box in page.locator(".stage .slider:not(.idle) [type=number]:not(.usual)").all():
        assert box.input_value() in {*query.values(), *_STARTS}
