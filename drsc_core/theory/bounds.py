"""The paper's bounds as formulas. Each is NaN where it is undefined."""

import math
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One bound: where the paper has it, what it bounds, and the assumptions that it needs."""

    method: str
    result: str
    quantity: str
    needs: str

    def unmet(self, met: Mapping[str, bool]) -> str:
        return ", ".join(f"({name})" for name in self.needs if not met[name])

    def verdict(self, bound: float, worst: float, met: Mapping[str, bool]) -> str:
        """Whether the bound says something. `worst` is what the quantity could never exceed."""
        unmet = self.unmet(met) and f"{self.unmet(met)} not met"
        if math.isnan(bound + worst):
            return f"Undefined: {unmet or 'a divisor is not positive'}"
        if bound >= worst:
            return "Vacuous" + (f", and {unmet}" if unmet else ": above the worst possible")
        return f"Not guaranteed: {unmet}" if unmet else APPLIES


APPLIES = "Applies"

_LATER = ("Eigenvectors ‖V̂ − V‖", "Weighted rows ‖X̂ − X‖", "Scaled rows ‖X̂* − X*‖", "Error rate")


def _steps(method: str, matrix: str, results: tuple[str, ...], first: str, more: str) -> list[Step]:
    """One method's six bounds. Each feeds the next, and the last four need `more`."""
    quantities = (f"Matrix {matrix}", "Eigenvalues", *_LATER)
    return [
        Step(method, result, quantity, first + more * (quantity in _LATER))
        for result, quantity in zip(results, quantities, strict=True)
    ]


_DRSC = ("Lemma 4.4", "Lemma 4.5", "Lemma 4.6", "Theorem 4.8", "Theorem 4.8", "Theorem 4.9")
# The paper prints no lemma for ‖M̂ − M‖, but Lemma 4.11 follows from that bound.
_DRSLIM = ("Lemma 4.11", "Lemma 4.11", "Lemma 4.12", "Theorem 4.13", "Theorem 4.13", "Theorem 4.14")
STEPS = (
    *_steps("DRSC", "‖L₂ − 𝓛₂‖", _DRSC, "a", "b"),
    *_steps("DRSLIM", "‖M̂ − M‖", _DRSLIM, "ac", "d"),
)


@dataclass(frozen=True, kw_only=True)
class Setting:
    """What err_n and Err_n depend on.

    `expected` is (δmin, δmax), the range of the expected degrees, and `observed` is (Δmin, Δmax),
    that of the drawn ones.
    """

    n: float
    epsilon: float
    tau1: float
    tau2: float
    gamma: float
    expected: tuple[float, float]
    observed: tuple[float, float]

    def floor(self, degrees: tuple[float, float]) -> float:
        """τ2 + min / (τ1 + max), which no entry of the second diagonal is below."""
        return self.tau2 + over(degrees[0], self.tau1 + degrees[1])

    def ceiling(self, degrees: tuple[float, float]) -> float:
        """τ2 + max / (τ1 + min), which none is above."""
        return self.tau2 + over(degrees[1], self.tau1 + degrees[0])

    @property
    def degree_threshold(self) -> float:
        """3 ln(4n / ε), which assumption (a) asks τ1 + δmin to exceed."""
        return 3 * math.log(4 * self.n / self.epsilon)

    def decay_limit(self, degrees: tuple[float, float]) -> float:
        """What assumption (c) asks e^−γ to stay under."""
        low, high = degrees
        return over((self.tau2 * (high + self.tau1) + low) ** 2, high * (self.tau1 + high))

    @property
    def walk_limit(self) -> float:
        """The stricter of the draw's limit and the population's."""
        return min(self.decay_limit(self.observed), self.decay_limit(self.expected))

    def assumptions(self, smallest: float) -> dict[str, bool]:
        """Whether (a) to (c) are met. `smallest` is the least of the K population eigenvalues.

        It is least by signed value, so that (b) fails wherever one of them is negative.
        """
        return {
            "a": self.tau1 + self.expected[0] > self.degree_threshold,
            "b": laplacian_error(self) <= smallest / 2,
            "c": math.exp(-self.gamma) < self.walk_limit,
        }

    def varpi(self, power: float) -> float:
        """ϖa for a power of ½, and ϖb for a power of 1."""
        up = over(self.ceiling(self.observed), self.floor(self.expected)) ** power
        down = over(self.floor(self.observed), self.ceiling(self.expected)) ** power
        return math.nan if math.isnan(up + down) else max(up - 1, 1 - down)


def over(top: float, bottom: float) -> float:
    """A quotient that the paper defines only for a positive divisor."""
    return top / bottom if bottom > 0 else math.nan


def laplacian_error(s: Setting) -> float:
    """err_n, the bound on ‖L2 − 𝓛2‖."""
    drawn, expected = s.floor(s.observed), s.floor(s.expected)
    sampling = over(4 * math.sqrt(over(s.degree_threshold, s.expected[0] + s.tau1)), expected)
    scales = over(1, math.sqrt(drawn)) + over(1, math.sqrt(expected))
    first_level = over(s.observed[1], s.tau1 + s.observed[1])
    return sampling + scales * over(first_level, math.sqrt(drawn)) * s.varpi(0.5)


def inverse_error(s: Setting) -> float:
    """Err_n, the bound on the distance between DRSLIM's matrix and its population version."""
    decay = math.exp(-s.gamma)
    norms = math.prod(
        over(1, 1 - over(decay, s.decay_limit(degrees))) for degrees in (s.observed, s.expected)
    )
    drawn, expected = s.floor(s.observed), s.floor(s.expected)
    rescaling = over(s.expected[1] * s.varpi(1), drawn * expected * (s.tau1 + s.expected[1]))
    return decay * norms * (over(laplacian_error(s), drawn) + rescaling)


def drsc_eigenvectors(error: float, k: int, kth_value: float) -> float:
    """The bound on ‖V̂ − V‖_F, from err_n and the Kth population eigenvalue."""
    return over(8 * error * math.sqrt(k), kth_value)


def drsc_embedding(error: float, k: int, kth_value: float, next_drawn: float) -> float:
    """The bound on ‖X̂ − X‖_F. `next_drawn` is the draw's (K+1)th eigenvalue."""
    return math.sqrt(k * error**2 + next_drawn**2) + over(8 * k * error, kth_value)


def drslim_eigenvectors(error: float, k: int, gap: float) -> float:
    """From Err_n and the gap between the (K+2)th and (K+3)th population eigenvalues."""
    return over(math.sqrt(8 * (k + 2)) * error, gap)


def drslim_embedding(error: float, k: int, first_value: float, gap: float) -> float:
    return error * math.sqrt(k + 2) + over(2**1.5 * (k + 2) * first_value * error, gap)


def scaled_embedding(embedding: float, shortest_row: float) -> float:
    """The bound on ‖X̂* − X*‖_F, for either method."""
    return over(embedding, shortest_row)


def hamming(scaled: float, n: float) -> float:
    """The bound on the error rate, for either method."""
    return 4 * scaled * scaled / n


def every_bound(
    s: Setting,
    k: int,
    *,
    kth_value: float,
    next_drawn: float,
    first_value: float = math.nan,
    gap: float = math.nan,
    shortest_rows: tuple[float, float],
) -> list[float]:
    """The bounds of `STEPS`. `first_value` and `gap` are DRSLIM's, as is the second row."""
    small, large = laplacian_error(s), inverse_error(s)
    errors = (small, large)
    vectors = (drsc_eigenvectors(small, k, kth_value), drslim_eigenvectors(large, k, gap))
    rows = (
        drsc_embedding(small, k, kth_value, next_drawn),
        drslim_embedding(large, k, first_value, gap),
    )
    limits = []
    for error, vector, row, shortest in zip(errors, vectors, rows, shortest_rows, strict=True):
        scaled = scaled_embedding(row, shortest)
        limits += [error, error, vector, row, scaled, hamming(scaled, s.n)]
    return limits
