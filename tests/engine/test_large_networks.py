"""A large solve stops early only if the split has settled, and is tight wherever that is cheap."""

import networkx as nx
import numpy as np
import pytest
from graphs import path, planted, says
from scipy import sparse
from scipy.sparse.linalg import eigsh

from benchmarks import large as benchmark
from benchmarks.networks import wild, wild_names
from benchmarks.shapes import agreement, geometric, hubs
from drsc_core import cluster, misclustered
from drsc_core.checkpoints import watched_by
from drsc_core.spectral import pipeline
from drsc_core.spectral.components import find_core
from drsc_core.spectral.noise_edge import has_structure_past


@pytest.fixture(scope="module")
def large():
    return planted(8_000)


@pytest.fixture
def early(monkeypatch):
    """Treat these small networks as those of over 50,000 nodes are treated."""
    monkeypatch.setattr(pipeline, "MAX_TIGHT_NODES", 1_000)


@pytest.mark.parametrize(("k", "exact"), [(4, True), (2, False)])
def test_a_tight_solve_matches_arpack(large, k, exact):
    result = cluster(large, k, method="RSC", exact=exact)
    scale = sparse.diags_array((large.degrees + large.degrees.mean()) ** -0.5)
    expected = eigsh(scale @ large.adjacency @ scale, k + 1, tol=1e-9, rng=0)[0]
    assert result.eigenvalues == pytest.approx(sorted(expected, key=abs)[::-1], rel=1e-6)
    assert not says(result, "approximate")


@pytest.mark.parametrize("method", ["DRSC", "DRSCORE"])
@pytest.mark.parametrize(("name", "k"), [("twitch", 2), ("wikipedia", 3), ("geometric", 4)])
def test_every_seed_gives_the_tight_split(name, k, method):
    if name != "geometric" and name not in wild_names():
        pytest.skip(f"{name} is not in DRSC_NETWORKS_DIR")
    network = geometric(6_000) if name == "geometric" else wild(name)
    tight = cluster(network, k, method=method, exact=True)
    for seed in (1, 2):
        result = cluster(network, k, method=method, seed=seed)
        assert agreement(tight, result) >= 0.97 and not says(result, "approximate")


@pytest.mark.parametrize("unit", [1, 1e-100, 1e100])
@pytest.mark.parametrize("spread", [0, 1])
@pytest.mark.parametrize("copies", [1, 2])
def test_structure_ends_with_the_planted_communities(large, unit, spread, copies):
    edges = sparse.triu(large.adjacency).tocsr()
    edges.data = unit * np.random.default_rng(0).uniform(1, 1 + 3 * spread, edges.nnz)
    core = find_core(sparse.block_diag([edges + edges.T] * copies, format="csr"))
    # A brief search sees the three nearly equal eigenvalues as at least one.
    assert has_structure_past(core, 2 * copies - 1) and not has_structure_past(core, 4 * copies)


@pytest.mark.parametrize("method", ["DRSC", "DRSLIM"])
def test_a_planted_network_takes_about_as_many_steps_on_either_side_of_the_limit(
    monkeypatch, large, method
):
    def steps(**options):
        taken = []
        with watched_by(lambda: taken.append(1)):
            cluster(large, 4, method=method, **options)
        return len(taken)

    below = steps()
    monkeypatch.setattr(pipeline, "MAX_TIGHT_NODES", 1_000)
    assert below < 1.6 * steps() and below < steps(exact=True) / 3


@pytest.mark.parametrize(
    "options", [{}, {"k0": 6}, {"method": "DRSCORE"}, {"method": "DRSLIM"}, {"method": "RSC"}]
)
def test_a_clear_planted_network_stops_early(large, options):
    quick, tight = cluster(large, 4, **options), cluster(large, 4, exact=True, **options)
    assert np.abs(quick.eigenvalues) == pytest.approx(np.abs(tight.eigenvalues), rel=0.01)
    errors = [misclustered(large.labels, result.labels) for result in (quick, tight)]
    assert errors[0] <= 1.1 * errors[1] + 5
    assert says(quick, "approximate") and not says(quick, "may differ")
    assert np.array_equal(quick.labels, cluster(large, 4, **options).labels)


@pytest.mark.parametrize(
    ("make", "k"),
    [
        (lambda: geometric(6_000), 3),
        (lambda: hubs(6_000, 15_000), 2),
        (lambda: planted(6_000, within=35 / 6_000), 4),
        (lambda: planted(6_000), 2),
    ],
    ids=["geometric", "hubs", "faint", "too few communities"],
)
def test_an_unsettled_split_goes_on(early, make, k):
    network = make()
    assert agreement(cluster(network, k), cluster(network, k, exact=True)) >= 0.97


@pytest.mark.parametrize("tight_nodes", [1_000, 50_000])
def test_a_faint_planted_split_stops_early_at_every_seed(monkeypatch, tight_nodes):
    monkeypatch.setattr(pipeline, "MAX_TIGHT_NODES", tight_nodes)
    network = benchmark.planted(8_000, degree=13)
    tight = cluster(network, 4, exact=True)
    assert misclustered(network.labels, tight.labels) > 0.07 * network.n_nodes
    for seed in range(5):
        quick = cluster(network, 4, seed=seed)
        assert says(quick, "approximate") and agreement(tight, quick) >= 0.99


def test_a_solve_that_runs_out_of_steps_says_so_and_exact_goes_on(early, monkeypatch):
    monkeypatch.setattr(pipeline, "_TIGHT_WORK", 0)
    network = geometric(12_000)
    (note,) = (note for note in cluster(network, 2).notes if "may differ" in note)
    assert "exact" in note
    assert not says(cluster(network, 2, exact=True), "may differ")


@pytest.mark.parametrize("tight_nodes", [1_000, 50_000])
def test_repeated_eigenvalues_are_found(monkeypatch, tight_nodes):
    monkeypatch.setattr(pipeline, "MAX_TIGHT_NODES", tight_nodes)
    part = planted(1_200, blocks=2, within=0.015, between=0.015).adjacency
    spokes = sparse.coo_array((np.ones(5), ([0] * 5, np.arange(5) * 1_200)), shape=(1, 6_000))
    matrix = sparse.block_array([[sparse.block_diag([part] * 5), spokes.T], [spokes, None]])
    result = cluster(matrix, 5)
    assert result.eigenvalues[:5] == pytest.approx([result.eigenvalues[0]] * 5, rel=0.01)
    assert misclustered(np.arange(6_000) // 1_200, result.labels[:-1]) == 0


@pytest.mark.parametrize("n", [4_999, 5_001, 6_000])
def test_a_ring_has_its_known_eigenvalues_and_is_not_split_silently(n):
    result = cluster(nx.cycle_graph(n), 3, method="RSC", tau1=0)
    waves = np.cos(2 * np.pi * np.arange(n) / n)
    expected = waves[np.argsort(-np.abs(waves) - 1e-12 * waves)][: len(result.eigenvalues)]
    assert result.eigenvalues == pytest.approx(expected, abs=1e-11)
    assert says(result, "arbitrary") or says(result, "symmetry")


@pytest.mark.parametrize("n", [4_999, 5_001])
def test_a_path_takes_far_fewer_steps_than_it_has_nodes(n):
    steps = []
    with watched_by(lambda: steps.append(1)):
        result = cluster(path(np.ones(n - 1)), 3, method="SCORE")
    waves = 2 * np.cos(np.pi * np.array([1, n, 2, n - 1]) / (n + 1))
    assert result.eigenvalues == pytest.approx(waves, abs=1e-11)
    assert len(steps) < n / 5
