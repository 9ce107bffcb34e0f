"""The landscape's colours."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

_FEW_NODES, _FEW_SHARE = 10, 0.01


@dataclass(frozen=True)
class Shading:
    """From 0 at `best` to 1 at `worst`: evenly within `knee` of the best, and then by ratios."""

    best: float
    worst: float
    knee: float

    def shade(self, value: float) -> float:
        return self._far(value) / self._far(self.worst)

    def value(self, shade: float) -> float:
        far = self.knee * math.expm1(shade * self._far(self.worst))
        return self.best + math.copysign(far, self.worst - self.best)

    def _far(self, value: float) -> float:
        return math.log1p(abs(value - self.best) / self.knee)


def of_nodes(counts: Sequence[float], n: int) -> Shading:
    """A few nodes stay a small step however flat the map is, and a cliff does not hide a slope."""
    best, knee = min(counts, default=0), max(_FEW_NODES, _FEW_SHARE * n)
    return Shading(best, max([*counts, min(best + max(0.4 * n, 3 * knee), n), best + 1]), knee)


def of_gaps(gaps: Sequence[float]) -> Shading:
    return Shading(float(np.max([*gaps, 0.1])), 0, knee=100)
