"""Explore's views of one result. Each takes the visitor's choice and its run."""

from collections.abc import Callable

import streamlit as st

from drsc_ui.explore import adjacency
from drsc_ui.explore.communities import show_communities
from drsc_ui.explore.downloads import show_downloads
from drsc_ui.explore.formula import show_formula
from drsc_ui.explore.k_view import show_k
from drsc_ui.explore.node_tables import confidence_of, optional_confidence, show_nodes
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.shell import controls
from drsc_ui.shell.output import show_figure
from drsc_ui.stage.parts import after_stage, show_picture
from drsc_ui.url import state

View = Callable[[Choice, Run], None]


def _adjacency(choice: Choice, run: Run) -> None:
    caption = "Rows and columns are nodes, by community and then degree. Boxes are the communities."
    if (n := run.network.n_nodes) > adjacency.MAX_BINS:
        caption += f" Each cell averages over about {n / adjacency.MAX_BINS:,.0f} nodes a side."
    show_figure(adjacency.adjacency_figure(run, state.get("names")), "adjacency", caption)


def _nodes(choice: Choice, run: Run) -> None:
    show_nodes(run, optional_confidence(choice))


def _confidence(choice: Choice, run: Run) -> None:
    main, side = st.columns([5, 2], gap="small")
    with side, after_stage("confidence"):
        confidence = confidence_of(choice)
        mean = confidence[run.result.labels >= 0].mean()
        st.markdown(f"**The least certain nodes.** Mean confidence is {mean:.2f}.")
        show_nodes(run, confidence, least=50)
    with main:
        show_picture("confidence", side=False)


def _play(choice: Choice, run: Run) -> None:
    show_picture()
    st.caption("Press ▶ beside a slider to watch the nodes move along its range.")


def _still(show: View) -> View:
    """A view that the page draws, and so only once a slider has been let go."""

    def show_after_stage(choice: Choice, run: Run) -> None:
        with after_stage("view"):
            show(choice, run)

    return show_after_stage


_VIEWS: dict[str, tuple[str, View]] = {
    "embedding": ("Embedding", lambda choice, run: show_picture()),
    "network": ("Network", lambda choice, run: show_picture("network")),
    "adjacency": ("Adjacency", _still(_adjacency)),
    "nodes": ("Nodes", _still(_nodes)),
    "communities": ("Communities", _still(show_communities)),
    "confidence": ("Confidence", _confidence),
    "suggest": ("K", _still(show_k)),
    "formula": ("Formula", _still(show_formula)),
    "download": ("Download", _still(show_downloads)),
}


def show_view(choice: Choice, run: Run) -> None:
    """The tabs, and the chosen view. `view=play` is the embedding, with a word on how to play."""
    view = controls.tabs("view", {name: title for name, (title, _) in _VIEWS.items()}, wrap=False)
    (_play if state.get("view") == "play" else _VIEWS[view][1])(choice, run)
