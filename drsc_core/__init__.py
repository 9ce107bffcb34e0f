"""Dual regularized spectral clustering (Qing and Wang) and its relatives.

The names in `__all__` are the public interface. Everything in the submodules is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from drsc_core.old_paths import keep_loadable

if TYPE_CHECKING:
    from drsc_core.clustering import Clustering
    from drsc_core.detect import cluster
    from drsc_core.errors import InputError
    from drsc_core.estimator import DualRegularizedClustering
    from drsc_core.inference.confidence import node_confidence
    from drsc_core.inference.projection import project
    from drsc_core.inference.suggest import suggest_k
    from drsc_core.io.datasets.loading import load_dataset
    from drsc_core.io.reading.networks import read_network
    from drsc_core.io.writing.results import write_clustering
    from drsc_core.metrics import misclustered
    from drsc_core.network import Network
    from drsc_core.simulation.dcsbm import simulate_dcsbm
    from drsc_core.simulation.models import simulate_model
    from drsc_core.studies.designs import Experiment
    from drsc_core.studies.experiments import run_experiment
    from drsc_core.studies.sweeps import sweep

__version__ = "0.2.0"

__all__ = [
    "Clustering",
    "DualRegularizedClustering",
    "Experiment",
    "InputError",
    "Network",
    "cluster",
    "load_dataset",
    "misclustered",
    "node_confidence",
    "project",
    "read_network",
    "run_experiment",
    "simulate_dcsbm",
    "simulate_model",
    "suggest_k",
    "sweep",
    "write_clustering",
]

# Each name loads on first use, so `cluster` alone never waits for pandas or scikit-learn.
_HOMES = {
    "Clustering": "clustering",
    "DualRegularizedClustering": "estimator",
    "Experiment": "studies.designs",
    "InputError": "errors",
    "Network": "network",
    "cluster": "detect",
    "load_dataset": "io.datasets",
    "misclustered": "metrics",
    "node_confidence": "inference.confidence",
    "project": "inference.projection",
    "read_network": "io.reading",
    "run_experiment": "studies.experiments",
    "simulate_dcsbm": "simulation.dcsbm",
    "simulate_model": "simulation.models",
    "suggest_k": "inference.suggest",
    "sweep": "studies.sweeps",
    "write_clustering": "io.writing",
}

keep_loadable()


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
