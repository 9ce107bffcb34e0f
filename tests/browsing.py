"""Fixtures and helpers for the tests that drive Chromium."""

import os
from urllib.parse import urlparse

import pytest

from benchmarks.browser import chromium, chromium_path, settle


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

    def open_page(url, **options):
        page = browser.new_page(**options) if options else window.new_page()
        pages.append(page)
        page.on("pageerror", lambda error: strays.append(error.message))
        page.route(lambda address: not address.startswith("http://127.0.0.1:"), watch)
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
