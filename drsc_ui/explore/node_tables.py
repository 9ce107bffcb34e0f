"""Explore's tables of nodes, and the confidence that they and the downloads may include."""

import numpy as np
import pandas as pd
import streamlit as st

from drsc_core.io.writing.results import node_table
from drsc_core.network import attribute_columns, edge_counts, is_weighted
from drsc_core.wording import counted, distinct
from drsc_ui.cache import STUDIES
from drsc_ui.figures.nodes import names_of
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.shell import controls
from drsc_ui.shell.output import Columns, degree_columns, show_table
from drsc_ui.shell.progress import study
from drsc_ui.stage.inspector import MAX_ATTRIBUTES
from drsc_ui.url import state

_NODE_COLUMNS: Columns = {
    "node": ("Node", None, ""),
    "community": ("Found", "%d", "The community found; -1 for a node set aside."),
    "community name": ("Name", None, ""),
    "true community": ("True", None, ""),
    "misclustered": ("Misclustered", None, ""),
}
_CONFIDENCE: Columns = {
    "confidence": ("Confidence", "%.2f", "How firmly it keeps its community, from 0 to 1."),
}


def confidence_of(choice: Choice) -> np.ndarray:
    return study(choice.confidence_key, "Resampling the edges", choice.confidence)


def optional_confidence(choice: Choice) -> np.ndarray | None:
    """Each node's confidence, if the visitor asks for it or it has been computed already."""
    ready = STUDIES.peek(choice.confidence_key) is not None
    return confidence_of(choice) if controls.switch("confidence", ready) else None


def show_nodes(run: Run, confidence: np.ndarray | None, least: int | None = None) -> None:
    table = node_table(
        run.network, run.result, confidence, community_names=names_of(run, state.get("names"))
    )
    ours = table.shape[1] - len(attribute_columns(run.network))
    titles = distinct(table.columns[ours:], ("misclustered", "edges", "_index"))
    table.columns = pd.Index([*table.columns[:ours], *titles])
    if run.network.labels is not None:
        table.insert(3, "misclustered", np.where(run.wrong, "yes", ""))
    if is_weighted(run.network):
        table["edges"] = edge_counts(run.network)
    if least:
        table = table[table["community"] >= 0].nsmallest(least, "confidence")
        columns = _CONFIDENCE | {name: _NODE_COLUMNS[name] for name in ("misclustered", "node")}
        show_table(table, "least-certain", columns, height=350)
    else:
        columns = _NODE_COLUMNS | degree_columns(table) | _CONFIDENCE
        for title in titles[:MAX_ATTRIBUTES]:
            columns[title] = (title, "plain" if table[title].dtype.kind in "if" else None, "")
        show_table(table, "nodes", columns, height=370)
        if (more := len(titles) - MAX_ATTRIBUTES) > 0:
            st.caption(f"The download has {counted(more, 'more attribute')}.")
