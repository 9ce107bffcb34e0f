"""Which frames a saved page will hold, and how large it will be. Nothing is clustered here."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drsc_core.drawing.layout import MAX_EDGES, MAX_NODES
from drsc_core.errors import InputError
from drsc_core.network import Network, is_weighted
from drsc_core.simulation.settings import STEADY
from drsc_ui.handout.attributes import attribute_bytes
from drsc_ui.results.choice import Choice, why_idle
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import (
    FURTHER,
    MAIN,
    Slider,
    model_sliders,
    tuning_defaults,
    tuning_slider,
)
from drsc_ui.url.keys import SETTINGS

MAX_BYTES = 25_000_000
# A slider has the most of these stops that leave the page this small and this quick to make.
_STOPS, _EASY_BYTES, _EASY_SECONDS = (41, 25, 13), 8_000_000, 60
_LOOKS = ("projection", "axes", "colour", "crosses", "sized", "focus", "pin")

# What the file spends on each thing once it is packed, in bytes, rounded up.
_SCRIPTS, _FRAME, _NODE, _POINT, _CENTRES = 220_000, 700, 16, 11, 6
_EDGE, _WEIGHT, _DRAWN_EDGE, _COLOUR, _LEGEND = 3, 11, 8, 1, 400


@dataclass(frozen=True)
class Plan:
    """A page's saved settings, and the stops of its sliders.

    Attributes:
        settings: Those of the stage's keys that are not at their defaults.
        defaults: Each slider's, with the others where they were saved.
    """

    scene: Scene
    view: str
    settings: dict[str, Any]
    defaults: dict[str, float | None]

    def saved(self, name: str) -> Any:
        return self.settings.get(name, self.defaults[name])

    def setting(self, name: str, stop: float) -> float | None:
        """What a link holds with that slider at that stop. None is its default."""
        if stop == self.saved(name):
            return self.settings.get(name)
        if stop == self.defaults[name]:
            return None
        return int(stop) if SETTINGS[name].kind is int else stop

    def at(self, name: str, stop: float) -> dict[str, Any]:
        moved = self.settings | {name: self.setting(name, stop)}
        return {key: value for key, value in moved.items() if value is not None}

    @property
    def moves(self) -> list[tuple[str, float]]:
        """A slider and a stop for each frame but the saved one."""
        every = ((slider.name, stop) for slider in self.scene.sliders for stop in slider.stops)
        return [(name, stop) for name, stop in every if stop != self.saved(name)]

    @property
    def caveat(self) -> str:
        """What to say beforehand of a page in which nothing would move."""
        if self.scene.sliders:
            return ""
        method = self.scene.choice.method
        return f"{method} has no sliders, so the page holds one result. DRSC and DRSLIM have some."

    @property
    def size(self) -> float:
        """In bytes, and rather too many than too few."""
        network, moves = self.scene.choice.subject.network, self.moves
        n, has_edges = network.n_nodes, self.view == "network"
        draws = [self.at(name, stop) for name, stop in moves if name in STEADY]
        edges = np.array([network.n_edges, *(n * draw["degree"] / 2 for draw in draws)])
        each = n * _NODE + edges * (_EDGE + _WEIGHT * is_weighted(network))
        each += has_edges * (n * _POINT + np.minimum(edges, MAX_EDGES) * _DRAWN_EDGE)
        frame = _FRAME + n * (_CENTRES + _POINT * (not has_edges))
        once = _SCRIPTS + sum(map(len, network.nodes)) + attribute_bytes(network)
        once += network.attributes.shape[1] * (n * _COLOUR + _LEGEND)
        return once + each.sum() + frame * (len(moves) + 1)


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.{int(size < 1e7)}f} MB"


def view_in(settings: Mapping[str, Any]) -> str:
    """The Save view has no picture of its own, so there the figure decides."""
    asked = settings.get("figure" if settings.get("view") == "download" else "view")
    return "network" if asked == "network" else "embedding"


def check_nodes(network: Network) -> None:
    if network.n_nodes > MAX_NODES:
        raise InputError(
            f"This network is too large for a page: it has {network.n_nodes:,} nodes, and a page "
            f"may have {MAX_NODES:,}."
        )


def plan_of(choice: Choice, chosen: Mapping[str, Any]) -> Plan:
    """The page of a choice, as it looks at the settings of a link. It is refused if too large."""
    network, model = choice.subject.network, choice.subject.model
    check_nodes(network)
    acting = [n for n in (*MAIN, *FURTHER) if not why_idle(n, choice.method, choice.options)]
    sliders = [tuning_slider(name, choice) for name in acting]
    settings = {name: choice.options[name] for name in acting if name in choice.options}
    settings |= {name: chosen[name] for name in _LOOKS if name in chosen}
    if model and model.is_steady:
        sliders[:0] = [slider for slider in model_sliders(model) if not slider.idle]
        settings |= {
            n: model.settings[n] for n in STEADY if model.settings[n] != SETTINGS[n].default
        }
    usual = tuning_defaults(choice)
    defaults = {one.name: usual.get(one.name, SETTINGS[one.name].default) for one in sliders}
    scene = Scene(choice, tuple(sliders), chosen.get("names", ()))
    whole = Plan(scene, view_in(chosen), settings, defaults)
    for count in _STOPS:
        thinned = tuple(_thinned(slider, count, whole) for slider in sliders)
        plan = replace(whole, scene=replace(scene, sliders=thinned))
        if plan.size <= _EASY_BYTES and len(plan.moves) * choice.cost.seconds <= _EASY_SECONDS:
            break
    if plan.size > MAX_BYTES:
        raise InputError(
            f"This network is too large for a page. With {network.n_nodes:,} nodes and "
            f"{network.n_edges:,} edges, even a few stops on each slider would take about "
            f"{megabytes(plan.size)}, and the limit is {megabytes(MAX_BYTES)}."
        )
    return plan


def _thinned(slider: Slider, count: int, plan: Plan) -> Slider:
    """About `count` of its stops, among them the saved value, the default and where ▶ ends."""
    if slider.name in FURTHER:
        count = count // 2 + 1
    stops, last = slider.stops, len(slider.stops) - 1
    stride = max(round(last / (count - 1)), 1)  # a whole one keeps the values round
    wanted = {plan.saved(slider.name), plan.defaults[slider.name], slider.plays_to}
    special = {float(value) for value in wanted if value is not None}
    places = np.interp(list(special), stops, range(len(stops)))
    inner = (at for at in range(last, 0, -stride) if np.abs(places - at).min() >= stride / 2)
    kept = {stops[at] for at in (0, *inner, last)}
    return replace(slider, stops=tuple(sorted(kept | special)))
