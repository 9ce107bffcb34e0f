"""Between a model that is set by its probabilities and one that is set by degree and signal.

Neither form can spell every model of the other, so each gives the settings of a like one.
"""

from typing import Any

import numpy as np

from drsc_core.simulation.dcsbm import expected_edges
from drsc_core.simulation.models import Model, model_from
from drsc_core.simulation.settings import MODEL_PARAMETERS, STEADY
from drsc_core.simulation.steady import at_degree, lowest_signal


def _short(value: float) -> float:
    return float(f"{value:.3g}")


def by_signal(model: Model, seed: int) -> dict[str, Any]:
    """The same mean degree, signal, deviation of log θ, and largest size over smallest."""
    mixing, labels, theta = model.arrays(seed)
    within = mixing.diagonal().mean()
    between = mixing[~np.eye(model.blocks, dtype=bool)].mean()
    measured = {
        "signal": (within - between) / (within + (model.blocks - 1) * between or 1),
        "degree": 2 * expected_edges(mixing, labels, theta) / model.n,
        "spread": round(np.log(theta).std(), 2),
        "imbalance": model.shares.max() / model.shares.min(),
    }
    lows = {name: MODEL_PARAMETERS[name].low for name in STEADY}
    highs = {name: MODEL_PARAMETERS[name].high for name in STEADY}
    lows["signal"], highs["degree"] = lowest_signal(model.blocks), min(highs["degree"], model.n - 1)
    legal = {n: float(min(max(_short(v), lows[n]), highs[n])) for n, v in measured.items()}
    return {"n": model.n, "blocks": model.blocks, "membership": model.membership} | legal


def by_probabilities(model: Model, seed: int) -> dict[str, Any]:
    """The same sizes and signal and, if P allows it, mean degree. A spread becomes a heavy tail."""
    settings = {name: value for name, value in model.settings.items() if name not in STEADY}
    if model.imbalance > 1:
        settings["sizes"] = tuple(map(_short, model.shares / model.shares.min()))
    if model.spread:
        settings |= {"theta": "heavy", "theta_low": _short(max(np.exp(-3 * model.spread), 0.01))}
    mixing = at_degree(model.matrix, *model_from(settings).arrays(seed)[1:], model.degree)
    within, between = map(_short, mixing[0, :2] / max(mixing.max(), 1))
    return settings | {"within": within, "between": between}
