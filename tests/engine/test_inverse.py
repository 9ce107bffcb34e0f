"""Every route to DRSLIM's matrix, against the dense formula."""

import tracemalloc

import networkx as nx
import numpy as np
import pytest
from graphs import planted, says
from hypothesis import given
from hypothesis import strategies as st
from reference import leading_pairs, method_matrix

from benchmarks.shapes import geometric, hubs, scale_free
from drsc_core import InputError, Network, cluster
from drsc_core.spectral.inverse import matrix as inverse
from drsc_core.spectral.inverse.dense import symmetric_inverse
from drsc_core.spectral.operators import Effort
from drsc_core.spectral.pipeline import Pipeline

GRAPHS = {
    "planted": lambda: planted(900).adjacency,
    "triangles": lambda: nx.to_scipy_sparse_array(nx.powerlaw_cluster_graph(900, 6, 0.9, seed=1)),
    "cliques": lambda: nx.to_scipy_sparse_array(nx.relaxed_caveman_graph(180, 5, 0.2, seed=1)),
    "hubs": lambda: hubs(1_000, 6_000),
    "scale-free": lambda: scale_free(900),
    "geometric": lambda: geometric(900),
    "lollipop": lambda: nx.to_scipy_sparse_array(nx.lollipop_graph(8, 900)),
}


def connected(name):
    return Pipeline(Network(GRAPHS[name]())).core.pieces[0].adjacency


@pytest.fixture
def by_series(monkeypatch):
    monkeypatch.setattr(inverse, "_inverse_pays", lambda *_: False)


@pytest.mark.parametrize("method", ["DRSLIM", "SLIM"])
@pytest.mark.parametrize("name", GRAPHS)
def test_the_series_agrees_with_the_inverse(by_series, name, method):
    adjacency = connected(name)
    expected = leading_pairs(method_matrix(adjacency.toarray(), 4, method), 5)[0]
    usual, exact = (cluster(adjacency, 4, method=method, exact=each) for each in (False, True))
    assert usual.eigenvalues[:5] == pytest.approx(expected, rel=1e-3)
    assert exact.eigenvalues[:5] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("name", ["planted", "triangles", "hubs"])
def test_the_stated_doubt_is_the_true_error(by_series, monkeypatch, name):
    monkeypatch.setattr("drsc_core.spectral.inverse.diagonal._EXACT_PATHS", 0)
    pipeline = Pipeline(Network(connected(name)))
    scaling = pipeline.resolve(4, method="DRSLIM")[1]
    operator = inverse.symmetrized_inverse(pipeline.core.pieces[0], scaling, 0.25, Effort.TIGHT)
    nodes = np.arange(0, operator.size, 3)
    errors = np.array([operator.times(np.eye(1, operator.size, i)[0])[i] for i in nodes])
    assert 0.5 < np.linalg.norm(errors) / np.linalg.norm(operator.doubt[nodes]) < 2
    assert operator.correction(nodes) == pytest.approx(-errors, abs=1e-7)


@pytest.mark.parametrize("route", ["series", "inverse"])
@pytest.mark.parametrize("tau2", [0.02, 0.15, 0.5])
def test_divergence_is_noted_exactly_when_it_happens(request, route, tau2):
    if route == "series":
        request.getfixturevalue("by_series")
    adjacency = connected("hubs")
    scaling = Pipeline(Network(adjacency)).resolve(2, method="DRSLIM", tau2=tau2)[1]
    scale = scaling.scale / np.sqrt(scaling.diagonal)
    radius = np.exp(-0.25) * np.linalg.eigvalsh(adjacency.toarray() * np.outer(scale, scale))[-1]
    result = cluster(adjacency, 2, method="DRSLIM", tau2=tau2)
    matrix = method_matrix(adjacency.toarray(), 2, "DRSLIM", tau2=tau2)
    assert (inverse.DIVERGENT in result.notes) == (radius >= 1)
    assert result.eigenvalues[:4] == pytest.approx(leading_pairs(matrix, 4)[0], rel=1e-3)


def test_hubs_have_the_dense_formulas_eigenvalues():
    # From `method_matrix` on the largest component, which takes a minute.
    result = cluster(hubs(12_000, 30_000), 2, method="DRSLIM")
    assert result.eigenvalues == pytest.approx([2.840583, 2.838921, 2.835539, 2.803017], rel=1e-5)


@pytest.mark.parametrize("make", [lambda: planted(12_000), lambda: scale_free(8_000)])
def test_drslim_needs_no_square_array(make):
    network = make()
    tracemalloc.start()
    n = len(cluster(network, 4, method="DRSLIM").labels)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < n**2 / 2  # half a byte a pair


def test_a_system_too_large_to_solve_is_refused_with_a_setting_that_works(monkeypatch):
    monkeypatch.setattr(inverse, "MAX_DENSE_NODES", 300)
    network, options = planted(900), {"method": "DRSLIM", "tau1": 1_000, "tau2": 0}
    with pytest.raises(InputError, match="limit is 300 nodes") as refusal:
        cluster(network, 4, **options)
    gamma = float(str(refusal.value).split("Use γ = ")[1].split()[0])
    assert not says(cluster(network, 4, gamma=gamma, **options), "long walks")


@given(n=st.integers(1, 150), shift=st.floats(0, 4), seed=st.integers(0, 99))
def test_the_dense_inverse(n, shift, seed):
    noise = np.random.default_rng(seed).normal(size=(n, n)) / np.sqrt(2 * n)
    matrix = noise + noise.T + shift * np.eye(n)
    found, definite = symmetric_inverse(matrix)
    np.testing.assert_allclose(found @ matrix, np.eye(n), atol=1e-8)
    assert definite == (np.linalg.eigvalsh(matrix)[0] > 0)
