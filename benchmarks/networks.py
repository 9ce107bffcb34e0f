"""The real networks that benchmarks and optional tests run on."""

import os
from pathlib import Path

from drsc_core import Network, load_dataset, read_network
from drsc_core.inference.noise import MAX_K
from drsc_core.io.datasets.loading import available_datasets


def the_eight() -> dict[str, Network]:
    """Those of the paper's networks that are at hand."""
    return available_datasets(load_dataset)[0]


def wild_names() -> list[str]:
    """The networks in DRSC_NETWORKS_DIR: NAME.csv.gz, perhaps with NAME_labels.csv.gz."""
    folder = os.environ.get("DRSC_NETWORKS_DIR")
    names = (
        [path.name.partition(".")[0] for path in Path(folder).glob("*.csv.gz")] if folder else []
    )
    return sorted(name for name in names if not name.endswith("_labels"))


def wild(name: str) -> Network:
    folder = Path(os.environ["DRSC_NETWORKS_DIR"])
    labels = folder / f"{name}_labels.csv.gz"
    return read_network(folder / f"{name}.csv.gz", labels=labels if labels.exists() else None)


def labelled_k(network: Network) -> int:
    """The number of its labels, within the limit for K; 0 if it has none."""
    return min(len(network.label_names), MAX_K)
