"""The paper's open question: D^−α L1^β D^−α in place of L2."""

import copy
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import leading_pairs, method_matrix

from drsc_core import InputError, cluster, misclustered
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.spectral.options import options_of
from drsc_core.spectral.pipeline import Pipeline

ALPHAS = (0, 0.25, 0.5, 0.75, 1)
# Total errors on the eight networks, from an independent dense implementation.
TOTALS = {1: (305, 293, 292, 356, 349), 2: (318, 314, 305, 292, 292), 3: (336, 331, 329, 330, 324)}


@given(
    name=st.sampled_from(["karate", "caltech"]),
    alpha=st.floats(0, 1),
    beta=st.integers(1, 5),
    tau1=st.sampled_from([None, 0, 1e6]),
    tau2=st.sampled_from([None, 0, 50]),
)
def test_eigenvalues_are_the_dense_formulas(dataset, name, **options):
    network = dataset(name)
    found = Pipeline(network).cluster(3, **options).eigenvalues
    matrix = method_matrix(network.adjacency.toarray(), 3, "DRSC", **options)
    expected = leading_pairs(matrix, len(found))[0]
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-6 * expected[0])


@pytest.mark.parametrize("beta", TOTALS)
def test_total_errors_on_the_eight(dataset, beta):
    def errors(network, alpha):
        found = Pipeline(network).cluster(len(network.label_names), alpha=alpha, beta=beta)
        return misclustered(network.labels, found.labels)

    totals = [sum(errors(dataset(name), alpha) for name in DATASETS) for alpha in ALPHAS]
    # As in the published tables, k-means optima move three of the networks by up to 3 each.
    assert totals == pytest.approx(TOTALS[beta], abs=9)


def test_the_papers_exponents_are_drsc_itself(dataset):
    pipeline = Pipeline(dataset("polblogs"), spare=6)
    plain, other = pipeline.cluster(2), pipeline.cluster(2, alpha=1, beta=2)
    assert (plain.params.alpha, plain.params.beta) == (0.5, 1)
    assert other.params.taus == plain.params.taus
    assert other.eigenvalues[1] != pytest.approx(plain.eigenvalues[1])
    assert np.array_equal(pipeline.cluster(2, alpha=0.5, beta=1).embedding, plain.embedding)


@pytest.mark.parametrize("levels", [{"levels": 1}, {"taus": [1, 2, 3]}])
def test_they_need_two_levels(dataset, levels):
    pipeline = Pipeline(dataset("karate"))
    with pytest.raises(InputError, match="two levels"):
        pipeline.cluster(2, beta=2, **levels)
    params = pipeline.cluster(2, **levels).params
    assert params.alpha is None
    assert pipeline.cluster(2, **options_of(params)).params == params


def test_a_pickle_without_them_has_the_papers_and_stays_locked(dataset):
    result = cluster(dataset("karate"), 2)
    old = copy.deepcopy(result)
    del vars(old.params)["alpha"], vars(old.params)["beta"]
    loaded = pickle.loads(pickle.dumps(old))
    assert loaded.params == result.params
    for array in (loaded.labels, loaded.eigenvalues, loaded.embedding, old.labels):
        assert not array.flags.writeable
