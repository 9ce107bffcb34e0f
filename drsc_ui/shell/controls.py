"""Widgets for the settings in `SETTINGS`. Each shows the visitor's value and returns it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import streamlit as st

from drsc_core.errors import InputError
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled


def tied(key: str, shown: Any, changed: Callable[[Any], object]) -> dict[str, Any]:
    """The keywords that make a widget show `shown`, and hand a new value to `changed`.

    The value is set on every run. The session cannot tell what the browser shows: a widget starts
    anew on each page, and what a run that was cut short sent may never have arrived.
    """
    st.session_state[key] = shown
    return {"key": key, "on_change": heard(key, changed)}


def heard(key: str, changed: Callable[[Any], object]) -> Callable[[], None]:
    """A callback with the widget's value. One can come after its widget has gone with its page."""

    def callback() -> None:
        try:
            if key in st.session_state:
                changed(st.session_state[key])
        except InputError as error:
            state.notify(f"{error} The change was not made.")

    return callback


def bound(
    name: str,
    shown: Any,
    *,
    store: Callable[[Any], Any] = lambda value: value,
    clears: Iterable[str] = (),
    **overrides: Any,
) -> dict[str, Any]:
    """The keywords that tie a widget to a setting.

    The widget is set to `shown`. A change stores `store(value)` and clears the settings in
    `clears`.
    """

    def changed(value: Any) -> None:
        state.update(**{name: store(value)} | dict.fromkeys(clears))

    words = {"label": SETTINGS[name].label, "help": SETTINGS[name].help}
    return words | tied(overrides.pop("key", name), shown, changed) | overrides


def _options(name: str, titles: Mapping[Any, str] | None) -> tuple[Any, dict[str, Any]]:
    titles = titles or {choice: choice for choice in SETTINGS[name].choices}
    value = state.get(name) if state.get(name) in titles else next(iter(titles))
    return value, {"options": list(titles), "format_func": titles.get}


def select(name: str, titles: Mapping[Any, str] | None = None, **more: Any) -> Any:
    value, options = _options(name, titles)
    st.selectbox(**bound(name, value, **options, **more))
    return value


def segments(name: str, titles: Mapping[Any, str], **more: Any) -> Any:
    value, options = _options(name, titles)
    st.segmented_control(required=True, **bound(name, value, **options, **more))
    return value


def tabs(name: str, titles: Mapping[Any, str], **more: Any) -> Any:
    """Like tabs, but only the chosen one is computed."""
    return segments(name, titles, label_visibility="collapsed", **{"wrap": True} | more)


def number(name: str, default: float | None = None, **more: Any) -> Any:
    parameter, value = SETTINGS[name], state.get(name, default)
    limits: dict[str, Any] = {
        "min_value": parameter.kind(parameter.low),
        "max_value": parameter.kind(parameter.high),
    }
    style: dict[str, Any] = {"format": "%g", "step": 0.01} if parameter.kind is float else {}
    st.number_input(**bound(name, value, store=_unless(default), **limits | style | more))
    return value


def switch(name: str, default: bool | None = None, **more: Any) -> bool:
    value = state.get(name, default)
    st.toggle(**bound(name, value, store=_unless(default), **more))
    return bool(value)


def numbers(name: str, check: Callable[[Any], object] = len, **more: Any) -> None:
    """A box for a list of numbers; empty means the default. `check` may refuse a list."""

    def store(typed: str) -> Any:
        if not typed.strip(" ,"):
            return None
        values = SETTINGS[name].parsed(typed.strip(" ,"))
        check(values)
        return values

    shown = spelled(state.get(name) or ()).replace(",", ", ")
    st.text_input(**bound(name, shown, store=store, **more))


def _unless(default: Any) -> Callable[[Any], Any]:
    return lambda value: None if value == default else value
