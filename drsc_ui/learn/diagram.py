"""One set of nodes in several poses, between which the browser moves them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
import streamlit as st

from drsc_ui.figures import style
from drsc_ui.learn.club import CHAIN, MEMBERS, MOST_CHAINS, Club
from drsc_ui.shell import controls
from drsc_ui.stage.parts import mount
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled
from drsc_ui.url.keys.learn import MOST_EDITS

_KEYS = ("step", "round", "rows", "node", "edits")
_ACK = "diagram ack"


@dataclass(frozen=True, eq=False)
class Pose:
    """Arrays have a row for each node, with NaN for one that has no place.

    Attributes:
        settings: The URL keys that choose this pose.
        box: The corners of what must be in view, if not just the points.
        colours: Places in the palette, with -1 for none.
        sizes: Radii, where 1 is the usual.
        axes: Their titles. With none, the points are a drawing of the network, with its edges.
        guide: "circle" for the unit circle, or "line" for where the first coordinate is 1.
        matrix: Its name, and its entry for each edge. The followed node's row is shown.
        numbers: What else is shown of the followed node, by its title.
    """

    title: str
    caption: str
    points: np.ndarray
    settings: Mapping[str, Any] = field(default_factory=dict)
    box: np.ndarray | None = None
    colours: np.ndarray | None = None
    sizes: np.ndarray | None = None
    wrong: np.ndarray | None = None
    axes: tuple[str, str] | None = None
    guide: str = ""
    centres: np.ndarray | None = None
    matrix: tuple[str, np.ndarray] | None = None
    numbers: Mapping[str, np.ndarray] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Diagram:
    """`at` is the pose to show, and `key` names the colours. On a `club`, a node is followed."""

    poses: Sequence[Pose]
    at: int = 0
    key: Sequence[str] = ()
    club: Club | None = None
    node: int = 1
    is_editable: bool = False
    named: Sequence[int] = ()


def box_around(*clouds: np.ndarray) -> np.ndarray:
    """With the origin in it."""
    points = np.vstack([*clouds, np.zeros(2)])
    return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return np.where(np.isnan(value), np.array(None), value.astype(float).round(5)).tolist()
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value


def show_diagram(diagram: Diagram, name: str) -> None:
    """diagram-types.js has the shape of what is sent."""
    club, edits = diagram.club, state.get("edits")
    data = {
        "poses": [{f.name: _plain(getattr(p, f.name)) for f in fields(p)} for p in diagram.poses],
        "at": diagram.at,
        "key": list(diagram.key),
        "named": list(diagram.named),
        "palette": style.COLOURS,
        "edges": club.edges.tolist() if club else [],
        "node": diagram.node if club else None,
        "editing": diagram.is_editable
        and club is not None
        and {
            "edits": edits,
            "most": MOST_EDITS,
            "chain": CHAIN,
            "hasRoom": len(club.points) < MEMBERS + MOST_CHAINS * CHAIN,
        },
        "ack": st.session_state.get(_ACK),
    }
    key = f"diagram-{name}"
    mount("diagram", data, key=key, on_changes_change=controls.heard(f"stage-{key}", _take_changes))


def _take_changes(component: Any) -> None:
    if not (sent := component.get("changes")):
        return
    try:
        state.update_from_before(
            {
                name: None if value is None else SETTINGS[name].parsed(spelled(value))
                for name, value in sent["settings"].items()
                if name in _KEYS
            }
        )
    finally:
        st.session_state[_ACK] = sent["id"]
