"""Steady draws: the model's own degrees and shares, and few changes for a small move."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsc_core import InputError, cluster, misclustered, simulate_model
from drsc_core.simulation.conversions import by_probabilities, by_signal
from drsc_core.simulation.models import model_from
from drsc_core.simulation.presets import OPENING, PRESETS
from drsc_core.simulation.steady import MAX_STEADY_NODES, cut_pairs, threshold_degrees

MODELS = st.fixed_dictionaries(
    {
        "n": st.integers(30, 120),
        "blocks": st.integers(2, 5),
        "degree": st.floats(0.5, 14),
        "signal": st.floats(-0.25, 1),
        "spread": st.floats(0, 2),
        "imbalance": st.floats(1, 5),
        "membership": st.sampled_from(["fixed", "random"]),
    }
)


def joined(settings, seed=0):
    return simulate_model(settings, seed=seed).adjacency.toarray() > 0


def chances(settings, seed):
    mixing, labels, theta = model_from(settings).arrays(seed)
    return np.triu(np.outer(theta, theta) * mixing[np.ix_(labels, labels)], 1)


@pytest.mark.parametrize(
    ("n", "sizes", "imbalance", "signal", "seeds"),
    [
        (210, [70, 70, 70], 1, 0.6, 150),
        (210, [120, 60, 30], 4, -0.3, 150),
        (2100, [1400, 700], 2, 0.5, 15),  # past the steady sampler's size
    ],
)
def test_draws_have_the_models_degree_and_shares_of_edges(n, sizes, imbalance, signal, seeds):
    k, sizes = len(sizes), np.array(sizes)
    settings = {"n": n, "blocks": k, "degree": 10, "signal": signal, "imbalance": imbalance}
    counts = []
    for seed in range(seeds):
        network = simulate_model(settings, seed=seed)
        assert np.bincount(network.labels).tolist() == sizes.tolist()
        members = np.eye(k)[network.labels]
        counts.append(members.T @ network.adjacency @ members)
    p_over_q = (1 + (k - 1) * signal) / (1 - signal)
    expected = (np.outer(sizes, sizes) - np.diag(sizes)) * np.where(np.eye(k), p_over_q, 1)
    expected *= 10 * n / expected.sum()
    assert (np.abs(np.mean(counts, axis=0) - expected) < 4 * np.sqrt(2 * expected / seeds)).all()


def test_degrees_spread_as_a_lognormal_and_keep_their_mean():
    settings = {"n": 400, "degree": 10, "signal": 0.3, "spread": 0.5}
    degrees = np.concatenate([simulate_model(settings, seed=seed).degrees for seed in range(60)])
    assert degrees.mean() == pytest.approx(10, rel=0.01)
    # A Poisson mixture has E[d (d − 1)] = d² E[θ²] / E[θ]², and for a lognormal that ratio is e^σ².
    assert (degrees * (degrees - 1)).mean() == pytest.approx(100 * np.exp(0.25), rel=0.03)


@given(settings=MODELS, factor=st.floats(1, 2), seed=st.integers(0, 99))
def test_raising_the_degree_removes_no_edge(settings, factor, seed):
    denser = settings | {"degree": settings["degree"] * factor}
    assert not (joined(settings, seed) & ~joined(denser, seed)).any()


@pytest.mark.parametrize(
    "step", [{"signal": 0.66}, {"degree": 8.1}, {"spread": 0.56}, {"imbalance": 1.03}]
)
def test_a_small_move_changes_few_edges(step):
    before, after = joined(PRESETS[OPENING]), joined(PRESETS[OPENING] | step)
    assert 0 < (before ^ after).sum() < 0.05 * before.sum()


@given(settings=MODELS, seed=st.integers(0, 99))
def test_probabilities_over_one_are_counted_and_noted(settings, seed):
    table = chances(settings, seed)
    assert 2 * table.sum() / settings["n"] == pytest.approx(settings["degree"])
    over = table[table > 1] - 1
    assert cut_pairs(*model_from(settings).arrays(seed)) == pytest.approx((len(over), over.sum()))
    assert any("was cut" in note for note in simulate_model(settings, seed=seed).notes) == any(over)


def test_a_large_model_with_cut_pairs_has_the_degree_that_is_left():
    settings = {"n": MAX_STEADY_NODES + 1, "degree": 30, "spread": 1.5}
    left = np.minimum(chances(settings, 0), 1).sum()
    assert left < 0.97 * 15 * settings["n"]
    assert simulate_model(settings).n_edges == pytest.approx(left, abs=4 * np.sqrt(left))


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"degree": 5, "within": 0.3}, "cannot also have within"),
        ({"signal": 0.5, "mixing": [[1, 0], [0, 1]]}, "cannot also have mixing"),
        ({"imbalance": 2, "sizes": [1, 2]}, "only one"),
        ({"spread": 1, "theta": "heavy"}, "only one"),
        ({"signal": -0.6}, "at least -0.5"),
        ({"n": 20, "degree": 20}, "at most 19"),
    ],
)
def test_settings_that_clash_name_the_cause(settings, cause):
    with pytest.raises(InputError, match=cause):
        simulate_model(settings)


@pytest.mark.parametrize("blocks", [2, 3, 5])
def test_the_threshold_is_kesten_and_stigums(blocks):
    labels, signals = np.arange(30_000) % blocks, np.array([-0.2, 0.3, 0.9])
    theta = np.where(np.arange(30_000) < 15_000, 0.2, 1)
    phi = (theta**2).mean() / theta.mean() ** 2
    assert threshold_degrees(labels, theta, signals) == pytest.approx(1 / phi / signals**2, 1e-3)


def test_the_two_ways_to_set_a_model_lead_to_each_other():
    steady = {"n": 300, "degree": 9.0, "signal": 0.4, "imbalance": 4.0}
    by_hand = model_from(by_probabilities(model_from(steady), 0))
    assert not by_hand.is_steady
    back = by_signal(by_hand, 0)
    assert {name: back[name] for name in steady} == pytest.approx(steady, rel=0.01)


@given(settings=MODELS)
def test_either_way_gives_a_model_that_can_be_drawn(settings):
    by_hand = model_from(by_probabilities(model_from(settings), 0))
    again = model_from(by_signal(by_hand, 0))
    assert by_hand.draw(0).n_nodes == again.draw(0).n_nodes == settings["n"]


def error(preset, seed, **options):
    model = model_from(PRESETS[preset])
    network = model.draw(seed)
    return misclustered(network.labels, cluster(network, model.blocks, **options).labels) / model.n


@pytest.mark.parametrize(
    ("preset", "least", "most"),
    [
        (OPENING, 0.02, 0.2),
        ("Clear communities", 0, 0.005),
        ("Just above the threshold", 0.05, 0.4),
        ("One large, two small", 0, 0.25),
        ("Linking across", 0, 0.08),
        ("Pure noise", 0.44, 0.5),
        ("Easy", 0, 0),
        ("Weak signal", 0, 0.2),
    ],
)
def test_each_preset_is_what_its_name_says(preset, least, most):
    assert least <= np.median([error(preset, seed) for seed in range(3)]) <= most


@pytest.mark.parametrize("method", ["DRSC", "DRSLIM"])
def test_regularizing_plainly_helps_on_the_opening_model(method):
    assert error(OPENING, 0, method=method, tau1=0, tau2=0) > 3 * error(OPENING, 0, method=method)
