"""The sidebar's second section: the method and its settings."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from drsc_core.inference.solver import METHODS
from drsc_core.spectral.options import TUNING
from drsc_ui.results.choice import Choice, acting, why_idle
from drsc_ui.results.runs import Subject
from drsc_ui.shell import controls
from drsc_ui.stage.panel import show_sliders
from drsc_ui.stage.sliders import FURTHER, MAIN, tuning_defaults, tuning_slider
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

_OPTIONS = (*TUNING, "exact")


def choose_method(subject: Subject) -> Choice:
    """The page then calls `connect`."""
    with st.sidebar:
        left, right = st.columns([3, 2], gap="small")
        with left:
            summary = METHODS[state.get("method")].summary
            method = controls.select(
                "method", help=f"{SETTINGS['method'].help} This one: {summary}"
            )
        with right:
            k = choose_k(subject, label="K")
        choice = Choice(subject, k, method, state.get("seed"), acting(method, given(_OPTIONS)))
        playing = state.get("path") if state.get("view") == "play" else None
        _show_sliders("method", MAIN, choice, defaults=tuning_defaults(choice), play=playing)
        offer_defaults()
        more = st.expander("More settings", key="more", on_change="rerun")
        if more.open:
            with more:
                _further_controls(choice)
    return choice


def given(names: Iterable[str]) -> dict[str, Any]:
    """Those of these settings that the visitor has changed."""
    return {name: state.get(name) for name in names if name in state.chosen()}


def offer_defaults() -> None:
    st.button(
        "Paper defaults",
        on_click=state.clear,
        args=(*_OPTIONS, "k"),
        help="Put K and every setting of the method back to its default.",
        width="stretch",
    )


def choose_k(subject: Subject, **more: Any) -> int:
    return int(controls.number("k", subject.k, **more))


def choose_image_format(**more: Any) -> None:
    controls.segments("image", {"png": "PNG", "svg": "SVG"}, **more)


def _why_idle(name: str, choice: Choice) -> str | None:
    return why_idle(name, choice.method, state.chosen())


def _show_sliders(group: str, names: Iterable[str], choice: Choice, **facts: Any) -> None:
    sliders = (tuning_slider(name, choice, _why_idle(name, choice)) for name in names)
    show_sliders(group, sliders, **facts)


def _further_controls(choice: Choice) -> None:
    def unless_idle(name: str) -> dict[str, Any]:
        reason = _why_idle(name, choice)
        label = SETTINGS[name].label + (f" ({reason})" if reason else "")
        return {"label": label, "disabled": bool(reason)}

    _show_sliders("further", FURTHER, choice)
    controls.numbers("taus", placeholder="Such as 30, 0.5, 0.5", **unless_idle("taus"))
    weighted = METHODS[choice.method].weighted
    controls.switch("eigenvalue_weights", weighted, **unless_idle("eigenvalue_weights"))
    controls.switch("exact")
    if state.get("source") != "simulate":
        controls.number("seed")
    choose_image_format()
