"""URL keys of the Learn page."""

from drsc_core.parameters import PARAMETERS, Parameter
from drsc_ui.url.keys.kinds import choice

KEYS = (
    Parameter("lesson", "Lesson", "Which lesson to show; 7 is the glossary.", int, 1, 1, 7),
    Parameter("step", "Step", "How far along the pipeline to look.", int, 1, 1, 7),
    Parameter("node", "Follow node", "The club member to follow.", int, 3, 1, 34),
    Parameter(
        "share",
        "τ as a share of its default",
        "τ₁ and τ₂ as a share of their defaults.",
        float,
        0.0,
        0,
        2,
    ),
    choice("rows", "Rows", "What is done to each node's row.", "raw", "unit", "ratio"),
    Parameter("extra", PARAMETERS["k0"].label, PARAMETERS["k0"].help, int, 0, 0, 3),
    Parameter("decay", PARAMETERS["gamma"].label, PARAMETERS["gamma"].help, float, 0.25, 0.01, 5),
    choice("trap", "Case", "A way to be misled.", "noise", "k", "levels"),
)
