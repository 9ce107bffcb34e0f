"""What was understood of an uploaded file, and the controls that correct it."""

import re
from typing import Any

import pandas as pd
import streamlit as st

from drsc_core.io.guessing.file_format import FORMATS
from drsc_core.io.reading.networks import Reading
from drsc_core.network import attribute_columns
from drsc_core.wording import counted
from drsc_ui.server import sessions
from drsc_ui.server.uploads import Outcome
from drsc_ui.shell import controls, text
from drsc_ui.url import state
from drsc_ui.url.keys.files import READING

OPTIONS = tuple(parameter.name for parameter in READING)

_LAYOUT = ("header", "columns", "weight")  # what a change of format or sheet makes meaningless
_OTHER_READING = re.compile(r"\bset (two_mode|header|format)|other reading")  # as notes offer one


def show_preview(outcome: Outcome) -> None:
    reading = outcome.reading
    facts = [FORMATS.get(reading.format or "", "Unknown format")]
    if reading.sheet:
        facts.append(reading.sheet)
    if reading.header is not None:
        facts.append("header" if reading.header else "no header")
    if reading.columns:
        facts.append("columns " + ", ".join(reading.column_names[c] for c in reading.columns))
    if (network := reading.network) is not None:
        facts += [counted(network.n_nodes, "node"), counted(network.n_edges, "edge")]
        facts.append(counted(outcome.components, "component"))
        if attributes := attribute_columns(network):
            facts.append(counted(len(attributes), "node attribute"))
    notes = network.notes if network is not None else ()
    is_open_to_doubt = any(map(_OTHER_READING.search, notes))
    advice = ":red[**It could be read another way.**] Open" if is_open_to_doubt else "Open"
    is_corrected = any(name in state.chosen() for name in OPTIONS if name != "negative")
    with st.expander(
        f"**Read as** {text.markdown(' · '.join(facts))}. {advice} to check or correct.",
        expanded=bool(reading.error) or is_corrected,
    ):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _correct_guesses(reading)
        if notes:
            st.caption("  \n".join(map(text.markdown, notes)))
        if reading.sample:
            rows = pd.DataFrame(reading.sample).fillna("")
            st.dataframe(
                rows.rename(columns=lambda c: f"Column {c + 1}"), hide_index=True, height=180
            )
            st.caption("The start of the file, as it was split into columns.")


def _correct_guesses(reading: Reading) -> None:
    _pick("format", reading.format, FORMATS, clears=_LAYOUT, placeholder="Choose")
    if reading.sheets:
        sheets = {name: name for name in reading.sheets}
        _pick("sheet", reading.sheet, sheets, clears=("format", "label_attribute", *_LAYOUT))
    if reading.column_names:
        _pick_columns(reading)
    elif reading.weights:
        _pick(
            "weight", reading.weight, {name: name for name in reading.weights}, placeholder="None"
        )
    _pick("repeats", state.get("repeats"), {"max": "Keep the largest", "sum": "Add them up"})
    signs = {"error": "Refuse them", "drop": "Drop them", "absolute": "Use their size"}
    _pick("negative", state.get("negative"), signs)
    has_file = "labels_file" in sessions.belongings()
    if len(reading.attributes) > has_file and state.get("true_labels"):
        titles = {"": "As guessed" if has_file else "None"}
        titles |= {name: name for name in reading.attributes}
        chosen = state.get("label_attribute") or ""
        _pick("label_attribute", chosen, titles, store=lambda name: name or None)
    if reading.header is not None:
        st.toggle(**controls.bound("header", reading.header, clears=("columns", "weight")))
    controls.switch("edge_weights")
    if reading.format not in ("gml", "graphml", "gexf", "json", "pajek"):  # they list their nodes
        st.toggle(**controls.bound("two_mode", state.get("two_mode", reading.two_mode)))
    st.button("Back to the guesses", on_click=state.clear, args=OPTIONS)


def _pick_columns(reading: Reading) -> None:
    used = [*(reading.columns or (0, 1)), -1][:3]
    titles = dict(enumerate(reading.column_names))
    for place, role in enumerate(("Source", "Target", "Weight")):

        def store(column: int, place: int = place) -> tuple[int, ...]:
            # Taking another role's column swaps the two.
            swapped = [used[place] if c == column >= 0 else c for c in used]
            swapped[place] = column
            return tuple(c for c in swapped if c >= 0)

        _pick(
            "columns",
            # After a refusal nothing is shown as chosen, so that any pick is a change.
            used[place] if reading.columns else None,
            {-1: "None", **titles} if role == "Weight" else titles,
            store=store,
            clears=("weight",),
            key=f"column {role}",
            label=role,
            help=f"The column with each edge's {role.lower()}.",
            placeholder="Choose",
        )


def _pick(name: str, shown: Any, titles: dict[Any, str], **more: Any) -> None:
    """A list that shows the reader's guess until the visitor picks another entry."""
    keywords = controls.bound(name, shown if shown in titles else None, **more)
    st.selectbox(options=list(titles), format_func=titles.__getitem__, width=170, **keywords)
