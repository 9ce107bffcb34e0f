"""All 256 published counts, within the tolerance that docs/internals/solver.md explains."""

import pytest

from drsc_core import cluster, misclustered
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.studies import published


def tolerance(cell):
    touchy = cell["dataset"] in ("football", "simmons", "caltech")
    if cell["method"] == "OCCAM":
        return 15 if touchy else 1
    if (cell["dataset"], cell["row"]) == ("caltech", "DRSCORE, K₀ = 2"):
        return 5
    if cell["dataset"] == "polblogs" and cell["published"] > 300:
        return 1
    return 3 if touchy else 0


@pytest.mark.parametrize("name", DATASETS)
def test_every_published_cell(dataset, name):
    table = published.recompute_errors({name: dataset(name)}, n_jobs=1)
    cells = table[table["dataset"] == name].to_dict("records")
    assert (len(table), len(cells)) == (256, 32)
    assert [c for c in cells if abs(c["live"] - c["published"]) > tolerance(c)] == []
    assert all(bool(c["cause"]) == (c["live"] != c["published"]) for c in cells)


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize("method", ["DRSC", "DRSCORE", "DRSLIM"])
def test_the_three_methods_hold_at_other_seeds(dataset, name, method):
    network, table = dataset(name), published.published_errors()
    (cell,) = table[(table["row"] == method) & (table["dataset"] == name)].to_dict("records")
    for seed in range(1, 6):
        found = cluster(network, len(network.label_names), method=method, seed=seed).labels
        assert abs(misclustered(network.labels, found) - cell["published"]) <= tolerance(cell)


@pytest.mark.parametrize(
    ("name", "errors"),
    list(zip(DATASETS, [[1], [2], [6], [2], [2], [51], [127], [98, 99, 100]], strict=True)),
)
def test_score_plus_matches_the_dense_implementation(dataset, name, errors):
    network = dataset(name)
    found = cluster(network, len(network.label_names), method="SCORE+").labels
    assert misclustered(network.labels, found) in errors


def test_a_published_value_never_stands_in_for_a_live_one(dataset):
    networks = {"football": dataset("football")}
    errors = published.side_by_side(published.recompute_errors(networks, ["methods"], n_jobs=1))
    facts = published.side_by_side(published.recompute_facts(networks))
    assert set(errors["simmons"]) == set(facts["simmons"]) == {"unavailable"}
    assert facts["football"].tolist() == ["110", "11", "7", "12 (paper 13)"]
