"""URL keys of the Theory page."""

from drsc_core.theory.checks import EPSILON
from drsc_core.theory.spectrum_by_tau import PATHS
from drsc_ui.url.keys.kinds import choice

KEYS = (
    choice(
        "theory",
        "Topic",
        "Which part of the theory to show.",
        *("ideal", "distance", "bounds", "results", "growth", "spectrum"),
    ),
    choice("distance", "Distance", "As it is, or over the size of 𝓛₂.", "absolute", "relative"),
    choice("bounds_of", "Bounds of", "Whose bounds to draw against n.", "DRSC", "DRSLIM"),
    choice("moving", "Move", "The regularizer that moves. The other is at its default.", *PATHS),
    choice(
        "spectrum",
        "Eigenvalues",
        "A larger τ shrinks them all, so their shares of the draw's first are easier to compare.",
        *("relative", "absolute"),
    ),
    EPSILON,
)
