"""The stage's parts on a page. They share state in the browser, and need `panel.connect`."""

from functools import cache
from typing import Any

import streamlit as st

from drsc_ui.results.runs import Run
from drsc_ui.stage.routes import SCRIPTS, scripts_path
from drsc_ui.stage.scores import notes_of, scores


@cache
def _loader() -> str:
    return (SCRIPTS / "loader.js").read_text("utf-8")


def mount(part: str, data: dict[str, Any], key: str | None = None, **more: Any) -> None:
    component = st.components.v2.component("drsc_stage", js=_loader(), isolate_styles=False)
    data = {"part": part, "scripts": scripts_path(), **data}
    component(key=f"stage-{key or part}", data=data, **more)


def show_scores(run: Run, *, compact: bool = False) -> None:
    """The page's own numbers stand until the first frame comes."""
    mount("scores", {"tiles": scores(run)["tiles"], "compact": compact})


def show_live_notes(run: Run) -> None:
    mount("notes", {"notes": notes_of(run)})


def show_picture(
    view: str = "embedding", *, side: bool = True, height: int | None = None, compact: bool = False
) -> None:
    """`view` is "embedding", "network" or "confidence". `side` adds the spectrum and the table.

    Without a `height`, the picture takes what the screen has left. A `compact` one has few tools.
    """
    mount("picture", {"view": view, "side": side, "height": height, "compact": compact})


def show_half(half: str, frame: dict[str, Any]) -> None:
    """The scores, the picture and the notes of the "left" or the "right" side."""
    mount(
        "scores",
        {"tiles": frame["scores"]["tiles"], "compact": True, "half": half},
        key=f"scores-{half}",
    )
    how = {"view": "embedding", "side": False, "height": None, "compact": True, "half": half}
    mount("picture", how, key=f"picture-{half}")
    mount("notes", {"notes": frame["notes"], "half": half}, key=f"notes-{half}")
