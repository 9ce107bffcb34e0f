"""A figure that fills in while its draws are made, and can be clicked before they all are."""

import time
from collections.abc import Callable, Generator, Hashable, Sequence
from contextlib import closing
from typing import Any, TypeVar

import plotly.graph_objects as go
import streamlit as st

from drsc_core.studies.experiments import Draw
from drsc_ui.cache import STUDIES
from drsc_ui.shell.output import show_figure
from drsc_ui.shell.progress import is_stopped, progress_bar

Task = TypeVar("Task")
Result = TypeVar("Result")

_SO_FAR = "so-far-"


def fill_in(
    key: Hashable,
    tasks: Sequence[Task],
    run: Callable[[Sequence[Task]], Generator[Result, None, None]],
    draw: Callable[[list[Result]], go.Figure],
    caption: str,
    first: int = 1,
) -> list[Result]:
    """The results, or as many as there were at a stop. The figure appears after `first` of them.

    What is done stays under `key`, and a later run with the same or more tasks goes on from there.
    """
    done = list(STUDIES.peek(key) or ())[: len(tasks)]
    if len(done) == len(tasks) or is_stopped(key):
        return done
    with (
        progress_bar(key, "Drawing networks") as progress,
        closing(run(tasks[len(done) :])) as results,
    ):
        chart, due, pause = st.empty(), 0.0, 1.0
        try:
            for result in results:
                done.append(result)
                progress(len(done), len(tasks))
                if len(done) >= first and time.monotonic() > due:
                    with chart.container():
                        show_figure(draw(done), f"{_SO_FAR}{len(done)}", caption, pick=True)
                    # Each new figure loses the pointer's hover, so they come ever less often.
                    due, pause = time.monotonic() + pause, min(1.3 * pause, 5)
        finally:
            if len(done) > len(STUDIES.peek(key) or ()):
                STUDIES.put(key, tuple(done))
        chart.empty()
    return done


def picked_early() -> Any:
    """The `customdata` of a point clicked in an unfinished figure, which is never drawn again."""
    for key in st.session_state:
        if str(key).startswith(f"figure-{_SO_FAR}"):
            for point in st.session_state[key]["selection"]["points"]:
                return point.get("customdata")
    return None


def draw_settings(draw: Draw, method: str) -> dict[str, Any]:
    """What opens one draw in Explore."""
    origin = {"source": "simulate", "seed": draw.seed, "method": method}
    return draw.model.settings | origin
