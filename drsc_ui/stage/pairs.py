"""A frame with two pictures. It is the right one's, and has the other under `left`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from drsc_core import metrics
from drsc_core.drawing.flat import Flat
from drsc_core.errors import InputError
from drsc_core.network import edge_counts
from drsc_core.studies.comparison import louvain
from drsc_ui.cache import RUNS
from drsc_ui.figures.nodes import names_of
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.stage import frames
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.scores import no_scores, notes_of, scores, scores_of_labels
from drsc_ui.stage.sliders import MAIN, tuning_defaults
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.compare import SIDES
from drsc_ui.workers import costs, dispatch

_BORROWED = {"Auto": "DRSC's", "Louvain": "borrowed from another method"}


@dataclass(frozen=True, eq=False)
class _Half:
    """`placed` gives the nodes their places. It is `run` itself, except for Louvain."""

    side: str
    choice: Choice
    run: Run
    placed: Run


def owner_of(setting: str, sides: tuple[str, ...]) -> str | None:
    """The side whose default a slider shows: the right one, if it acts on both."""
    for side in reversed(sides):
        how = SIDES[side]
        is_fixed = setting in how.fixed or (setting == "tau2" and how.fixed.get("levels") == 1)
        if how.has_sliders and not is_fixed and SETTINGS[setting].acts_on(how.method):
            return side
    return None


def shared_defaults(scene: Scene, settings: Mapping[str, Any]) -> dict[str, float]:
    owners = {name: owner_of(name, scene.sides) or "DRSC" for name in MAIN}
    usual = {side: tuning_defaults(scene.at(settings, side)) for side in set(owners.values())}
    return {name: usual[side][name] for name, side in owners.items()}


def _half(scene: Scene, settings: Mapping[str, Any], side: str, other: str) -> _Half:
    choice = scene.at(settings, side)
    if side == "pinned":
        if "pin" not in settings:
            raise InputError("Nothing is pinned. Press Pin on the other side, or in Explore.")
        choice = frames.pinned(scene, choice, settings["pin"])
    if side != "Louvain":
        run = choice.run()
        return _Half(side, choice, run, run)
    try:
        placed = _half(scene, settings, other, side).run if other != side else None
    except InputError:
        placed = None
    network, placed = choice.subject.network, placed or replace(choice, options={}).run()
    work = partial(dispatch.run, costs.UNKNOWN, louvain, network, choice.seed)
    labels = RUNS.get(("Louvain", network.digest, choice.seed), work)
    result = replace(placed.result, labels=labels, embedding=np.empty((len(labels), 0)), notes=())
    return _Half(side, choice, Run(network, result, result), placed)


def _mirrored(flat: Flat, like: Flat) -> Flat:
    """Each axis runs the way that it does in the other picture."""
    signs = np.where(np.nansum(flat.usual * like.usual, axis=0) < 0, -1, 1)
    return replace(flat, points=flat.points * signs, usual=flat.usual * signs)


def _like(run: Run, other: Run) -> Run:
    """With the other's colours and, as far as they go, its numbers for them."""
    run, numbers = replace(run, lead=other.colours), dict(other.communities)
    ranked = sorted(run.communities, key=lambda one: (numbers.get(one[0], np.inf), one[0]))
    renumbered = np.full(run.result.labels.max() + 2, -1)
    renumbered[[number for _, number in ranked]] = range(len(ranked))
    return replace(run, result=replace(run.result, labels=renumbered[run.result.labels]))


def disagreements(scene: Scene, settings: Mapping[str, Any]) -> pd.DataFrame:
    """A row for each node that the two sides place differently."""
    left, right = (_half(scene, settings, *pair).run for pair in (scene.sides, scene.sides[::-1]))
    network, runs = right.network, {"left": _like(left, right), "right": right}
    table = pd.DataFrame({"node": network.nodes, "degree": edge_counts(network)})
    for half, run in runs.items():
        table[half] = pd.Series(run.result.labels).map(names_of(run, scene.names))
    apart = metrics.disagreeing(left.result.labels, right.result.labels)
    return table[apart].sort_values("degree", ascending=False, kind="stable")


def frame(scene: Scene, settings: Mapping[str, Any], view: str | None) -> dict[str, Any]:
    """A side that is refused has a `refusal` and no picture, and the other goes on."""
    halves: dict[int, _Half] = {}
    found: list[dict[str, Any]] = [{"scores": no_scores(), "result": "", "notes": []} for _ in "lr"]
    for place, side in enumerate(scene.sides):
        try:
            halves[place] = _half(scene, settings, side, scene.sides[1 - place])
        except InputError as error:
            found[place]["refusal"] = str(error)
    labels = [half.run.result.labels for half in halves.values()]
    apart = metrics.disagreeing(*labels) if len(halves) == 2 else None
    lead: Run | None = None
    guide: Flat | None = None
    for place, half in reversed(halves.items()):
        lead = run = _like(half.run, lead) if lead else half.run
        if half.side == "Louvain":
            found[place] |= frames.of_result(scene, half.choice, scores_of_labels(run))
            found[place]["result"] = ""  # which cannot be pinned
        else:
            found[place] |= frames.of_result(scene, half.choice, scores(run))
        found[place] |= {"about": _about(half), "notes": notes_of(run)}
        if apart is not None:
            found[place]["moved"] = int(np.count_nonzero(apart))
        if view:
            flat = frames.flat_of(half.placed, settings)
            guide = flat = _mirrored(flat, guide) if guide else flat
            found[place]["picture"] = frames.picture(scene, run, settings, flat, apart)
    shared: dict[str, Any] = {"left": found[0], "defaults": {}}
    with suppress(InputError):
        shared["defaults"] = shared_defaults(scene, settings)
    return found[1] | frames.of_network(scene, scene.at(settings), view) | shared


def _about(half: _Half) -> str:
    """Which settings it has, and whose places."""
    choice, said = half.choice, "Louvain chooses its own K."
    if half.side != "Louvain":
        moved = [
            f"{SETTINGS[name].label.split()[-1]} = {value:.3g}" if name != "taus" else "a list of τ"
            for name, value in choice.options.items()
        ]
        pinned = [f"K = {choice.k}"] * (half.side == "pinned")
        said = f"{choice.method} at {', '.join(pinned + moved) or 'its defaults'}."
    whose = _BORROWED.get("Louvain" if half.side == "Louvain" else choice.method)
    return said + (f" It has no embedding, so the places are {whose}." if whose else "")
