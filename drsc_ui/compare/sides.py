"""Two live pictures, under sliders that each act on the sides that have them."""

from dataclasses import replace

import streamlit as st

from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Subject
from drsc_ui.shell import controls
from drsc_ui.shell.output import Columns, show_table
from drsc_ui.sidebar.method import given, offer_defaults
from drsc_ui.stage import pairs
from drsc_ui.stage.panel import connect, show_sliders
from drsc_ui.stage.parts import show_half
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import MAIN, tuning_slider
from drsc_ui.url import state
from drsc_ui.url.keys.compare import SIDES

_COLUMNS: Columns = {
    "node": ("Node", None, ""),
    "degree": ("Degree", "%d", ""),
    "left": ("On the left", None, ""),
    "right": ("On the right", None, ""),
}
_HALVES = ("left", "right")
_ARGUMENT = {"plain": "Not regularized, against regularized →", "once": "Once, against twice →"}


def choose_sides(subject: Subject, k: int) -> Scene:
    """The scene has only the method's sliders, and serves for the page's first scores."""
    sides = tuple(state.get(half) for half in _HALVES)
    choice, sliders = Choice(subject, k, "DRSC", state.get("seed"), {}), []
    for name in MAIN:
        owner = pairs.owner_of(name, sides)
        its = replace(choice, method=SIDES[owner or "DRSC"].method)
        sliders.append(tuning_slider(name, its, None if owner else "not used by either"))
    scene = Scene(choice, tuple(sliders), sides=sides)
    show_sliders("method", sliders, defaults=pairs.shared_defaults(scene, given(MAIN)))
    offer_defaults()
    connect(choice, sides=sides)
    return scene


def offer_the_argument() -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        st.markdown("The paper's argument, with DRSC:", width="content")
        for side, label in _ARGUMENT.items():
            wanted = {"left": side, "right": "DRSC"} | dict.fromkeys(MAIN)
            st.button(label, on_click=state.update, kwargs=wanted, type="tertiary")


def show_sides(scene: Scene) -> None:
    settings = given((*MAIN, "pin"))
    frame = pairs.frame(scene, settings, None)
    titles = {name: side.title for name, side in SIDES.items()}
    columns = st.columns(2, gap="medium")
    for half, column, its in zip(_HALVES, columns, (frame["left"], frame), strict=True):
        with column:
            controls.select(half, titles, label_visibility="collapsed")
            show_half(half, its)
    if frame.get("moved"):
        listed = st.expander("The nodes on which they disagree", key="apart", on_change="rerun")
        if listed.open:
            with listed:
                show_table(pairs.disagreements(scene, settings), "disagreements", _COLUMNS)
