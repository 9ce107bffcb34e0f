"""What a browser may ask of a scene. Each question is checked, and then answered in a thread."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from drsc_core.checkpoints import watched_by
from drsc_core.drawing.colouring import BY
from drsc_core.errors import InputError
from drsc_ui.cache import FRAMES, STUDIES, in_background
from drsc_ui.figures.nodes import names_of
from drsc_ui.results.choice import Choice
from drsc_ui.stage import frames, node_set, pairs
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.scheduling import AHEAD, FRAME, IDLE
from drsc_ui.url.keys import SETTINGS


@dataclass(frozen=True)
class Question:
    scene: Scene
    settings: dict[str, Any]
    view: str | None
    group: str

    @cached_property
    def choice(self) -> Choice:
        return self.scene.at(self.settings)

    @property
    def drawn(self) -> np.ndarray:
        return node_set.drawn_nodes(self.choice.subject.network, self.view or "embedding")

    @property
    def is_heavy(self) -> bool:
        """Whether its frame may wait for a worker process, or take long to draw."""
        return not self.scene.cost(self.settings).is_light

    @cached_property
    def key(self) -> tuple[Any, ...]:
        return self.scene.identity, self.view, *sorted(self.settings.items())


def question_from(scene: Scene, body: dict[str, Any]) -> Question:
    """Values are spelt as in a URL, and pass the same declarations."""
    given, view, group = body.get("settings", {}), body.get("view"), body.get("group", "")
    if not isinstance(given, dict) or not all(isinstance(v, str) for v in (*given.values(), group)):
        raise InputError("settings must map each name to its value as text.")
    if not given.keys() <= set(scene.keys):
        raise InputError(f"This stage takes only {', '.join(scene.keys)}.")
    if view not in (None, "embedding", "network"):
        raise InputError("view must be embedding or network.")
    settings = {name: SETTINGS[name].parsed(text) for name, text in given.items()}
    return Question(scene, settings, view, group)


def _frame(asked: Question) -> dict[str, Any]:
    make = pairs.frame if asked.scene.sides else frames.frame
    return FRAMES.peek(asked.key) or make(asked.scene, asked.settings, asked.view)


def _ahead(asked: Question) -> dict[str, Any]:
    """A frame that the hand has not reached. A class asks for the same ones, so they are kept."""
    with in_background():
        frame = _frame(asked)
    FRAMES.put(asked.key, frame)
    data = frame["scores"]["data"]
    return {"frame": frame, "score": float(data["misclustered"] or data["eigengap"] or 0)}


def _nodes(asked: Question) -> dict[str, Any]:
    subject = asked.choice.subject
    return node_set.describe(subject.network, asked.view or "embedding", subject.is_steady)


def _colouring(asked: Question) -> dict[str, Any]:
    attribute = asked.settings.get("colour", "").removeprefix(BY)
    return node_set.colouring(asked.choice.subject.network, asked.view or "embedding", attribute)


def _confidence(asked: Question) -> dict[str, Any]:
    choice = asked.choice
    with watched_by(lambda: None):  # idle work must not pause on a run that a frame waits for
        choice.run()
    confidence = STUDIES.get(choice.confidence_key, choice.confidence)
    names, focus = choice.subject.network.nodes, asked.settings.get("focus")
    return {
        "values": node_set.packed(confidence[asked.drawn], "<f4"),
        "focus": float(confidence[names.index(focus)]) if focus in names else None,
    }


def _export(asked: Question) -> dict[str, Any]:
    """The table of a group, which has one bit for each drawn node."""
    from drsc_core.io.writing.csv_tables import table_csv
    from drsc_core.io.writing.results import node_table

    drawn, run = asked.drawn, asked.choice.run()
    try:
        bits = np.frombuffer(base64.b64decode(asked.group, validate=True), np.uint8)
    except ValueError as error:
        raise InputError("group must be in base 64.") from error
    chosen = drawn[np.unpackbits(bits, count=len(drawn)).astype(bool)] if len(bits) else []
    table = node_table(run.network, run.result, community_names=names_of(run, asked.scene.names))
    return {"csv": table_csv(table.iloc[chosen]).decode()}


# The released name of each route, with its lane and its answer.
ANSWERS: dict[str, tuple[str, Callable[[Question], dict[str, Any]]]] = {
    "frame": (FRAME, _frame),
    "cast": ("nodes", _nodes),
    "colouring": ("colouring", _colouring),
    "trace": (AHEAD, _ahead),
    "confidence": (IDLE, _confidence),
    "export": ("export", _export),
}
