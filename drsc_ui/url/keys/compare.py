"""URL keys of the Compare page."""

from drsc_core.inference.solver import METHODS
from drsc_core.parameters import Parameter
from drsc_core.studies.published import TABLES
from drsc_ui.url.keys.kinds import choice

KEYS = (
    choice("compare", "Compare", "What to compare.", "methods", "paper"),
    choice("table", "Table", "One of the paper's tables.", *TABLES, "datasets"),
    Parameter("left", "Left", "The method drawn on the left.", str, "RSC", choices=tuple(METHODS)),
    Parameter("right", "Right", "The method on the right.", str, "DRSC", choices=tuple(METHODS)),
)
