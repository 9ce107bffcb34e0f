"""Fixtures and helpers for the tests that drive Chromium."""

import os
from urllib.parse import parse_qsl, urlparse

import pytest

from benchmarks.browser import chromium, chromium_path, settle
from drsc_core import cluster, misclustered


@pytest.fixture(scope="module")
def browser():
    if chromium_path() is None:
        assert not os.environ.get("DRSC_NEED_BROWSER"), "Chromium is required here"
        pytest.skip("Chromium is not installed: put it on PATH or set DRSC_CHROMIUM")
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def window(browser):
    """A tab costs half as much as a window, so one window stays open."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.new_page()
    return context


@pytest.fixture
def visit(browser, window):
    """Open a URL as a new visitor. No page may show or throw an exception, or call out."""
    pages, strays = [], []

    def watch(route):
        if urlparse(route.request.url).hostname == "127.0.0.1":
            route.continue_()
        else:
            strays.append(route.request.url)
            route.abort()

    def open_page(url, fetches_ahead=True, **options):
        page = browser.new_page(**options) if options else window.new_page()
        pages.append(page)
        page.on("pageerror", lambda error: strays.append(error.message))
        page.route(lambda address: not address.startswith("http://127.0.0.1:"), watch)
        if not fetches_ahead:
            page.route("**/stage/trace", lambda route: route.abort())
        page.goto(url)
        settle(page)
        return page

    yield open_page
    exceptions = [text for p in pages for text in p.get_by_test_id("stException").all_inner_texts()]
    for page in pages:
        page.close()
    assert (exceptions, strays) == ([], [])


def metrics(page):
    return page.locator(".stage-scores .value").all_inner_texts()[:2]


def click(page, name, role="radio"):
    page.get_by_role(role, name=name, exact=role != "link").first.click()
    settle(page)


def picture(page):
    return page.locator(".stage canvas").evaluate("canvas => canvas.toDataURL()")


def in_url(page):
    return dict(parse_qsl(urlparse(page.url).query))


def assert_is_the_engines(frame, network, method):
    options = {name: float(frame[name]) for name in ("tau1", "tau2", "k0", "gamma") if frame[name]}
    result = cluster(network, len(network.label_names), method=method, **options)
    assert int(frame["misclustered"]) == misclustered(network.labels, result.labels)
    assert float(frame["eigengap"]) == pytest.approx(result.eigengap, abs=1e-6)
