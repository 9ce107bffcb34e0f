"""The phase diagram's panel: how near each method comes to the limit of what can be detected."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from drsc_core.studies import phase
from drsc_core.studies.phase import DEGREES, Cell, Plane
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import go_to, link_to
from drsc_ui.shell.output import offer_csv, show_figure
from drsc_ui.simulations.figures import phase_figure
from drsc_ui.simulations.filling import draw_settings, fill_in, picked_early
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS


def choose_diagram() -> tuple[Plane, tuple[str, ...]]:
    """The models, and the one or two methods to run on them."""
    method = controls.select("phase_method")
    others = {name: name for name in SETTINGS["phase_method"].choices if name != method}
    rival = controls.select("phase_against", {"none": "No other method"} | others)
    plane = Plane(
        blocks=controls.number("phase_blocks"),
        n=controls.number("phase_n", step=1000),
        heavy=controls.select("phase_degrees", {"even": "Even", "heavy": "Heavy-tailed"}) != "even",
        assortative=controls.select(
            "phase_edges", {"within": "Within communities", "between": "Between communities"}
        )
        == "within",
    )
    controls.number("phase_draws")
    controls.number("seed")
    return plane, (method,) if rival == "none" else (method, rival)


def show_diagram(plane: Plane, methods: tuple[str, ...]) -> None:
    diagram = st.container()
    st.markdown(_about_the_threshold(plane))  # first, so that it can be read during the wait
    with diagram:
        _show_map(plane, methods)


def _show_map(plane: Plane, methods: tuple[str, ...]) -> None:
    seed, tasks = state.get("seed"), phase.plan(state.get("phase_draws"))

    def settings(cell: Cell) -> dict[str, Any]:
        return draw_settings(plane.draw(cell, seed), methods[0])

    def figure(scores: Sequence[tuple[float, ...]]) -> go.Figure:
        return phase_figure(plane, phase.as_table(plane, methods, tasks, scores), methods)

    caption = _caption(methods)
    if picked := picked_early():
        go_to("Explore", settings((picked[0], picked[1])))
    run = partial(phase.run_cells, plane, methods, seed)
    done = fill_in(("phase", plane, methods, seed), tasks, run, figure, caption, phase.COARSE_CELLS)
    if len(done) < phase.COARSE_CELLS:
        return
    table = phase.as_table(plane, methods, tasks, done)
    st.markdown(phase.summary(table, methods))
    if picked := show_figure(figure(done), "phase-diagram", caption, pick=True):
        go_to("Explore", settings((picked[0], picked[1])))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        offer_csv(table.reset_index(drop=True), "phase-diagram")
        cell = _choose_place("Mean degree", DEGREES), _choose_place("Signal", plane.signals)
        link_to("Explore", "Open this model in Explore", settings(cell))


def _choose_place(label: str, values: Sequence[float]) -> int:
    titles = [f"{value:.3g}" for value in values]
    help = "Of the model to open in Explore."
    return titles.index(st.selectbox(label, titles, len(titles) // 2, width=130, help=help))


def _caption(methods: tuple[str, ...]) -> str:
    colours = (
        f"Blue means that {methods[0]} recovers more, and red that {methods[1]} does. "
        if len(methods) > 1
        else ""
    )
    return (
        f"{colours}Recovery is 0 for guessing and 1 for no error; a node set aside counts as a "
        "guess. Click a cell to open its first draw in Explore."
    )


def _about_the_threshold(plane: Plane) -> str:
    """For which models the line is a limit, and what kind of limit it is for this one."""
    if plane.heavy:
        line = f"d Φ s² = 1, where Φ = mean(θ²) / mean(θ)² = {plane.unevenness:.2f}"
    else:
        line = "d s² = 1"
    if plane.blocks == 2:
        below = "With two communities, no method at all beats guessing below it."
    else:
        below = (
            "With more than two communities, no fast method is known to beat guessing below it. "
            "A search of every split can in some models, from four or five communities on."
        )
    return (
        f"**The Kesten–Stigum threshold** is {line}. Here d is the mean degree, and the signal is "
        "s = (p − q) / (p + (K − 1) q) for a probability p within communities and q between them. "
        "This form holds for equal communities with one p and one q and the same spread of "
        "degrees, as n grows at a fixed d. Above the line some fast method beats guessing, though "
        f"these need not. {below} At n = {plane.n:,} the edge is blurred, and a guess scores a "
        "little over 0, since its labels are matched to the true ones in the best way."
    )
