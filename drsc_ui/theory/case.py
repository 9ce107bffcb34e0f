"""What every topic of the Theory page works on."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from drsc_core.simulation.models import Model
from drsc_core.theory.population import Sample
from drsc_ui.cache import RUNS
from drsc_ui.results.runs import Subject
from drsc_ui.workers import costs, dispatch

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Case:
    """A model, and one draw of it as the theory and as the other pages know it."""

    model: Model
    seed: int
    sample: Sample
    subject: Subject

    def solved(self, function: Callable[..., Result], *arguments: Any, **options: Any) -> Result:
        """`function(sample, ...)`, worked out once. It is dense work, so a worker does it."""
        key = (function.__name__, self.model, self.seed, *arguments, *options.items())
        work = partial(dispatch.run, costs.UNKNOWN, function, self.sample, *arguments, **options)
        return RUNS.get(key, work)
