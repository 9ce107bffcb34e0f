"""How a visitor comes to a source: by a click, by `drsc open`, or by a link.

A link to a file that names no method and no K means DRSLIM at the finest suggestion. The other two
ways set `start_k` to "main", which the URL keeps, and their upload opens with Auto.
"""

import streamlit as st

from drsc_ui.server import sessions, uploads
from drsc_ui.sidebar.simulator import open_simulator
from drsc_ui.url import state


def source_picked(source: str) -> str:
    if source == "file" and "uploaded" not in sessions.belongings():
        state.update(start_k="main", file=None)
    if source == "simulate":
        open_simulator()
    return source


def offer_opened_file() -> None:
    """Start a new visitor on the file that the server was opened with, if there is one."""
    held, opened = sessions.belongings(), uploads.opened
    if opened is None or "network_file" in held:
        return
    held["network_file"] = opened.file
    if opened.labels:
        held["labels_file"] = opened.labels
    if not st.query_params:
        state.update(source="file")
    if state.get("file") is None:  # or else a link says how to read it
        state.update(start_k="main", **opened.options)
