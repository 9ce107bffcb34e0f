"""Every setting, declared once. Validation, controls, URL keys and flags all read this."""

import math
from contextlib import suppress
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from drsc_core.errors import InputError

_DUAL = ("DRSC", "DRSCORE", "DRSLIM")
_TRUE, _FALSE = ("true", "1", "yes", "on"), ("false", "0", "no", "off")


@dataclass(frozen=True)
class Parameter:
    """One setting and its legal values.

    `kind` is int, float, bool or str; a str is one of `choices`, or any text if there are none.
    A default of None means that the method or the network decides. `methods` names the
    methods that it acts on, and is empty for a setting that applies to all.
    """

    name: str
    label: str
    help: str
    kind: type
    default: Any = None
    low: float = 0
    high: float = math.inf
    choices: tuple[str, ...] = ()
    methods: tuple[str, ...] = ()

    def acts_on(self, method: str) -> bool:
        return not self.methods or method in self.methods

    def checked(self, value: Any) -> Any:
        """`value` as this setting's type, or an `InputError` that states the legal values."""
        if self.kind is bool:
            if isinstance(value, bool | np.bool_):
                return bool(value)
        elif self.kind is str:
            if isinstance(value, str):
                if not self.choices:
                    return value
                for choice in self.choices:
                    if choice.lower() == value.strip().lower():
                        return choice
        elif (
            isinstance(value, Real)
            and not isinstance(value, bool)
            and self.low <= value <= self.high  # type: ignore[operator]
            and self.kind(value) == value
        ):
            return self.kind(value) + 0  # adding 0 turns -0.0 into 0.0
        raise InputError(f"{self.name} must be {self.legal}, not {repr(value)[:40]}.")

    def parsed(self, text: str) -> Any:
        """The value that `text` spells, as in a URL or a flag."""
        if self.kind is bool and text.lower() in _TRUE + _FALSE:
            return text.lower() in _TRUE
        value: Any = text
        if self.kind in (int, float):
            with suppress(ValueError):  # `checked` words the refusal
                value = self.kind(text)
        return self.checked(value)

    @property
    def legal(self) -> str:
        """The legal values, in words."""
        if self.kind is bool:
            return "true or false"
        if self.kind is str:
            return f"one of {', '.join(self.choices)}" if self.choices else "text"
        if self.kind is int:
            return f"a whole number from {self.low:,} to {self.high:,}"
        return f"a number from {self.low:g} to {self.high:g}"


def by_name(*parameters: Parameter) -> dict[str, Parameter]:
    return {parameter.name: parameter for parameter in parameters}


_MAX_TAU = 1e200

PARAMETERS = by_name(
    Parameter("k", "Communities K", "How many communities to look for.", int, low=2, high=100),
    Parameter(
        "tau1",
        "First regularizer τ₁",
        "Added to every degree before the first scaling, so that nodes with few edges cannot "
        "take over the eigenvectors.",
        float,
        high=_MAX_TAU,
        methods=(*_DUAL, "RSC", "SCORE+"),
    ),
    Parameter(
        "tau2",
        "Second regularizer τ₂",
        "Added to every row sum of the once-scaled matrix before it is scaled again.",
        float,
        high=_MAX_TAU,
        methods=_DUAL,
    ),
    Parameter(
        "k0",
        "Extra eigenvectors K₀",
        "How many eigenvectors to use beyond K. They help when the signal is weak.",
        int,
        high=100,
        methods=_DUAL,
    ),
    Parameter(
        "gamma",
        "Walk decay γ",
        "Each step of a walk is discounted by exp(−γ), so a larger γ counts only shorter walks.",
        float,
        high=20,
        methods=("DRSLIM", "SLIM"),
    ),
    Parameter(
        "levels",
        "Regularization levels M",
        "How many times the matrix is regularized. The paper's dual methods use 2.",
        int,
        low=1,
        high=20,
        methods=_DUAL,
    ),
    Parameter(
        "taus",
        "Regularizers of all levels",
        "One regularizer for each level, in place of tau1, tau2 and levels.",
        float,
        high=_MAX_TAU,
        methods=_DUAL,
    ),
    Parameter(
        "eigenvalue_weights",
        "Weight by eigenvalue",
        "Multiply each eigenvector by its eigenvalue, so that weaker ones count for less.",
        bool,
        methods=_DUAL,
    ),
    Parameter(
        "alpha",
        "Scaling exponent α",
        "The second level divides each row and column by its sum plus τ₂, to this power. The "
        "paper uses ½, and 0 leaves the second level out.",
        float,
        high=1,
        methods=("DRSC",),
    ),
    Parameter(
        "beta",
        "Matrix power β",
        "The once-scaled matrix is raised to this power, so that it counts walks of β steps. The "
        "paper uses 1.",
        int,
        low=1,
        high=5,
        methods=("DRSC",),
    ),
    Parameter(
        "exact",
        "Exact solve",
        "Solve to full accuracy on a network of over 5,000 nodes too. It can take far longer.",
        bool,
        default=False,
    ),
    Parameter(
        "seed",
        "Seed",
        "Fixes every random choice, so that one seed gives one result.",
        int,
        default=0,
        high=2**32 - 1,
    ),
)
