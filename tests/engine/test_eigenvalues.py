"""The engine against the literal dense formulas."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import leading_pairs, method_matrix

from drsc_core import cluster
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.simulation.models import model_from

DUAL = ("DRSC", "DRSCORE", "DRSLIM")
BASELINES = ("RSC", "SCORE", "SCORE+", "SLIM", "OCCAM")


def assert_matches_dense(adjacency, k, method, **options):
    result = cluster(adjacency, k, method=method, **options)
    matrix = method_matrix(adjacency.toarray(), k, method, **options)
    expected, _ = leading_pairs(matrix, len(result.eigenvalues), method == "OCCAM")
    assert len(expected) >= k + max(result.params.k0, 1)
    np.testing.assert_allclose(result.eigenvalues, expected, rtol=0, atol=1e-6 * abs(expected[0]))
    assert np.isfinite(result.embedding).all()
    return result


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize("method", DUAL)
def test_defaults(dataset, name, method):
    network = dataset(name)
    assert_matches_dense(network.adjacency, len(network.label_names), method)


@pytest.mark.parametrize("name", ["football", "caltech"])
@pytest.mark.parametrize("method", BASELINES)
def test_baselines(dataset, name, method):
    assert_matches_dense(dataset(name).adjacency, 8, method)


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("DRSC", {"tau1": 0, "tau2": 0}),
        ("DRSC", {"tau1": 1e9, "tau2": 1e9, "k0": 10}),
        ("DRSC", {"levels": 10}),
        ("DRSCORE", {"tau1": 0, "tau2": 0, "k0": 0}),
        ("DRSLIM", {"tau1": 0, "tau2": 0, "gamma": 0.01}),
        ("DRSLIM", {"tau1": 100, "tau2": 0}),
        ("DRSLIM", {"tau1": 33428, "tau2": 0}),
        ("DRSLIM", {"tau1": 1e6, "tau2": 1e6, "gamma": 20}),
    ],
)
def test_extremes_on_polblogs(dataset, method, options):
    result = assert_matches_dense(dataset("polblogs").adjacency, 2, method, **options)
    assert set(result.labels) >= {0, 1}


taus = st.one_of(st.none(), st.just(0.0), st.floats(-3, 6).map(lambda power: 10**power))


@given(
    method=st.sampled_from(DUAL),
    n=st.sampled_from([40, 200, 350]),
    k=st.integers(2, 6),
    k0=st.integers(0, 5),
    tau1=taus,
    tau2=taus,
    levels=st.integers(2, 4),
    gamma=st.floats(0.01, 5),
    seed=st.integers(0, 99),
)
def test_random_settings(method, n, k, gamma, seed, **options):
    model = model_from(
        {"n": n, "within": 0.7, "between": 0.25, "theta": "smooth", "theta_low": 0.7}
    )
    if method == "DRSLIM":
        options["gamma"] = gamma
    assert_matches_dense(model.draw(seed).adjacency, k, method, **options)


def copies(graph, count, joined):
    union = nx.disjoint_union_all([nx.Graph(graph.edges)] * count)
    if joined:
        union.add_edges_from(("hub", copy * len(graph)) for copy in range(count))
    return union


SYMMETRIC = {
    "ring of 30": nx.cycle_graph(30),
    "ring of 301": nx.cycle_graph(301),
    "four karates": copies(nx.karate_club_graph(), 4, joined=False),
    "eight karates on a hub": copies(nx.karate_club_graph(), 8, joined=True),
    "torus": nx.grid_2d_graph(15, 15, periodic=True),
    "cube": nx.hypercube_graph(8),
    "complete": nx.complete_graph(200),
    "ring of cliques": nx.ring_of_cliques(12, 20),
    "tree": nx.balanced_tree(3, 5),
    "windmill": nx.windmill_graph(50, 5),
}


@pytest.mark.parametrize("name", SYMMETRIC)
@pytest.mark.parametrize(("method", "k"), [("DRSC", 2), ("DRSC", 7), ("DRSLIM", 4), ("OCCAM", 3)])
def test_repeated_eigenvalues_are_all_found(name, method, k):
    if (name, method) == ("complete", "OCCAM"):
        method = "RSC"  # a complete graph has one positive eigenvalue, so OCCAM refuses it
    adjacency = nx.to_scipy_sparse_array(SYMMETRIC[name], dtype=float)
    assert assert_matches_dense(adjacency, k, method).notes


@pytest.mark.parametrize("method", DUAL)
@pytest.mark.parametrize("weights", [True, False])
def test_embedding_is_the_papers(dataset, method, weights):
    network = dataset("polblogs")
    result = cluster(network, 2, method=method, k0=2, eigenvalue_weights=weights)
    values, rows = leading_pairs(method_matrix(network.adjacency.toarray(), 2, method), 4)
    rows = rows * values if weights else rows
    if method == "DRSCORE":
        rows = rows[:, 1:] / rows[:, :1]
    else:
        rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    rows *= np.sign((rows * result.embedding).sum(axis=0))
    np.testing.assert_allclose(result.embedding, rows, rtol=1e-3, atol=1e-4)


@pytest.mark.parametrize(
    ("name", "tau1", "tau2", "gap"),
    [
        ("karate", 4.5882, 0.4157, 0.1473),
        ("dolphins", 5.1290, 0.4481, 0.2034),
        ("football", 10.3273, 0.4984, 0.1515),
        ("polbooks", 8.1304, 0.4441, 0.2741),
        ("ukfaculty", 13.9747, 0.4570, 0.3442),
        ("polblogs", 27.3552, 0.3202, 0.4309),
        ("simmons", 42.6684, 0.4295, 0.0481),
        ("caltech", 43.4644, 0.4272, 0.0264),
    ],
)
def test_default_regularizers_and_gap(dataset, name, tau1, tau2, gap):
    network = dataset(name)
    result = cluster(network, len(network.label_names))
    assert (*result.params.taus, result.eigengap) == pytest.approx((tau1, tau2, gap), abs=5e-5)


@given(
    size=st.integers(20, 60),
    count=st.integers(3, 8),
    k=st.integers(2, 12),
    method=st.sampled_from(["DRSC", "RSC", "DRSLIM", "OCCAM"]),
    seed=st.integers(0, 999),
)
def test_copies_of_any_graph_on_a_hub(size, count, k, method, seed):
    part = nx.barabasi_albert_graph(size, 1 + seed % 3, seed=seed)
    adjacency = nx.to_scipy_sparse_array(copies(part, count, joined=True), dtype=float)
    assert_matches_dense(adjacency, k, method)
