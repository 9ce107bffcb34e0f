import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.special import xlogy

from benchmarks.beyond import SHAPES, planted
from benchmarks.networks import wild, wild_names
from benchmarks.suggesting import clouds, similarities
from drsc_core import InputError, cluster, misclustered
from drsc_core.inference.reassignment import BlockModel, keeping_every_community
from drsc_core.io.datasets.catalogue import DATASETS

KARATE = nx.Graph(nx.karate_club_graph().edges)


def auto(network, k, **options):
    return cluster(network, k, method="Auto", **options)


@pytest.mark.parametrize("seed", [0, 1])
def test_beats_every_row_of_the_paper(dataset, seed):
    networks = [dataset(name) for name in DATASETS]
    errors = [
        misclustered(each.labels, auto(each, len(each.label_names), seed=seed).labels)
        for each in networks
    ]
    assert len(errors) == 8
    assert sum(errors) <= 275


@pytest.mark.parametrize(
    "shape", ["Sparse (mean degree 4)", "Heavy-tailed", "Disassortative", "Log-normal weights"]
)
def test_beats_drslim_on_simulated_networks(shape):
    network = SHAPES[shape](7)
    ours, theirs = (
        misclustered(network.labels, cluster(network, len(network.label_names), method=m).labels)
        for m in ("Auto", "DRSLIM")
    )
    assert ours < theirs


@pytest.mark.parametrize("name", ["karate", "dolphins"])
def test_a_node_on_the_border_is_placed_by_all_its_edges(dataset, name):
    assert misclustered(dataset(name).labels, auto(dataset(name), 2).labels) == 0


def test_shows_the_spectrum_and_embedding_of_drsc_and_keeps_its_notes():
    graph = nx.disjoint_union(KARATE, nx.empty_graph(2))
    result, base = auto(graph, 2), cluster(graph, 2)
    assert result.params.method == "Auto"
    assert result.eigengap == pytest.approx(base.eigengap)
    np.testing.assert_allclose(result.eigenvalues[:3], base.eigenvalues[:3])
    np.testing.assert_allclose(result.embedding, base.embedding, atol=1e-6)
    assert result.notes[:-1] == base.notes
    assert result.notes[-1].startswith("Auto made 8 splits")
    assert np.flatnonzero(result.labels < 0).tolist() == [34, 35]


def test_reordering_the_nodes_only_reorders_the_answer():
    adjacency = planted([100, 150, 200], 7, 0.4, 1).adjacency
    order = np.random.default_rng(0).permutation(450)
    assert np.array_equal(
        auto(adjacency[order][:, order], 3).labels, auto(adjacency, 3).labels[order]
    )


@pytest.mark.parametrize("scale", [1e-100, 1e100])
@pytest.mark.parametrize("weight", [None, "weight"])
def test_the_scale_of_the_weights_does_not_matter(scale, weight):
    adjacency = nx.to_scipy_sparse_array(nx.karate_club_graph(), weight=weight)
    assert np.array_equal(auto(adjacency * scale, 3).labels, auto(adjacency, 3).labels)


@pytest.mark.parametrize(
    ("graph", "k"),
    [
        (nx.path_graph(3), 2),
        (nx.star_graph(20), 2),
        (nx.complete_graph(8), 3),
        (nx.complete_bipartite_graph(5, 9), 2),
        (nx.disjoint_union_all([KARATE] * 4), 2),
        (nx.path_graph(12), 11),
        (KARATE, 20),
    ],
)
def test_places_the_nodes_that_drsc_places_in_k_communities(graph, k):
    labels = auto(graph, k).labels
    assert np.array_equal(labels < 0, cluster(graph, k).labels < 0)
    assert set(labels) - {-1} == set(range(k))


def test_refuses_too_many_communities_and_any_tuning():
    with pytest.raises(InputError, match="nodes that can be placed"):
        auto(nx.path_graph(4), 4)
    with pytest.raises(InputError, match="does not act on Auto"):
        auto(KARATE, 2, k0=2)


def test_a_split_that_misses_the_structure_has_no_vote():
    # Merging and the four splits at the small τ look only for groups that link inward.
    assert "vote of the 3 that" in auto(SHAPES["Disassortative"](7), 3).notes[-1]


def test_splits_that_agree_but_miss_the_main_division_are_outvoted():
    if "wellesley" not in wild_names():
        pytest.skip("DRSC_NETWORKS_DIR does not have wellesley")
    network = wild("wellesley")
    assert misclustered(network.labels, auto(network, 4).labels) <= 0.3 * network.n_nodes


def test_k_components_are_the_communities_though_the_default_tau_overlooks_one():
    graph = nx.disjoint_union(nx.ring_of_cliques(4, 20), nx.cycle_graph(60))
    assert (cluster(graph, 2).labels[80:] == -1).all()
    result = auto(graph, 2)
    assert result.labels.tolist() == [0] * 80 + [1] * 60
    assert "Set aside" not in " ".join(result.notes)


@pytest.mark.parametrize("seed", range(6))
def test_no_leaf_is_put_where_it_has_no_edge(seed):
    """Light edges to the hubs of a small community, beside a large one."""
    rng = np.random.default_rng(seed)
    graph = nx.random_partition_graph([12, 12, 70], 0.3, 0.06, seed=seed)
    nx.set_edge_attributes(graph, {edge: rng.integers(5, 50) for edge in graph.edges}, "weight")
    hubs = rng.integers(12, size=20)
    graph.add_weighted_edges_from((94 + leaf, hub, 1) for leaf, hub in enumerate(hubs.tolist()))
    labels = auto(nx.to_scipy_sparse_array(graph, nodelist=range(114)), 3).labels
    assert np.array_equal(labels[94:], labels[hubs])


def test_a_node_with_no_edge_to_a_community_that_links_across_stays():
    sides = np.arange(14) // 7
    adjacency = nx.to_scipy_sparse_array(nx.complete_bipartite_graph(7, 7), dtype=float)
    assert np.array_equal(BlockModel(adjacency, sides >= 0).without_strays(sides), sides)


def test_eigenvectors_of_next_to_no_weight_cast_no_doubt_on_a_perfect_split():
    network = similarities(clouds(6, 2, seed=3), None)
    result = auto(network, 6)
    assert misclustered(network.labels, result.labels) == 0
    assert "handful" not in " ".join(result.notes)


def test_a_scrap_of_a_component_does_not_take_one_of_two_communities():
    labels = auto(nx.disjoint_union(KARATE, nx.path_graph(3)), 2).labels
    assert misclustered(auto(KARATE, 2).labels, labels[:34]) == 0


def test_merging_joins_the_halves_of_each_clique():
    adjacency = sparse.csr_array(nx.to_scipy_sparse_array(nx.ring_of_cliques(3, 8)), dtype=float)
    halves = np.array([0, 3, 4, 1, 5, 2]).repeat(4)
    merged = BlockModel(adjacency, halves >= 0).merged(halves, 3)
    assert misclustered(np.arange(24) // 8, merged) == 0


def test_the_fit_is_the_poisson_likelihood_above_that_of_one_group():
    network = planted([20, 30, 40], 8, 0.4, 0)
    adjacency, degrees = network.adjacency.toarray(), network.degrees

    def likelihood(labels):
        members = np.eye(labels.max() + 1)[labels]
        shares = members * degrees[:, None] / (degrees @ members)
        means = shares @ (members.T @ adjacency @ members) @ shares.T
        prior = np.log(members.mean(axis=0))[labels].sum()
        return (xlogy(adjacency, means) - means).sum() / 2 + prior

    fit = BlockModel(network.adjacency, network.labels >= 0).fit(network.labels)
    assert fit == pytest.approx(likelihood(network.labels) - likelihood(0 * network.labels))


@pytest.mark.parametrize("cells", [0, 10**7], ids=["node by node", "edge by edge"])
def test_improves_on_drsc_past_the_dense_limit(monkeypatch, cells):
    monkeypatch.setattr("drsc_core.inference.reassignment._MESSAGE_CELLS", cells)
    network = planted([2000] * 3, 10, 0.4, 0)
    errors = [misclustered(network.labels, run(network, 3).labels) for run in (auto, cluster)]
    assert errors[0] < errors[1]


def test_reassignment_returns_strays_to_their_cliques():
    adjacency = sparse.csr_array(nx.to_scipy_sparse_array(nx.ring_of_cliques(3, 8)), dtype=float)
    cliques = np.arange(24) // 8
    start = cliques.copy()
    start[[3, 12]] = 2
    assert np.array_equal(BlockModel(adjacency, start >= 0).reassigned(start), cliques)


def test_an_emptied_community_gets_its_nodes_back_even_if_that_empties_another():
    kept = keeping_every_community(np.array([0, 0, 1, 0]), np.array([0, 1, 2, 0]))
    assert kept.tolist() == [0, 1, 2, 0]
