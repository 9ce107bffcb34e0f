"""What a visitor asked for: a network, a method and its settings."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from drsc_core.clustering import Params
from drsc_core.inference.confidence import node_confidence
from drsc_core.parallel import Progress
from drsc_core.spectral.options import TUNING
from drsc_ui.results import jobs, runs
from drsc_ui.results.runs import Run, Subject
from drsc_ui.workers import costs, dispatch


@dataclass(frozen=True)
class Choice:
    """What the visitor asked for. `options` holds what differs from the defaults."""

    subject: Subject
    k: int
    method: str
    seed: int
    options: dict[str, Any]

    def run(self, **changes: Any) -> Run:
        return runs.run(
            self.subject.network, self.k, self.method, self.seed, **self.options | changes
        )

    def params(self, **changes: Any) -> Params:
        """The settings with their defaults resolved. None in `changes` restores a default."""
        solver = jobs.solver(self.subject.network)
        return solver.resolve(self.k, method=self.method, **self.options | changes)[0]

    def defaults(self) -> Params:
        return self.params(**dict.fromkeys(TUNING))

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
