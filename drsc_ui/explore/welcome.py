"""What this is, in a line, and three things to try."""

import streamlit as st

from drsc_core.simulation.presets import OPENING, PRESETS
from drsc_ui.shell.navigation import go_to
from drsc_ui.stage.panel import start_playing
from drsc_ui.url import state


def _melt() -> None:
    shown = {"source": "simulate", "method": "DRSC", "view": "network"}
    state.start_over(shown | PRESETS[OPENING] | {"signal": 0.95})
    start_playing("signal")


def show_welcome() -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        st.markdown(
            "**DRSC** (dual regularized spectral clustering) and its variants find the communities "
            "in a network.",
            width="content",
        )
        st.button(
            "Break it →",
            on_click=state.start_over,
            args=({"method": "DRSC", "tau1": 0.0, "tau2": 0.0},),
            type="tertiary",
            help="DRSC on the political blogs, with no regularizing. Drag τ₁ up to mend it.",
        )
        st.button(
            "Melt a network →",
            on_click=_melt,
            type="tertiary",
            help="Watch three simulated communities dissolve into noise.",
        )
        if st.button("See how it works →", type="tertiary", help="The method, step by step."):
            go_to("Learn", {"lesson": 1})
