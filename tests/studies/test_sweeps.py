from concurrent.futures import ThreadPoolExecutor

import joblib
import pandas as pd
import pytest
from sklearn.model_selection import ParameterGrid

from drsc_core import InputError, cluster, misclustered, run_experiment, sweep
from drsc_core.studies import sensitivity
from drsc_core.studies.comparison import compare_methods

GRID = {"tau1": [0, 1, 30], "tau2": [0.1, 10], "k0": [0, 2]}


@pytest.mark.parametrize("method", ["DRSC", "DRSCORE"])
def test_each_row_is_what_cluster_gives(dataset, method):
    network = dataset("polblogs")
    table = sweep(network, 2, GRID, method=method, n_jobs=1)
    default = cluster(network, 2, method=method).labels
    assert table[sorted(GRID)].to_dict("records") == list(ParameterGrid(GRID))
    for row in table.itertuples():
        result = cluster(network, 2, method=method, tau1=row.tau1, tau2=row.tau2, k0=row.k0)
        assert row.misclustered == misclustered(network.labels, result.labels)
        assert row.eigengap == pytest.approx(result.eigengap, abs=1e-7)
        assert row.agreement == pytest.approx(1 - misclustered(default, result.labels) / 1222)


def test_workers_do_not_change_the_table(dataset):
    tables = [sweep(dataset("football"), 11, GRID, n_jobs=jobs) for jobs in (1, 2)]
    pd.testing.assert_frame_equal(*tables, check_exact=True)


def test_a_dask_cluster_gives_the_same_tables(dataset):
    distributed = pytest.importorskip("distributed")

    def tables():
        trial = run_experiment("1a", values=[50, 100], repetitions=3)
        return sweep(dataset("football"), 11, GRID), trial

    local = tables()
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as workers,
        distributed.Client(workers) as client,
        joblib.parallel_config(backend="dask"),
        distributed.get_task_stream(client) as stream,
    ):
        remote = tables()
    assert stream.data, "nothing ran on the cluster"
    for here, there in zip(local, remote, strict=True):
        pd.testing.assert_frame_equal(here, there, check_exact=True)


def test_stopping_one_run_leaves_another_alone(dataset):
    network, grid, seen = dataset("football"), {"tau1": list(range(1, 60))}, []

    def stop(done, total):
        seen.append((done, total))
        if done == 10:
            raise KeyboardInterrupt

    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(sweep, network, 11, grid, n_jobs=2)
        with pytest.raises(KeyboardInterrupt):
            sweep(network, 11, grid, n_jobs=2, progress=stop)
        assert other.result()["misclustered"].notna().sum() == 59
    assert seen == [(done, 59) for done in range(1, 11)]


def test_a_list_of_grids_fills_in_defaults_and_needs_no_labels(dataset):
    table = sweep(dataset("karate").adjacency, 2, [{"tau1": [1]}, {"k0": [3, 40]}])
    assert table["tau1"].tolist()[:2] == pytest.approx([1, 78 * 2 / 34])
    assert table["misclustered"].isna().all()
    assert table["agreement"].notna().tolist() == [True, True, False]
    assert "34 nodes" in table["notes"][2]


@pytest.mark.parametrize(
    ("grid", "cause"),
    [
        ({"tau1": range(10**6), "tau2": range(10**6)}, "limit on this network is 10,000"),
        ({"gamma": [1]}, "does not act"),
        ({"tau": [1]}, "no option"),
        ({"tau1": [-1]}, "tau1 must be"),
        ({"tau1": 3}, "list of values"),
        ({"k0": [50]}, "34 nodes"),
        ([], "at least one"),
    ],
)
def test_a_bad_grid_is_refused(dataset, grid, cause):
    with pytest.raises(InputError, match=cause):
        sweep(dataset("karate"), 2, grid)


def test_the_ablation_shows_where_the_gain_comes_from(dataset):
    network = dataset("simmons")
    table = sweep(network, 4, sensitivity.ablation_grid(cluster(network, 4).params))
    errors = table.set_index(["levels", "k0", "eigenvalue_weights"])["misclustered"]
    assert [errors[1, 0, False], errors[1, 1, True], errors[2, 1, True]] == [244, 133, 124]


def test_the_comparison_scores_every_method(dataset):
    table = compare_methods(dataset("karate"), 2).set_index("method")
    assert table.loc["DRSC", ["misclustered", "ari", "nmi"]].tolist() == pytest.approx([0, 1, 1])
    assert table.loc["networkx Louvain", "modularity"] > table.loc["DRSC", "modularity"]
    assert table["misclustered"].notna().all() and "scikit-learn spectral" in table.index
