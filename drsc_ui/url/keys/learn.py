"""URL keys of the Learn page."""

import re
from dataclasses import dataclass
from typing import Any

from drsc_core.errors import InputError
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_ui.url.keys.kinds import choice

MOST_EDITS = 30
_EDIT = re.compile(r"(cut|add)[0-9]{1,2}-[0-9]{1,2}|chain[0-9]{1,2}")


@dataclass(frozen=True)
class Edits(Parameter):
    """Changes to the karate club, in order, such as "cut1-32,add5-30,chain12"."""

    def parsed(self, text: str) -> Any:
        edits = tuple(text.split(",")) if text else ()
        if len(edits) > MOST_EDITS or not all(map(_EDIT.fullmatch, edits)):
            raise InputError(
                f"{self.name} takes up to {MOST_EDITS} changes, such as cut1-32,add5-30,chain12."
            )
        return edits


_K_HELP = "How many groups k-means is told to find."

KEYS = (
    Parameter("lesson", "Lesson", "Which lesson to show; 7 is the glossary.", int, 1, 1, 8),
    Parameter("guess", "Your prediction", "The answer that you expect.", int, None, 1, 3),
    Parameter("step", "Step", "How far along the pipeline to look.", int, 1, 1, 7),
    Parameter("round", "Round", "A round of k-means, if not its last.", int, None, 1, 20),
    Parameter("node", "Follow node", "The club member to follow.", int, 3, 1, 99),
    Edits("edits", "Edits", "Your changes to the karate club.", str, ()),
    choice("of", "Network", "The network to regularize.", "blogs", "club"),
    Parameter(
        "share",
        "τ as a share of its default",
        "τ₁ and τ₂ as a share of their defaults.",
        float,
        0.0,
        0,
        2,
    ),
    choice("case", "Network", "Where to regularize twice.", "simmons", "hubs", "blogs"),
    Parameter("times", "Times regularized", "The paper regularizes twice.", int, 1, 1, 3),
    choice("rows", "Rows", "What is done to each node's row.", "raw", "unit", "ratio", "unsplit"),
    Parameter("extra", PARAMETERS["k0"].label, PARAMETERS["k0"].help, int, 0, 0, 3),
    Parameter("decay", PARAMETERS["gamma"].label, PARAMETERS["gamma"].help, float, 0.25, 0.01, 5),
    choice("trap", "Case", "A way to be misled.", "noise", "k", "levels"),
    Parameter("noise_k", "Communities K", _K_HELP, int, 2, 2, 6),
    Parameter("asked_k", "Communities K", _K_HELP, int, 5, 2, 6),
    Parameter("depth", "Times regularized", "The paper regularizes twice.", int, 8, 1, 8),
)
