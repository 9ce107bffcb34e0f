"""What a lesson shows at one position of its controls."""

from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from drsc_ui.stage.scene import Scene


@dataclass(frozen=True, eq=False)
class Slide:
    """Figures with their captions, a takeaway, and the settings that open it in Explore.

    `facts` holds the computed numbers that the takeaway rests on, for the tests to check. With
    `live`, the lesson's control is a slider of the stage, which stands before any figure.
    """

    figures: list[tuple[go.Figure, str]]
    takeaway: str
    settings: dict[str, Any]
    facts: dict[str, float]
    live: Scene | None = None


HEIGHT = 330
