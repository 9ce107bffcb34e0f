"""URL keys of the Explore page."""

from dataclasses import dataclass, replace
from typing import Any

from drsc_core.drawing.colouring import BY, PLAIN
from drsc_core.drawing.plotting import CROSSES, SIZED, WIDTH
from drsc_core.inference.projection import KIND
from drsc_core.parameters import Parameter
from drsc_ui.url.keys.kinds import ListOf, Names, choice, switch


@dataclass(frozen=True)
class _Colour(Parameter):
    """One of its choices, or any attribute, since a link may come before its network."""

    def checked(self, value: Any) -> Any:
        return value if isinstance(value, str) and value.startswith(BY) else super().checked(value)

    @property
    def legal(self) -> str:
        return f"{super().legal}, or {BY} and the name of an attribute"


KEYS = (
    choice(
        "view",
        "View",
        "What to show of the result.",
        *("embedding", "network", "adjacency", "nodes", "communities"),
        *("confidence", "suggest", "play", "formula", "download"),
    ),
    ListOf("axes", "Axes", "The two columns of the embedding to draw.", int, None, 1, 110, most=2),
    choice("path", "Path", "The slider to which view=play points.", "tau1", "tau2", "gamma"),
    replace(KIND, name="projection"),
    _Colour("colour", "Colour", "What the points' colours show.", str, "found", choices=PLAIN),
    replace(
        choice(
            "moves",
            "Colour by moves",
            "On Sensitivity, colour each node by how often it changes community over these.",
            *("none", "settings", "seeds", "resamples", "k"),
        ),
        default=None,
    ),
    switch(
        "present",
        "Present",
        "Large type and marks, for a projector. A clicker or the arrow keys step through a lesson, "
        "and the pages' names come back when you point at the top.",
    ),
    CROSSES,
    SIZED,
    Parameter("focus", "Find a node", "The name of the node to inspect.", str),
    Parameter("pin", "Pin", "The settings of a result to compare with, as in a URL.", str),
    Names("names", "Names", "Your name for each community, in the order of the colours.", str, ()),
    switch("confidence", "Include confidence", "Add how firmly each node keeps its community."),
    choice(
        "figure", "Figure", "The figure to save.", "embedding", "spectrum", "network", "adjacency"
    ),
    choice(
        "image", "Save figures as", "What the camera button on each figure saves.", "png", "svg"
    ),
    WIDTH,
)
