"""What a stage shows, and the tickets by which a browser may ask for its frames."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from weakref import WeakValueDictionary

from drsc_ui.results.choice import Choice
from drsc_ui.stage.scheduling import Visitor
from drsc_ui.stage.sliders import Slider
from drsc_ui.url.keys import SETTINGS

# The URL keys that the stage changes, besides its sliders'.
VIEW_KEYS = ("projection", "axes", "colour", "focus", "pin")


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
    def identity(self) -> tuple[Any, ...]:
        return self.at({}).key, self.sliders, self.names

    def at(self, settings: Mapping[str, Any]) -> Choice:
        """The choice with the sliders at these values. One that is left out is at its default."""
        options = dict(self.choice.options)
        for slider in self.sliders:
            value = settings.get(slider.name, SETTINGS[slider.name].default)
            for option, factor in slider.sets:
                options.pop(option, None)
                if value is not None and not slider.idle:
                    options[option] = value * factor
        return replace(self.choice, options=options)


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
