"""What a saved page holds, and how the command and the Save view make or refuse one."""

import base64
import gzip
import json
import re

import numpy as np
import pytest
from page_runs import TWO_CLIQUES, query, shown, upload, words

from drsc_core import cluster, load_dataset
from drsc_core.errors import InputError
from drsc_ui.cli import main
from drsc_ui.handout import document, link, plan
from drsc_ui.stage import frames

LARGE = "source=simulate&n=40000&within=0.0004&between=0.0001"


def planned(address):
    settings = link.settings_in(address)
    return plan.plan_of(link.choice_at(settings, None, None), settings)


def saved(folder, address, *flags):
    assert main(["page", address, "-o", str(folder / "page.html"), *flags]) == 0
    packed = re.search('id="contents">(.*?)<', (folder / "page.html").read_text("utf-8"))[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))


def tiles(contents):
    return tuple(tile["value"] for tile in contents["held"][0]["frame"]["scores"]["tiles"][:2])


def test_every_stop_holds_the_engines_labels(tmp_path, capsys):
    contents = saved(tmp_path, "https://x.org/base/?dataset=karate&method=DRSC&k=3&tau2=0.7&seed=4")
    assert "contains the whole network" in capsys.readouterr().err
    sliders, karate = contents["scene"]["sliders"], load_dataset("karate")
    assert [one["name"] for one in sliders] == ["tau1", "tau2", "k0", "levels", "alpha", "beta"]
    for slider in sliders[:3]:
        for stop, place in zip(slider["stops"], contents["along"][slider["name"]], strict=True):
            options = {"tau2": 0.7, slider["name"]: stop}
            labels = base64.b64decode(contents["held"][place]["frame"]["picture"]["labels"])
            expected = cluster(karate, 3, method="DRSC", seed=4, **options).labels
            assert np.frombuffer(labels, "i1").tolist() == expected.tolist()


@pytest.mark.parametrize(
    "settings",
    [
        {"dataset": "dolphins", "method": "RSC", "k": 3, "tau1": 2, "gamma": 3},
        {"source": "simulate", "n": 90, "sizes": "1,2", "seed": 3, "method": "SCORE"},
    ],
)
def test_a_link_means_what_it_does_in_the_dashboard(app, tmp_path, settings):
    address = "/?" + "&".join(f"{name}={value}" for name, value in settings.items())
    assert tiles(saved(tmp_path, address)) == shown(app(**settings))


def test_an_uploads_link_takes_its_file_and_no_other(app, tmp_path, capsys):
    test = upload(app(source="file", method="RSC"), TWO_CLIQUES)
    address = "/?" + "&".join(f"{name}={value}" for name, value in query(test).items())
    (file := tmp_path / "edges.csv").write_bytes(TWO_CLIQUES)
    assert tiles(saved(tmp_path, address, "--file", str(file))) == shown(test)
    file.write_bytes(TWO_CLIQUES + b"b,j\n")
    assert main(["page", address, "--file", str(file), "-o", str(tmp_path / "b.html")]) == 2
    assert "different network than edges.csv" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("address", "output", "cause"),
    [
        ("karate", "a.html", "not a link"),
        ("/dataset=karate", "a.html", "needs a ?"),
        ("http://[/?k=2", "a.html", "cannot be read"),
        ("/compare?dataset=karate", "a.html", "leads to Compare"),
        ("/?datset=karate", "a.html", "Did you mean dataset?"),
        ("/?method=SCORE+", "a.html", "SCORE%2B"),
        ("/?dataset=karat", "a.html", "karat"),
        ("/?dataset=karate&tau1=-1", "a.html", "In the link, tau1"),
        ("/?dataset=karate&k=40", "a.html", "34"),
        ("/?dataset=karate&focus=Zed", "a.html", "'Zed', and no node"),
        ("/?dataset=karate&pin=k%3D2", "a.html", "pinned result"),
        ("/?source=simulate&signal=-0.9", "a.html", "signal must be at least"),
        ("/?source=file&file=0123456789", "a.html", "--file"),
        ("/?dataset=karate", "a.csv", "must end in .html"),
        ("/?dataset=karate", "nowhere/a.html", "does not exist"),
    ],
)
def test_a_bad_request_names_its_cause(tmp_path, capsys, address, output, cause):
    (tmp_path / "a.html").write_text("as it was")
    assert main(["page", address, "-o", str(tmp_path / output)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("drsc: error: ") and cause in line
    assert [path.read_text() for path in tmp_path.iterdir()] == ["as it was"]


def test_a_large_network_is_refused_before_any_frame(tmp_path, capsys, monkeypatch):
    monkeypatch.delattr(frames, "frame")
    assert main(["page", f"/?{LARGE}", "-o", str(tmp_path / "a.html")]) == 2
    assert re.search("too large.*40,000 nodes.*limit is 25 MB", capsys.readouterr().err)


def test_a_larger_network_gets_fewer_stops_and_keeps_the_saved_one():
    sparse = "/?source=simulate&within=0.002&between=0.0005&method=DRSC&tau1=3.21&n="
    few, many = (planned(sparse + n).scene.sliders[0].stops for n in ("10000", "1000"))
    assert 12 <= len(few) < 20 < len(many)
    assert {0, 3.21} <= set(few) & set(many)


def test_a_stop_that_the_engine_refuses_holds_the_reason(tmp_path):
    contents = saved(tmp_path, "/?dataset=karate&method=DRSC&k=28")
    with pytest.raises(InputError) as refusal:
        cluster(load_dataset("karate"), 28, method="DRSC", k0=10)
    assert contents["held"][contents["along"]["k0"][-1]] == {"refusal": str(refusal.value)}


def test_progress_counts_the_frames_and_can_stop_the_work():
    karate, seen = planned("/?dataset=karate"), []

    def progress(done, total):
        seen.append((done, total))
        if done == 2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        document.page_of(karate, progress)
    assert seen == [(1, len(karate.moves) + 1), (2, len(karate.moves) + 1)]


def test_the_save_view_says_why_it_cannot_make_a_page(app, monkeypatch):
    monkeypatch.setattr(plan, "MAX_BYTES", 100_000)
    test = app(dataset="karate", view="download")
    assert [button.disabled for button in test.button if button.label == "Save as a page"] == [True]
    assert "too large for a page. With 34 nodes" in words(test.caption)
