"""Which settings matter, and how safe is mine?"""

from contextlib import suppress

import streamlit as st

from drsc_core.errors import InputError
from drsc_ui.figures.grids import SCORES
from drsc_ui.sensitivity import studies
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import page
from drsc_ui.sidebar.method import choose_method
from drsc_ui.sidebar.source import choose_network, headline
from drsc_ui.stage.panel import follow_the_hand, panel
from drsc_ui.stage.parts import show_live_notes, show_scores

with page("Sensitivity"), panel():
    subject = choose_network()
    choice = choose_method(subject)
    top = st.container()

    bar = st.container(horizontal=True, vertical_alignment="bottom")
    with bar:
        study = controls.segments(
            "study", {"map": "Map", "curve": "Curves", "ablation": "Ablation"}
        )
        scope = controls.segments("scope", {"one": "This one", "all": "All eight"})
        scores = {"error": "Error", "gap": "Gap", "agreement": "Agreement"}
        if scope == "one" and subject.network.labels is None:
            scores = {"agreement": "Agreement", "gap": "Gap"}
        score = SCORES[controls.segments("score", scores)]
    with top:
        if scope == "one":
            headline(subject, choice.k)
            with suppress(InputError):  # the other settings may well have results
                show_scores(choice.run(), compact=True)
        else:
            st.header(f"{choice.method} on the paper's networks, each with its own K", anchor=False)

    show = {
        "map": studies.show_map,
        "curve": studies.show_curves,
        "ablation": studies.show_ablation,
    }
    show[study](studies.choices_in_scope(choice, scope), score, bar)
    if scope == "one":
        with suppress(InputError):
            show_live_notes(choice.run())
    follow_the_hand()
