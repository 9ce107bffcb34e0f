"""The drawing of a network: places, sizes and the order of painting."""

import networkx as nx
import numpy as np
import pytest

from drsc_core import Network, cluster, load_dataset
from drsc_core.drawing import layout as layouts
from drsc_core.drawing.layout import lay_out
from drsc_core.drawing.looks import node_looks
from drsc_core.drawing.picture import node_set_of
from drsc_core.drawing.sizes import edge_widths, node_sizes


def lengths(layout):
    return np.linalg.norm(np.diff(layout.points[layout.edges], axis=1)[:, 0], axis=1)


def test_heavy_edges_are_shorter_and_wider_whatever_the_unit():
    ring = nx.cycle_graph(20)
    nx.set_edge_attributes(ring, {(u, u + 1): 50 for u in range(0, 20, 2)}, "weight")
    network = Network(ring)
    layout = lay_out(network)
    heavy = network.adjacency[layout.edges[:, 0], layout.edges[:, 1]] == 50
    assert lengths(layout)[heavy].max() < lengths(layout)[~heavy].min()
    assert layout.widths[heavy].min() > layout.widths[~heavy].max()
    assert lay_out(Network(network.adjacency * 1024)).points == pytest.approx(layout.points)


def test_a_few_outliers_do_not_shrink_the_rest():
    graph = nx.gnm_random_graph(600, 6000, seed=0)
    for end in range(3):
        nx.add_path(graph, [end, *range(600 + 6 * end, 606 + 6 * end)])
    layout = lay_out(Network(graph))
    whole = np.ptp(np.reshape(layout.box, (2, 2)), axis=0)
    assert (np.ptp(layout.points[:600], axis=0) > 0.7 * whole).all()
    assert len(np.unique(layout.points, axis=0)) == 618


@pytest.mark.parametrize("values", [[1, 2, 3, 50], [1e-300, 1, 2, 1e300], [0.98, 0.99, 0.995, 1]])
def test_sizes_keep_the_order_and_stay_within_bounds(values):
    for sizes, most in ((node_sizes(np.array(values)), 2), (edge_widths(np.array(values)), 5)):
        assert (np.diff(sizes) >= 0).all() and sizes[0] >= 0.55
        assert sizes[0] < sizes[-1] <= most + 1e-9


def test_no_community_is_painted_last():
    blogs = load_dataset("polblogs")  # which lists all of one side, and then all of the other
    for layout in (None, lay_out(blogs)):
        order = node_set_of(blogs, layout).order
        assert sorted(order) == list(range(1222))
        assert 0.35 < blogs.labels[order[-400:]].mean() < 0.65


def test_looks_cover_the_nodes_that_the_drawing_leaves_out(monkeypatch):
    monkeypatch.setattr(layouts, "MAX_NODES", 20)
    graph = nx.disjoint_union(nx.karate_club_graph(), nx.path_graph(3))
    network = Network(graph)
    looks = node_looks(network, cluster(network, 2))
    assert len(np.unique(looks.points, axis=0)) == 37 and np.isfinite(looks.points).all()
    assert node_set_of(network, lay_out(network)).note.startswith("Only 20 of the 37 nodes and ")
