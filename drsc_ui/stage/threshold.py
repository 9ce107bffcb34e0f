"""Where a steady model stands against the Kesten–Stigum threshold."""

from dataclasses import replace
from typing import Any

import numpy as np

from drsc_core.simulation.models import Model
from drsc_core.simulation.steady import lowest_signal, threshold_degrees
from drsc_ui.cache import SCORES


def threshold_of(model: Model, seed: int) -> dict[str, Any]:
    """`curve` pairs signals with the degree that each needs. `band` has the signals below it."""
    signals = np.r_[np.linspace(lowest_signal(model.blocks), 0, 21), np.linspace(0, 1, 41)[1:]]

    def degrees() -> np.ndarray:
        return threshold_degrees(*model.arrays(seed)[1:], signals)

    needed = SCORES.get(("threshold", replace(model, signal=0, degree=1), seed), degrees)
    # This is 1 at the threshold and nearly straight on each side of 0, so it interpolates well.
    reach = np.sqrt(model.degree / np.maximum(needed, 1e-12))
    sides = np.flatnonzero(signals <= 0)[::-1], np.flatnonzero(signals >= 0)
    return {
        "signal": model.signal,
        "degree": model.degree,
        "band": [float(np.interp(1, reach[side], signals[side])) for side in sides],
        "isAbove": bool(np.interp(model.signal, signals, reach) > 1),
        "curve": np.column_stack([signals, np.minimum(needed, 1e6)]).round(3).tolist(),
    }
