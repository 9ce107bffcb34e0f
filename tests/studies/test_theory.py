import math
from collections import Counter

import numpy as np
import pytest
from reference import leading_pairs, method_matrix

from drsc_core import InputError, cluster, misclustered
from drsc_core.simulation.models import model_from
from drsc_core.simulation.presets import PRESETS
from drsc_core.theory import bounds, growth, population, spectrum_by_tau
from drsc_core.theory.checks import check_theory
from drsc_core.theory.closed_forms import Form, check_exact_lemmas

MIXING = ((0.9, 0.2, 0.4), (0.2, 0.7, 0.1), (0.4, 0.1, 0.8))


@pytest.fixture(scope="module")
def sample():
    model = {"n": 210, "mixing": MIXING, "membership": "random", "theta": "heavy"}
    return population.sample_of(model_from(model), 2)


@pytest.mark.parametrize("taus", [(7.0,), (7.0, 0.3), (0.0, 0.0)])
def test_explicit_forms_and_population_eigenvectors(sample, taus):
    form, params = sample.form.regularized(*taus), cluster(sample.network, 3, taus=taus).params
    spectrum, times = population.literal(sample.omega(), params, 4)
    matrix = np.column_stack([times(column) for column in np.eye(210)])
    np.testing.assert_allclose(matrix, form.dense())
    values, vectors = form.eigenpairs()
    np.testing.assert_allclose(spectrum.values, [*values, 0], atol=1e-10)
    np.testing.assert_allclose(np.abs(spectrum.vectors[:3] @ vectors), np.eye(3), atol=1e-7)


@pytest.mark.parametrize(
    ("model", "drsc", "drscore"),
    [
        ({}, "Holds", "Holds"),
        ({"theta": "smooth"}, "Holds for X*, not for X", "Holds"),
        ({"blocks": 2, "within": 0, "between": 0.3}, "Holds", "Holds"),
        ({"between": 0}, "Holds", "Does not apply"),
        ({"within": 0.1, "between": 0.1}, "Does not apply", "Does not apply"),
        ({"mixing": ((0.3, 0), (0, 0))}, "Does not apply", "Does not apply"),
    ],
)
@pytest.mark.parametrize("taus", [(0, 0), (20, 0.5), (1e15, 1e15)])
def test_the_exact_lemmas_hold_where_they_apply(model, drsc, drscore, taus):
    checks = check_exact_lemmas(Form(*model_from({"n": 90} | model).arrays(0)), *taus)
    assert [check.verdict for check in checks.values()] == ["Holds"] * 3 + [drsc, drscore]


@pytest.mark.parametrize("method", ["DRSC", "DRSCORE"])
@pytest.mark.parametrize("levels", range(1, 11))
def test_the_ideal_methods_give_k_points_and_no_errors(sample, method, levels):
    params = cluster(sample.network, 3, method=method, levels=levels).params
    points, found = population.ideal(sample, params)
    assert misclustered(sample.labels, found) == 0
    assert max(np.ptp(points[sample.labels == k], axis=0).max() for k in range(3)) < 1e-6


def test_ideal_drslim_uses_omega_with_its_diagonal(sample):
    params = cluster(sample.network, 3, method="DRSLIM").params
    matrix = method_matrix(sample.omega().toarray(), 3, "DRSLIM", *params.taus)
    spectrum, _ = population.literal(sample.omega(), params, 6)
    np.testing.assert_allclose(spectrum.values, leading_pairs(matrix, 6)[0], atol=1e-8)


def test_distances_match_the_dense_norm(sample):
    row = population.distances(sample, [(5.0, 0.5)]).iloc[0]
    drawn, expected = (
        method_matrix(matrix.toarray(), 3, "DRSC", 5.0, 0.5)
        for matrix in (sample.network.adjacency, sample.omega())
    )
    distance = np.linalg.norm(drawn - expected, 2)
    assert (row.absolute, row.relative) == pytest.approx(
        (distance, distance / np.linalg.norm(expected, 2))
    )


def test_each_formula_against_a_value_worked_out_separately():
    # ε makes ln(4n/ε) = 10. The floors are 2 + 20/100 and 2 + 15/120; the ceilings are
    # 2 + 40/80 and 2 + 60/75.
    setting = bounds.Setting(
        n=100,
        epsilon=400 / math.e**10,
        tau1=60,
        tau2=2,
        gamma=math.log(2),
        expected=(20, 40),
        observed=(15, 60),
    )
    varpi_a, varpi_b = math.sqrt(2.8 / 2.2) - 1, 2.8 / 2.2 - 1
    assert (setting.varpi(0.5), setting.varpi(1)) == pytest.approx((varpi_a, varpi_b))
    small = 4 * math.sqrt(30 / 80) / 2.2 + (2.125**-0.5 + 2.2**-0.5) * 0.5 / 2.125**0.5 * varpi_a
    assert bounds.laplacian_error(setting) == pytest.approx(small)
    factors = 1 / (1 - 0.5 * 7200 / 255**2) / (1 - 0.5 * 4000 / 220**2)
    large = 0.5 * factors * (small / 2.125 + 120 * 40 * varpi_b / (255 * 220))
    assert bounds.inverse_error(setting) == pytest.approx(large)
    assert bounds.drsc_eigenvectors(0.1, 4, 0.5) == pytest.approx(3.2)
    assert bounds.drsc_embedding(0.2, 4, 0.5, -0.3) == pytest.approx(0.5 + 12.8)
    assert bounds.drslim_eigenvectors(0.1, 6, 0.4) == pytest.approx(2)
    assert bounds.drslim_embedding(0.1, 2, 3, 0.4) == pytest.approx(0.2 + 6 * math.sqrt(2))
    assert bounds.hamming(bounds.scaled_embedding(3, 0.5), 1000) == pytest.approx(0.144)


def test_in_the_papers_setting_the_bounds_say_nothing():
    sample = population.sample_of(model_from(PRESETS["Paper's theory"]), 0)
    report = check_theory(sample)
    assert [assumption.met for assumption in report.assumptions] == [False] * 4
    table = report.bounds.set_index("method")
    assert table.loc["DRSC", "verdict"].str.startswith("Vacuous").all()
    assert table.loc["DRSLIM", "verdict"].str.startswith("Undefined").all()
    assert table.loc["DRSLIM", "bound"].isna().all()
    assert (table["observed"] <= table["worst_possible"]).all()
    distances = population.distances(sample, [(0, 0), (10, 10), (100, 100)])
    assert distances["absolute"][2] < distances["absolute"][0] / 500
    assert distances["relative"][1:].between(0.5, 0.7).all()


def test_the_eigenvalue_lemma_holds_by_sign_and_fails_by_size():
    mixing = ((0.02, 0.9, 0.02), (0.9, 0.02, 0.02), (0.02, 0.02, 0.9))
    report = check_theory(population.sample_of(model_from({"n": 1500, "mixing": mixing}), 0))
    row = report.bounds.iloc[1]
    assert (row.result, row.verdict) == ("Lemma 4.5", "Applies")
    assert (report.by_size["DRSC"], row.bound) == pytest.approx((0.94, 0.80), abs=0.005)
    assert row.observed < 0.001


def random_case(seed):
    """Dense enough for bounds to apply. Shuffled pairs of blocks give eigenvalues of both signs."""
    rng = np.random.default_rng(seed)
    k = int(rng.integers(2, 4))
    strong = np.eye(k)[rng.permutation(k)]
    mixing = np.where(strong + strong.T, rng.uniform(0.9, 1), rng.uniform(0, 0.8, (k, k)))
    model = {"n": int(rng.integers(250, 400)), "mixing": np.minimum(mixing, mixing.T).tolist()}
    model |= {"theta": str(rng.choice(["constant", "smooth"])), "theta_low": rng.uniform(0.8, 1)}
    options = {"tau1": rng.choice([0, 5, 50]), "tau2": rng.choice([0, 1, 5, 100])}
    options |= {"gamma": rng.choice([0.25, 3]), "epsilon": rng.choice([0.05, 0.9])}
    return population.sample_of(model_from(model), seed), options


def test_a_bound_whose_assumptions_hold_is_above_what_it_bounds():
    applying = Counter()
    for seed in range(30):
        sample, options = random_case(seed)
        report = check_theory(sample, **options)
        table, met = report.bounds, {one.name for one in report.assumptions if one.met}
        granted = table[[set(needs) <= met for needs in table["needs"]]]
        assert (granted["observed"] <= granted["bound"]).all(), seed
        assert (table["observed"] <= table["worst_possible"] + 1e-12).all(), seed
        assert not {"c", "d"} <= met, seed
        # Weyl's inequality itself, which is far tighter than the bounds.
        assert all(table["observed"][i + 1] <= table["observed"][i] * (1 + 1e-6) for i in (0, 6))
        mixed = np.linalg.eigvalsh(sample.mixing).min() < 0
        applying.update(
            (method, mixed) for method in table["method"][table["verdict"] == "Applies"]
        )
    assert len(applying) == 4 and min(applying.values()) >= 4, applying


def test_eigenvalues_are_paired_in_signed_order():
    mixing = ((0.1, 0.3, 0.1), (0.3, 0.1, 0.1), (0.1, 0.1, 0.2))
    sample = population.sample_of(model_from({"n": 150, "mixing": mixing}), 1)
    drawn, expected = (
        np.linalg.eigvalsh(method_matrix(matrix.toarray(), 3, "DRSC", 5.0, 0.5))
        for matrix in (sample.network.adjacency, sample.omega())
    )
    observed = check_theory(sample, tau1=5, tau2=0.5).bounds["observed"][1]
    assert observed == pytest.approx(np.abs(drawn - expected)[np.abs(expected) > 1e-9].max())


def test_a_negative_eigenvalue_fails_assumption_b_wherever_it_ranks():
    mixing = ((0.1, 0.9, 0.1), (0.9, 0.1, 0.1), (0.1, 0.1, 0.5))
    sample = population.sample_of(model_from({"n": 150, "mixing": mixing}), 0)
    assert np.sign(sample.form.regularized(5, 1).eigenpairs()[0]).tolist() == [1, -1, 1]
    assert set(check_theory(sample).bounds["verdict"][2:6]) == {"Undefined: (b) not met"}


def test_the_formulas_foresee_the_bounds_of_a_draw():
    model = model_from(
        {"blocks": 2, "within": 0.9, "between": 0.3, "theta": "smooth", "theta_low": 0.8}
    )
    ahead = growth.forecast(model, 0, tau2=2.0).table
    ahead = ahead[np.isclose(ahead["n"], 1000)].set_index("step")[:8]
    (drawn,) = growth.measured(model, 0, [1000], tau2=2.0)
    for column, within in (
        ("bound", [0.03] * 4 + [0.1, 0.2, 0.03, 0.03]),
        ("worst_possible", 0.03),
    ):
        assert (abs(ahead[column] / drawn[column][:8] - 1) < within).all(), (
            ahead[column] / drawn[column]
        )


def test_a_draw_starts_to_say_something_where_the_formulas_foresee_it():
    model = model_from({"blocks": 2, "within": 0.95, "between": 0.05})
    start = growth.forecast(model, 0).onsets[0].start
    before, after = growth.measured(model, 0, [int(0.8 * start), int(1.25 * start)])
    assert before["verdict"][0].startswith("Vacuous") and after["verdict"][0] == "Applies"


def test_only_even_degrees_take_the_bounds_to_zero():
    even = growth.forecast(model_from(PRESETS["Easy"]), 0)
    assert even.last_error < 1e-9 and all(onset.start > 400 for onset in even.onsets[:8])
    assert all("(d)" in onset.never for onset in even.onsets[8:])
    papers = growth.forecast(model_from(PRESETS["Paper's theory"]), 0, tau2=0.5)
    # δ is n/2 times 0.3 (0.03 + 0.035) or 0.7 (0.015 + 0.07), and τ1 is their mean.
    low, high, tau1 = 0.0195, 0.0595, 0.0395
    floor, ceiling = 0.5 + low / (tau1 + high), 0.5 + high / (tau1 + low)
    limit = 2 * high / (tau1 + high) / floor * (math.sqrt(ceiling / floor) - 1)
    assert (papers.unevenness, papers.last_error) == pytest.approx((high / low, limit))
    assert {onset.never for onset in papers.onsets[2:6]} == {"(b) stays unmet"}


def test_tau_lifts_a_community_out_of_the_noise():
    sample = population.sample_of(model_from(spectrum_by_tau.SPARSE_MODEL), 0)
    spectra, default = spectrum_by_tau.spectra(sample, "both"), spectrum_by_tau.MULTIPLES.index(1)
    assert spectra.clear[[0, default]].tolist() == [1, 2]
    assert spectra.error_rate[0] > 0.4 and spectra.error_rate[default] < 0.15
    np.testing.assert_allclose(
        spectra.drawn[default, :3], cluster(sample.network, 2).eigenvalues[:3]
    )


def test_the_mirror_of_an_eigenvalue_is_not_a_community():
    rows = {"expected": [[1.0, 0.5]], "drawn": [[1.0, -1.0, 0.6, -0.6]], "edge": [0.3]}
    arrays = {name: np.array(values) for name, values in rows.items()}
    assert spectrum_by_tau.Spectra(taus=None, error_rate=None, **arrays).clear.tolist() == [2]


def test_the_edge_of_pure_noise_is_the_semicircles():
    spectra = spectrum_by_tau.spectra(
        population.sample_of(model_from({"blocks": 2, "within": 0.08, "between": 0.08}), 0), "tau1"
    )
    assert set(spectra.clear) == {1}
    edge = spectra.edge[0] / spectra.drawn[0, 0]
    assert edge == pytest.approx(2 * math.sqrt((1 - 0.08) / (400 * 0.08)), rel=0.05)


def test_a_large_model_is_refused():
    with pytest.raises(InputError, match="2,000"):
        population.sample_of(model_from({"n": 2001}), 0)
