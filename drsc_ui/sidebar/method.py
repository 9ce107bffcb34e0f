"""The sidebar's second section: the method and its settings."""

from typing import Any

import streamlit as st

from drsc_core.clustering import PAPERS_EXPONENTS
from drsc_core.inference.solver import METHODS
from drsc_core.spectral.options import TUNING
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Subject
from drsc_ui.shell import controls
from drsc_ui.stage.parts import show_sliders
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import tuning_slider
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

GAMMA_STOPS = (0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 20)
_SLIDERS = ("tau1", "tau2", "k0", "gamma")


def why_idle(name: str, method: str) -> str | None:
    """Why a setting has no effect at present, or None if it has."""
    if not SETTINGS[name].acts_on(method):
        return f"not used by {method}"
    by_list = "taus" in state.chosen() and SETTINGS["taus"].acts_on(method)
    if by_list and name in ("tau1", "tau2", "levels"):
        return "set by the list of all levels"
    levels = len(state.get("taus")) if by_list else state.get("levels", 2)
    lacking = levels == 1 if name == "tau2" else name in PAPERS_EXPONENTS and levels != 2
    return "needs two levels" if lacking else None


def scene_of(choice: Choice) -> Scene:
    usual = choice.defaults()
    sliders = (
        tuning_slider(name, getattr(usual, name), why_idle(name, choice.method))
        for name in _SLIDERS
    )
    return Scene(choice, tuple(sliders), state.get("names"))


def choose_method(subject: Subject, *, live: bool = False) -> Choice:
    """With `live`, the four main sliders are the stage's."""
    with st.sidebar:
        left, right = st.columns([3, 2], gap="small")
        with left:
            summary = METHODS[state.get("method")].summary
            method = controls.select(
                "method", help=f"{SETTINGS['method'].help} This one: {summary}"
            )
        with right:
            k = choose_k(subject, label="K")
        names = [name for name in (*TUNING, "exact") if not why_idle(name, method)]
        options = {name: state.get(name) for name in names if name in state.chosen()}
        choice = Choice(subject, k, method, state.get("seed"), options)
        if live:
            playing = state.get("path") if state.get("view") == "play" else None
            show_sliders(scene_of(choice), playing)
        else:
            for name in _SLIDERS:
                tuning_control(name, choice)
        st.button(
            "Paper defaults",
            on_click=state.clear,
            args=(*TUNING, "exact", "k"),
            help="Put K and every setting of the method back to its default.",
            width="stretch",
        )
        more = st.expander("More settings", key="more", on_change="rerun")
        if more.open:
            with more:
                for name in TUNING:
                    if name not in _SLIDERS:
                        tuning_control(name, choice)
                controls.switch("exact")
                if state.get("source") != "simulate":
                    controls.number("seed")
                choose_image_format()
    return choice


def choose_k(subject: Subject, **more: Any) -> int:
    return int(controls.number("k", subject.k, **more))


def choose_image_format(**more: Any) -> None:
    controls.segments("image", {"png": "PNG", "svg": "SVG"}, **more)


def tuning_control(name: str, choice: Choice, *, always: bool = False) -> None:
    """One setting of the method. If it has no effect it is disabled, and its label says why."""
    reason = None if always else why_idle(name, choice.method)
    label = SETTINGS[name].label + (f" ({reason})" if reason else "")
    more: dict[str, Any] = {"label": label, "disabled": bool(reason)}
    recipe = METHODS[choice.method]
    if name in ("tau1", "tau2"):
        default = 0.0 if reason else getattr(choice.params(**{name: None}), name)
        controls.slide(name, controls.tau_stops(default, state.get(name) or 0), default, **more)
    elif name == "gamma":
        controls.slide(name, GAMMA_STOPS, recipe.gamma or 0.25, **more)
    elif name == "k0":
        controls.count(name, recipe.k0, **more)
    elif name == "alpha":
        controls.slide(name, [step / 20 for step in range(21)], PAPERS_EXPONENTS[name], **more)
    elif name == "beta":
        controls.count(name, PAPERS_EXPONENTS[name], **more)
    elif name == "levels":
        controls.count(name, max(recipe.levels, 1), **more)
    elif name == "taus":
        controls.numbers(name, placeholder="Such as 30, 0.5, 0.5", **more)
    else:
        controls.switch(name, recipe.weighted, **more)
