"""Installed outside the checkout, `drsc` opens the dashboard with its datasets and theme.

This installs packages, so it runs in CI and not in `make test`.
"""

import subprocess
import sys
import zipfile

import pytest
from browsing import browser, metrics, visit, window  # noqa: F401

from benchmarks.browser import ROOT, serving


def run(*command):
    subprocess.run([str(part) for part in command], check=True)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT)  # by way of the source archive
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", folder)
    return folder / "bin"


def test_the_wheel_installs_only_its_own_packages(wheel):
    tops = {name.split("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"drsc_core", "drsc_ui"}
    assert "drsc_core/py.typed" in zipfile.ZipFile(wheel).namelist()


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_drsc_opens_the_dashboard(origin, wheel, environment, visit, tmp_path, monkeypatch):  # noqa: F811
    monkeypatch.delenv("PYTHONPATH", raising=False)
    run(environment / "pip", "uninstall", "--quiet", "--yes", "drsc-explorer")
    # The versions that were tested here, which are the lock's where that fits.
    tested = tmp_path / "tested.txt"
    freeze = [sys.executable, "-m", "pip", "freeze", "--exclude-editable"]
    tested.write_bytes(subprocess.check_output(freeze))
    package = wheel if origin == "wheel" else f"git+{ROOT.as_uri()}"
    run(environment / "pip", "install", "--quiet", "--constraint", tested, package)
    with serving([str(environment / "drsc")], tmp_path) as server:
        assert "become two groups" in visit(f"{server.url}/learn").inner_text("body")
        page = visit(server.url)
        assert metrics(page)[0] == "59 / 1,222 (4.8%)"
        assert page.evaluate("getComputedStyle(document.documentElement).fontSize") == "15px"
        listening = [c for c in server.process.net_connections() if c.status == "LISTEN"]
        assert [connection.laddr.ip for connection in listening] == ["127.0.0.1"]
