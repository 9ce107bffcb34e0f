"""Where a run's nodes go in the embedding, through the cache."""

import numpy as np

from drsc_core.clustering import Clustering
from drsc_core.drawing.flat import Flat, flat_of
from drsc_core.inference.projection import positions
from drsc_ui.cache import RUNS
from drsc_ui.results.runs import Run


def flatten(run: Run, kind: str | None = None, axes: tuple[int, ...] | None = None) -> Flat:
    def kept(baseline: Clustering, kind: str) -> np.ndarray:
        key = ("picture", run.network.digest, baseline.params, kind)
        return RUNS.get(key, lambda: positions(baseline, kind))

    how = run.network, run.result, run.baseline, kind, axes
    return flat_of(*how, is_steady=run.is_steady, project=kept)
