"""Explore's Save view: the result as files or a page, a still figure, and the view as Python."""

from functools import partial

import plotly.graph_objects as go
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.io.writing.results import OUTPUT_FORMATS, check_writable, clustering_bytes
from drsc_ui.explore import adjacency
from drsc_ui.explore.node_tables import optional_confidence
from drsc_ui.explore.recipe import show_recipe
from drsc_ui.explore.save_figure import choose_width, show_still
from drsc_ui.explore.save_page import offer_page
from drsc_ui.figures.nodes import names_of
from drsc_ui.figures.spectrum import spectrum_figure
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.server.sessions import Session
from drsc_ui.shell import controls, text
from drsc_ui.shell.output import show_figure
from drsc_ui.sidebar.method import choose_image_format
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS
from drsc_ui.workers import costs, dispatch

_HEIGHT = 370
_OF_NODES = ("embedding", "network")


def show_downloads(choice: Choice, run: Run) -> None:
    names = state.get("names")
    named = names_of(run, names)
    files, picture = st.columns(2, gap="medium")
    with files:
        confidence = optional_confidence(choice)
        seconds = 3e-4 * run.network.n_nodes + 1e-5 * run.network.n_edges  # GEXF lays it out
        with st.container(horizontal=True):
            for suffix, title in OUTPUT_FORMATS.items():
                try:
                    check_writable(run.network, suffix, named)
                except InputError as error:
                    st.button(title, disabled=True, help=text.markdown(str(error)))
                    continue
                contents = partial(
                    dispatch.run,
                    costs.Cost(seconds),
                    clustering_bytes,
                    run.network,
                    run.result,
                    suffix,
                    confidence=confidence,
                    community_names=named,
                )
                st.download_button(
                    title,
                    partial(Session.current().run, contents),
                    f"communities{suffix}",
                    on_click="ignore",
                )
        st.caption("Each node has its community, coordinates and attributes. Graphs open in Gephi.")
        page = st.container(gap="xsmall")
        show_recipe(choice, run)
    with picture:
        with st.container(horizontal=True):
            name = controls.select("figure", {n: n.title() for n in SETTINGS["figure"].choices})
            if name in _OF_NODES:
                choose_width()
            else:
                choose_image_format(key="image_here")
        if name in _OF_NODES:
            show_still(run, name)
        else:
            caption = "Save it with the camera button at its top right."
            show_figure(_chart(name, run, names), f"{name}-figure", caption, pinned_bar=True)
    with page:  # last, so that the rest is there while it is made
        offer_page(choice)


def _chart(name: str, run: Run, names: tuple[str, ...]) -> go.Figure:
    if name == "adjacency":
        return adjacency.adjacency_figure(run, names, _HEIGHT)
    return spectrum_figure(run.result, _HEIGHT)
