"""Still figures, from `plot` and from the command."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot, rcParams
from matplotlib.figure import Figure
from PIL import Image

from drsc_core import InputError, Network, cluster, load_dataset, plot, project
from drsc_core.drawing import layout, lettering
from drsc_core.drawing.picture import Zoom
from drsc_core.drawing.plotting import described
from drsc_core.drawing.still import still_of
from drsc_ui.cli import main

NOVEL, KARATE = Network(nx.les_miserables_graph()), load_dataset("karate")
LOOKS = {"colour": "found", "sized": True, "crosses": True}


@pytest.fixture(autouse=True)
def no_windows():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def marks(ax, name):
    return next(one for one in ax.collections if one.get_gid() == name)


def assert_is_tidy(ax):
    """As Matplotlib measures them, no two texts overlap and none leaves the axes."""
    ax.figure.draw_without_rendering()
    boxes = [one.get_window_extent() for one in (*ax.texts, ax.get_legend())]
    assert not any(a.padded(-0.1).overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.bbox.padded(1).count_contains(box.corners()) == 4 for box in boxes)


@pytest.mark.parametrize(
    ("k", "width"), [(2, "column"), (6, "column"), (11, "column"), (6, "page")]
)
def test_the_leads_of_a_novel_are_named_and_no_two_names_overlap(k, width):
    result = cluster(NOVEL, k)
    ax = plot(NOVEL, result, width=width)
    named = {text.get_text() for text in ax.texts}
    members = [np.flatnonzero(result.labels == number) for number in range(k)]
    leads = {NOVEL.nodes[some[NOVEL.degrees[some].argmax()]] for some in members}
    assert {"Valjean", "Marius", *leads} <= named
    assert f"Names are shown for {len(named) - 1} of 77 nodes." in named
    assert_is_tidy(ax)


@pytest.mark.parametrize("kind", ["network", "embedding"])
@pytest.mark.parametrize(("name", "k"), [("football", 11), ("polblogs", 2)])
def test_a_column_is_tidy_and_has_one_scale(name, k, kind):
    network = load_dataset(name)
    ax = plot(network, cluster(network, k), kind=kind, width="column")
    assert_is_tidy(ax)
    across, up = np.diff(ax.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    assert across == pytest.approx(up) and ax.figure.get_figwidth() == 3.4


def test_it_fills_the_axes_that_it_is_given_with_the_projection():
    result, figure = cluster(KARATE, 2), Figure((8, 4))
    left, right = figure.subplots(1, 2)
    assert plot(KARATE, result, kind="plane", ax=left) is left
    assert sorted(marks(left, "nodes").get_offsets().tolist()) == sorted(project(result).tolist())
    assert not right.collections and figure.get_figheight() == 4 and not pyplot.get_fignums()
    assert_is_tidy(left)


def test_the_figure_that_plot_makes_saves_real_text(tmp_path):
    plot(NOVEL, cluster(NOVEL, 3)).figure.savefig(tmp_path / "a.svg")
    assert "Valjean" in texts((tmp_path / "a.svg").read_bytes())


def test_a_view_with_no_node_in_it_says_so():
    whole = described(KARATE, cluster(KARATE, 2), "network", **LOOKS)
    still = still_of(replace(whole, view=Zoom((50, 50, 52, 51), 5000)), "png", 3.4, 50)
    assert still.notes == ("A detail, with 0 of the 34 nodes in view.",)


def test_sizes_can_be_switched_off():
    result = cluster(NOVEL, 3)
    for sized in (True, False):
        ax = plot(NOVEL, result, sized=sized)
        assert (np.ptp(marks(ax, "nodes").get_sizes()) > 0) == sized
        assert (np.ptp(marks(ax, "edges").get_linewidths()) > 0) == sized


def test_it_says_what_it_leaves_out(monkeypatch):
    monkeypatch.setattr(layout, "MAX_EDGES", 50)
    network = Network(nx.disjoint_union(nx.karate_club_graph(), nx.empty_graph(2)))
    result = cluster(network, 30)
    for kind, said in (("network", "Only 50 of the 78 edges"), ("plane", "2 nodes set aside")):
        still = still_of(described(network, result, kind, **LOOKS), "svg", 7)
        assert said in " ".join(texts(still.data)) and said in still.notes[0]
        assert still.notes[-1].startswith("The legend has the 24 largest of 3")


@pytest.mark.filterwarnings("error")
def test_users_text_stays_text_and_a_missing_font_is_noted(monkeypatch):
    only_ours = lettering._installed()[:1]
    monkeypatch.setattr(lettering, "_installed", lambda: only_ours)
    odd = ["$x^$", "=1+1", "<b>", "_a\\b", "Иван", "李小龙"]
    frame = pd.DataFrame({"$y_$": [*odd, "nul\0"]})
    network = Network(nx.barbell_graph(3, 1), [*odd, "nul\0"], attributes=frame)
    result, names = cluster(network, 2), {0: "_$a^$", 1: "</svg>"}
    found = described(network, result, "network", names, **LOOKS)
    assert {*odd, *names.values()} <= set(texts(still_of(found, "svg", 7).data))
    by_value = described(network, result, "plane", **LOOKS | {"colour": "$y_$"})
    assert {*odd, "$y_$"} <= set(texts(still_of(by_value, "svg", 7).data))
    assert "no installed font" in still_of(found, "pdf", 7).notes[-1]
    cyrillic = described(KARATE, cluster(KARATE, 2), "plane", {0: "Иван"}, **LOOKS)
    assert still_of(cyrillic, "png", 7, 50).notes == ()


def test_a_letter_is_borrowed_from_another_font():
    letters = lettering.Lettering()  # Matplotlib's STIX fonts have script capitals
    assert len(letters.style("𝒜", 7)["fontproperties"].get_family()) == 3
    assert not letters.lacks(["𝒜"])


def test_threads_make_the_same_file_and_leave_no_settings_behind():
    picture, before = described(KARATE, cluster(KARATE, 2), "network", **LOOKS), dict(rcParams)
    with ThreadPoolExecutor(3) as threads:
        files = set(threads.map(lambda _: still_of(picture, "svg", 3.4).data, range(3)))
    assert len(files) == 1 and dict(rcParams) == before


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"kind": "pie"}, "kind must be one of"),
        ({"width": 3}, "width must be one of"),
        ({"ax": [1]}, "ax must be one Matplotlib Axes"),
        ({"ax": Figure((0.5, 0.5)).add_subplot()}, "too small"),
        ({"colour": "genre"}, "no attribute 'genre'"),
        ({"colour": "true"}, "no true labels"),
        ({"community_names": {5: "a"}}, "communities are 0 to 1"),
        ({"community_names": ["a"]}, "must be a dict"),
        ({"clustering": [0, 1]}, "result of `cluster`"),
        ({"network": KARATE}, "77 nodes and the network 34"),
    ],
)
def test_bad_input_names_its_cause(given, cause):
    network = Network(NOVEL.adjacency)
    with pytest.raises(InputError, match=cause):
        plot(**{"network": network, "clustering": cluster(network, 2)} | given)


@pytest.fixture
def edges(tmp_path):
    nx.write_weighted_edgelist(nx.les_miserables_graph(), tmp_path / "edges.csv", delimiter=",")
    return tmp_path / "edges.csv"


def test_the_command_saves_each_format_at_its_width(edges, capsys):
    svg, pdf, png = (edges.with_suffix(suffix) for suffix in (".svg", ".PDF", ".png"))
    for path in (svg, pdf, png):
        assert main(["cluster", str(edges), "-k", "6", "--width", "column", "-o", str(path)]) == 0
    assert "note: Names are shown for" in capsys.readouterr().err
    assert {"Valjean", "Marius", "Community 5"} <= set(texts(svg.read_bytes()))
    assert b"/MediaBox [ 0 0 244.8 " in pdf.read_bytes() and b"/ToUnicode" in pdf.read_bytes()
    assert b"/Type3" not in pdf.read_bytes()
    with Image.open(png) as image:
        assert image.width == 3.4 * 600


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("-o a.jpg", "For a figure, use .svg"),
        ("-o nowhere/a.pdf", "does not exist"),
        ("-o a.csv --width column", "--width is for a figure"),
        ("-o a.pdf --confidence", "does not show --confidence"),
        ("-o a.pdf -k 2 --colour genre", "no attribute 'genre'"),
    ],
)
def test_the_command_refuses_and_writes_nothing(edges, flags, cause, capsys, monkeypatch):
    monkeypatch.chdir(edges.parent)
    assert main(["cluster", str(edges), *flags.split()]) == 2
    assert cause in capsys.readouterr().err and list(edges.parent.iterdir()) == [edges]


def test_matplotlib_loads_only_for_a_figure_and_pyplot_never(edges):
    code = f"""
import sys, drsc_ui.cli, drsc_ui.explore.views
assert "matplotlib" not in sys.modules
drsc_ui.cli.main(["cluster", {str(edges)!r}, "-k", "2", "-o", {str(edges.with_suffix(".svg"))!r}])
print("matplotlib" in sys.modules, "matplotlib.pyplot" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"True", b"False"]
