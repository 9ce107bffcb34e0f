"""Which settings matter, and how safe is mine?"""

import streamlit as st

from drsc_core.studies.sensitivity import CURVES
from drsc_ui.figures.grids import SCORES
from drsc_ui.sensitivity import studies
from drsc_ui.sensitivity.landscape import show_landscape
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import page
from drsc_ui.sidebar.method import choose_method
from drsc_ui.sidebar.source import choose_network, headline
from drsc_ui.stage.panel import connect, follow_the_hand, panel
from drsc_ui.stage.parts import show_live_notes
from drsc_ui.url import state

with page("Sensitivity"), panel():
    subject = choose_network()
    choice = choose_method(subject)
    is_one = state.get("scope") == "one"
    if is_one:
        headline(subject, choice.k)
    else:
        st.header(f"{choice.method} on the paper's networks, each with its own K", anchor=False)

    bar = st.container(horizontal=True, vertical_alignment="bottom", key="studies")
    with bar:
        has_map = not is_one or any(curve.acts_on(choice.method) for curve in CURVES.values())
        titles = {"map": "Maps", "curve": "Curves"}
        if is_one:
            titles = {"map": "Landscape" if has_map else "Stability"}
        study = controls.tabs("study", titles | {"ablation": "Ablation"})
        scope = controls.tabs("scope", {"one": "This network", "all": "All eight"})
        scores = {"error": "Error", "gap": "Gap", "agreement": "Agreement"}
        if is_one and subject.network.labels is None:
            scores = {"agreement": "Agreement", "gap": "Gap"}
        score = controls.tabs("score", scores) if has_map else "agreement"

    if is_one and study == "map":
        show_landscape(choice, score, bar)
    else:
        connect(choice)
        own = studies.show_own_scores(choice) if is_one else None
        show = {
            "map": studies.show_maps,
            "curve": studies.show_curves,
            "ablation": studies.show_ablation,
        }
        show[study](studies.choices_in_scope(choice, scope), SCORES[score], bar)
        if own:
            show_live_notes(own)
        follow_the_hand()
