"""URL keys of the Compare page."""

from dataclasses import dataclass, field
from typing import Any

from drsc_core.inference.solver import METHODS
from drsc_core.parameters import Parameter
from drsc_core.studies.published import TABLES
from drsc_ui.url.keys.kinds import choice


@dataclass(frozen=True)
class Side:
    """What one picture can show: a method, with any options that no slider moves."""

    title: str
    method: str = "DRSC"
    fixed: dict[str, Any] = field(default_factory=dict)
    has_sliders: bool = True


SIDES = {name: Side(name, name) for name in METHODS} | {
    "plain": Side("DRSC, not regularized", fixed={"tau1": 0.0, "tau2": 0.0}),
    "once": Side("DRSC, regularized once", fixed={"levels": 1}),
    "Louvain": Side("Louvain", has_sliders=False),
    "pinned": Side("The pinned result", has_sliders=False),
}

KEYS = (
    choice("compare", "Compare", "What to compare.", "methods", "paper"),
    choice("table", "Table", "One of the paper's tables.", *TABLES, "datasets"),
    Parameter("left", "Left", "What is drawn on the left.", str, "RSC", choices=tuple(SIDES)),
    Parameter("right", "Right", "What is drawn on the right.", str, "DRSC", choices=tuple(SIDES)),
)
