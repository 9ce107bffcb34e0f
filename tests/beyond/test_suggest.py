import networkx as nx
import numpy as np
import pytest

from benchmarks.beyond import NOISE, planted, with_noisy_weights
from drsc_core import InputError, cluster, suggest_k


@pytest.mark.parametrize("name", ["karate", "dolphins", "football", "polbooks", "ukfaculty"])
def test_is_within_one_on_the_small_networks(dataset, name):
    network = dataset(name)
    assert abs(suggest_k(network).k - len(network.label_names)) <= 1


@pytest.mark.parametrize(("name", "k"), [("football", 11), ("polblogs", 2)])
def test_the_first_runner_up_is_the_number_of_labels(dataset, name, k):
    assert suggest_k(dataset(name)).runners_up[0] == k


@pytest.mark.parametrize(
    ("sizes", "degree", "mixed", "tail"),
    [
        ([400] * 3, 5, 0.2, np.inf),
        ([300] * 4, 15, 0.3, 1.6),
        ([300] * 3, 15, 1.45, 3),
        ([40] * 20, 16, 0.3, np.inf),
        ([50] * 3, 105, 0.83, np.inf),
        ([500] * 16, 15, 0.3, 3),
        ([8000], 5, 1, np.inf),
    ],
)
def test_recovers_a_planted_k(sizes, degree, mixed, tail):
    assert suggest_k(planted(sizes, degree, mixed, 0, tail)).k == len(sizes)


def test_finds_communities_in_the_edges_or_in_the_weights():
    assert suggest_k(with_noisy_weights(planted([100] * 4, 15, 0.3, 0), 0)).k == 4
    labels = np.arange(150) % 3
    weights = np.triu(np.random.default_rng(0).poisson(1 + 2 * (labels[:, None] == labels)) + 1, 1)
    for scale in (1e-100, 1, 1e100):
        assert suggest_k((weights + weights.T) * scale).k == 3


@pytest.mark.parametrize("name", NOISE)
def test_says_one_for_noise(name):
    for seed in range(1000, 1005):
        suggestion = suggest_k(NOISE[name](seed))
        assert (suggestion.k, suggestion.runners_up) == (1, ())
        assert suggestion.notes[0].startswith("No communities were found")


def test_hubs_alone_are_no_community():
    degrees = 4 * (np.arange(1, 1001) / 1000) ** -0.8
    assert suggest_k(nx.expected_degree_graph(degrees, seed=0, selfloops=False)).k == 1


def test_the_evidence_counts_as_the_bethe_hessian_does():
    network = planted([150] * 3, 20, 1.45, 0)
    adjacency, degrees = network.adjacency.toarray(), network.degrees
    radius = np.sqrt(degrees @ degrees / degrees.sum() - 1)
    negative = [
        (np.linalg.eigvalsh(np.diag(degrees + r**2 - 1) - r * adjacency) < 0).sum()
        for r in (radius, -radius)
    ]
    suggestion = suggest_k(network)
    values = suggestion.eigenvalues
    assert [(values > 1).sum(), (values < -1).sum()] == negative == [1, 2]
    np.testing.assert_allclose(suggestion.gaps, 1 - np.abs(values[1:] / values[:-1]), atol=1e-5)


@pytest.mark.parametrize(
    ("graph", "k"),
    [
        (nx.path_graph(2), 1),
        (nx.star_graph(30), 1),
        (nx.cycle_graph(200), 1),
        (nx.complete_graph(200), 1),
        (nx.complete_bipartite_graph(10, 100), 2),
        (nx.disjoint_union_all([nx.complete_graph(3)] * 2), 2),
        (nx.ring_of_cliques(20, 5), 20),
        (nx.ring_of_cliques(120, 8), 100),
    ],
)
def test_awkward_graphs(graph, k):
    suggestion = suggest_k(graph)
    assert suggestion.k == k
    assert np.isfinite(suggestion.eigenvalues).all()
    if 1 < k < 100:
        assert cluster(graph, k).labels.max() == k - 1


def test_refuses_a_network_without_edges():
    with pytest.raises(InputError, match="no edges"):
        suggest_k(np.zeros((4, 4)))
