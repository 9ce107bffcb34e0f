"""Imports run one way."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ABOVE_THE_ENGINE = ("streamlit", "plotly", "drsc_ui", "pages")
ABOVE_SPECTRAL = ("drsc_core.studies", "drsc_core.io")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    ("files", "barred"),
    [
        ("drsc_core/**/*.py", ABOVE_THE_ENGINE),
        ("drsc_core/spectral/*.py", ABOVE_SPECTRAL),
        ("drsc_core/network.py", (*ABOVE_SPECTRAL, "drsc_core.spectral")),
        ("drsc_ui/**/*.py", ("pages", "app")),
        ("drsc_ui/figures/*.py", ("streamlit",)),
        ("drsc_ui/lessons/*.py", ("streamlit",)),
    ],
)
def test_no_import_runs_upward(files, barred):
    paths = list(ROOT.glob(files))
    assert paths
    assert [(p.name, name) for p in paths for name in imports(p) if name.startswith(barred)] == []
