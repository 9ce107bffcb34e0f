"""What does this method do to this network, and what happens when I move a slider?"""

import streamlit as st

from drsc_core.inference.doubt import NOISE
from drsc_ui.explore.names import keep_names_with_their_groups
from drsc_ui.explore.views import show_view
from drsc_ui.explore.welcome import show_welcome
from drsc_ui.results.verdicts import doubt_of
from drsc_ui.shell.navigation import page
from drsc_ui.sidebar.method import choose_method
from drsc_ui.sidebar.source import choose_network, headline
from drsc_ui.stage.panel import connect, panel
from drsc_ui.stage.parts import show_live_notes, show_scores
from drsc_ui.url import state

with page("Explore"), panel():
    subject = choose_network()
    choice = choose_method(subject)
    connect(choice)
    if state.get("source") != "file":
        show_welcome()
    headline(subject, choice.k)
    run = choice.run()
    keep_names_with_their_groups(choice, run)
    if subject.network.labels is None and doubt_of(run) is NOISE:
        st.warning(NOISE.reason)
    show_scores(run)
    show_view(choice, run)
    show_live_notes(run)
