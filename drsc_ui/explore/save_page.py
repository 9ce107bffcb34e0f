"""The Save view's offer of the stage as one HTML file."""

import re
from pathlib import PurePath

import streamlit as st

from drsc_core.errors import InputError
from drsc_core.wording import counted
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
    with st.container(horizontal=True, vertical_alignment="center"):
        place = st.empty()
        st.segmented_control(
            options=("embedding", "network"),
            format_func="Of the {}".format,
            required=True,
            **controls.bound(
                "figure",
                view_in(state.chosen()),
                key="page picture",
                label="The page's picture",
                label_visibility="collapsed",
            ),
        )
    try:
        plan = plan_of(choice, state.chosen())
    except InputError as error:
        place.button(_SAVE, disabled=True)
        st.caption(text.markdown(str(error)))
        return
    key = plan.scene.identity, choice.subject.title, plan.view, plan.settings
    made_for, page = belongings().get(_MADE, (None, b""))
    bar = st.container()
    what = plan.caveat or "It has the picture and its sliders."
    st.caption(f"A page is one HTML file that works offline. {what} {DISCLOSURE}")
    if made_for != key:
        belongings().pop(_MADE, None)
        frames = counted(len(plan.moves) + 1, "frame")
        about = f"It computes {frames}, for a file of up to about {megabytes(plan.size)}."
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
