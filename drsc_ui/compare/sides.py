"""Two methods side by side, under sliders that each act on the methods that have them."""

import streamlit as st

from drsc_core.errors import InputError
from drsc_ui.figures.embedding import embedding_caption, embedding_figure
from drsc_ui.results.choice import Choice, acting
from drsc_ui.results.runs import Subject
from drsc_ui.shell import controls, text
from drsc_ui.shell.output import show_figure
from drsc_ui.sidebar.method import given, offer_defaults
from drsc_ui.stage.panel import connect, show_sliders
from drsc_ui.stage.sliders import MAIN, tuning_defaults, tuning_slider
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS


def choose_sides(subject: Subject, k: int) -> dict[str, Choice]:
    """Where both sides have a setting, its slider shows the default of the right one."""
    methods = {side: state.get(side) for side in ("left", "right")}
    sides = {
        side: Choice(subject, k, method, state.get("seed"), acting(method, given(MAIN)))
        for side, method in methods.items()
    }
    sliders, defaults = [], {}
    for name in MAIN:
        users = [choice for choice in sides.values() if SETTINGS[name].acts_on(choice.method)]
        owner = users[-1] if users else sides["right"]
        sliders.append(tuning_slider(name, owner, None if users else "not used by either"))
        defaults[name] = tuning_defaults(owner)[name]
    show_sliders("method", sliders, defaults=defaults)
    offer_defaults()
    connect()
    return sides


def show_sides(sides: dict[str, Choice]) -> None:
    for (side, choice), column in zip(sides.items(), st.columns(2, gap="medium"), strict=True):
        with column:
            heading = st.container(horizontal=True, vertical_alignment="center")
            with heading:
                controls.select(side, label_visibility="collapsed", width=140)
            try:
                run = choice.run()
            except InputError as error:
                st.info(text.markdown(str(error)))
                continue
            errors = "" if run.network.labels is None else f"**{run.errors:,} misclustered**, "
            moved = ", ".join(SETTINGS[name].label.split()[-1] for name in choice.options)
            heading.markdown(errors + (f"with your {moved}" if moved else "at its defaults"))
            caption = embedding_caption(run)
            if choice.method == "Auto":
                caption += " Auto has no embedding of its own, so the places are DRSC's."
            figure = embedding_figure(run, crosses=state.get("crosses"), height=300)
            show_figure(figure, f"{side}-embedding", caption)
