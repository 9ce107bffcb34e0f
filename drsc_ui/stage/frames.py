"""One frame: all that the stage shows at one setting of the sliders."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from drsc_core import metrics
from drsc_core.drawing.flat import Flat
from drsc_core.errors import InputError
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
from drsc_ui.url.keys.kinds import spelled

_MAX_TABLE = 20
_MAX_COLOURED = 100  # only Louvain can find more communities, and its smallest are then grey


def frame(scene: Scene, settings: Mapping[str, Any], view: str | None) -> dict[str, Any]:
    """`view` is "embedding" or "network"; with None, there is no picture and only the scores."""
    choice = scene.at(settings)
    run = choice.run()
    found = of_network(scene, choice, view) | of_result(scene, choice, scores(run))
    found |= {"defaults": tuning_defaults(choice), "notes": notes_of(run)}
    before = run.baseline.labels if scene.is_surveyed else None
    if "pin" in settings:
        try:
            before = pinned(scene, choice, settings["pin"]).run().result.labels
        except InputError as error:
            found["pinError"] = str(error)
    moved = None if before is None else metrics.disagreeing(before, run.result.labels)
    if moved is not None:
        found["moved"] = int(np.count_nonzero(moved))
    if view is not None:
        flat = flat_of(run, settings) if view == "embedding" else None
        found["picture"] = picture(scene, run, settings, flat, moved)
    return found


def of_network(scene: Scene, choice: Choice, view: str | None) -> dict[str, Any]:
    """What a frame says of its network, where sliders change that."""
    subject = choice.subject
    if not (scene.redraws and subject.model):
        return {}
    return {
        "edges": subject.network.n_edges,
        "threshold": threshold_of(subject.model, choice.seed),
        "nodes": view and describe(subject.network, view, subject.is_steady),
    }


def of_result(scene: Scene, choice: Choice, its_scores: dict[str, Any]) -> dict[str, Any]:
    model = {name: choice.subject.origin[name] for name in STEADY if scene.redraws}
    data = its_scores["data"] | {name: spelled(value) for name, value in model.items()}
    return {"scores": its_scores | {"data": data}, "result": choice.as_pin(model)}


def pinned(scene: Scene, choice: Choice, pin: str) -> Choice:
    """It is run here, so that any refusal says that it is the pin's."""
    try:
        held, model = choice.pinned(pin)
        (held := held.redrawn(model if scene.redraws else {})).run()
    except InputError as error:
        raise InputError(f"The pinned result cannot be had: {error}") from error
    return held


def picture(
    scene: Scene,
    run: Run,
    settings: Mapping[str, Any],
    flat: Flat | None,
    ringed: np.ndarray | None,
) -> dict[str, Any]:
    """Without `flat`, the nodes keep their places in the network drawing."""
    result, drawn = run.result, drawn_nodes(run.network, "embedding" if flat else "network")
    sizes, labels = np.bincount(result.labels + 1), result.labels[drawn]
    marks = run.wrong[drawn] + (0 if ringed is None else 2 * ringed[drawn])
    return {
        "labels": packed(np.where(labels < _MAX_COLOURED, labels, -1), "i1"),
        "marks": packed(marks, "i1"),
        "communities": [
            {"number": number, "colour": colour, "size": int(sizes[number + 1])}
            | {"name": community_name(run, colour, number, scene.names)}
            for colour, number in run.communities
            if number < _MAX_COLOURED
        ],
        "aside": int(sizes[0]),
        "counts": _counts(run),
        "eigenvalues": result.eigenvalues.tolist(),
        "k": result.params.k,
        "k0": result.params.k0,
        "width": result.embedding.shape[1],
        "focus": inspect(run, settings["focus"], drawn) if "focus" in settings else None,
        "flat": flat and _described(flat, drawn),
    }


def flat_of(run: Run, settings: Mapping[str, Any]) -> Flat:
    return flatten(run, settings.get("projection"), settings.get("axes"))


def _counts(run: Run) -> list[list[int]] | None:
    """True groups by community number, with the nodes set aside last; None if it is too large."""
    network = run.network
    if network.labels is None or max(len(network.label_names), len(run.communities)) > _MAX_TABLE:
        return None
    return true_by_found(network, run.result.labels).tolist()


def _described(flat: Flat, drawn: np.ndarray) -> dict[str, Any]:
    return {
        "kind": flat.kind,
        "points": packed(flat.points[drawn], "<f4"),
        "box": flat.box,
        "titles": flat.titles,
        "caption": flat.caption,
    }
