"""A block model described by a few settings: what the simulator's controls and experiments set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from drsc_core.errors import InputError
from drsc_core.network import Network
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_core.simulation import steady
from drsc_core.simulation.dcsbm import checked_model, simulate_dcsbm
from drsc_core.simulation.settings import LISTS, MODEL_PARAMETERS, OF_P, STEADY

_TAIL_INDEX = 1.5  # Pareto with a finite mean and no finite variance, like many real degrees


@dataclass(frozen=True)
class Model:
    """The settings in `MODEL_PARAMETERS`, and three optional lists. Build one with `model_from`.

    Attributes:
        sizes: The communities' relative sizes; equal if empty.
        mixing: The rows of a full P, in place of `within` and `between`.
        theta_values: Each community's θ when `theta` is "community"; if empty, they run evenly
            from `theta_low` to 1.
        is_steady: Whether the settings in `STEADY` act, and those in `OF_P` do not.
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
    signal: float
    degree: float
    spread: float
    imbalance: float
    is_steady: bool

    @property
    def settings(self) -> dict[str, Any]:
        """What `model_from` takes to give this model again."""
        left_out = ("is_steady", *(OF_P if self.is_steady else STEADY))
        return {n: value for n, value in vars(self).items() if n not in left_out and value != ()}

    @property
    def matrix(self) -> np.ndarray:
        """The mixing matrix P; for a steady model, up to the factor that the degree decides."""
        if self.is_steady:
            return steady.signal_pattern(self.blocks, self.signal)
        if self.mixing:
            return np.array(self.mixing)
        return np.where(np.eye(self.blocks, dtype=bool), self.within, self.between)

    @property
    def shares(self) -> np.ndarray:
        """Each community's share of the nodes."""
        sizes = np.array(self.sizes or self.imbalance ** np.linspace(1, 0, self.blocks))
        return sizes / sizes.sum()

    def arrays(self, seed: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """P, the labels and θ. The seed decides random memberships and random θ."""
        seed = PARAMETERS["seed"].checked(seed)
        rng, shares = np.random.default_rng([seed, 1]), self.shares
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
        if not self.is_steady:
            return checked_model(self.matrix, labels, theta)
        z = np.random.default_rng([seed, 2]).standard_normal(self.n)
        theta = theta * np.exp(self.spread * (z - z.max()))
        return steady.at_degree(self.matrix, labels, theta, self.degree), labels, theta

    def draw(self, seed: int) -> Network:
        return (steady.steady_draw if self.is_steady else simulate_dcsbm)(
            *self.arrays(seed), seed=seed
        )


def model_from(settings: Mapping[str, Any]) -> Model:
    """A checked `Model`, with defaults for the settings that are left out.

    >>> model_from({"n": 30, "blocks": 2, "within": 1, "between": 0}).draw(seed=0)
    Network(30 nodes, 210 edges)
    """
    known = (*MODEL_PARAMETERS, *LISTS)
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
    model = Model(**values, mixing=tuple(rows), is_steady=bool(given.keys() & set(STEADY)))
    if model.is_steady:
        _check_steady(model, given)
    return model


def _check_steady(model: Model, given: Mapping[str, Any]) -> None:
    if clash := next((name for name in OF_P if name in given), None):
        asked = next(name for name in STEADY if name in given)
        raise InputError(
            f"A model with {asked} cannot also have {clash}, because its degree and signal set P."
        )
    if model.sizes and model.imbalance != 1:
        raise InputError("sizes and imbalance both set the communities' sizes. Give only one.")
    if model.theta != "constant" and model.spread:
        raise InputError("theta and spread both set the degree weights. Give only one.")
    if model.signal < (lowest := steady.lowest_signal(model.blocks)):
        raise InputError(
            f"With {model.blocks} communities, signal must be at least {lowest:.4g}, which leaves "
            "no edge inside them."
        )
    if model.degree > model.n - 1:
        raise InputError(f"With {model.n:,} nodes, degree must be at most {model.n - 1:,}.")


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

            Any of the next four makes the draw steady: up to 2,000 nodes, a small change of one
            changes few edges, and a higher degree only adds edges. The model then takes no
            `within`, `between` or `mixing`. A probability over 1 is cut, with a note.

            - `degree` (12): the expected mean degree.
            - `signal` (0.5): (p − q) / (p + (K − 1) q), for a probability p inside communities
              and q between them. 0 is noise, 1 has no edge between, and below 0 they link across.
            - `spread` (0): θ is in proportion to exp(spread × z), for a standard normal z.
            - `imbalance` (1): the largest community over the smallest, in geometric steps.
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
