import tracemalloc

import numpy as np
import pytest
from scipy import stats

from drsc_core import InputError, simulate_dcsbm
from drsc_core.simulation.models import model_from


def test_every_pair_is_an_independent_bernoulli_draw():
    mixing = np.array([[1.0, 0.3, 0], [0.3, 0.7, 0.45], [0, 0.45, 0.05]])
    labels = np.array([0, 1, 2, 0, 1, 2, 0, 0, 1, 1, 0, 1])
    theta = np.array([1, 0.9, 0.8, 1, 0.72, 0.6, 0.75, 0.1, 0.3, 1, 0, 0.95])
    pairs, draws = np.triu_indices(12, 1), 2_000
    chance = (np.outer(theta, theta) * mixing[np.ix_(labels, labels)])[pairs]
    edges = np.array(
        [
            simulate_dcsbm(mixing, labels, theta, seed=seed).adjacency.toarray()[pairs]
            for seed in range(draws)
        ]
    )
    certain = (chance == 0) | (chance == 1)
    assert (edges[:, certain] == chance[certain]).all()
    chance, edges = chance[~certain], edges[:, ~certain]
    scores = (edges.mean(axis=0) - chance) / np.sqrt(chance * (1 - chance) / draws)
    assert stats.chi2.sf(scores @ scores, len(scores)) > 0.001
    assert np.abs(np.triu(np.corrcoef(edges.T), 1)).max() < 4.5 / np.sqrt(draws)


def test_memory_follows_the_edges_even_with_heavy_tails():
    n = 200_000
    theta = np.minimum(1, 0.002 * (1 + np.random.default_rng(0).pareto(1.5, n)))
    tracemalloc.start()
    network = simulate_dcsbm([[0.9, 0.2], [0.2, 0.9]], np.arange(n) % 2, theta)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert network.n_edges == pytest.approx(0.55 * theta.sum() ** 2 / 2, rel=0.01)
    assert peak < 400 * network.n_edges
    assert network.notes == ()


def test_one_seed_gives_one_network():
    digests = [model_from({}).draw(seed).digest for seed in (4, 4, 5)]
    assert digests[0] == digests[1] != digests[2]


@pytest.mark.parametrize(
    ("mixing", "labels", "theta", "cause"),
    [
        ([[0.5, 0.1], [0.2, 0.5]], [0, 1], [1, 1], "symmetric"),
        ([[0.5, 0.1], [0.1, 0.5]], [0, 0, 1], [2, 1.5, 1], "over 1"),
        ([[0.5, 0.1], [0.1, 0.5]], [0, 1], [1, 1, 1], "same length"),
        ([[0.5, 0.1], [0.1, 0.5]], [1, 2], [1, 1], "from 0 to 1"),
        ([[0.5, 0.1], [0.1, 0.5]], [0, 0.5], [1, 1], "whole numbers"),
        ([[0.5, 0.1]], [0, 0], [1, 1], "square"),
        ([[-0.5]], [0, 0], [1, 1], "negative"),
        ([[0.5]], [0, 0], [1, np.nan], "NaN"),
        ([[1]], np.zeros(20_000, int), np.ones(20_000), "limit"),
    ],
)
def test_a_bad_model_names_the_cause(mixing, labels, theta, cause):
    with pytest.raises(InputError, match=cause):
        simulate_dcsbm(mixing, labels, theta)


def test_a_node_is_not_paired_with_itself_when_checking_probabilities():
    assert simulate_dcsbm([[1]], [0, 0], [2, 0.5]).n_edges == 1
