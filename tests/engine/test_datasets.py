import hashlib
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest

from drsc_core import InputError, load_dataset
from drsc_core.checkpoints import reported_to, watched_by
from drsc_core.io.datasets import downloads
from drsc_core.io.datasets.catalogue import DATASETS


@pytest.mark.parametrize(
    ("name", "edges", "sizes"),
    [
        ("karate", 78, [16, 18]),
        ("dolphins", 159, [21, 41]),
        ("football", 568, [7, 8, 8, 9, 10, 10, 10, 11, 12, 12, 13]),
        ("polbooks", 374, [43, 49]),
        ("ukfaculty", 552, [19, 27, 33]),
        ("polblogs", 16_714, [586, 636]),
        ("simmons", 24_257, [225, 277, 284, 351]),
        ("caltech", 12_822, [43, 62, 67, 69, 76, 87, 90, 96]),
    ],
)
def test_each_dataset_is_the_papers(dataset, name, edges, sizes):
    network = dataset(name)
    assert (network.n_edges, sorted(np.bincount(network.labels))) == (edges, sizes)
    assert set(network.adjacency.data) == {1}
    assert len(network.label_names) == len(sizes)
    assert network.description and network.credit


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(InputError, match="karate, dolphins"):
        load_dataset("../secrets")


CONTENT = b"a stand-in for a dataset" * 100


@pytest.fixture
def served(monkeypatch, tmp_path):
    """A dataset whose address is a server on loopback; the path picks how that behaves."""
    requests, release = [], threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            how = "good" if "once" in self.path and len(requests) > 1 else self.path
            if "reset" in how:
                return
            if "slow" in how:
                release.wait(5)
                return
            self.send_response(404 if "missing" in how else 503 if "busy" in how else 200)
            self.send_header("Content-Length", str(len(CONTENT)))
            self.end_headers()
            body = CONTENT[::-1] if "wrong" in how else CONTENT
            self.wfile.write(body[:50] if "cut" in how else body)

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    monkeypatch.setenv("DRSC_OFFLINE", "0")
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.setenv("DRSC_DATA_DIR", str(tmp_path / "given"))
    monkeypatch.setattr(downloads, "cache_folder", lambda: tmp_path / "cache")
    monkeypatch.setattr(downloads, "TIMEOUT_SECONDS", 0.2)
    monkeypatch.setattr(downloads, "PAUSE_SECONDS", 0)

    def entry(how):
        url = f"http://127.0.0.1:{server.server_port}/{how}/data.mat"
        return replace(DATASETS["caltech"], url=url, sha256=hashlib.sha256(CONTENT).hexdigest())

    yield entry, requests
    release.set()
    server.shutdown()
    server.server_close()


def test_a_file_is_downloaded_once(served):
    entry, requests = served
    assert [downloads.locate(entry("good")).read_bytes() for _ in range(2)] == [CONTENT] * 2
    assert len(requests) == 1


@pytest.mark.parametrize("how", ["slow", "cut", "busy", "reset"])
def test_a_passing_fault_is_tried_again_with_progress(served, how):
    said = []
    with reported_to(said.append):
        assert downloads.locate(served[0](f"once-{how}")).read_bytes() == CONTENT
    assert said[0] == "Downloading Caltech"
    assert said[-2:] == ["Downloading Caltech, try 2 of 3: 100%", ""]


def test_a_cancelled_download_leaves_nothing(served, tmp_path):
    entry, requests = served

    def cancel():
        if requests:
            raise KeyboardInterrupt

    with watched_by(cancel), pytest.raises(KeyboardInterrupt):
        downloads.locate(entry("good"))
    assert not list(tmp_path.glob("cache/*"))


@pytest.mark.parametrize(
    ("how", "cause", "tries"),
    [
        ("wrong", "hash", 1),
        ("missing", "HTTP 404", 1),
        ("cut", "failed 3 times", 3),
        ("slow", "Timeout", 3),
        ("busy", "HTTP 503", 3),
    ],
)
def test_a_failed_download_gives_the_address_and_leaves_nothing(
    served, tmp_path, how, cause, tries
):
    entry = served[0](how)
    with pytest.raises(InputError, match=cause) as refusal:
        downloads.locate(entry)
    assert entry.url in str(refusal.value) and str(tmp_path / "cache") in str(refusal.value)
    assert len(served[1]) == tries
    assert not list(tmp_path.glob("cache/*"))


def test_the_given_folder_comes_first_and_is_checked(served, tmp_path, monkeypatch):
    entry, requests = served
    path = tmp_path / "given" / "data.mat"
    path.parent.mkdir()
    path.write_bytes(CONTENT)
    assert downloads.locate(entry("good")) == path
    path.write_bytes(b"damaged")
    monkeypatch.setenv("DRSC_OFFLINE", "1")
    with pytest.raises(InputError, match=r"damaged.*DRSC_OFFLINE"):
        downloads.locate(entry("good"))
    assert (requests, path.read_bytes()) == ([], b"damaged")
