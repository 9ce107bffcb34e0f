"""What a visitor asked for: a network, a method and its settings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

import numpy as np

from drsc_core.clustering import PAPERS_EXPONENTS, Params
from drsc_core.errors import InputError
from drsc_core.inference.confidence import node_confidence
from drsc_core.parallel import Progress
from drsc_core.parameters import PARAMETERS
from drsc_core.simulation.models import model_from
from drsc_core.simulation.settings import STEADY
from drsc_core.spectral.options import TUNING
from drsc_ui.cache import SCORES
from drsc_ui.results import jobs, runs
from drsc_ui.results.runs import Run, Subject
from drsc_ui.url.keys import SETTINGS
from drsc_ui.url.keys.kinds import spelled
from drsc_ui.workers import costs, dispatch


def why_idle(name: str, method: str, options: Mapping[str, Any]) -> str | None:
    """Why an option has no effect beside these others, or None if it has."""
    if not PARAMETERS[name].acts_on(method):
        return f"not used by {method}"
    by_list = "taus" in options and PARAMETERS["taus"].acts_on(method)
    if by_list and name in ("tau1", "tau2", "levels"):
        return "set by the list of all levels"
    levels = len(options["taus"]) if by_list else options.get("levels", 2)
    lacking = levels == 1 if name == "tau2" else name in PAPERS_EXPONENTS and levels != 2
    return "needs two levels" if lacking else None


def acting(method: str, options: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in options.items() if not why_idle(name, method, options)}


@dataclass(frozen=True)
class Choice:
    """What the visitor asked for. `options` holds what differs from the defaults."""

    subject: Subject
    k: int
    method: str
    seed: int
    options: dict[str, Any]

    def run(self, **changes: Any) -> Run:
        network, options = self.subject.network, self.options | changes
        run = runs.run(network, self.k, self.method, self.seed, **options)
        return replace(run, is_steady=self.subject.is_steady)

    def params(self, **changes: Any) -> Params:
        """The settings with their defaults resolved. None in `changes` restores a default."""
        given = {name: v for name, v in (self.options | changes).items() if v is not None}

        def resolved() -> Params:
            return jobs.solver(self.subject.network).resolve(self.k, method=self.method, **given)[0]

        return SCORES.get(("params", replace(self, options=given).key), resolved)

    def defaults(self) -> Params:
        return self.params(**dict.fromkeys(TUNING))

    def redrawn(self, changes: Mapping[str, Any]) -> "Choice":
        """The same on another draw, with these changes to its model."""
        if not changes or (model := self.subject.model) is None:
            return self
        seed = self.subject.origin["seed"]
        subject = runs.simulated(model_from({**model.settings, **changes}), seed)
        return replace(self, subject=subject)

    def as_pin(self, model: Mapping[str, float]) -> str:
        """Its settings as one text, with those of a model's sliders."""
        settings = {"method": self.method, "k": self.k, "seed": self.seed, **self.options, **model}
        return urlencode({name: spelled(value) for name, value in settings.items()})

    def pinned(self, pin: str) -> tuple["Choice", dict[str, float]]:
        """The same network at the settings in a pin, and where the pin has the model's sliders."""
        given = dict(parse_qsl(pin))
        if not {"method", "k"} <= given.keys() <= {"method", *PARAMETERS, *STEADY}:
            raise InputError("a pin holds a method, K and the method's options, as in a URL.")
        options = {name: SETTINGS[name].parsed(text) for name, text in given.items()}
        fixed = {name: options.pop(name, 0) for name in ("k", "method", "seed")}
        model = {name: options.pop(name) for name in STEADY if name in options}
        return replace(self, options=options, **fixed), model

    @property
    def settings(self) -> dict[str, Any]:
        """What a link to this choice holds."""
        k = None if self.k == self.subject.k else self.k
        return (
            self.subject.origin | {"k": k, "method": self.method, "seed": self.seed} | self.options
        )

    @property
    def key(self) -> tuple[Any, ...]:
        options = sorted(self.options.items())
        return (self.subject.network.digest, self.k, self.method, self.seed, *options)

    @property
    def cost(self) -> costs.Cost:
        return costs.of_runs(self.subject.network, self.k, self.method, **self.options)

    @property
    def confidence_key(self) -> tuple[Any, ...]:
        """Where the cache of studies keeps what `confidence` gives."""
        return "confidence", self.key

    def confidence(self, progress: Progress | None = None) -> np.ndarray:
        network, result = self.subject.network, self.run().result
        how = {"seed": self.seed, "progress": progress}
        return dispatch.run(costs.UNKNOWN, node_confidence, network, result, **how)
