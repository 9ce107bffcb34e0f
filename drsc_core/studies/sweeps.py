"""`sweep`: one network, many settings."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from drsc_core import metrics
from drsc_core.clustering import Clustering
from drsc_core.errors import InputError
from drsc_core.inference.solver import METHOD, METHODS, Solver
from drsc_core.network import Network, as_network
from drsc_core.parallel import Progress, collect, run_tasks
from drsc_core.parameters import PARAMETERS
from drsc_core.spectral.inverse.matrix import DIVERGENT
from drsc_core.spectral.options import checked_options

if TYPE_CHECKING:
    import pandas as pd

MAX_CELLS = 10_000
MAX_EDGE_RUNS = 5_000_000_000  # cells times edges

Grid = Mapping[str, Any] | Sequence[Mapping[str, Any]]

SCORES = ("misclustered", "error_rate", "eigengap", "agreement", "modularity")
AFTER_THE_EIGENPAIRS = ("k0", "eigenvalue_weights")


def sweep(
    network: Any,
    k: int,
    grid: Grid,
    *,
    method: str = "DRSC",
    seed: int = 0,
    n_jobs: int | None = None,
    progress: Progress | None = None,
) -> "pd.DataFrame":
    """Run `cluster` at many settings, as Section 5.3 of the paper does for τ₁ and τ₂.

    Args:
        network: A `Network`, or anything that makes one: a matrix, a graph or a DataFrame.
        k: The number of communities K.
        grid: Options of `cluster`, each with a list of values, of which every combination is run.
            Or a list of such mappings.
        method: A method's name, as for `cluster`.
        seed: Fixes every random choice.
        n_jobs: How many workers to use. None follows `joblib.parallel_config` or, outside one, uses
            every core if the run looks long. Results do not depend on it.
        progress: Called as `progress(done, total)` after each setting. Raise from it to stop.

    Returns:
        A DataFrame with a row for each setting. The columns are the grid's, then `misclustered` and
        `error_rate` (NaN without true labels), `eigengap`, `agreement` (the share of nodes placed
        as the method's defaults place them), `modularity` and `notes`. A setting that `cluster`
        refuses has NaN scores, and the reason in `notes`.

    >>> from drsc_core import load_dataset
    >>> sweep(load_dataset("dolphins"), 2, {"k0": [1, 2]})[["k0", "misclustered"]]
       k0  misclustered
    0   1             1
    1   2             0
    """
    import pandas as pd

    network, shared = as_network(network), {"k": k, "method": method, "seed": seed}
    default = partial(default_labels, network, shared)
    rows = score_cells(network, _cells(grid, network), shared, default, n_jobs, progress)
    return with_a_result(pd.DataFrame(rows).drop(columns="diverges"))


def with_a_result(table: "pd.DataFrame") -> "pd.DataFrame":
    """The table of a sweep, unless every setting in it was refused."""
    if table["eigengap"].isna().all():
        raise InputError(table["notes"][0])
    return table


def default_labels(network: Network, shared: dict[str, Any]) -> np.ndarray:
    """What agreement is measured against. It is empty if the defaults are refused."""

    def work(runs: Sequence[dict[str, Any]]) -> list[np.ndarray]:
        try:
            return [Solver(network).cluster(**runs[0]).labels]
        except InputError:
            return [np.empty(0, dtype=int)]

    return collect(run_tasks(work, [shared]), 1, None)[0]  # a task, for the dashboard's workers


def score_cells(
    network: Network,
    cells: Sequence[Mapping[str, Any]],
    shared: dict[str, Any],
    default: Callable[[], np.ndarray],
    n_jobs: int | None = None,
    progress: Progress | None = None,
) -> list[dict[str, Any]]:
    """A row of `sweep` for each cell, and whether its walks diverge.

    `shared` holds k, the method and the seed, and `default` gives their `default_labels`.
    """
    runs = [_checked({**shared, **cell}) for cell in cells]
    # Runs that differ only after the eigenpairs go next to each other, and share them.
    keys = [repr([v for v in run.items() if v[0] not in AFTER_THE_EIGENPAIRS]) for run in runs]
    order = sorted(range(len(runs)), key=keys.__getitem__)
    spare = max(run.get("k0") or 2 for run in runs) if len(set(keys)) < len(runs) else 0
    columns = list(dict.fromkeys(name for cell in cells for name in cell))
    work = partial(_score_runs, network, default(), spare, columns)
    rows = collect(run_tasks(work, [runs[i] for i in order], n_jobs), len(runs), progress)
    return [rows[place] for place in np.argsort(order)]


def _cells(grid: Grid, network: Network) -> list[dict[str, Any]]:
    from sklearn.model_selection import ParameterGrid

    try:
        parts = ParameterGrid(grid)
    except (TypeError, ValueError) as error:
        raise InputError(f"The grid must map each option to a list of values. {error}") from error
    size = sum(math.prod(len(values) for values in part.values()) for part in parts.param_grid)
    check_size(size, network)
    return list(parts)


def check_size(size: int, network: Network) -> None:
    limit = min(MAX_CELLS, MAX_EDGE_RUNS // max(network.n_edges, 1))
    if not 0 < size <= limit:
        raise InputError(
            f"The grid has {size:,} settings, and the limit on this network is {limit:,}. "
            + ("Use fewer values." if size else "Give at least one.")
        )


def _checked(run: dict[str, Any]) -> dict[str, Any]:
    common = {name: PARAMETERS[name].checked(run[name]) for name in ("k", "seed")}
    common["exact"] = PARAMETERS["exact"].checked(run.get("exact", False))
    common["method"] = METHOD.checked(run["method"])
    options = {name: value for name, value in run.items() if name not in common}
    return common | checked_options(METHODS[common["method"]], options)


def _score_runs(
    network: Network,
    default: np.ndarray,
    spare: int,
    columns: list[str],
    runs: Sequence[dict[str, Any]],
) -> list[dict[str, Any]]:
    solver, rows = Solver(network, spare), []
    for run in runs:
        row = {name: run.get(name) for name in columns} | dict.fromkeys(SCORES, math.nan)
        try:
            result = solver.cluster(**run)
        except InputError as error:
            rows.append(row | {"diverges": False, "notes": str(error)})
            continue
        row |= {name: getattr(result.params, name) for name in columns}
        row |= scores(network, result.labels) | {"eigengap": result.eigengap}
        if default.size:
            row["agreement"] = metrics.agreement(default, result.labels)
        row["diverges"] = DIVERGENT in result.notes
        rows.append(row | {"notes": own_notes(network, result)})
    return rows


def scores(network: Network, labels: np.ndarray) -> dict[str, float]:
    """The modularity of a partition, and its errors where there are true labels."""
    row = {"modularity": metrics.modularity(network.adjacency, labels)}
    if network.labels is not None:
        row["misclustered"], row["error_rate"] = metrics.errors(network.labels, labels)
    return row


def own_notes(network: Network, result: Clustering) -> str:
    return " ".join(note for note in result.notes if note not in network.notes)
