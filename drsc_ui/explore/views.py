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
from drsc_ui.stage.panel import follow_the_hand
from drsc_ui.stage.parts import show_picture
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
    with side:
        confidence = confidence_of(choice)
        mean = confidence[run.result.labels >= 0].mean()
        st.markdown(f"**The least certain nodes.** Mean confidence is {mean:.2f}.")
        show_nodes(run, confidence, least=50)
    with main:
        show_picture("confidence", side=False)


def _play(choice: Choice, run: Run) -> None:
    show_picture()
    st.caption("Press ▶ beside a slider to watch the nodes move along its range.")


_VIEWS: dict[str, View] = {
    "embedding": lambda choice, run: show_picture(),
    "network": lambda choice, run: show_picture("network"),
    "play": _play,
    "confidence": _confidence,
    "adjacency": _adjacency,
    "communities": show_communities,
    "nodes": _nodes,
    "suggest": show_k,
    "formula": show_formula,
    "download": show_downloads,
}
_ON_STAGE = ("embedding", "network", "play")  # the page draws the rest itself
_TABS = {
    "embedding": "Embedding",
    "network": "Network",
    "adjacency": "Matrix",
    "communities": "Communities",
    "suggest": "K",
    "formula": "Formula",
}
# A tab's other view, and the words on the switch that leads to it.
_SWITCHES = {
    "embedding": ("confidence", "Confidence", "Show how firmly each node keeps its community."),
    "communities": ("nodes", "Node by node", "Show a row for each node."),
}
_HOMES = {"play": "embedding"} | {view: tab for tab, (view, _, _) in _SWITCHES.items()}


def show_view(choice: Choice, run: Run) -> None:
    """The tabs, and the chosen view. `view=play` is the embedding, with a word on how to play."""
    view = state.get("view")
    tab = _HOMES.get(view, view)
    with st.container(horizontal=True, vertical_alignment="center", key="views"):
        st.segmented_control(
            options=list(_TABS),
            format_func=_TABS.__getitem__,
            required=True,
            wrap=False,
            label_visibility="collapsed",
            **controls.bound("view", tab if tab in _TABS else None),
        )
        if tab in _SWITCHES:
            other, label, help = _SWITCHES[tab]
            st.toggle(
                label,
                help=help,
                **controls.tied(
                    f"{other}-view",
                    view == other,
                    lambda on: state.update(view=other if on else tab),
                ),
            )
        st.space("stretch")
        st.button(
            "Save",
            on_click=state.update,
            kwargs={"view": "embedding" if view == "download" else "download"}
            | ({"figure": view} if view in ("embedding", "network", "adjacency") else {}),
            type="primary" if view == "download" else "secondary",
            help="Files, figures, and Python that repeats this view.",
        )
    _VIEWS[view](choice, run)
    if view not in _ON_STAGE:
        follow_the_hand()
