import io
import json
import sys
from importlib import metadata

import pandas as pd
import pytest

from drsc_core import __version__, cluster, read_network
from drsc_core.io.datasets.catalogue import BUNDLED
from drsc_ui import cli
from drsc_ui.cli import main
from drsc_ui.server import uploads

EDGES, LABELS = str(BUNDLED / "football_edges.csv"), str(BUNDLED / "football_nodes.csv")


def test_flags_reach_the_engine(tmp_path, capsys):
    output = tmp_path / "out.csv"
    flags = "-k 11 --method drslim --taus 3 1 --gamma 0.5 --no-eigenvalue-weights --seed 2"
    assert main(["cluster", EDGES, *flags.split(), "--labels", LABELS, "-o", str(output)]) == 0
    options = {"taus": [3, 1], "gamma": 0.5, "eigenvalue_weights": False, "seed": 2}
    expected = cluster(read_network(EDGES), 11, method="DRSLIM", **options)
    table = pd.read_csv(output)
    assert table["community"].tolist() == expected.labels.tolist()
    assert table["x2"].tolist() == pytest.approx(expected.embedding[:, 1])
    printed = capsys.readouterr()
    assert printed.out == "" and "of 110 labelled nodes" in printed.err


def test_the_table_goes_to_standard_output_and_notes_to_standard_error(tmp_path, capsys):
    path = tmp_path / "edges.txt"
    path.write_text((BUNDLED / "karate_edges.csv").read_text() + "1,1\n")
    assert main(["cluster", str(path), "--confidence"]) == 0
    printed = capsys.readouterr()
    assert printed.out.startswith("node,community,degree,confidence,x1")
    assert "1 loop" in printed.err and "suggested K = 2" in printed.err


def test_settings_are_written_as_json(tmp_path):
    assert main(["cluster", EDGES, "-k", "3", "-o", str(tmp_path / "run.json")]) == 0
    assert json.loads((tmp_path / "run.json").read_text())["format_version"] == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.csv", "-k", "2"], "missing.csv"),
        ([EDGES, "-k", "1"], "2 to 100"),
        ([EDGES, "-k", "two"], "whole number"),
        ([EDGES, "-k", "2", "--gamma", "1"], "does not act on DRSC"),
        ([EDGES, "-k", "2", "--shade"], "unrecognized"),
        ([EDGES, "-k", "100", "--k0", "20"], "110 nodes"),
    ],
)
def test_bad_input_is_one_line_and_leaves_the_output_alone(tmp_path, capsys, arguments, cause):
    output = tmp_path / "out.csv"
    output.write_text("earlier")
    assert main(["cluster", *arguments, "-o", str(output)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_the_input_is_never_overwritten(tmp_path):
    path = tmp_path / "edges.csv"
    path.write_text("a,b\nb,c\nc,d\n")
    assert main(["cluster", str(path), "-k", "2", "-o", str(path)]) == 2
    assert path.read_text() == "a,b\nb,c\nc,d\n"


def test_download_names_each_missing_file(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("DRSC_DATA_DIR", str(tmp_path))
    monkeypatch.setattr("drsc_core.io.datasets.downloads.cache_folder", lambda: tmp_path)
    assert main(["download"]) == 2
    assert capsys.readouterr().err.count("https://") == 3


def test_help_and_notes_survive_cp1252(tmp_path, monkeypatch):
    out, err = (io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True) for _ in range(2))
    monkeypatch.setattr(sys, "stdout", out)
    monkeypatch.setattr(sys, "stderr", err)
    with pytest.raises(SystemExit, match="0"):
        main(["cluster", "--help"])
    assert b"tau1" in out.buffer.getvalue() and b"\\u" not in out.buffer.getvalue()
    assert main(["cluster", str(tmp_path / "李.csv")]) == 2
    assert b"\\u674e.csv" in err.buffer.getvalue()


def test_reading_flags_reach_the_reader(tmp_path, capsys):
    path = tmp_path / "ratings.csv"
    rows = [f"{a},{b},2" for a in range(6) for b in range(6) if a // 3 == b // 3 or a == 2]
    path.write_text("\n".join(["user,film,stars", *rows, "0,0,5"]))
    flags = ["-k", "2", "--two-mode", "--repeats", "sum", "--weight", "stars"]
    assert main(["cluster", str(path), *flags]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out), index_col="node")
    assert (len(table), table["degree"]["user 0"]) == (12, 11)


def test_open_reads_the_file_before_it_serves(monkeypatch, capsys):
    served = []
    monkeypatch.setattr(cli, "_serve", lambda given: served.append(given) or 0)
    monkeypatch.setattr(uploads, "opened", None)
    assert main(["open", "missing.csv"]) == main(["open", EDGES, "--weight", "none"]) == 2
    assert not served and "no column 'none'" in capsys.readouterr().err
    flags = ["--columns", "target", "source", "--labels", LABELS, "--server.headless=true"]
    assert main(["--port", "8600", "open", EDGES, *flags]) == 0
    assert (served[0].port, served[0].passed_on) == (8600, ["--server.headless=true"])
    assert uploads.opened.file.name == "football_edges.csv"
    assert uploads.opened.options["columns"] == (1, 0)


def test_the_version_is_the_installed_packages(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"drsc {__version__}\n"
    assert __version__ == metadata.version("drsc-explorer")
