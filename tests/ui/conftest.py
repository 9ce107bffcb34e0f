import plotly.graph_objects as go
import pytest
from browsing import browser, visit, window  # noqa: F401
from page_runs import open_page

from benchmarks.browser import serving
from drsc_ui.figures import style


@pytest.fixture
def app(monkeypatch):
    """Run a page without a browser. Figures get the validation that the dashboard skips."""
    unchecked = style.figure

    def checked(*arguments, **layout):
        figure = unchecked(*arguments, **layout)
        go.Figure(figure.to_dict())
        return figure

    monkeypatch.setattr(style, "figure", checked)
    return open_page


@pytest.fixture(scope="session")
def server():
    with serving() as started:
        yield started
        assert "Traceback" not in started.log.read_text()


@pytest.fixture
def url(server):
    return server.url
