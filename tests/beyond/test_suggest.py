import pickle
import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from sklearn.datasets import make_moons

from benchmarks.beyond import NOISE, geometric, nested, planted, with_noisy_weights
from benchmarks.networks import wild, wild_names
from benchmarks.suggesting import clouds, lfr, neighbours, similarities
from drsc_core import InputError, Network, cluster, suggest_k
from drsc_core.inference.k_search import KSearch, middle_of_the_best
from drsc_core.inference.quick_splits import Splitter
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.spectral.pipeline import Pipeline

FIRST_RELEASE = dict(zip(DATASETS, (2, 2, 10, 3, 3, 11, 29, 13), strict=True))


@pytest.mark.parametrize("name", DATASETS)
def test_is_within_one_on_the_papers_networks(dataset, name):
    network = dataset(name)
    suggestion = suggest_k(network)
    assert abs(suggestion.k - len(network.label_names)) <= 1
    assert suggestion.finest == FIRST_RELEASE[name]
    assert len(suggestion.reasons) == len({*suggestion.runners_up} - {suggestion.k}) >= 2


def test_each_runner_up_has_its_own_reason(dataset):
    suggestion = suggest_k(dataset("polblogs"))
    reasons = dict(zip(suggestion.runners_up, suggestion.reasons, strict=True))
    assert f"drop by {suggestion.gaps[3]:.0%}" in reasons[4]
    assert "% of the best" in " ".join(suggest_k(dataset("simmons")).reasons)
    assert "told from noise" in reasons[11]


def test_groups_within_groups_give_the_outer_ones():
    suggestion = suggest_k(nested(100))
    assert suggestion.finest > suggestion.k == 4


def test_groups_on_one_level_all_count_though_no_gap_follows_them():
    suggestion = suggest_k(network := lfr(1000, 0.45, 1))
    assert "form no larger groups" in suggestion.notes[-2] and "may hide" in suggestion.doubt
    assert suggestion.k == suggestion.finest >= 0.75 * len(network.label_names)


@pytest.mark.parametrize("width", [0.5, 3, None])
@pytest.mark.parametrize(("k", "dimensions"), [(4, 1), (7, 2), (10, 2), (3, 5)])
def test_counts_clouds_of_points_and_not_their_dimensions(k, dimensions, width):
    suggestion = suggest_k(similarities(clouds(k, dimensions, seed=k), width))
    assert (suggestion.k, suggestion.doubt) == (k, "")
    counted = re.findall(r"(\d+) eigenvalues stand clear", " ".join(suggestion.notes))
    assert all(int(count) >= k for count in counted)


@pytest.mark.parametrize("samples", [20, 100])
def test_correlations_are_unsure_unless_they_fall_into_groups(samples):
    rng = np.random.default_rng(0)
    own, shared = rng.standard_normal((100, samples)), rng.standard_normal((4, samples))
    noise, grouped = (
        suggest_k(Network(np.corrcoef(rows), negative="drop"))
        for rows in (own, own + 2 * shared[np.arange(100) % 4])
    )
    assert noise.k == 1 or "may be no communities" in noise.doubt
    assert (grouped.k, grouped.doubt) == (4, "")


def test_clouds_that_touch_are_counted_where_the_cut_and_the_score_agree():
    assert suggest_k(geometric(7)).k == 4


def test_one_cloud_gives_no_sure_suggestion():
    assert "unsure" in suggest_k(similarities(clouds(1, 2, seed=0), 2)).doubt


@pytest.mark.parametrize(("spread", "noise"), [(0, 1.5), (1, 0.1), (2, 0.3)])
def test_random_weights_between_all_pairs_are_noise(spread, noise):
    rng = np.random.default_rng(0)
    weights, strengths = (
        np.triu(rng.lognormal(0, noise, (300, 300)), 1),
        rng.lognormal(0, spread, 300),
    )
    assert suggest_k((weights + weights.T) * np.outer(strengths, strengths)).k == 1


@pytest.mark.parametrize("noise", [0.05, 0.08, 0.12])
def test_two_moons_are_two_and_unsure_where_they_touch(noise):
    suggestion = suggest_k(neighbours(make_moons(1000, noise=noise, random_state=0)))
    assert suggestion.k == 2
    assert "unsure" in suggestion.doubt or noise < 0.1


def test_the_middle_of_a_plateau_does_not_follow_its_highest_point():
    level = {2: 50, 3: 70, 4: 100, 6: 100, 9: 100, 14: 80}
    assert [middle_of_the_best(level | {k: 100.5}) for k in (4, 6, 9)] == [6, 6, 6]
    assert middle_of_the_best({2: 50, 3: 99, 4: 100}) == 4


def test_says_where_several_k_are_about_as_good(dataset):
    suggestion = suggest_k(dataset("caltech"))
    low, high = map(int, re.findall(r"\d+", suggestion.doubt))
    assert low <= min(suggestion.k, 8) and high >= 8 and suggestion.doubt in suggestion.notes
    assert cluster(dataset("caltech")).notes[-1].endswith(suggestion.doubt)
    assert not suggest_k(dataset("karate")).doubt


@pytest.mark.parametrize(("name", "least"), [("citeseer", 6), ("internet", 15)])
def test_a_dip_in_the_scores_does_not_end_the_search(name, least):
    if name not in wild_names():
        pytest.skip(f"DRSC_NETWORKS_DIR does not have {name}")
    assert suggest_k(wild(name)).k >= least


def test_a_pickle_from_the_first_release_gains_the_new_fields():
    stored = Path(__file__).parents[1] / "release" / "37baa71" / "suggestion.pickle"
    old = pickle.loads(stored.read_bytes())
    assert old.finest == old.k and len(old.reasons) == len(old.runners_up) > 0
    assert old.doubt == ""


@pytest.mark.parametrize("method", ["DRSLIM", "Auto"])
def test_cluster_with_no_k_takes_the_suggestion_and_says_so(dataset, method):
    network = dataset("polbooks")
    chosen, given = (cluster(network, k, method=method) for k in (None, suggest_k(network).k))
    assert chosen.params == given.params and np.array_equal(chosen.labels, given.labels)
    assert chosen.notes == (*given.notes, "Used the suggested K = 2.")


def test_cluster_with_no_k_refuses_noise():
    with pytest.raises(InputError, match="No communities were found"):
        cluster(planted([300], 10, 1, 0))


def test_a_split_does_not_depend_on_those_before_it(dataset):
    first, second = (KSearch(Splitter(Pipeline(dataset("football")), 0)) for _ in range(2))
    first.split_at(15)
    assert np.array_equal(first.split_at(5).labels, second.split_at(5).labels)


@pytest.mark.parametrize(
    ("sizes", "degree", "mixed", "tail"),
    [
        ([400] * 3, 5, 0.2, np.inf),
        ([300] * 4, 15, 0.3, 1.6),
        ([300] * 3, 15, 1.45, 3),
        ([40] * 20, 16, 0.3, np.inf),
        ([50] * 3, 105, 0.83, np.inf),
        ([500] * 16, 15, 0.3, 3),
        ([30] * 40, 12, 0.2, 3),
        ([40] * 4 + [300] * 2, 12, 0.5, 3),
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
        assert any(note.startswith("No communities were found") for note in suggestion.notes)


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
        (nx.complete_bipartite_graph(10, 100), 1),
        (nx.disjoint_union_all([nx.complete_graph(3)] * 2), 2),
        (nx.ring_of_cliques(20, 5), 20),
    ],
)
def test_awkward_graphs(graph, k):
    suggestion = suggest_k(graph)
    assert suggestion.k == k
    assert np.isfinite(suggestion.eigenvalues).all()
    if k > 1:
        assert cluster(graph, k).labels.max() == k - 1


def test_the_finest_count_stops_at_the_limit_for_k():
    suggestion = suggest_k(nx.ring_of_cliques(120, 8))
    assert suggestion.k == suggestion.finest == 100
    assert "100 is the limit" in suggestion.doubt


@pytest.mark.parametrize("seed", range(24))
def test_any_small_network_gets_k_communities_or_a_refusal_that_says_why(seed):
    rng = np.random.default_rng(seed)
    makers = (
        lambda n: nx.gnm_random_graph(n, int(n * rng.uniform(0.6, 3)), seed=seed),
        lambda n: nx.bipartite.gnmk_random_graph(n, n // 3 + 1, int(1.3 * n), seed=seed),
        lambda n: nx.random_geometric_graph(n, 2 / n**0.5, seed=seed),
        lambda n: nx.barabasi_albert_graph(n, 1, seed=seed),
    )
    parts = [makers[seed % 4](int(n)) for n in rng.integers(4, 90, rng.integers(1, 4))]
    network = Network(nx.to_numpy_array(nx.disjoint_union_all(parts)))
    if seed % 3 == 0:
        network = with_noisy_weights(network, seed)
    suggestion = suggest_k(network)
    assert 1 <= suggestion.k <= suggestion.finest
    if suggestion.k == 1:
        with pytest.raises(InputError, match="No communities"):
            cluster(network, method="Auto")
    else:
        assert set(cluster(network, method="Auto").labels) - {-1} == set(range(suggestion.k))


def test_refuses_a_network_without_edges():
    with pytest.raises(InputError, match="no edges"):
        suggest_k(np.zeros((4, 4)))
