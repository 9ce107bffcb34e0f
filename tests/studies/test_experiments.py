import numpy as np
import pandas as pd
import pytest
from scipy import stats

from drsc_core import Experiment, InputError, cluster, misclustered, run_experiment
from drsc_core.studies.conclusions import conclusion, mean_errors
from drsc_core.studies.designs import EXPERIMENTS, model_at

METHODS = ("RSC", "SCORE", "SLIM", "DRSC", "DRSCORE", "DRSLIM")


@pytest.mark.parametrize(
    ("name", "value", "means"),
    [
        ("1a", 500, (0.024, 0.332, 0.419, 0.039, 0.055, 0.048)),
        ("1b", 500, (0.346, 0.387, 0.325, 0.139, 0.166, 0.127)),
        ("2c", 3, (0.001,) * 6),
        ("2e", 4, (0.157, 0.191, 0.094, 0.028, 0.031, 0.025)),
        ("3a", 0.3, (0.143, 0.246, 0.092, 0.051, 0.075, 0.049)),
    ],
)
def test_means_agree_with_a_dense_implementation(name, value, means):
    """Those means come from 30 other draws, and are rounded to three places."""
    table = run_experiment(name, methods=METHODS, values=[value], repetitions=30)
    for method, expected in zip(METHODS, means, strict=True):
        rates = table.loc[table["method"] == method, "error_rate"]
        assert abs(rates.mean() - expected) <= 3 * np.sqrt(2) * rates.sem() + 0.0005, method


@pytest.mark.parametrize(
    ("name", "count", "last", "mixing", "theta"),
    [
        ("1a", 10, 500, [[1, 0.6], [0.6, 1]], [0.3, 0.7]),
        ("1b", 10, 500, 0.6 + 0.4 * np.eye(3), [0.3, 0.5, 0.7]),
        ("2a", 16, 4, [[0.5, 0.3], [0.3, 0.5]], [1, 0.25]),
        ("2b", 9, 5, [[1, 0.75], [0.75, 1]], [1, 1]),
        ("2c", 9, 5, [[0.75, 1], [1, 0.75]], [1, 1]),
        ("2d", 10, 10, [[0.9, 0.6], [0.6, 0.8]], [0.6, 0.9]),
        ("2f", 10, 0.45, [[0.9, 0.6], [0.6, 0.8]], [0.4, 0.6]),
        (
            "3a",
            13,
            0.6,
            [[1, 0.4, 0.2, 0.2], [0.4, 1, 0.2, 0.2], [0.2, 0.2, 1, 0.4], [0.2, 0.2, 0.4, 1]],
            [1, 0.8, 0.6, 0.4],
        ),
        (
            "3b",
            13,
            0.6,
            [[1, 0.4, 0.8, 0.8], [0.4, 1, 0.8, 0.8], [0.8, 0.8, 1, 0.4], [0.8, 0.8, 0.4, 1]],
            [1, 0.8, 0.6, 0.4],
        ),
    ],
)
def test_the_settings_are_the_papers(name, count, last, mixing, theta):
    experiment = EXPERIMENTS[name]
    assert (len(experiment.values), experiment.values[-1]) == (count, last)
    found_mixing, labels, found_theta = model_at(experiment, last).arrays(0)
    np.testing.assert_allclose(found_mixing, mixing)
    np.testing.assert_allclose(found_theta, np.array(theta)[labels])
    assert len(labels) == 500


def test_sizes_round_as_the_paper_does():
    _, labels, theta = model_at(EXPERIMENTS["2e"], 7).arrays(0)
    assert labels.tolist() == [0] * 63 + [1] * 437
    np.testing.assert_allclose(theta, 0.6 + 0.4 * (np.arange(1, 501) / 500) ** 2)


def test_draws_depend_on_nothing_but_the_seed_and_the_model():
    whole = run_experiment("1a", values=[50, 100], repetitions=4, n_jobs=2)
    part = run_experiment("1A", methods=["drsc"], values=[100.0], repetitions=2, n_jobs=1)
    same = whole.query("method == 'DRSC' and value == 100 and repetition < 2")
    assert part["error_rate"].tolist() == same["error_rate"].tolist()
    assert len(whole) == 2 * 4 * 7 and whole["seed"].nunique() == 8
    assert (whole.groupby(["value", "repetition"])["seed"].nunique() == 1).all()


def test_a_row_of_a_custom_experiment_can_be_redone():
    custom = Experiment(vary="between", values=[0.05, 0.15], settings={"n": 120})
    row = run_experiment(custom, methods=["DRSLIM"], repetitions=1).iloc[1]
    network = model_at(custom, 0.15).draw(row.seed)
    found = cluster(network, 3, method="DRSLIM", seed=row.seed).labels
    assert row.error_rate == misclustered(network.labels, found) / 120 > 0


def test_a_users_function_sees_our_draws():
    def refuses(network, k, seed):
        raise InputError("no")

    methods = {
        "ours": "rsc",
        "mine": lambda network, k, seed: cluster(network, k, method="RSC", seed=seed).labels,
        "one group": lambda network, k, seed: [7] * network.n_nodes,
        "refuses": refuses,
    }
    table = run_experiment("2d", methods=methods, values=[1, 4], repetitions=2)
    rates = table.groupby("method", sort=False)["error_rate"].agg(list)
    named = run_experiment("2d", methods=["RSC"], values=[1, 4], repetitions=2)
    assert list(rates.index) == list(methods)
    assert rates["mine"] == rates["ours"] == named["error_rate"].tolist()
    assert rates["one group"] == [0.5, 0.2] * 2 and np.isnan(rates["refuses"]).all()


def test_a_fault_in_a_users_function_names_the_draw():
    with pytest.raises(ZeroDivisionError, match="'mine' on the draw with value 50 and seed"):
        run_experiment("1a", methods={"mine": lambda *_: 1 / 0})


NOISE = np.array([0.05, -0.05, 0.02, -0.02])
DUAL = dict.fromkeys(["DRSC", "DRSCORE", "DRSLIM"], (0.3,) * 4)


@pytest.mark.parametrize(
    ("rates", "said"),
    [
        ({"RSC": [0.1]}, "Over 1 network, RSC has a mean error of 10.0%."),
        ({"RSC": [0, 0], "DRSC": [0, 0]}, "RSC and DRSC share the lowest mean error, 0.0%."),
        ({"RSC": 0.2 + NOISE, "DRSC": [0.21] * 4}, "its lead over DRSC could be chance."),
        ({"RSC": 0.1 + NOISE, "DRSC": [0.3] * 4}, "RSC has the lowest mean error, 10.0%."),
        ({"SCORE": [0.1, np.nan], "DRSC": [0.0, 0.5]}, "DRSC has the lowest mean error, 0.0%, "),
        ({"SCORE": [0.1, np.nan], "DRSC": [np.nan, 0.5]}, "cannot be ranked"),
        ({"SCORE": [np.nan]}, "No method could"),
        ({"RSC": 0.1 + NOISE, **DUAL}, "RSC is clearly ahead of all three at 1."),
        # Ahead by over two standard errors, which is not enough with four draws.
        ({"RSC": 0.245 + NOISE, **DUAL}, "At no value is RSC clearly ahead"),
    ],
)
def test_the_verdict_says_only_what_the_draws_show(rates, said):
    wide = pd.DataFrame(rates).rename_axis("repetition").reset_index()
    table = wide.melt("repetition", var_name="method", value_name="error_rate").assign(value=1)
    assert said in conclusion(table)


def test_the_band_is_a_t_interval():
    rates = [0.2, 0.25, 0.31, 0.22]
    row = mean_errors(pd.DataFrame({"method": "RSC", "value": 1, "error_rate": rates})).iloc[0]
    assert (row.low, row.high) == pytest.approx(stats.ttest_1samp(rates, 0).confidence_interval())


@pytest.mark.parametrize(
    ("experiment", "options", "cause"),
    [
        ("9z", {}, "one of 1a"),
        ("1a", {"repetitions": 1000}, "limit is 50,000"),
        ("1a", {"repetitions": 0}, "repetitions"),
        ("1a", {"values": [50_000]}, "limit"),
        ("1a", {"methods": []}, "at least one"),
        ("1a", {"methods": {}}, "at least one"),
        ("1a", {"methods": [len]}, "title"),
        ("1a", {"methods": {"mine": "Leiden"}}, "one of DRSC"),
        ("1a", {"methods": {"mine": lambda *_: [0, 1]}}, "'mine'.*number 2, but it has 50 nodes"),
        ("1a", {"methods": {"mine": lambda *_: None}}, "'mine'.*whole numbers"),
        ("1a", {"methods": {"mine": lambda *_: [[0], [1, 2]]}}, "'mine'.*whole number"),
        ("1a", {"n_jobs": 0}, "n_jobs"),
        ("2a", {"values": [0]}, "does not suit"),
        ("2b", {"values": [6]}, "within"),
        (Experiment(vary="colour", values=[1]), {}, "no setting"),
    ],
)
def test_a_bad_experiment_is_refused(experiment, options, cause):
    with pytest.raises(InputError, match=cause):
        run_experiment(experiment, **options)
