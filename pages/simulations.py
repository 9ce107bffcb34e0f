"""When does each method break down?"""

import streamlit as st

from drsc_ui.shell import controls
from drsc_ui.shell.navigation import page
from drsc_ui.simulations.experiments import choose_experiment, show_experiment
from drsc_ui.simulations.phase import choose_diagram, show_diagram
from drsc_ui.stage.panel import connect, panel
from drsc_ui.url import state

with page("Simulations"), panel():
    with st.sidebar:
        parts = {"experiments": "Experiments", "phase": "Phase diagram"}
        part = controls.tabs("simulations", parts, width="stretch")
    if part == "phase":
        with st.sidebar:
            plane, methods = choose_diagram()
        question = "How near the limit is {}?" if len(methods) == 1 else "Where does {} beat {}?"
        st.header(question.format(*methods), anchor=False)
        show_diagram(plane, methods)
    else:
        with st.sidebar:
            experiment = choose_experiment()
        connect()
        name = state.get("experiment")
        st.header(
            ("" if name == "custom" else f"Experiment {name} · ") + experiment.title, anchor=False
        )
        show_experiment(experiment)
