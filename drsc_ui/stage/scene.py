"""What a stage shows, and the tickets by which a browser may ask for its frames."""

import hashlib
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from weakref import WeakValueDictionary

from drsc_core.simulation.settings import MODEL_PARAMETERS, STEADY
from drsc_ui.results.choice import Choice, acting
from drsc_ui.stage.scheduling import Visitor
from drsc_ui.stage.sliders import Slider
from drsc_ui.url.keys import SETTINGS
from drsc_ui.workers.costs import Size

# The URL keys that the stage changes, besides its sliders'.
VIEW_KEYS = ("projection", "axes", "colour", "crosses", "focus", "pin")


@dataclass(frozen=True, eq=False)
class Scene:
    """All that stays fixed while a slider moves. `names` are the visitor's for the communities."""

    choice: Choice
    sliders: tuple[Slider, ...]
    names: tuple[str, ...] = ()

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
        return self.nodes, self.tuned({}).key[1:], self.sliders, self.names

    def at(self, settings: Mapping[str, Any]) -> Choice:
        """The choice with the sliders at these values. One that is left out is at its default."""
        return self.tuned(settings).redrawn(self._model_at(settings))

    def tuned(self, settings: Mapping[str, Any]) -> Choice:
        """As `at`, for the method's sliders alone. It draws no network, so it is always quick."""
        options = dict(self.choice.options)
        for slider in self.sliders:
            value = settings.get(slider.name, SETTINGS[slider.name].default)
            for option, factor in slider.sets:
                options.pop(option, None)
                if value is not None:
                    options[option] = value * factor
        return replace(self.choice, options=acting(self.choice.method, options))

    def size_at(self, settings: Mapping[str, Any]) -> Size:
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
