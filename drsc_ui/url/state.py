"""One visitor's settings, kept in the session and mirrored in the URL.

Only what differs from a default is stored, so a setting left alone follows its default.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from drsc_core.errors import InputError
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled


@dataclass
class _State:
    """Streamlit may stop a run at any use of its session, so each change fetches this just once.

    Attributes:
        url: The query as it was last written.
        url_is_behind: Whether a setting has changed since.
        received: The query that the browser last sent.
        just_set: The settings that a control has set since the URL was last written.
        is_passing: Whether a slider is still moving, so that this run must leave the URL alone.
    """

    chosen: dict[str, Any] = field(default_factory=dict)
    page: str | None = None
    url: dict[str, str] | None = None
    url_is_behind: bool = False
    received: dict[str, str] | None = None
    just_set: set[str] = field(default_factory=set)
    is_passing: bool = False


def _state() -> _State:
    return st.session_state.setdefault("state", _State())


def chosen() -> dict[str, Any]:
    return _state().chosen


def current_page() -> str | None:
    return _state().page


def get(name: str, default: Any = None) -> Any:
    """A setting's value; `default` serves for those that the method or the network decides."""
    return chosen().get(name, SETTINGS[name].default if default is None else default)


def update(**values: Any) -> None:
    """Change settings. None, or a setting's fixed default, clears it."""
    now = _state()
    now.just_set |= values.keys()
    _change(now, values)


def update_from_before(values: Mapping[str, Any]) -> None:
    """For a component's changes, which must not undo a click that came after them.

    Where both reach one run, Streamlit calls the component's callback last.
    """
    now = _state()
    _change(now, {name: value for name, value in values.items() if name not in now.just_set})


def _change(now: _State, values: Mapping[str, Any]) -> None:
    if (wanted := _without_defaults(now.chosen | dict(values))) != now.chosen:
        now.chosen, now.url_is_behind = wanted, True


def _without_defaults(values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in values.items()
        if value is not None and value != SETTINGS[name].default
    }


def clear(*names: str) -> None:
    update(**dict.fromkeys(names))


def start_over(values: Mapping[str, Any]) -> None:
    """Have these settings and no others."""
    update(**dict.fromkeys(chosen()) | dict(values))


def notify(message: str) -> None:
    """Queue a notice for the top of the page."""
    st.session_state.setdefault("notices", []).append(message)


def as_query(values: Mapping[str, Any]) -> dict[str, str]:
    return {
        name: spelled(values[name])
        for name, parameter in SETTINGS.items()
        if values.get(name) not in (None, (), parameter.default)
    }


def read_url(page: str) -> None:
    """Take the settings from the URL if the visitor changed it: by a link, or by going back.

    A change of page empties the URL, a changed control is ahead of it, and a browser may not yet
    have what was last written, or be on its way to another page. None of those counts.
    """
    now, query, context = _state(), st.query_params.to_dict(), get_script_run_ctx()
    is_stray = now.page == page and (query == now.received or "leaving" in query)
    is_news = query and query != now.url and not is_stray
    now.page, now.received = page, query
    went_back = context is not None and context.is_history_navigation
    if not went_back and (now.url_is_behind or not is_news):
        return
    given = {}
    for name, text in query.items():
        try:
            if name in SETTINGS:
                given[name] = SETTINGS[name].parsed(text)
        except InputError as error:
            notify(f"In the link, {error} The default is used instead.")
    now.chosen = _without_defaults(given)


def mark_passing(is_passing: bool) -> None:
    """Each URL that is written is a step for Back, so a drag writes only its last."""
    _state().is_passing = is_passing


def write_url() -> None:
    now = _state()
    now.just_set = set()
    if now.is_passing:
        return
    query = as_query(now.chosen)
    # What was last written may reach the browser only after it has sent this run's query.
    if st.query_params.to_dict() != query or now.url not in (None, query):
        st.query_params.from_dict(query)
    now.url, now.url_is_behind = query, False
