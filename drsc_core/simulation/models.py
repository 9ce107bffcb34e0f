"""A block model described by a few settings: what the simulator's controls and experiments set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from drsc_core.errors import InputError
from drsc_core.limits import MAX_NODES
from drsc_core.network import Network
from drsc_core.parameters import PARAMETERS, Parameter, by_name
from drsc_core.simulation.dcsbm import checked_model, simulate_dcsbm

_TAIL_INDEX = 1.5  # Pareto with a finite mean and no finite variance, like many real degrees

MODEL_PARAMETERS = by_name(
    Parameter("n", "Nodes n", "How many nodes to draw.", int, 400, low=10, high=MAX_NODES),
    Parameter("blocks", "Planted communities", "How many communities to plant.", int, 3, 2, 100),
    Parameter(
        "within",
        "Within probability",
        "P's diagonal: the chance of an edge inside a community, before θ scales it.",
        float,
        0.2,
        high=1,
    ),
    Parameter(
        "between",
        "Between probability",
        "The rest of P: the chance of an edge between communities, before θ scales it.",
        float,
        0.04,
        high=1,
    ),
    Parameter(
        "membership",
        "Membership",
        "Exact community sizes, or a community drawn at random for each node.",
        str,
        "fixed",
        choices=("fixed", "random"),
    ),
    Parameter(
        "theta",
        "Degree weights θ",
        "A node's θ multiplies the chance of each of its edges, so uneven θ gives uneven degrees.",
        str,
        "constant",
        choices=("constant", "community", "smooth", "heavy"),
    ),
    Parameter(
        "theta_low",
        "Smallest θ",
        "θ runs from this value up to 1. The smaller it is, the more uneven the degrees.",
        float,
        0.4,
        low=0.01,
        high=1,
    ),
)


@dataclass(frozen=True)
class Model:
    """The settings in `MODEL_PARAMETERS`, and three optional lists. Build one with `model_from`.

    Attributes:
        sizes: The communities' relative sizes; equal if empty.
        mixing: The rows of a full P, in place of `within` and `between`.
        theta_values: Each community's θ when `theta` is "community"; if empty, they run evenly
            from `theta_low` to 1.
    """

    n: int
    blocks: int
    within: float
    between: float
    membership: str
    theta: str
    theta_low: float
    sizes: tuple[float, ...]
    mixing: tuple[tuple[float, ...], ...]
    theta_values: tuple[float, ...]

    @property
    def matrix(self) -> np.ndarray:
        """The mixing matrix P."""
        if self.mixing:
            return np.array(self.mixing)
        return np.where(np.eye(self.blocks, dtype=bool), self.within, self.between)

    def arrays(self, seed: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """P, the labels and θ. The seed decides random memberships and heavy-tailed θ."""
        rng = np.random.default_rng([PARAMETERS["seed"].checked(seed), 1])
        shares = np.array(self.sizes or [1.0] * self.blocks)
        shares /= shares.sum()
        if self.membership == "random":
            labels = rng.choice(self.blocks, self.n, p=shares)
        else:
            ends = np.floor(np.cumsum(shares) * self.n + 0.5 + 1e-9).astype(int)  # halves go up
            labels = np.repeat(np.arange(self.blocks), np.diff(ends, prepend=0))
        low = self.theta_low
        if self.theta == "community":
            theta = np.array(self.theta_values or np.linspace(low, 1, self.blocks))[labels]
        elif self.theta == "smooth":
            theta = low + (1 - low) * (np.arange(1, self.n + 1) / self.n) ** 2
        elif self.theta == "heavy":
            theta = np.minimum(1, low * (1 + rng.pareto(_TAIL_INDEX, self.n)))
        else:
            theta = np.ones(self.n)
        return checked_model(self.matrix, labels, theta)

    def draw(self, seed: int) -> Network:
        return simulate_dcsbm(*self.arrays(seed), seed=seed)


def model_from(settings: Mapping[str, Any]) -> Model:
    """A checked `Model`, with defaults for the settings that are left out.

    >>> model_from({"n": 30, "blocks": 2, "within": 1, "between": 0}).draw(seed=0)
    Network(30 nodes, 210 edges)
    """
    known = [field.name for field in fields(Model)]
    if unknown := [name for name in settings if name not in known]:
        raise InputError(f"The simulator has no setting {unknown[0]!r}. Use {', '.join(known)}.")
    given = dict(settings)
    try:
        rows = [_numbers("mixing", row) for row in given.get("mixing", ())]
    except TypeError as error:
        raise InputError("mixing must be a list of rows of numbers.") from error
    lists = {name: _numbers(name, given.get(name, ())) for name in ("sizes", "theta_values")}
    if implied := len(rows) or len(lists["sizes"]):
        given.setdefault("blocks", implied)
    values = {
        name: parameter.checked(given.get(name, parameter.default))
        for name, parameter in MODEL_PARAMETERS.items()
    }
    blocks = values["blocks"]
    if rows and {len(rows), *map(len, rows)} != {blocks}:
        raise InputError(f"mixing must have {blocks} rows of {blocks} numbers, one a community.")
    for name, numbers in lists.items():
        if numbers and (len(numbers) != blocks or min(numbers) <= 0):
            raise InputError(f"{name} must be {blocks} positive numbers, one for each community.")
    values.update(lists)
    return Model(**values, mixing=tuple(rows))


def simulate_model(settings: Mapping[str, Any], *, seed: int = 0) -> Network:
    """Draw a network as the dashboard's simulator does: `simulate_dcsbm`, from a few settings.

    Args:
        settings: Any of these. The rest keep their defaults.

            - `n` (400) and `blocks` (3): the numbers of nodes and of communities.
            - `sizes`: the communities' relative sizes. They are equal by default.
            - `membership`: "fixed" sizes, the default, or a "random" community for each node.
            - `within` (0.2) and `between` (0.04): the diagonal of P, and the rest of it.
            - `mixing`: a full P, in place of those two.
            - `theta`: "constant", the default; by "community"; "smooth"; or "heavy"-tailed.
            - `theta_low` (0.4): the lowest θ, where it is not constant.
            - `theta_values`: each community's θ.
        seed: Fixes the draw. With a row's seed, this draws a network of `run_experiment` again.

    Returns:
        A `Network` with true `labels`.
    """
    return model_from(settings).draw(seed)


def _numbers(name: str, values: Sequence[float]) -> tuple[float, ...]:
    each = Parameter(f"Each value of {name}", "", "", float, high=1e9)
    if isinstance(values, str) or not np.iterable(values):
        raise InputError(f"{name} must be a list of numbers.")
    return tuple(each.checked(value) for value in values)


PRESETS: dict[str, dict[str, Any]] = {
    "Easy": {},
    "Weak signal": {
        "n": 500,
        "blocks": 3,
        "within": 0.8,
        "between": 0.48,
        "theta": "community",
        "theta_values": (0.35, 0.55, 0.8),
    },
    "Uneven degrees": {
        "n": 600,
        "blocks": 2,
        "within": 0.6,
        "between": 0.12,
        "theta": "heavy",
        "theta_low": 0.12,
    },
    "Disassortative": {"blocks": 2, "within": 0.03, "between": 0.1},
    "Pure noise": {"blocks": 2, "within": 0.08, "between": 0.08},
    "Paper's theory": {
        "blocks": 2,
        "within": 0.1,
        "between": 0.05,
        "membership": "random",
        "theta": "community",
        "theta_values": (0.3, 0.7),
    },
    "Large": {"n": 100_000, "blocks": 4, "within": 0.0005, "between": 0.0001},
}
