"""A page's sliders, wherever they stand, and the one line by which they and the page talk.

Inside `with panel():`, a page shows its sliders and then calls `connect`.
"""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from drsc_core.checkpoints import holding
from drsc_core.simulation.settings import STEADY
from drsc_ui.results.choice import Choice
from drsc_ui.server.sessions import Session, belongings
from drsc_ui.shell import controls
from drsc_ui.stage.parts import mount
from drsc_ui.stage.scene import VIEW_KEYS, Scene, Ticket
from drsc_ui.stage.scheduling import Visitor
from drsc_ui.stage.sliders import Slider
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled
from drsc_ui.workers import costs

_TICKETS, _ACK, _START = "stage tickets", "stage ack", "stage start"
_DECLARED = ("label", "help", "low", "default")


@dataclass
class _Panel:
    place: DeltaGenerator
    sliders: list[Slider] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)
    is_connected: bool = False


_PANEL: ContextVar[_Panel] = ContextVar("panel")


@contextmanager
def panel() -> Iterator[None]:
    """If the page fails before it connects, its sliders still work, and can undo the cause."""
    with holding(_PANEL, now := _Panel(st.container(key="unseen"))):
        try:
            yield
        except Exception:  # which Streamlit's own ways of stopping a run are not
            if not now.is_connected:
                connect()
            raise


def show_sliders(group: str, sliders: Iterable[Slider], **facts: Any) -> None:
    """`facts` go into the browser's `Scene`, as types.js describes it. `large` marks a model
    that cannot follow the hand.
    """
    now, sliders = _PANEL.get(), list(sliders)
    now.sliders += sliders
    now.facts |= facts
    mount("sliders", {"names": [slider.name for slider in sliders], "group": group}, key=group)


def add_sliders(sliders: Iterable[Slider]) -> None:
    """Settings that something other than a slider moves, unless they have one already."""
    now = _PANEL.get()
    now.sliders += [new for new in sliders if all(new.name != old.name for old in now.sliders)]


def connect(choice: Choice | None = None, **how: Any) -> str:
    """With a `choice` there are frames, and so curves, live scores and a picture.

    `how` goes into the `Scene`. The result is the name by which the browser knows its nodes.
    """
    now = _PANEL.get()
    now.is_connected = True
    if not now.sliders:
        return ""
    keys = (*(slider.name for slider in now.sliders), *VIEW_KEYS)
    chosen = {name: state.chosen()[name] for name in keys if name in state.chosen()}
    data: dict[str, Any] = {"token": None, "network": "", "defaults": {}} | now.facts
    if choice is not None:
        scene = Scene(choice, tuple(now.sliders), state.get("names"), **how)
        data |= {
            "token": _ticket(scene).token,
            "network": scene.nodes[:16],
            "redraws": scene.redraws,
            "labelled": choice.subject.network.labels is not None,
            "surveyed": scene.is_surveyed,
            "paired": bool(scene.sides),
            "heavy": scene.cost(chosen).seconds > costs.HEAVY_SECONDS,
        }
    is_slow = data.pop("large", False) or data.get("heavy")
    data |= {
        "lagging": [name for name in STEADY if is_slow],
        "settings": {name: spelled(value) for name, value in chosen.items()},
        "ack": st.session_state.get(_ACK),
        "start": st.session_state.pop(_START, None),
        "sliders": [described(slider) for slider in now.sliders],
    }
    with now.place:
        changed = controls.heard("stage-scene", partial(_take_changes, keys))
        mount("scene", data, on_changes_change=changed)
    return str(data["network"])


def follow_the_hand() -> None:
    """For what the page itself draws from the sliders; call it after that.

    While one is held, the page then runs again each time that it has got this far.
    """
    if _PANEL.get().sliders:
        mount("pace", {"ack": st.session_state.get(_ACK)})


def start_playing(name: str) -> None:
    """Press that slider's ▶ as soon as the page has it."""
    st.session_state[_START] = name


def withdraw_tickets() -> None:
    """They hold their network, which would otherwise outlive its replacement."""
    belongings().pop(_TICKETS, None)


def described(slider: Slider) -> dict[str, Any]:
    """The browser's `Slider`."""
    declared = SETTINGS[slider.name]
    return (
        {name: getattr(slider, name) for name in ("name", "symbol", "stops", "idle")}
        | {name: getattr(declared, name) for name in _DECLARED}
        | {"high": min(declared.high, sys.float_info.max)}  # JSON has no infinity
        | {"playsTo": slider.plays_to, "isWhole": declared.kind is int}
    )


def _ticket(scene: Scene) -> Ticket:
    """The session keeps the ticket before this one too, for requests that are on their way."""
    held = belongings()
    visitor = held.setdefault("stage visitor", Visitor(Session.current()))
    tickets = held.get(_TICKETS, ())
    if not tickets or tickets[0].scene.identity != scene.identity:
        held[_TICKETS] = tickets = Ticket(visitor, scene), *tickets[:1]
    return tickets[0]


def _take_changes(keys: tuple[str, ...], component: Any) -> None:
    if not (sent := component.get("changes")):
        return
    try:
        state.mark_passing(bool(sent.get("passing")))
        state.update_from_before(
            {
                name: None if text is None else SETTINGS[name].parsed(text)
                for name, text in sent["settings"].items()
                if name in keys
            }
        )
    finally:
        st.session_state[_ACK] = sent["id"]
