"""Explore's Save view: the result as files or a page, a still figure, and the view as Python."""

from functools import partial

import plotly.graph_objects as go
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.io.writing.results import OUTPUT_FORMATS, check_writable, clustering_bytes
from drsc_ui.explore import adjacency
from drsc_ui.explore.node_tables import optional_confidence
from drsc_ui.explore.save_page import offer_page
from drsc_ui.figures import graph
from drsc_ui.figures.embedding import embedding_figure
from drsc_ui.figures.nodes import MAX_POINTS, names_of, sampling_note
from drsc_ui.figures.positions import flatten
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


def snippet(choice: Choice) -> str:
    """Python that gives the result on the screen."""
    options = {"method": choice.method, **choice.options, "seed": choice.seed}
    keywords = ", ".join(f"{name}={value!r}" for name, value in options.items())
    lines = [
        "import drsc_core\n",
        choice.subject.code,
        f"result = drsc_core.cluster(network, {choice.k}, {keywords})",
    ]
    if choice.subject.network.labels is not None:
        lines.append("print(drsc_core.misclustered(network.labels, result.labels))")
    return "\n".join([*lines, "print(result.eigengap)"])


def show_downloads(choice: Choice, run: Run) -> None:
    names = state.get("names")
    named = names_of(run, names)
    files, picture = st.columns(2, gap="medium")
    with files:
        confidence = optional_confidence(choice)
        seconds = 1e-4 * run.network.n_nodes + 1e-5 * run.network.n_edges  # of the slowest formats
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
        st.caption("Tables have each node's community and coordinates. Graphs open in Gephi.")
        page = st.container(gap="xsmall")
        st.code(snippet(choice), wrap_lines=True)
    with picture:
        with st.container(horizontal=True):
            name = controls.select("figure", {n: n.title() for n in SETTINGS["figure"].choices})
            choose_image_format(key="image_here")
        figure, note = _figure(name, run, names)
        caption = "Save it with the camera button at its top right."
        show_figure(figure, f"{name}-figure", caption + note, pinned_bar=True)
    with page:  # last, so that the rest is there while it is made
        offer_page(choice)


def _figure(name: str, run: Run, names: tuple[str, ...]) -> tuple[go.Figure, str]:
    """A still figure, and what it leaves out."""
    crosses = state.get("crosses")
    if name == "embedding":
        flat = flatten(run, state.get("projection"), state.get("axes"))
        figure = embedding_figure(
            run, flat, names=names, vector=True, crosses=crosses, height=_HEIGHT
        )
        return figure, sampling_note(run.network.n_nodes, MAX_POINTS)
    if name == "network":
        drawing = graph.drawing_of(run.network, run.is_steady).thinned()
        return graph.drawing_figure(run, drawing, names, _HEIGHT, crosses), drawing.note
    if name == "adjacency":
        return adjacency.adjacency_figure(run, names, _HEIGHT), ""
    return spectrum_figure(run.result, _HEIGHT), ""
