"""Run a release's cases. As a script, it records the checked-out code into a release's folder.

To pin a release, copy the last folder's edges and groups into a new folder, and write a cases.toml
for what the release added. `PYTHONPATH=tests python tests/release/recording.py FOLDER` names each
argument, flag and URL key that no folder uses yet, and records once there is none.
"""

import base64
import contextlib
import csv
import inspect
import io
import json
import pickle
import re
import shlex
import shutil
import sys
import tempfile
import tomllib
from pathlib import Path
from unittest import mock
from urllib.parse import parse_qsl

import numpy as np
import pandas as pd
from page_runs import open_page, shown, stage_part

import drsc_core
from drsc_core.studies import phase
from drsc_ui import cli
from drsc_ui.url.keys import SETTINGS

EXPORTS = ("csv", "tsv", "xlsx", "graphml", "gexf", "json")
_KINDS = ("calls", "commands", "parsed", "links")
RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/cases.toml"))


def cases_of(folder):
    return tomllib.loads((folder / "cases.toml").read_text("utf-8"))


@contextlib.contextmanager
def beside_inputs(folder):
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for path in (*folder.glob("edges.*"), folder / "groups.csv"):
            shutil.copy(path, path.name)
        yield


def plain(value):
    if isinstance(value, pd.DataFrame):
        return {name: plain(column.to_numpy()) for name, column in value.items()}
    if isinstance(value, np.ndarray | list | tuple):
        return [plain(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def call(folder, code):
    names = {name: getattr(drsc_core, name) for name in drsc_core.__all__}
    with beside_inputs(folder), contextlib.redirect_stdout(io.StringIO()):
        exec(cases_of(folder)["setup"], names)
        return plain(eval(code, names))


def command(folder, line):
    with beside_inputs(folder):
        given = io.TextIOWrapper(io.BytesIO(Path("edges.csv").read_bytes()))
        printed = io.TextIOWrapper(io.BytesIO(), encoding="utf-8")
        with mock.patch("sys.stdin", given), contextlib.redirect_stdout(printed):
            assert cli.main(shlex.split(line)) == 0
        data = printed.buffer.getvalue() or Path("out.csv").read_bytes()
    rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig")))
    return {row["node"]: row["community"] for row in rows}


def follow(folder, link):
    """The page at a link, with the file uploaded if it asks for one."""
    path, _, query = link.partition("?")
    settings = dict(parse_qsl(query))
    coarse = phase.plan(1)[: phase.COARSE_CELLS]  # the whole diagram takes half a minute
    with mock.patch.object(phase, "plan", lambda _: coarse):
        page = open_page(path.strip("/") or "explore", **settings)
    if settings.get("source") == "file":
        edges = "edges.xlsx" if "sheet" in settings else "edges.csv"
        for slot, name in enumerate((edges, "groups.csv")):
            if not slot or "label_attribute" in settings:
                upload = (name, (folder / name).read_bytes(), "text/csv")
                page.file_uploader[slot].set_value(upload).run()
    return page


def _in_text(text):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", re.sub(r"[,\\]", "", text))]


def _in_trace(value):
    if isinstance(value, dict):
        value = np.frombuffer(base64.b64decode(value["bdata"]), value["dtype"]).tolist()
    if isinstance(value, list):
        return [number for item in value for number in _in_trace(item)]
    return [value] if isinstance(value, int | float) else []


def numbers(page, part):
    """The numbers in one part of a page, to three figures."""
    if part == "scores":
        found = _in_text(" ".join(shown(page)))
    elif part == "headline":
        found = _in_text(page.header[0].value)
    elif part == "takeaway":
        said = " ".join(alert.value for alert in (*page.info, *page.success))
        found = _in_text(re.sub(r"\(#term-\w+\)", "", said))
    elif part == "table":
        table = page.dataframe[0].value.drop(columns="seconds", errors="ignore")
        table = table.sort_index() if "rank" in table else table  # the releases did not rank
        found = table.head(8).select_dtypes("number").to_numpy(float).ravel().tolist()
    elif survey := stage_part(page, "survey"):
        found = [cell["value"] for cell in survey["map"]["cells"] if cell["value"] is not None]
        found += [point["gap"] for curve in survey["curves"] for point in curve["points"]]
    else:
        traces = [t for f in page.get("plotly_chart") for t in json.loads(f.proto.spec)["data"]]
        drawn = [t for t in traces if t["type"] != "scatter" or "lines" in t.get("mode", "")]
        axis = {"heatmap": "z", "bar": "x"}
        found = _in_trace([trace.get(axis.get(trace["type"], "y")) for trace in drawn])
    return sorted({float(f"{number:.3g}") for number in found if np.isfinite(number)})


def stored_objects(folder):
    network = drsc_core.read_network(folder / "edges.csv", labels=folder / "groups.csv")
    return {
        "network": network,
        "clustering": drsc_core.cluster(network, 2, method="DRSLIM"),
        "estimator": drsc_core.DualRegularizedClustering(2, tau1=3.0).fit(network.adjacency),
        "suggestion": drsc_core.suggest_k(network),
    }


def _left_out():
    """The arguments, flags and URL keys that no case of any release uses."""
    every = [cases_of(folder) for folder in RELEASES]
    cases = {kind: [case for one in every for case in one[kind]] for kind in _KINDS}
    setup = " ".join(one["setup"] for one in every)
    for name in set(drsc_core.__all__) - {"InputError", "textbook"}:
        uses = setup + " ".join(code for code in cases["calls"] if f"{name}(" in code)
        for argument in inspect.signature(getattr(drsc_core, name)).parameters:
            if f"{argument}=" not in uses:
                yield f"{name}({argument}=)"
    parser = cli._parser()
    parsers = [parser, *parser._subparsers._group_actions[0].choices.values()]
    flags = {flag for one in parsers for flag in one._option_string_actions} - {"-h", "--help"}
    yield from flags - set(" ".join(cases["commands"] + cases["parsed"]).split())
    keys = {key for link in cases["links"] for key, _ in parse_qsl(link.partition("?")[2])}
    yield from SETTINGS.keys() - keys


def record(folder):
    cases = cases_of(folder)
    if missing := sorted(_left_out()):
        sys.exit(f"No case uses {', '.join(missing)}.")
    stored = stored_objects(folder)
    for name, thing in stored.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(thing))
    for suffix in EXPORTS:
        path = folder / f"export.{suffix}"
        drsc_core.write_clustering(stored["network"], stored["clustering"], path)
    expected = {code: call(folder, code) for code in cases["calls"]}
    expected |= {line: command(folder, line) for line in cases["commands"]}
    expected |= {link: numbers(follow(folder, link), part) for link, part in cases["links"].items()}
    lines = ",\n".join(f"{json.dumps(case)}: {json.dumps(got)}" for case, got in expected.items())
    (folder / "expected.json").write_text(f"{{\n{lines}\n}}\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
