"""The Save view's offer of the stage as one HTML file."""

import re
from pathlib import PurePath

import streamlit as st

from drsc_core.errors import InputError
from drsc_ui.handout.document import DISCLOSURE, page_of
from drsc_ui.handout.plan import megabytes, plan_of, view_in
from drsc_ui.results.choice import Choice
from drsc_ui.server.sessions import belongings
from drsc_ui.shell import controls, text
from drsc_ui.shell.progress import progress_bar
from drsc_ui.url import state

_SAVE, _MADE = "Save as a page", "saved page"


def offer_page(choice: Choice) -> None:
    """Only the run that the button starts makes the page, so any other click cancels that."""
    try:
        plan = plan_of(choice, state.chosen())
    except InputError as error:
        st.button(_SAVE, disabled=True)
        st.caption(text.markdown(str(error)))
        return
    with st.container(horizontal=True):
        place = st.empty()
        st.segmented_control(
            options=("embedding", "network"),
            format_func=str.title,
            required=True,
            **controls.bound(
                "figure",
                view_in(state.chosen()),
                key="page picture",
                label="The page's picture",
                label_visibility="collapsed",
            ),
        )
    key = plan.scene.identity, choice.subject.title, plan.view, plan.settings
    made_for, page = belongings().get(_MADE, (None, b""))
    bar = st.container()
    st.caption(f"One HTML file with the picture and its sliders. It works offline. {DISCLOSURE}")
    if made_for != key:
        belongings().pop(_MADE, None)
        about = f"It computes {len(plan.moves) + 1:,} frames, for up to {megabytes(plan.size)}."
        if not place.button(_SAVE, help=about):
            return
        with bar, progress_bar(_MADE, "Computing the frames") as progress:
            page = page_of(plan, progress)
        belongings()[_MADE] = key, page
    label, name = f"Download the page ({megabytes(len(page))})", _file_name(choice)
    place.download_button(label, lambda: page, name, "text/html", type="primary", on_click="ignore")


def _file_name(choice: Choice) -> str:
    words = re.findall(r"\w+", f"{PurePath(choice.subject.title).stem[:60]} {choice.method}")
    return f"{'-'.join(words).lower()}.html"
