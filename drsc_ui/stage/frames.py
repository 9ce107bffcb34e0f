"""One frame: all that the stage shows at one setting of the sliders."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

import numpy as np

from drsc_core import metrics
from drsc_core.errors import InputError
from drsc_core.parameters import PARAMETERS
from drsc_core.simulation.settings import STEADY
from drsc_core.studies.communities import true_by_found
from drsc_ui.figures.nodes import community_name
from drsc_ui.figures.positions import flatten
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.stage.inspector import inspect
from drsc_ui.stage.node_set import describe, drawn_nodes, packed
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.scores import notes_of, scores
from drsc_ui.stage.sliders import tuning_defaults
from drsc_ui.stage.threshold import threshold_of
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled

_MAX_TABLE = 20


def frame(scene: Scene, settings: Mapping[str, Any], view: str | None) -> dict[str, Any]:
    """`view` is "embedding" or "network"; with None, there is no picture and only the scores."""
    choice = scene.at(settings)
    run = choice.run()
    model = {name: choice.subject.origin[name] for name in STEADY if scene.redraws}
    found: dict[str, Any] = {
        "scores": scores(run),
        "defaults": tuning_defaults(choice),
        "result": _spelled_choice(choice, model),
        "notes": notes_of(run),
    }
    if scene.redraws and (drawn_from := choice.subject.model):
        found["scores"]["data"] |= {name: spelled(value) for name, value in model.items()}
        found["edges"] = run.network.n_edges
        found["threshold"] = threshold_of(drawn_from, choice.seed)
        found["nodes"] = view and describe(run.network, view, run.is_steady)
    moved = None
    if "pin" in settings:
        try:
            pinned, its_model = pinned_choice(choice, settings["pin"])
            moved = _moved(run, pinned.redrawn(its_model if scene.redraws else {}).run())
            found["moved"] = int(np.count_nonzero(moved))
        except InputError as error:
            found["pinError"] = f"The pinned result cannot be had: {error}"
    if view is None:
        return found
    result, drawn = run.result, drawn_nodes(run.network, view)
    sizes = np.bincount(result.labels + 1)
    marks = run.wrong[drawn] + (0 if moved is None else 2 * moved[drawn])
    found["picture"] = {
        "labels": packed(result.labels[drawn], "i1"),
        "marks": packed(marks, "i1"),
        "communities": [
            {"number": number, "colour": colour, "size": int(sizes[number + 1])}
            | {"name": community_name(run, colour, number, scene.names)}
            for colour, number in run.communities
        ],
        "aside": int(sizes[0]),
        "counts": _counts(run),
        "eigenvalues": result.eigenvalues.tolist(),
        "k": result.params.k,
        "k0": result.params.k0,
        "width": result.embedding.shape[1],
        "focus": inspect(run, settings["focus"], drawn) if "focus" in settings else None,
        "flat": _flat(run, settings, drawn) if view == "embedding" else None,
    }
    return found


def _spelled_choice(choice: Choice, model: Mapping[str, float]) -> str:
    """A result's settings as one text, which is what a pin holds."""
    settings = {"method": choice.method, "k": choice.k, "seed": choice.seed} | choice.options
    return urlencode({name: spelled(value) for name, value in {**settings, **model}.items()})


def pinned_choice(choice: Choice, pin: str) -> tuple[Choice, dict[str, float]]:
    """The same network at the settings in a pin, and where the pin has the model's sliders."""
    given = dict(parse_qsl(pin))
    if not {"method", "k"} <= given.keys() <= {"method", *PARAMETERS, *STEADY}:
        raise InputError("a pin holds a method, K and the method's options, as in a URL.")
    options = {name: SETTINGS[name].parsed(text) for name, text in given.items()}
    fixed = {name: options.pop(name, 0) for name in ("k", "method", "seed")}
    model = {name: options.pop(name) for name in STEADY if name in options}
    return replace(choice, options=options, **fixed), model


def _moved(run: Run, pinned: Run) -> np.ndarray:
    before = pinned.result.labels
    return metrics.matched(before, run.result.labels) != before


def _counts(run: Run) -> list[list[int]] | None:
    """True groups by community number, with the nodes set aside last; None if it is too large."""
    network = run.network
    if network.labels is None or max(len(network.label_names), len(run.communities)) > _MAX_TABLE:
        return None
    return true_by_found(network, run.result.labels).tolist()


def _flat(run: Run, settings: Mapping[str, Any], drawn: np.ndarray) -> dict[str, Any]:
    flat = flatten(run, settings.get("projection"), settings.get("axes"))
    # With room for the picture at the defaults, the view holds still as the points move. A picture
    # that has shrunk far inside that one gets the view to itself.
    own, usual = _box(flat.points), _box(flat.usual)
    room = np.clip(usual, *(own + np.ptp(own, axis=0).max() * np.array([[-0.5], [0.5]])))
    return {
        "kind": flat.kind,
        "points": packed(flat.points[drawn], "<f4"),
        "box": _box(np.vstack([own, room])).ravel().tolist(),
        "titles": flat.titles,
        "caption": flat.caption,
    }


def _box(points: np.ndarray) -> np.ndarray:
    return np.array([np.nanmin(points, axis=0), np.nanmax(points, axis=0)])
