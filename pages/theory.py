"""What do the theorems promise here, and what really happens?"""

import streamlit as st

from drsc_core.simulation.presets import PRESETS
from drsc_core.theory.population import sample_of
from drsc_ui.results import runs
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import page
from drsc_ui.sidebar.simulator import choose_model, use_model
from drsc_ui.sidebar.source import headline
from drsc_ui.stage.panel import connect, follow_the_hand, panel
from drsc_ui.theory import theorems, topics
from drsc_ui.theory.case import Case
from drsc_ui.url import state

with page("Theory"), panel():
    with st.sidebar:
        model, seed = choose_model(), state.get("seed")
        st.button(
            "Use the paper's setting",
            on_click=use_model,
            args=(PRESETS["Paper's theory"],),
            help="The model behind the paper's figures of ‖L₂ − 𝓛₂‖.",
            width="stretch",
        )
    case = Case(model, seed, sample_of(model, seed), runs.simulated(model, seed))
    if state.get("theory") in theorems.TOPICS:
        with st.sidebar:
            theorems.choose_settings(case)
    connect()
    headline(case.subject, case.subject.k)

    views = {
        "ideal": ("Ideal and sampled", topics.show_ideal),
        "results": ("Lemmas and theorems", theorems.show_results),
        "bounds": ("Assumptions and bounds", theorems.show_bounds),
        "growth": ("As n grows", theorems.show_growth),
        "distance": ("Distance to the population", topics.show_distance),
        "spectrum": ("τ and the spectrum", topics.show_spectrum),
    }
    titles = {name: title for name, (title, _) in views.items()}
    topic = controls.tabs("theory", titles, store=topics.opened)
    views[topic][1](case)
    follow_the_hand()
