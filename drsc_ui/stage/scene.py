"""What a stage shows, and the tickets by which a browser may ask for its frames."""

import hashlib
import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any
from weakref import WeakValueDictionary

from drsc_core.errors import InputError
from drsc_core.simulation.settings import MODEL_PARAMETERS, STEADY
from drsc_ui.results.choice import Choice, acting
from drsc_ui.stage.scheduling import Visitor
from drsc_ui.stage.sliders import Slider
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.compare import SIDES
from drsc_ui.workers.costs import Cost, Size, of_runs

# The URL keys that the stage changes, besides its sliders'.
VIEW_KEYS = ("projection", "axes", "colour", "crosses", "sized", "moves", "focus", "pin")


@dataclass(frozen=True, eq=False)
class Scene:
    """All that stays fixed while a slider moves.

    Attributes:
        names: The visitor's, for the communities.
        is_surveyed: With no pin, its frames ring the nodes that have left their default community.
        sides: What the left and the right picture show, where there are two.
    """

    choice: Choice
    sliders: tuple[Slider, ...]
    names: tuple[str, ...] = ()
    is_surveyed: bool = False
    sides: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        return *(slider.name for slider in self.sliders), *VIEW_KEYS

    @property
    def redraws(self) -> bool:
        """Whether its sliders change the network."""
        return "signal" in self.keys

    @property
    def nodes(self) -> str:
        """A fingerprint of the network or, where sliders change its edges, of what they leave."""
        subject = self.choice.subject
        if not self.redraws:
            return subject.network.digest
        fixed = [pair for pair in subject.origin.items() if pair[0] not in STEADY]
        return hashlib.sha256(repr(fixed).encode()).hexdigest()

    @property
    def identity(self) -> tuple[Any, ...]:
        return (
            self.nodes,
            self.tuned({}).key[1:],
            self.sliders,
            self.names,
            self.is_surveyed,
            self.sides,
        )

    def at(self, settings: Mapping[str, Any], side: str | None = None) -> Choice:
        """The choice with the sliders at these values. One that is left out is at its default."""
        return self.tuned(settings, side).redrawn(self._model_at(settings))

    def tuned(self, settings: Mapping[str, Any], side: str | None = None) -> Choice:
        """As `at`, for the method's sliders alone. It draws no network, so it is always quick."""
        choice, options = self.choice, dict(self.choice.options)
        for slider in self.sliders:
            value = settings.get(slider.name, SETTINGS[slider.name].default)
            for option, factor in slider.sets:
                options.pop(option, None)
                if value is not None:
                    options[option] = value if factor == 1 else value * factor
        if any(option == "k" for slider in self.sliders for option, _ in slider.sets):
            choice = replace(choice, k=options.pop("k", choice.subject.k))
        method, fixed = (SIDES[side].method, SIDES[side].fixed) if side else (choice.method, {})
        return replace(choice, method=method, options=acting(method, options | fixed))

    def cost(self, settings: Mapping[str, Any]) -> Cost:
        """Of one frame, with its pin."""
        choices = [self.tuned(settings, side) for side in self.sides or [None]]
        if "pin" in settings:
            with suppress(InputError):
                choices.append(choices[0].pinned(settings["pin"])[0])
        size = self._size_at(settings)
        each = [of_runs(size, one.k, one.method, **one.options) for one in choices]
        could_stall = "Louvain" in self.sides or any(one.could_stall for one in each)
        return Cost(max(one.seconds for one in each), could_stall)

    def _size_at(self, settings: Mapping[str, Any]) -> Size:
        network = self.choice.subject.network
        degree = self._model_at(settings).get("degree")
        return Size(network.n_nodes, network.n_nodes * degree / 2 if degree else network.n_edges)

    def _model_at(self, settings: Mapping[str, Any]) -> dict[str, float]:
        names = STEADY if self.redraws else ()
        return {name: settings.get(name, MODEL_PARAMETERS[name].default) for name in names}


_TICKETS: WeakValueDictionary[str, "Ticket"] = WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class Ticket:
    """A visitor's right to one scene. It serves while the session holds it and the tab is open.

    A request names no network, only a token that cannot be guessed.
    """

    visitor: Visitor
    scene: Scene
    token: str = field(default_factory=secrets.token_urlsafe)

    def __post_init__(self) -> None:
        _TICKETS[self.token] = self


def ticket_for(token: object) -> Ticket | None:
    ticket = _TICKETS.get(token) if isinstance(token, str) else None
    return ticket if ticket and ticket.visitor.session.is_connected else None
