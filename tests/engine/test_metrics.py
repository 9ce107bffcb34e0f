from itertools import permutations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.cluster import KMeans

from drsc_core import InputError, cluster, misclustered
from drsc_core.metrics import modularity
from drsc_core.numerics.kmeans import kmeans, kmedians
from drsc_core.studies.communities import community_table


@given(st.lists(st.tuples(st.integers(-1, 3), st.integers(-1, 4)), max_size=25))
def test_misclustered_is_the_best_of_all_matchings(pairs):
    best = min(
        sum(true >= 0 and (found < 0 or names[found] != true) for true, found in pairs)
        for names in permutations(range(5))
    )
    assert misclustered([true for true, _ in pairs], [found for _, found in pairs]) == best


def test_labels_need_not_be_consecutive():
    assert misclustered([10**12, 10**12, 7], [5, 5, 10**15]) == 0


@pytest.mark.parametrize(
    ("true", "cause"), [(None, "no true labels"), ([0], "length"), ([0.5, 1], "whole")]
)
def test_bad_labels_name_the_cause(true, cause):
    with pytest.raises(InputError, match=cause):
        misclustered(true, [0, 1])


def test_community_statistics_agree_with_networkx():
    from drsc_core.network import as_network

    graph = nx.karate_club_graph()
    network, labels = as_network(graph), cluster(graph, 3).labels
    groups = [set(np.flatnonzero(labels == number)) for number in range(3)]
    assert modularity(network.adjacency, labels) == pytest.approx(
        nx.community.modularity(graph, groups)
    )
    table = community_table(network, labels)
    for group, row in zip(groups, table.itertuples(), strict=True):
        assert row.conductance == pytest.approx(nx.conductance(graph, group, weight="weight"))
        assert row.density == pytest.approx(nx.density(graph.subgraph(group)))


@given(seed=st.integers(0, 999))
def test_kmeans_finds_the_optimum_of_a_few_points(seed):
    points = np.random.default_rng(seed).normal(size=(9, 2))

    def cost(labels):
        groups = [points[np.array(labels) == number] for number in set(labels)]
        return sum(np.square(group - group.mean(axis=0)).sum() for group in groups)

    best = min(cost((0, *labels)) for labels in product(range(2), repeat=8))
    assert cost(kmeans(points, 2, np.random.default_rng(0)).labels) == pytest.approx(best)


def test_kmeans_is_no_worse_than_a_hundred_starts_of_scikit_learn(dataset):
    points = cluster(dataset("football"), 11).embedding
    theirs = KMeans(11, n_init=100, random_state=0).fit(points).inertia_
    assert kmeans(points, 11, np.random.default_rng(0)).objective <= theirs * (1 + 1e-9)


def test_kmedians_finds_geometric_medians_not_means():
    # The geometric median of a convex quadrilateral is where its diagonals cross.
    corners = np.array([[-1.0, 0], [0, -1], [6, 0], [0, 2]])
    fit = kmedians(np.vstack([corners, corners + 100]), 2, np.random.default_rng(0))
    np.testing.assert_allclose(np.sort(fit.centres, axis=0), [[0, 0], [100, 100]], atol=1e-2)


@pytest.mark.parametrize("aside", [[34, 35, 36], [0, 5, 33, 34, 35, 36]])
def test_modularity_is_that_of_the_placed_nodes(aside):
    graph = nx.disjoint_union(nx.karate_club_graph(), nx.complete_graph(3))
    labels = (np.arange(37) > 15).astype(int)
    labels[aside] = -1
    groups = [set(np.flatnonzero(labels == number)) for number in range(2)]
    placed = nx.community.modularity(graph.subgraph(set.union(*groups)), groups)
    assert modularity(nx.to_scipy_sparse_array(graph), labels) == pytest.approx(placed)
