"""URL keys of the Sensitivity page."""

from dataclasses import replace

from drsc_core.studies.sensitivity import CURVES, SYMBOLS
from drsc_ui.url.keys.kinds import choice

KEYS = (
    choice("study", "Study", "What to vary.", "map", "curve", "ablation"),
    choice("scope", "Networks", "The network in the sidebar, or all the paper's.", "one", "all"),
    choice("grid", "Grid", "τ around its default, or the paper's 1, 10, …, 100.", "log", "paper"),
    choice("map_x", "Across", "The setting along the bottom of the map.", *SYMBOLS),
    replace(
        choice("map_y", "Up", "The setting up the side. It must act with the other.", *SYMBOLS),
        default="tau2",
    ),
    choice("score", "Show", "What to measure at each setting.", "error", "gap", "agreement"),
    choice("curve", "Along", "The setting that varies.", *CURVES),
)
