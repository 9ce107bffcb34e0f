"""The paper's eight networks, prepared as the paper prepares them."""

import csv
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from drsc_core.errors import InputError
from drsc_core.io.datasets.catalogue import BUNDLED, DATASETS
from drsc_core.network import Network

Loaded = TypeVar("Loaded")

# Edges in any direction and weight; node names; label names, empty for a node to leave out.
_Raw = tuple[sparse.csr_array, list[str], list[str]]


def load_dataset(name: str) -> Network:
    """One of the paper's eight real networks (Section 5.2), prepared as the paper prepares it.

    Args:
        name: "karate", "dolphins", "football", "polbooks" or "polblogs", which are bundled; or
            "ukfaculty", "simmons" or "caltech", which are downloaded on first use.

    Returns:
        A `Network` with true `labels`.

    Raises:
        InputError: If a download fails. It gives the address, and the folder to put the file in.

    >>> load_dataset("karate")
    Network(34 nodes, 78 edges)
    """
    key = str(name).lower()
    if key not in DATASETS:
        raise InputError(f"There is no dataset {name!r}. Choose one of {', '.join(DATASETS)}.")
    dataset = DATASETS[key]
    if dataset.url:
        from drsc_core.io.datasets.downloads import locate

        read = {"ukfaculty": _ukfaculty, "simmons": _simmons, "caltech": _caltech}[key]
        links, nodes, labels = read(locate(dataset))
    else:
        links, nodes, labels = _bundled(key)
    adjacency = (links + links.T) > 0
    kept = np.flatnonzero(np.array(labels) != "")
    _, component = connected_components(adjacency[kept][:, kept], directed=False)
    kept = kept[component == np.bincount(component).argmax()]
    label_names, codes = np.unique(np.array(labels)[kept], return_inverse=True)
    return Network(
        adjacency[kept][:, kept],
        [nodes[node] for node in kept],
        codes,
        label_names,
        name=key,
        description=dataset.description,
        credit=dataset.credit,
    )


def _bundled(name: str) -> _Raw:
    def rows(part: str) -> list[list[str]]:
        with open(BUNDLED / f"{name}_{part}.csv", encoding="utf-8", newline="") as file:
            return list(csv.reader(file))[1:]

    labels = {row[0]: row[1] for row in rows("nodes")}
    position = {node: index for index, node in enumerate(labels)}
    ends = np.array([(position[tail], position[head]) for tail, head in rows("edges")]).T
    return _links(ends, len(labels)), list(labels), list(labels.values())


def _ukfaculty(path: Path) -> _Raw:
    import rdata

    with warnings.catch_warnings():
        # rdata warns that it has no class for R's igraph, and gives the plain list that we want.
        warnings.simplefilter("ignore", UserWarning)
        graph = rdata.read_rda(path)["UKfaculty"]
    groups = graph[8][2]["Group"]
    labels = ["" if group == 4 else f"School {group:.0f}" for group in groups]
    return _numbered(_links(np.array(graph[2:4], dtype=int), len(groups)), labels)


def _simmons(path: Path) -> _Raw:
    links, people = _facebook(path)
    return _numbered(
        links,
        [
            f"Class of {year}" if status == 1 and 2006 <= year <= 2009 else ""
            for status, year in people[:, [0, 5]]
        ],
    )


def _caltech(path: Path) -> _Raw:
    links, people = _facebook(path)
    return _numbered(links, [f"Dorm {dorm}" if dorm > 0 else "" for dorm in people[:, 4]])


def _facebook(path: Path) -> tuple[sparse.csr_array, np.ndarray]:
    from scipy.io import loadmat

    contents = loadmat(path, spmatrix=False)
    return sparse.csr_array(contents["A"]), contents["local_info"]


def _links(ends: np.ndarray, n: int) -> sparse.csr_array:
    return sparse.csr_array((np.ones(ends.shape[1]), tuple(ends)), shape=(n, n))


def _numbered(links: sparse.csr_array, labels: list[str]) -> _Raw:
    """Anonymous nodes keep their row in the source file, from 1, as their name."""
    return links, [str(row + 1) for row in range(len(labels))], labels


def available_datasets(load: Callable[[str], Loaded]) -> tuple[dict[str, Loaded], list[str]]:
    """What `load` gives for each dataset that it can load, and the reason for each other."""
    loaded, reasons = {}, []
    for name in DATASETS:
        try:
            loaded[name] = load(name)
        except InputError as error:
            reasons.append(str(error))
    return loaded, reasons
