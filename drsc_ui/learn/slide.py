"""What a lesson shows at one position of its controls."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from drsc_ui.learn.diagram import Diagram
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import Slider


@dataclass(frozen=True, eq=False, kw_only=True)
class Slide:
    """Its texts are Markdown.

    Attributes:
        seen: What the picture shows now, and what to try next.
        takeaway: It is kept back until a slide `is_tried`.
        answer: Which of the lesson's predictions the engine bears out, from 1.
        stops: The settings through which Next leads. This slide is `at` one, or just past it.
        settings: Those that open the same in Explore, if any do.
        facts: The computed numbers that the texts rest on, for the tests to check.
        live: What the stage shows, if there is no `diagram`. It brings its own sliders.
        chart: It stands beside the stage, with its caption.
    """

    seen: str
    takeaway: str
    is_tried: bool
    answer: int
    stops: Sequence[Mapping[str, Any]]
    at: int
    settings: dict[str, Any] | None
    facts: dict[str, float]
    diagram: Diagram | None = None
    sliders: Sequence[Slider] = ()
    live: Scene | None = None
    chart: tuple[go.Figure, str] | None = None


CHART_HEIGHT = 400
