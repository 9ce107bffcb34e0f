"""Imports run one way, as docs/architecture.md lays out."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import drsc_core

ROOT = Path(__file__).parents[1]
PAGES = ("explore", "sensitivity", "compare", "simulations", "theory", "learn")

# From the top down. Parts on one line may not import each other.
LAYERS = [
    ["app", "pages"],
    ["drsc_ui.cli"],
    [f"drsc_ui.{page}" for page in PAGES],
    ["drsc_ui.sidebar", "drsc_ui.handout"],
    *([f"drsc_ui.{part}"] for part in ("stage", "figures", "shell", "server")),
    ["drsc_ui.results"],
    ["drsc_ui.url", "drsc_ui.workers"],
    ["drsc_ui.cache", "drsc_ui.saving"],
    ["streamlit", "plotly"],
    ["drsc_core.estimator", "drsc_core.studies", "drsc_core.theory"],
    ["drsc_core.detect"],
    *([f"drsc_core.io.{part}"] for part in ("reading", "writing", "datasets")),
    ["drsc_core.drawing"],
    *([f"drsc_core.{part}"] for part in ("inference", "spectral")),
    ["drsc_core.simulation", "drsc_core.numerics", "drsc_core.parallel"],
    ["drsc_core.clustering", "drsc_core.metrics", "drsc_core.attributes"],
    *([f"drsc_core.{part}"] for part in ("network", "intake", "io.guessing", "io.tables", "io")),
    *([f"drsc_core.{part}"] for part in ("parameters", "checkpoints", "limits", "wording")),
    ["drsc_core.textbook"],  # which borrows nothing from the engine
    ["drsc_core.errors", "drsc_core.old_paths"],
]


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


@pytest.fixture(scope="module")
def graph():
    """What each of our modules imports, inside functions and for type checking too."""
    patterns = ("app.py", "pages/*.py", "drsc_core/**/*.py", "drsc_ui/**/*.py")
    paths = {module_name(path): path for pattern in patterns for path in ROOT.glob(pattern)}

    def imports(path):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                for name in (f"{node.module}.{alias.name}" for alias in node.names):
                    yield name if name in paths else node.module

    return {name: set(imports(path)) for name, path in paths.items()}


def place(module):
    """The height and name of the part that a module is in, or None for another library."""
    for depth, parts in enumerate(LAYERS):
        for part in parts:
            if f"{module}.".startswith(f"{part}."):
                return -depth, part
    return None


def against_the_order(graph):
    return [
        (name, target)
        for name, targets in graph.items()
        for target in targets
        if place(name)
        if place(target) not in (None, place(name)) and place(target)[0] >= place(name)[0]
    ]


def test_no_import_runs_upward_or_between_pages(graph):
    assert sorted(name for name in graph if place(name) is None) == ["drsc_core", "drsc_ui"]
    assert against_the_order(graph) == []


def test_no_files_import_each_other_in_a_circle(graph):
    assert set(TopologicalSorter(graph).static_order()) >= set(graph)


def test_a_page_script_imports_no_other_pages_folder(graph):
    for page in PAGES:
        parts = {place(target)[1] for target in graph[f"pages.{page}"] if place(target)}
        assert parts & set(LAYERS[2]) == {f"drsc_ui.{page}"}


def test_no_module_shadows_a_public_name(graph):
    both = {f"drsc_core.{name}" for name in drsc_core.__all__} & set(graph)
    assert both == {"drsc_core.textbook"}


@pytest.mark.parametrize(
    "fault",
    [
        ("drsc_core.spectral.methods", "drsc_core.inference.auto"),
        ("drsc_core.network", "drsc_core.numerics.kmeans"),
        ("drsc_core.io.writing.results", "plotly.graph_objects"),
        ("drsc_core.io.guessing.header", "drsc_core.io.reading.parsed"),
        ("drsc_ui.compare.comparisons", "drsc_ui.explore.views"),
    ],
)
def test_the_order_catches_a_fault(fault):
    assert against_the_order({fault[0]: {fault[1]}}) == [fault]


def test_a_circle_is_caught(graph):
    with pytest.raises(CycleError):
        TopologicalSorter(graph | {"drsc_core.errors": {"drsc_core.limits"}}).prepare()
