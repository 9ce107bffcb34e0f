"""All that a saved page knows, as js/types.js describes it. The frames are the stage's own."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import sparse

import drsc_core
from drsc_core.errors import InputError
from drsc_core.network import Network, is_weighted
from drsc_core.parallel import Progress
from drsc_core.simulation.settings import STEADY
from drsc_ui.handout.attributes import held_attributes
from drsc_ui.handout.plan import Plan
from drsc_ui.stage import frames
from drsc_ui.stage.inspector import nearest_centres
from drsc_ui.stage.node_set import colouring, describe, packed
from drsc_ui.stage.panel import described
from drsc_ui.stage.sliders import FURTHER, MAIN
from drsc_ui.url.keys.kinds import spelled


def contents_of(plan: Plan, progress: Progress) -> dict[str, Any]:
    networks: dict[str, Any] = {}
    moves, network = plan.moves, plan.scene.choice.subject.network
    held = [_held(plan, plan.settings, networks)]
    if error := held[0]["frame"].get("pinError"):
        raise InputError(error)
    for name, stop in moves:
        progress(len(held), len(moves) + 1)
        try:
            held.append(_held(plan, plan.at(name, stop), networks))
        except InputError as refusal:  # which the page gives at that stop, as the stage would
            held.append({"refusal": str(refusal)})
    place = {move: place for place, move in enumerate(moves, 1)}
    return {
        "about": _about(plan),
        "scene": _scene(plan, held[0]["frame"]),
        "view": plan.view,
        "groups": {"model": STEADY, "method": MAIN, "further": FURTHER},
        "along": {
            slider.name: [place.get((slider.name, stop), 0) for stop in slider.stops]
            for slider in plan.scene.sliders
        },
        "held": held,
        "networks": networks,
        "colourings": [colouring(network, plan.view, name) for name in network.attributes],
    }


def _held(plan: Plan, settings: Mapping[str, Any], networks: dict[str, Any]) -> dict[str, Any]:
    """A frame, with what it takes to inspect any node. Its network goes into `networks`, once."""
    unfocused = {name: value for name, value in settings.items() if name != "focus"}
    frame, choice = frames.frame(plan.scene, unfocused, plan.view), plan.scene.at(settings)
    network, nodes = choice.subject.network, frame.pop("nodes", None)
    if network.digest not in networks:
        networks[network.digest] = _edges(network) | {
            "nodes": nodes or describe(network, plan.view),
            "attributes": held_attributes(network),
        }
    numbers, distances = nearest_centres(choice.run(), np.arange(network.n_nodes))
    return {
        "frame": frame,
        "network": network.digest,
        "centres": packed(numbers, "i1"),
        # The inspector shows three figures, and more would only take room.
        "distances": [float(f"{far:.3g}") for far in np.nan_to_num(distances).ravel().tolist()],
    }


def _edges(network: Network) -> dict[str, Any]:
    """Each edge once, in rows. A page has few enough nodes to number them in two bytes."""
    upper = sparse.triu(network.adjacency, format="csr").sorted_indices()
    return {
        "counts": packed(np.diff(upper.indptr), "<u2"),
        "ends": packed(upper.indices, "<u2"),
        "weights": packed(upper.data, "<f8") if is_weighted(network) else None,
    }


def _scene(plan: Plan, frame: dict[str, Any]) -> dict[str, Any]:
    def text(value: float | None) -> str | None:
        return None if value is None else spelled(value)

    scene = plan.scene
    return {
        "token": "saved",
        "network": scene.nodes[:16],
        "redraws": scene.redraws,
        "labelled": scene.choice.subject.network.labels is not None,
        "lagging": [],
        "settings": {name: spelled(value) for name, value in plan.settings.items()},
        "saved": {one.name: text(plan.settings.get(one.name)) for one in scene.sliders},
        "defaults": frame["defaults"],
        "ack": None,
        "start": None,
        "sliders": [
            described(one) | {"settings": [text(plan.setting(one.name, s)) for s in one.stops]}
            for one in scene.sliders
        ],
    }


def _about(plan: Plan) -> dict[str, Any]:
    choice = plan.scene.choice
    network, model = choice.subject.network, choice.subject.model
    given = (model.settings if model else {}) | choice.options | {"seed": choice.seed}
    settings = ", ".join(f"{name} = {spelled(value)}" for name, value in given.items())
    made = f"Made by DRSC Explorer {drsc_core.__version__}, and saved at {settings}."
    return {
        "title": choice.subject.title,
        "nodes": network.n_nodes,
        "edges": network.n_edges,
        "method": choice.method,
        "k": choice.k,
        "credit": f"{network.description} {network.credit} {made}".strip(),
    }
