"""`write_clustering`: a result as a table, a graph for Gephi, or a record of the settings."""

from __future__ import annotations  # or help() spells out ArrayLike

import contextlib
import io
import json
import math
import os
import platform
import re
import secrets
import shutil
from collections.abc import Mapping
from dataclasses import asdict
from importlib import metadata
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from drsc_core import __version__, metrics
from drsc_core.clustering import Clustering
from drsc_core.drawing.looks import node_looks
from drsc_core.errors import InputError
from drsc_core.io.writing.csv_tables import table_csv
from drsc_core.io.writing.graphs import NOT_IN_XML, gexf_lines, graphml_lines, xml_text
from drsc_core.network import Network, as_network, attribute_columns, is_weighted
from drsc_core.wording import cut, distinct, shown

OUTPUT_FORMATS = {
    ".csv": "CSV table",
    ".tsv": "Tab-separated table",
    ".xlsx": "Excel workbook",
    ".graphml": "GraphML graph",
    ".gexf": "GEXF graph",
    ".json": "JSON settings",
}
FORMAT_VERSION = 1

_XLSX_ROWS, _XLSX_COLUMNS, _XLSX_CELL_LENGTH = 1_048_576, 16_384, 32_767
_XLSX_DIGITS = 15
# These titles mean what we say, even in a table that lacks one of them.
_OUR_TITLES = re.compile(r"node|community( name)?|true community|degree|confidence|x[1-9]\d*")


def write_clustering(
    network: Network,
    clustering: Clustering,
    path: str | os.PathLike[str],
    *,
    confidence: ArrayLike | None = None,
    community_names: Mapping[int, str] | None = None,
) -> None:
    """Write a result to a file. If that fails, a file that was at `path` stays as it was.

    Args:
        network: The `Network` that was clustered.
        clustering: What `cluster` gave for it.
        path: Its suffix names the format. .csv, .tsv and .xlsx have a row for each node, with its
            attributes; .graphml and .gexf hold the graph with the same values, and .gexf also the
            drawing's positions, colours and sizes; .json records the settings.
        confidence: What `node_confidence` gave, to write as a further column.
        community_names: Names for some or all of the communities, by number.
    """
    suffix = check_output_path(path)
    data = clustering_bytes(
        network, clustering, suffix, confidence=confidence, community_names=community_names
    )
    target = Path(os.path.realpath(os.path.expanduser(path)))  # a link keeps pointing at its file
    draft = target.with_name(f".drsc-{secrets.token_hex(8)}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"Cannot write {os.fspath(path)!r}: {error.strerror or error}.") from error
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def check_output_path(path: str | os.PathLike[str]) -> str:
    """Refuse a path that `write_clustering` could not write. Gives its suffix, in lower case."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise InputError("Give the path of the file to write.")
    target, name = Path(os.path.expanduser(path)), repr(os.fspath(path))
    if os.path.isdir(target):
        raise InputError(f"{name} is a folder. Give the path of a file in it.")
    suffix = _known_suffix(target.suffix)
    if not os.path.isdir(target.parent):
        raise InputError(f"The folder {str(target.parent)!r} does not exist. Create it first.")
    read_only = os.path.exists(target) and not os.access(target, os.W_OK)
    if read_only or not os.access(target.parent, os.W_OK):
        raise InputError(f"There is no permission to write {name}. Choose another place.")
    return suffix


def _known_suffix(suffix: str) -> str:
    known = "." + suffix.lower().removeprefix(".")
    if known not in OUTPUT_FORMATS:
        fault = (
            f"The suffix {shown(suffix)} names no format" if suffix else "The name has no suffix"
        )
        raise InputError(f"{fault}. Use one of {', '.join(OUTPUT_FORMATS)}.")
    return known


def clustering_bytes(
    network: Network,
    clustering: Clustering,
    suffix: str,
    *,
    confidence: ArrayLike | None = None,
    community_names: Mapping[int, str] | None = None,
) -> bytes:
    """The content of the file that `write_clustering` would write."""
    suffix, network = _known_suffix(suffix), as_network(network)
    names = _checked_names(community_names, clustering)
    table = node_table(network, clustering, confidence, community_names=names)
    if suffix == ".json":
        return _settings_json(network, clustering, names)
    if suffix in (".csv", ".tsv"):
        return table_csv(table, separator="," if suffix == ".csv" else "\t")
    check_writable(network, suffix, names)
    if suffix == ".xlsx":
        return _workbook(table)
    if suffix == ".gexf":
        lines = gexf_lines(network, table, node_looks(network, clustering))
    else:
        lines = graphml_lines(network, table)
    output = io.BytesIO()
    output.writelines(line.encode() for line in lines)
    return output.getvalue()


def _checked_names(names: Mapping[int, str] | None, clustering: Clustering) -> dict[int, str]:
    """The names that are not empty, in the order of the communities."""
    if names is None:
        return {}
    if not isinstance(names, Mapping):
        raise InputError("community_names must map a community's number to its name.")
    k = max(clustering.params.k, int(clustering.labels.max()) + 1)
    for number in names:
        if not isinstance(number, Integral) or not 0 <= number < k:
            raise InputError(
                f"community_names has {number!r}, but the communities are numbered 0 to {k - 1}."
            )
    return {int(n): str(names[n]) for n in sorted(names) if names[n] not in (None, "")}


def node_table(
    network: Network,
    clustering: Clustering,
    confidence: ArrayLike | None = None,
    *,
    community_names: Mapping[int, str] | None = None,
) -> pd.DataFrame:
    """A row for each node: its name, community, true community, degree, coordinates and attributes.

    The attributes come last, and give way where one has a title of ours.
    """
    n = network.n_nodes
    if len(clustering.labels) != n:
        raise InputError(
            f"The clustering has {len(clustering.labels):,} nodes and the network {n:,}. "
            "Give the network that was clustered."
        )
    columns: dict[str, Any] = {"node": _text_column(network.nodes), "community": clustering.labels}
    if given := _checked_names(community_names, clustering):
        columns["community name"] = _text_column(list(map(given.get, clustering.labels.tolist())))
    if network.labels is not None:
        names = np.array([*network.label_names, None], dtype=object)
        columns["true community"] = _text_column(names[network.labels])
    columns["degree"] = network.degrees
    if confidence is not None:
        columns["confidence"] = np.asarray(confidence, dtype=float)
        if columns["confidence"].shape != (n,):
            raise InputError(f"confidence must have one value for each of the {n:,} nodes.")
    for number, coordinates in enumerate(clustering.embedding.T, start=1):
        columns[f"x{number}"] = coordinates
    attributes = attribute_columns(network)
    titles = distinct(attributes, filter(_OUR_TITLES.fullmatch, attributes))
    columns.update(zip(titles, (column.array for column in attributes.values()), strict=True))
    return pd.DataFrame(columns)


def _text_column(texts: Any) -> pd.Series:
    try:
        return pd.Series(texts, dtype="str")
    except UnicodeError as error:
        raise InputError("A name is not valid Unicode text. Rename it.") from error


def check_writable(
    network: Network, suffix: str, community_names: Mapping[int, str] | None = None
) -> None:
    """Refuse a network whose names or size an XML-based format cannot hold."""
    if suffix not in (".xlsx", ".graphml", ".gexf"):
        return
    if suffix == ".xlsx" and network.n_nodes >= _XLSX_ROWS:
        raise InputError(
            f"The network has {network.n_nodes:,} nodes, and the limit for a sheet is "
            f"{_XLSX_ROWS - 1:,} rows below the header. Write a .csv file."
        )
    for text in (*network.nodes, *network.label_names, *(community_names or {}).values()):
        if bad := NOT_IN_XML.search(text):
            raise InputError(
                f"The name {shown(text)} has the character U+{ord(bad[0]):04X}, which a {suffix} "
                "file cannot hold. Rename it, or write a .csv file."
            )
        if suffix == ".xlsx" and len(text) > _XLSX_CELL_LENGTH:
            raise InputError(
                f"The name {shown(text)} is past the limit of {_XLSX_CELL_LENGTH:,} characters "
                "for a cell. Shorten it, or write a .csv file."
            )


def _workbook(table: pd.DataFrame) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    if table.shape[1] > _XLSX_COLUMNS:
        raise InputError(
            f"The table has {table.shape[1]:,} columns, and the limit for a sheet is "
            f"{_XLSX_COLUMNS:,}. Write a .csv file."
        )
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Communities")
    sheet.freeze_panes = "A2"

    def cell(value: Any) -> Any:
        if pd.isna(value):
            return None
        is_long = isinstance(value, Integral) and abs(int(value)) >= 10**_XLSX_DIGITS
        if not isinstance(value, str) and math.isfinite(value) and not is_long:
            return value
        # Text, or a number that a sheet would round or cannot hold.
        value = cut(xml_text(str(value)), _XLSX_CELL_LENGTH)
        # xlsx spells a character as _xHHHH_, so text of that shape must be escaped in turn.
        escaped = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", value).replace("\r", "_x000D_")
        text = WriteOnlyCell(sheet, escaped)
        text.data_type, text.number_format = "s", "@"  # openpyxl makes "=1+1" a formula
        return text

    sheet.append([cell(title) for title in table.columns])
    for row in table.itertuples(index=False, name=None):
        sheet.append([cell(value) for value in row])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _settings_json(network: Network, clustering: Clustering, names: dict[int, str]) -> bytes:
    labels = clustering.labels
    record = {
        "format_version": FORMAT_VERSION,
        "settings": asdict(clustering.params),
        "versions": {"python": platform.python_version(), "drsc-explorer": __version__}
        | {library: metadata.version(library) for library in ("numpy", "scipy", "scikit-learn")},
        "network": {
            "name": network.name or None,
            "nodes": network.n_nodes,
            "edges": network.n_edges,
            "weighted": is_weighted(network),
            "true_communities": len(network.label_names) if network.labels is not None else None,
            "attributes": list(attribute_columns(network)),
            "notes": network.notes,
        },
        "community_sizes": np.bincount(labels[labels >= 0]),
        "community_names": names,
        "unplaced_nodes": np.count_nonzero(labels < 0),
        "eigenvalues": clustering.eigenvalues,
        "eigengap": clustering.eigengap,
        "modularity": metrics.modularity(network.adjacency, labels),
        "notes": clustering.notes,
    }
    return (json.dumps(_plain(record), indent=2, allow_nan=False) + "\n").encode()


def _plain(value: Any) -> Any:
    """Python's own types in place of NumPy's, and null for a number that JSON cannot hold."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
