"""A right answer with a note, or an InputError; never a NaN or a silently arbitrary split."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reference import same_partition
from scipy import sparse

from drsc_core import InputError, Network, cluster
from drsc_core.inference.solver import METHODS

every_method = pytest.mark.parametrize("method", METHODS)
RATIO_METHODS = ("DRSCORE", "SCORE", "SCORE+")


@every_method
@pytest.mark.parametrize("name", ["karate", "polbooks"])
def test_isolated_nodes_and_small_components_change_nothing_else(dataset, method, name):
    network = dataset(name)
    extras = [np.zeros((2, 2)), 1 - np.eye(2), 1 - np.eye(4)]
    result = cluster(sparse.block_diag([*extras, network.adjacency]), 2, method=method)
    alone = cluster(network, 2, method=method)
    assert result.labels.tolist() == [-1] * 8 + alone.labels.tolist()
    assert result.params == alone.params
    assert not result.embedding[:8].any()
    assert "2 isolated nodes" in result.notes[0]
    assert "6 nodes in 2 small components" in result.notes[1]


@every_method
def test_large_components_are_communities_or_refused(method):
    graph = nx.disjoint_union_all([nx.complete_graph(size) for size in (12, 10, 8)])
    if method in RATIO_METHODS:
        with pytest.raises(InputError, match="Use DRSC"):
            cluster(graph, 3, method=method)
        return
    result = cluster(graph, 3, method=method)
    assert result.labels.tolist() == [0] * 12 + [1] * 10 + [2] * 8
    assert any("3 large components" in note for note in result.notes)


def test_more_components_than_k_is_said():
    result = cluster(nx.disjoint_union_all([nx.complete_graph(5 + i) for i in range(6)]), 2)
    assert np.count_nonzero(result.labels == -1) == 5 + 6 + 7
    assert any("more large components" in note for note in result.notes)


def test_a_dust_of_components_is_refused():
    with pytest.raises(InputError, match="500 components"):
        cluster(sparse.block_diag([1 - np.eye(2)] * 500), 2)


@pytest.mark.parametrize("method", ["DRSC", "DRSCORE", "RSC", "SCORE"])
def test_a_bipartite_network_splits_by_side_with_a_note(method):
    result = cluster(nx.bipartite.random_graph(100, 80, 0.2, seed=1), 2, method=method)
    assert result.labels.tolist() == [0] * 100 + [1] * 80
    assert result.eigenvalues[0] == pytest.approx(-result.eigenvalues[1])
    assert result.eigenvalues[0] > 0
    assert any("bipartite" in note for note in result.notes)


@every_method
@pytest.mark.parametrize(
    ("graph", "k"),
    [
        (nx.cycle_graph(30), 5),
        (nx.cycle_graph(31), 3),
        (nx.complete_graph(12), 2),
        (nx.complete_graph(4), 2),
        (nx.star_graph(20), 3),
        (nx.star_graph(300), 4),
        (nx.petersen_graph(), 8),
    ],
)
def test_an_arbitrary_split_is_never_silent(method, graph, k):
    try:
        said = " ".join(cluster(graph, k, method=method).notes)
    except InputError as error:
        said = str(error)
    assert "arbitrary" in said or "symmetry" in said


def test_a_star_splits_into_hub_and_leaves():
    assert cluster(nx.star_graph(20), 2).labels.tolist() == [1] + [0] * 20


@every_method
def test_a_long_tail_gives_no_nan(method):
    graph = nx.lollipop_graph(40, 60)
    result = cluster(graph, 2, method=method)
    assert np.isfinite(result.embedding).all()
    assert (result.labels[:40] >= 0).all()
    assert (result.labels >= 0).all() or any("label -1" in note for note in result.notes)


@settings(max_examples=300)
@given(
    n=st.integers(1, 12),
    density=st.floats(0, 1),
    k=st.integers(2, 11),
    method=st.sampled_from(list(METHODS)),
    spread=st.sampled_from([0, 1, 12]),
    seed=st.integers(0, 999),
)
def test_any_tiny_graph_gives_a_result_or_an_input_error(n, density, k, method, spread, seed):
    rng = np.random.default_rng(seed)
    matrix = np.triu(rng.random((n, n)) < density, 1) * 10 ** (spread * rng.normal(size=(n, n)))
    try:
        result = cluster(matrix + matrix.T, min(k, max(2, n - 1)), method=method)
    except InputError:
        return
    assert np.isfinite(result.embedding).all() and np.isfinite(result.eigenvalues).all()
    assert 0 <= result.eigengap <= 1
    assert len(set(result.labels) - {-1}) == result.params.k or result.notes
    assert (result.labels >= 0).all() or result.notes


def with_long_indices(matrix):
    matrix = sparse.csr_array(matrix)
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int64), matrix.indptr.astype(np.int64)
    return matrix


@pytest.mark.parametrize(
    "convert",
    [
        lambda a: a.astype(bool),
        lambda a: a.astype(np.float16),
        lambda a: sparse.csr_matrix(a.astype(np.int8) * 100),
        lambda a: sparse.csc_array(a.astype(np.uint8) * 200),
        lambda a: sparse.dok_array(a),
        lambda a: a * 1e-30,
        lambda a: a * 1e30,
        lambda a: np.triu(a),
        lambda a: a.tolist(),
        with_long_indices,
    ],
)
def test_the_form_of_the_matrix_does_not_matter(dataset, convert):
    network = dataset("polbooks")
    found = cluster(convert(network.adjacency.toarray()), 2).labels
    assert same_partition(found, cluster(network, 2).labels)


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ([[0, np.nan], [np.nan, 0]], "NaN"),
        ([[0, -1], [-1, 0]], "negative"),
        ([[0, np.inf], [np.inf, 0]], "infinite"),
        (np.ones((2, 3)), "square"),
        (np.ones((0, 0)), "empty"),
        (np.zeros((5, 5)), "no edges"),
        (np.ones((3, 3), dtype=complex), "real numbers"),
        ([[0, 1], [1]], "matrix of numbers"),
        ("karate", "The file .karate. does not exist"),
        (None, "Give a Network"),
        (sparse.coo_array((6_000_000, 6_000_000)), "limit"),
        (nx.Graph([(1, "1")]), "both named"),
        (nx.Graph([(1, 2, {"weight": "heavy"})]), "must be a number"),
    ],
)
def test_bad_networks_name_the_cause(matrix, cause):
    with pytest.raises(InputError, match=cause):
        cluster(matrix, 2)


def test_each_change_to_a_matrix_is_counted():
    network = Network([[5, 2, 0], [3, 1, 1], [0, 0, 0]])
    assert network.adjacency.toarray().tolist() == [[0, 3, 0], [3, 0, 1], [0, 1, 0]]
    assert "2 loops" in network.notes[0] and "2 edges" in network.notes[1]
