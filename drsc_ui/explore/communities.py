"""Explore's view of each community: what it is like, and a name for it."""

import html
from collections.abc import Hashable, Mapping
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from drsc_core.studies.communities import community_table, true_by_found
from drsc_core.wording import counted
from drsc_ui.explore.names import rename
from drsc_ui.figures import style
from drsc_ui.figures.nodes import names_of
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.shell import controls
from drsc_ui.shell.output import Columns, degree_columns, offer_csv, show_table
from drsc_ui.url import state

_SIZE_COLUMNS: Columns = {
    "community": ("Community", "%d", ""),
    "name": ("Name", None, ""),
    "nodes": ("Nodes", "localized", ""),
    "edges_inside": ("Edges inside", "localized", ""),
    "density": ("Density", "%.3g", "The share of its pairs of nodes that are joined."),
}
_QUALITY_COLUMNS: Columns = {
    "conductance": ("Conductance", "%.3f", "The share of its edge weight that leaves it."),
    "commonest_label": ("Commonest true label", None, ""),
    "its_share": ("Its share", "percent", "Of the community's labelled nodes."),
}


def show_communities(choice: Choice, run: Run) -> None:
    names, table = state.get("names"), community_table(run.network, run.result.labels)
    rows, given = table.to_dict("records"), names_of(run, names)
    st.caption("Name a community, and the name goes into the figures, the downloads and the link.")
    with st.container(gap="xsmall"):
        for colour, number in sorted(run.communities, key=lambda pair: pair[1]):
            _show_community(rows[number], colour, given.get(number, ""))
    if given:
        table.insert(1, "name", [given.get(number, "") for number in table["community"]])
    show_table(
        table, "communities", _SIZE_COLUMNS | degree_columns(table, "mean_") | _QUALITY_COLUMNS
    )
    if run.network.labels is not None:
        counts = _counts_table(run)
        st.dataframe(counts, hide_index=True)
        st.caption("Labelled nodes by true group and community found.")
        offer_csv(counts, "true-by-found")


def _show_community(row: Mapping[Hashable, Any], colour: int, name: str) -> None:
    number = row["community"]
    with st.container(horizontal=True, vertical_alignment="center"):
        dot = f'<span aria-hidden="true" style="color: {style.colour(colour)}">⬤</span>'
        st.html(f"{dot} <b>{number}</b>", width=48)
        st.text_input(
            f"Name of community {number}",
            placeholder=f"Name community {number}",
            label_visibility="collapsed",
            width=190,
            **controls.tied(f"name of colour {colour}", name, partial(rename, colour)),
        )
        st.html(f'<div style="font-size: 0.9rem; line-height: 1.3">{_description(row)}</div>')


def _description(row: Mapping[Hashable, Any]) -> str:
    """As HTML."""
    words = f"<b>{counted(row['nodes'], 'node')}.</b> "
    if label := row.get("over_represented_label"):
        words += (
            f"Over-represented: <b>{html.escape(label)}</b>, {row['share_here']:.0%} here against "
            f"{row['share_overall']:.0%} overall.<br>"
        )
    return f"{words}Best connected: {html.escape(row['best_connected'])}"


def _counts_table(run: Run) -> pd.DataFrame:
    """True groups by found communities."""
    counts = true_by_found(run.network, run.result.labels)
    numbers = [number for _, number in run.communities] + ([-1] if counts[:, -1].any() else [])
    table = pd.DataFrame(counts[:, numbers], run.network.label_names, numbers)
    return table.rename(columns="found {}".format).reset_index(names="true")
