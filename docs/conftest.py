"""The docs' examples run in a folder of their own, with the example files in it."""

import shutil
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).with_name("examples"), tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
