"""The stage's parts on a page: sliders, scores and picture. They share state in the browser."""

from dataclasses import asdict
from functools import cache, partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from drsc_ui.results.runs import Run
from drsc_ui.server.sessions import Session, belongings
from drsc_ui.shell import controls
from drsc_ui.stage.frames import defaults
from drsc_ui.stage.routes import SCRIPTS, scripts_path
from drsc_ui.stage.scene import Scene, Ticket
from drsc_ui.stage.scheduling import Visitor
from drsc_ui.stage.scores import scores
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled
from drsc_ui.workers import costs

_TICKETS = "stage tickets"


@cache
def _loader() -> str:
    return (SCRIPTS / "loader.js").read_text("utf-8")


def _mount(part: str, data: dict[str, Any], **more: Any) -> None:
    component = st.components.v2.component("drsc_stage", js=_loader(), isolate_styles=False)
    component(key=f"stage-{part}", data={"part": part, "scripts": scripts_path(), **data}, **more)


def _ticket(scene: Scene) -> Ticket:
    """The session keeps the ticket before this one too, for requests that are on their way."""
    held = belongings()
    visitor = held.setdefault("stage visitor", Visitor(Session.current()))
    tickets = held.get(_TICKETS, ())
    if not tickets or tickets[0].scene.identity != scene.identity:
        held[_TICKETS] = tickets = Ticket(visitor, scene), *tickets[:1]
    return tickets[0]


def withdraw_tickets() -> None:
    """They hold their network, which would otherwise outlive its replacement."""
    belongings().pop(_TICKETS, None)


def _take_changes(keys: tuple[str, ...], component: Any) -> None:
    """The browser sends what it changed once the hand has let go."""
    if not (sent := component.get("changes")):
        return
    try:
        state.update(
            **{
                name: None if text is None else SETTINGS[name].parsed(text)
                for name, text in sent["settings"].items()
                if name in keys
            }
        )
    finally:
        st.session_state["stage ack"] = sent["id"]


def show_sliders(scene: Scene, play: str | None = None) -> None:
    """This part tells the browser of the scene, so the others need it. `play` marks one button."""
    chosen = {name: state.chosen()[name] for name in scene.keys if name in state.chosen()}
    network = scene.choice.subject.network
    declared = ("label", "help", "high")
    data = {
        "token": _ticket(scene).token,
        "network": network.digest[:16],
        "labelled": network.labels is not None,
        "heavy": scene.at(chosen).cost.seconds > costs.HEAVY_SECONDS,
        "settings": {name: spelled(value) for name, value in chosen.items()},
        "defaults": defaults(scene, chosen),
        "ack": st.session_state.get("stage ack"),
        "play": play,
        "sliders": [
            asdict(slider)
            | {"declared": {name: getattr(SETTINGS[slider.name], name) for name in declared}}
            for slider in scene.sliders
        ],
    }
    changed = controls.heard("stage-sliders", partial(_take_changes, scene.keys))
    _mount("sliders", data, on_changes_change=changed)


def show_scores(run: Run, *, compact: bool = False) -> None:
    """The page's own numbers stand until the first frame comes."""
    _mount("scores", {"tiles": scores(run)["tiles"], "compact": compact})


def show_picture(view: str = "embedding", *, side: bool = True, height: int | None = None) -> None:
    """`view` is "embedding", "network" or "confidence". `side` adds the spectrum and the table.

    Without a `height`, the picture takes what the screen has left.
    """
    _mount("picture", {"view": view, "side": side, "height": height})


def after_stage(name: str) -> DeltaGenerator:
    """A container for what the page computes from the sliders. It fades while they are ahead."""
    return st.container(key=f"after-stage-{name}", gap="xsmall")
