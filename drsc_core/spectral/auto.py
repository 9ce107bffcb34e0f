"""Auto: a split that needs no tuning. It is ours, not the paper's."""

from dataclasses import replace
from typing import TYPE_CHECKING

from drsc_core.spectral.clustering import Clustering, Params
from drsc_core.spectral.regularization import Scaling

if TYPE_CHECKING:
    from drsc_core.spectral.pipeline import Solver


def combine(solver: "Solver", params: Params, scaling: Scaling) -> Clustering:
    base = solver.finish(params, solver.spectrum(params, scaling))
    return replace(base, notes=(*base.notes, "Auto used DRSC at its defaults."))
