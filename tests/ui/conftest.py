import plotly.graph_objects as go
import pytest
from browsing import browser, visit  # noqa: F401
from streamlit.testing.v1 import AppTest

from benchmarks.browser import ROOT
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

    def open_page(page="explore", **query):
        test = AppTest.from_file(str(ROOT / "app.py"), default_timeout=180)
        test.query_params.update({name: str(value) for name, value in query.items()})
        if page != "explore":
            test.switch_page(f"pages/{page}.py")
        test.run()
        assert not test.exception
        return test

    return open_page
