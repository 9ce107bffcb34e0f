"""A survey's runs, and what it concludes from them."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from drsc_core import Network, cluster, misclustered, simulate_model
from drsc_core.inference.doubt import fit_of
from drsc_core.simulation.models import model_from
from drsc_core.studies.sensitivity import CURVES, log_axis
from drsc_core.studies.survey import findings, firmness
from drsc_core.studies.survey.axes import axis_through
from drsc_core.studies.survey.plan import Line, Plane, Survey
from drsc_core.studies.survey.trials import Reference, Trial, likeness, run_trials


def key(cell):
    return repr(sorted(cell.items()))


def surveyed(network, k, method="DRSC", names=("tau1",), pair=None, model=None, run=run_trials):
    result, known = cluster(network, k, method=method), {}
    rivals = {"the defaults": fit_of(network, result.labels)}
    reference = Reference(network, result.labels, result.params, rivals, model)
    lines = [Line(CURVES[name], {}, result.params) for name in names]
    plane = pair and Plane(pair, {}, result.params)
    survey = Survey(reference, plane, lines, [], lambda cell: known.get(key(cell)))
    for _, cells in survey.stages():
        if missing := [cell for cell in cells if key(cell) not in known]:
            known.update(zip(map(key, missing), run(reference, missing), strict=True))
    return survey


def made_up(loss):
    """In place of the runs: a loss for each cell."""
    return lambda reference, cells: [Trial({}, float(loss(cell))) for cell in cells]


def test_a_trial_is_what_cluster_gives(dataset):
    network, model = dataset("football"), model_from({"n": 90, "signal": 0.5})
    usual = cluster(network, 11)
    reference = Reference(network, usual.labels, usual.params, {})
    cells = [{"tau1": 0.5, "k0": 7}, {"k0": 0, "seed": 4}, {"k": 9}]
    for cell, trial in zip(cells, run_trials(reference, cells), strict=True):
        result = cluster(network, **{"k": 11} | cell)
        assert trial.loss == misclustered(network.labels, result.labels)
        assert trial.row["eigengap"] == pytest.approx(result.eigengap)
        assert np.unpackbits(trial.moved).sum() == misclustered(usual.labels, result.labels)
    assert run_trials(reference, [{"k": 100, "k0": 10, "tau1": -1}])[0].is_refused
    first, other = model.draw(0), model.draw(5)
    usual = cluster(first, 3)
    (trial,) = run_trials(Reference(first, usual.labels, usual.params, {}, model), [{"draw": 5}])
    assert trial.loss == misclustered(other.labels, cluster(other, 3).labels)


@given(pairs=st.lists(st.tuples(st.integers(-1, 2), st.integers(-1, 3)), max_size=30))
def test_likeness_is_the_best_correlation_of_memberships(pairs):
    first, second = np.array([(0, 0), (1, 1), (2, 2), (0, 3), *pairs]).T
    both = (first >= 0) & (second >= 0)
    best = [
        max(np.corrcoef(first[both] == a, second[both] == b)[0, 1] for b in range(4))
        for a in range(3)
    ]
    assert likeness(first, second) == pytest.approx(best)


@given(default=st.floats(1e-6, 1e6))
def test_an_axis_rises_through_its_grid(default):
    axis = axis_through(log_axis(default), logarithmic=True)
    assert list(axis.stops) == sorted(axis.stops)
    assert tuple(axis.stops[stop] for stop in axis.grid) == log_axis(default)


def test_finer_cells_go_on_the_cliff_and_nowhere_else(dataset):
    cliff = made_up(lambda cell: 30 * (cell.get("tau1", 0) > 100))
    survey = surveyed(dataset("dolphins"), 2, pair=("tau1", "tau2"), run=cliff)
    first, second = ([survey.plane.values(spot) for spot in spots] for spots in survey.finer())
    assert len(first) == len(second) == 12
    assert all(100 / 2 < cell["tau1"] < 100 * 2 for cell in first + second)
    (line,) = survey.usual_lines
    (sound, failing) = (line.axis.stops[stop] for stop in survey.cliffs(line)[0])
    assert sound <= 100 < failing < 1.17 * sound
    times = round(failing / (2 * 159 / 62))  # the default is the mean degree
    said = f"τ₁ = {sound:g}, with τ₂ following, and fails at {failing:g} ({times} times its"
    assert said in findings.nearest_cliff(survey)


def test_a_difference_that_seeds_bridge_is_no_effect_and_no_cliff(dataset):
    def by_tau(cell):
        return 10 + 8 * (cell.get("tau1", 0) > 100)

    steady = surveyed(dataset("dolphins"), 2, run=made_up(by_tau))
    assert findings.what_matters(steady) == (
        "τ₁ matters most, as the nearest to a cliff: 10 to 18 errors along it."
    )
    assert "holds to τ₁" in findings.nearest_cliff(steady)
    noisy = made_up(lambda cell: by_tau(cell) + 9 * (cell.get("seed") == 2))
    lucky = surveyed(dataset("dolphins"), 2, run=noisy)
    assert "matters" not in findings.what_matters(lucky)
    assert findings.nearest_cliff(lucky).startswith("There is no cliff")


def test_nothing_is_said_before_its_runs_are_known(dataset):
    survey = replace(surveyed(dataset("karate"), 2), known=lambda cell: None)
    said = [say(survey) for say in (findings.what_matters, findings.nearest_cliff, findings.luck)]
    assert said == [None] * 3 and firmness.moves(survey) == {}
    assert firmness.communities(survey, False) is None


def test_on_polblogs_half_the_default_tau2_is_over_the_cliff(dataset):
    network = dataset("polblogs")
    survey = surveyed(network, 2, "DRSLIM", ("tau2",))
    (line,) = survey.usual_lines
    ends = [line.axis.stops[stop] for stop in survey.cliffs(line)[0]]
    sound, failing = (cluster(network, 2, method="DRSLIM", tau2=tau).labels for tau in ends)
    assert misclustered(network.labels, sound) < 59 + 122 < misclustered(network.labels, failing)
    assert "48% of its default" in findings.nearest_cliff(survey)


@pytest.mark.parametrize(("method", "seed"), [("DRSC", 0), ("DRSC", 1), ("Auto", 2)])
def test_a_firm_community_is_told_from_two_near_the_threshold_with_no_labels(method, seed):
    mixing = [[0.15, 0.01, 0.01], [0.01, 0.075, 0.04], [0.01, 0.04, 0.075]]
    planted = simulate_model({"n": 450, "mixing": mixing}, seed=seed)
    survey = surveyed(Network(planted.adjacency), 3, method, ("tau1",) * (method != "Auto"))
    verdicts = firmness.communities(survey, False)["verdict"].tolist()
    firm = np.bincount(survey.reference.labels[planted.labels == 0]).argmax()
    assert verdicts.pop(firm) == "Firm" and verdicts == ["Weak", "Weak"]
    shares = firmness.moves(survey)["resamples"]
    assert 10 * shares[planted.labels == 0].mean() < shares[planted.labels > 0].mean()


@pytest.mark.parametrize(
    ("k", "degree", "spread"), [(2, 12, 0), (3, 40, 0), (2, 4, 0.8), (5, 8, 1)]
)
def test_no_community_of_pure_noise_is_firm_even_without_the_verdict(k, degree, spread):
    noise = simulate_model({"n": 300, "signal": 0, "degree": degree, "spread": spread})
    survey = surveyed(Network(noise.adjacency), k, names=())
    assert set(firmness.communities(survey, False)["verdict"]) == {"Weak"}


def test_a_community_counts_the_pieces_of_its_own_edges():
    network, labels = Network(nx.path_graph(7)), np.array([0, 0, 1, 0, -1, 0, 0])
    assert firmness.pieces(Reference(network, labels, None, {})).tolist() == [3, 1]
