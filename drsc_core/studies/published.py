"""The paper's tables, recomputed and set beside the published values."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from drsc_core.inference.solver import Solver
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.metrics import misclustered
from drsc_core.network import Network
from drsc_core.parallel import Progress, collect, run_tasks
from drsc_core.spectral.methods import RECIPES

TABLES = {
    "methods": "All methods",
    "MRSC": "DRSC with M levels",
    "MRSCORE": "DRSCORE with M levels",
    "MRSLIM": "DRSLIM with M levels",
}

_FACTS = ("Nodes", "K", "Smallest degree", "Largest degree")
_PUBLISHED_FACTS = {
    "karate": (34, 2, 1, 17),
    "dolphins": (62, 2, 1, 12),
    "football": (110, 11, 7, 13),
    "polbooks": (92, 2, 1, 24),
    "ukfaculty": (79, 3, 2, 39),
    "polblogs": (1222, 2, 1, 351),
    "simmons": (1137, 4, 1, 293),
    "caltech": (590, 8, 1, 179),
}


def published_errors() -> pd.DataFrame:
    """A row for each of the 256 published counts, in the paper's order."""
    wide = pd.read_csv(
        Path(__file__).with_name("published_errors.csv"), dtype={"k0": "Int64", "levels": "Int64"}
    )
    wide.insert(1, "row", [_row_name(row) for row in wide.itertuples()])
    keys = ["table", "row", "method", "k0", "levels"]
    return wide.melt(keys, var_name="dataset", value_name="published")


def _row_name(row: Any) -> str:
    if row.table != "methods":
        return f"M = {row.levels}"
    usual = pd.isna(row.k0) or row.k0 == RECIPES[row.method].k0
    return row.method if usual else f"{row.method}, K₀ = {row.k0}"


def recompute_errors(
    networks: dict[str, Network],
    tables: Iterable[str] = TABLES,
    n_jobs: int | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """The published counts with `live` and `cause` beside them; `live` is NA without the data."""
    table = published_errors()
    table = table[table["table"].isin(list(tables))].reset_index(drop=True)
    ready = table[table["dataset"].isin(list(networks))]
    tasks = [(networks[cell["dataset"]], cell_options(cell)) for cell in ready.to_dict("records")]
    counts = collect(run_tasks(_count_errors, tasks, n_jobs), len(tasks), progress)
    table["live"] = pd.Series(counts, index=ready.index, dtype="Int64")
    return table.assign(cause=[_cause(cell) for cell in table.itertuples()])


def cell_options(cell: dict[str, Any]) -> dict[str, Any]:
    given = {name: int(cell[name]) for name in ("k0", "levels") if not pd.isna(cell[name])}
    return {"method": cell["method"], **given}


def _count_errors(tasks: Sequence[tuple[Network, dict[str, Any]]]) -> list[int]:
    return [
        misclustered(
            network.labels, Solver(network).cluster(len(network.label_names), **how).labels
        )
        for network, how in tasks
    ]


def _cause(cell: Any) -> str:
    if pd.isna(cell.live):
        return "The dataset is unavailable."
    if cell.live == cell.published:
        return ""
    if cell.method == "OCCAM":
        return "The paper does not define OCCAM's details, and K-medians has many optima."
    if abs(cell.live - cell.published) > 5:
        return "The cause is not known: it is more than k-means optima usually differ by."
    return (
        "A difference this small usually comes from nearly equal k-means optima; we keep the "
        "lowest objective found."
    )


def recompute_facts(networks: dict[str, Network]) -> pd.DataFrame:
    """The paper's table of datasets, in the layout of `recompute_errors`."""
    rows = []
    for name, published in _PUBLISHED_FACTS.items():
        live: Sequence[Any] = [pd.NA] * len(_FACTS)
        if (network := networks.get(name)) is not None:
            degrees = network.degrees
            live = [network.n_nodes, len(network.label_names), degrees.min(), degrees.max()]
        for fact, printed, found in zip(_FACTS, published, live, strict=True):
            rows.append({"row": fact, "dataset": name, "published": printed, "live": found})
    table = pd.DataFrame(rows).astype({"live": "Int64"})
    table["cause"] = "The paper prints a value that the public copy of the network does not have."
    table.loc[(table["live"] == table["published"]).fillna(False), "cause"] = ""
    table.loc[table["live"].isna(), "cause"] = "The dataset is unavailable."
    return table


def side_by_side(table: pd.DataFrame) -> pd.DataFrame:
    """The paper's layout. A cell is the live value, with the published one if they differ."""

    def text(cell: Any) -> str:
        if pd.isna(cell.live):
            return "unavailable"
        return f"{cell.live} (paper {cell.published})" if cell.cause else str(cell.live)

    cells = table.assign(text=[text(cell) for cell in table.itertuples()])
    wide = cells.pivot(index="row", columns="dataset", values="text")
    return wide.loc[table["row"].unique(), list(DATASETS)].rename_axis(index=None, columns=None)
