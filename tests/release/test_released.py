"""What worked with a release still works. Each folder here is one release: see recording.py."""

import json
import pickle
import shlex

import numpy as np
import pytest
import recording
from recording import RELEASES

import drsc_core
from drsc_ui import cli

each_release = pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)


def each(kind):
    pairs = [(folder, case) for folder in RELEASES for case in recording.cases_of(folder)[kind]]
    return pytest.mark.parametrize(
        ("folder", "case"), pairs, ids=[f"{folder.name} {case[:60]}" for folder, case in pairs]
    )


def expected(folder, case):
    return json.loads((folder / "expected.json").read_text())[case]


def assert_holds(now, then):
    """Equal, except that a table or a record may have gained keys."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert_holds(now[key], value)
    elif isinstance(then, list):
        for pair in zip(now, then, strict=True):
            assert_holds(*pair)
    else:
        assert now == (pytest.approx(then, 1e-5, 1e-9) if isinstance(then, float) else then)


def unpickled(folder, name):
    return pickle.loads((folder / f"{name}.pickle").read_bytes())


@each("calls")
def test_a_call_gives_what_it_gave(folder, case):
    assert_holds(recording.call(folder, case), expected(folder, case))


@each("commands")
def test_a_command_gives_what_it_gave(folder, case):
    assert recording.command(folder, case) == expected(folder, case)


@each("parsed")
def test_a_command_is_still_understood(folder, case):
    left = cli._parser().parse_known_args(shlex.split(case))[1]
    assert all(option.startswith("--server.") for option in left)


@each("links")
def test_a_link_shows_its_numbers_with_no_notice(folder, case):
    page = recording.follow(folder, case)
    assert [alert.value for alert in (*page.exception, *page.error)] == []
    assert [alert.value for alert in page.warning if "link" in alert.value] == []
    then = expected(folder, case)
    now = recording.numbers(page, recording.cases_of(folder)["links"][case])
    assert then and set(then) <= set(now)


@each_release
@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx", "graphml", "gexf"])
def test_an_export_reads_back(folder, suffix):
    network, found = unpickled(folder, "network"), unpickled(folder, "clustering")
    path = folder / f"export.{suffix}"
    files = {"source": path} if "g" in suffix else {"source": folder / "edges.csv", "labels": path}
    back = drsc_core.read_network(**files, label_attribute="community")
    assert back.nodes == network.nodes and (back.adjacency != network.adjacency).nnz == 0
    assert [int(back.label_names[label]) for label in back.labels] == found.labels.tolist()


@each_release
def test_every_key_of_the_record_is_still_written(folder, tmp_path):
    def keys(record, above=()):
        for key, value in record.items():
            yield (*above, key)
            yield from keys(value, (*above, key)) if isinstance(value, dict) else ()

    stored = [unpickled(folder, name) for name in ("network", "clustering")]
    drsc_core.write_clustering(*stored, tmp_path / "export.json")
    now, then = (json.loads((place / "export.json").read_text()) for place in (tmp_path, folder))
    assert set(keys(then)) <= set(keys(now))


@each_release
def test_pickles_load_and_go_on_working(folder, tmp_path):
    fresh = recording.stored_objects(folder)
    old = {name: unpickled(folder, name) for name in fresh}
    for name, thing in old.items():
        assert type(thing) is type(fresh[name]) and repr(pickle.loads(pickle.dumps(thing)))
    network, found, model = old["network"], old["clustering"], old["estimator"]
    assert np.array_equal(drsc_core.cluster(network, 2, method="DRSLIM").labels, found.labels)
    assert drsc_core.node_confidence(network, found, resamples=2).max() > 0.9
    for suffix in recording.EXPORTS:
        drsc_core.write_clustering(network, found, tmp_path / f"again.{suffix}")
    assert model.get_params() == fresh["estimator"].get_params()
    assert np.array_equal(model.labels_.copy(), model.fit_predict(network.adjacency))
    assert old["suggestion"].k == 2
