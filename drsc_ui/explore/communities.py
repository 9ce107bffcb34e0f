"""Explore's view of each community: what it is like, and a name for it."""

import html
from collections.abc import Hashable, Mapping
from functools import partial
from itertools import islice
from typing import Any

import pandas as pd
import streamlit as st

from drsc_core.network import attribute_columns
from drsc_core.studies.communities import community_table, true_by_found
from drsc_core.studies.over_represented import over_represented
from drsc_core.wording import counted, cut
from drsc_ui.cache import SCORES
from drsc_ui.explore.names import rename
from drsc_ui.figures import style
from drsc_ui.figures.nodes import names_of
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.shell import controls
from drsc_ui.shell.output import Columns, degree_columns, offer_csv, show_table
from drsc_ui.stage.inspector import MAX_ATTRIBUTES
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
_VALUE_COLUMNS: Columns = {
    "community": ("Community", "%d", ""),
    "attribute": ("Attribute", None, ""),
    "value": ("Over-represented value", None, ""),
    "nodes": ("Nodes", "localized", "Those of the community that have this value."),
    "share_here": ("Share here", "percent", "Of the community's nodes that have any value."),
    "share_overall": ("Share overall", "percent", "Of all placed nodes that have any value."),
}
_VALUES_IN_WORDS, _LETTERS = 3, 60


def show_communities(choice: Choice, run: Run) -> None:
    names, table = state.get("names"), community_table(run.network, run.result.labels)
    rows, given = table.to_dict("records"), names_of(run, names)
    values = SCORES.get(("over-represented", choice.key), partial(_values, run))
    st.caption("Name a community, and the name goes into the figures, the downloads and the link.")
    with st.container(gap="xsmall"):
        for colour, number in sorted(run.communities, key=lambda pair: pair[1]):
            own = values[values["community"] == number].head(_VALUES_IN_WORDS).to_dict("records")
            _show_community(rows[number] | {"values": own}, colour, given.get(number, ""))
    if given:
        table.insert(1, "name", [given.get(number, "") for number in table["community"]])
    show_table(
        table, "communities", _SIZE_COLUMNS | degree_columns(table, "mean_") | _QUALITY_COLUMNS
    )
    if attribute_columns(run.network):
        _show_values(values, len(attribute_columns(run.network)))
    if run.network.labels is not None:
        counts = _counts_table(run)
        st.dataframe(counts, hide_index=True)
        st.caption("Labelled nodes by true group and community found.")
        offer_csv(counts, "true-by-found", "Download the counts")


def _values(run: Run) -> pd.DataFrame:
    columns = dict(islice(attribute_columns(run.network).items(), MAX_ATTRIBUTES))
    return over_represented(columns, run.result.labels)


def _show_values(values: pd.DataFrame, attributes: int) -> None:
    which = (
        f"the first {MAX_ATTRIBUTES} attributes"
        if attributes > MAX_ATTRIBUTES
        else "each attribute"
    )
    if values.empty:
        st.caption(f"For {which}, no value is commoner in a community than chance would explain.")
        return
    st.caption(
        f"For {which}, the value that stands out most in a community, where chance would not "
        "explain it. Numbers are also tried as their lowest and highest quarters."
    )
    show_table(values, "over-represented", _VALUE_COLUMNS)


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
    # The true labels are often one of the attributes too, and are then said once.
    found = [_shares(f"{_escaped(one['attribute'])} ", one["value"], one) for one in row["values"]]
    label = row.get("over_represented_label")
    if label and (label, row["share_here"]) not in [
        (one["value"], one["share_here"]) for one in row["values"]
    ]:
        found.insert(0, _shares("", label, row))
    if found:
        words += f"Over-represented: {'; '.join(found)}.<br>"
    return f"{words}Best connected: {html.escape(row['best_connected'])}"


def _shares(lead: str, value: str, row: Mapping[Hashable, Any]) -> str:
    here, overall = row["share_here"], row["share_overall"]
    return f"{lead}<b>{_escaped(value)}</b>, {here:.0%} here against {overall:.0%} overall"


def _escaped(text: str) -> str:
    return html.escape(cut(text, _LETTERS))


def _counts_table(run: Run) -> pd.DataFrame:
    """True groups by found communities."""
    counts = true_by_found(run.network, run.result.labels)
    numbers = [number for _, number in run.communities] + ([-1] if counts[:, -1].any() else [])
    table = pd.DataFrame(counts[:, numbers], run.network.label_names, numbers)
    return table.rename(columns="found {}".format).reset_index(names="true")
