"""Which method wins, and do we get the paper's numbers?"""

import streamlit as st

from drsc_ui.compare.comparisons import show_methods, show_published
from drsc_ui.compare.sides import choose_sides, offer_the_argument, show_sides
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import page
from drsc_ui.sidebar.method import choose_k
from drsc_ui.sidebar.source import choose_network, headline
from drsc_ui.stage.panel import panel

with page("Compare"), panel():
    with st.sidebar:
        parts = {"methods": "Methods", "paper": "The paper's tables"}
        part = controls.segments("compare", parts, width="stretch", label_visibility="collapsed")
    if part == "paper":
        st.header("The paper's tables, recomputed", anchor=False)
        show_published()
    else:
        subject = choose_network()
        with st.sidebar:
            k = choose_k(subject)
            scene = choose_sides(subject, k)
        headline(subject, k)
        offer_the_argument()
        show_sides(scene)
        show_methods(subject, k)
