"""`run_experiment`: many draws of a model, each clustered by every method."""

from __future__ import annotations  # or help() spells out ArrayLike

import math
import zlib
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from drsc_core.clustering import Clustering
from drsc_core.errors import InputError
from drsc_core.inference.solver import METHOD, Solver
from drsc_core.metrics import error_rate
from drsc_core.network import Network, label_codes
from drsc_core.parallel import Progress, collect, run_tasks
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_core.simulation.dcsbm import expected_edges
from drsc_core.simulation.models import Model
from drsc_core.studies.designs import (
    EXPERIMENTS,
    MAX_RUNS,
    PAPER_METHODS,
    REPETITIONS,
    Experiment,
    model_at,
)
from drsc_core.studies.sweeps import MAX_EDGE_RUNS

if TYPE_CHECKING:
    import pandas as pd

# The name of one of our methods, or a user's function of a network, K and a seed.
Contender = str | Callable[[Network, int, int], ArrayLike]


@dataclass(frozen=True)
class Draw:
    value: Any
    repetition: int
    model: Model
    seed: int


def run_experiment(
    experiment: str | Experiment,
    *,
    methods: Iterable[str] | Mapping[str, Contender] | None = None,
    repetitions: int = 50,
    values: Iterable[Any] | None = None,
    seed: int = 0,
    n_jobs: int | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Draw networks from a block model at several values, and cluster each with every method.

    Args:
        experiment: An `Experiment`, or one of the paper's (Section 5.1): "1a", "1b", "2a" to "2f",
            "3a" or "3b".
        methods: Methods' names, by default the paper's seven. Or a mapping from titles to names and
            to your own functions `(network, k, seed) -> labels`, which may refuse a draw by raising
            `InputError`.
        repetitions: How many networks to draw at each value.
        values: The values to try, in place of the experiment's own.
        seed: Fixes every draw.
        n_jobs: How many workers to use. None follows `joblib.parallel_config` or, outside one, uses
            every core if the run looks long. Results do not depend on it.
        progress: Called as `progress(done, total)` after each draw. Raise from it to stop.

    Returns:
        A DataFrame with the columns `value`, `method`, `repetition`, `error_rate` (NaN where a
        method refuses a draw) and the draw's `seed`.

    >>> run_experiment("2c", methods=["DRSC"], values=[5], repetitions=2).error_rate.tolist()
    [0.0, 0.0]
    """
    chosen = checked_methods(methods)
    draws = plan(experiment, len(chosen), repetitions, values, seed)
    return as_table(collect(run_draws(draws, chosen, n_jobs), len(draws), progress))


def checked_methods(
    methods: Iterable[str] | Mapping[str, Contender] | None,
) -> dict[str, Contender]:
    """Each method under its title."""
    given = PAPER_METHODS if methods is None else [methods] if isinstance(methods, str) else methods
    if not isinstance(given, Mapping):
        listed = list(given) if np.iterable(given) else [given]
        if any(map(callable, listed)):
            raise InputError('Give each function a title, as in methods={"mine": function}.')
        given = {name: name for name in map(METHOD.checked, listed)}
    if not given:
        raise InputError("There is no method to run. Choose at least one.")
    if untitled := [title for title in given if not isinstance(title, str)]:
        raise InputError(f"Each key of methods must be a title as text, not {untitled[0]!r}.")
    return {title: how if callable(how) else METHOD.checked(how) for title, how in given.items()}


def plan(
    experiment: str | Experiment,
    methods: int,
    repetitions: int,
    values: Iterable[Any] | None,
    seed: int,
) -> list[Draw]:
    """Every draw, a repetition at a time, so that a partial run covers all the values."""
    if not isinstance(experiment, Experiment):
        choice = Parameter("experiment", "", "", str, choices=tuple(EXPERIMENTS))
        experiment = EXPERIMENTS[choice.checked(experiment)]
    repetitions, seed = REPETITIONS.checked(repetitions), PARAMETERS["seed"].checked(seed)
    chosen = experiment.values if values is None else values
    if isinstance(chosen, str) or not np.iterable(chosen):
        raise InputError("values must be a list of the values to try.")
    chosen = chosen if isinstance(chosen, Sequence) else list(chosen)
    if not 0 < (runs := len(chosen) * repetitions * methods) <= MAX_RUNS:
        raise InputError(
            f"The experiment has {runs:,} runs (values × repetitions × methods), and the limit is "
            f"{MAX_RUNS:,}. "
            + ("Use fewer of any of them." if runs else "Give at least one value.")
        )
    try:
        models = [model_at(experiment, value) for value in chosen]
    except (ArithmeticError, TypeError) as error:
        raise InputError(f"A value does not suit this experiment: {error}.") from error
    edges = 0.0
    for model in models:
        edges += repetitions * methods * max(model.n, expected_edges(*model.arrays(seed)))
        if edges > MAX_EDGE_RUNS:
            raise InputError(
                f"The experiment's runs would take in more edges than the limit of "
                f"{MAX_EDGE_RUNS:,}. Use smaller networks, or fewer values or repetitions."
            )
    return [
        Draw(value, repetition, model, draw_seed(model, seed, repetition))
        for repetition in range(repetitions)
        for value, model in zip(chosen, models, strict=True)
    ]


def draw_seed(model: Model, seed: int, repetition: int) -> int:
    """It hangs on the model, not on its place in a run, so a subset of a run repeats its draws."""
    numbers = [model.n, *model.matrix.flat, *model.sizes, *model.theta_values, model.theta_low]
    if model.is_steady:
        numbers += [model.degree, model.spread, model.imbalance]
    mark = zlib.crc32(np.array(numbers).tobytes())
    return int(np.random.SeedSequence([seed, mark, repetition]).generate_state(1)[0])


def run_draws(
    draws: Sequence[Draw], methods: Mapping[str, Contender], n_jobs: int | None = None
) -> Generator[list[dict[str, Any]], None, None]:
    """Yield the rows of each draw as it finishes."""
    return run_tasks(partial(_score_draws, methods), draws, n_jobs)


def _score_draws(
    methods: Mapping[str, Contender], draws: Sequence[Draw]
) -> list[list[dict[str, Any]]]:
    def rows(draw: Draw) -> Iterable[dict[str, Any]]:
        solver = Solver(draw.model.draw(draw.seed))
        for title, method in methods.items():
            found = labels_by(method, title, solver, draw)
            rate = math.nan if found is None else error_rate(solver.network.labels, found)
            yield {
                "value": draw.value,
                "method": title,
                "repetition": draw.repetition,
                "error_rate": rate,
                "seed": draw.seed,
            }

    return [list(rows(draw)) for draw in draws]


def labels_by(method: Contender, title: str, solver: Solver, draw: Draw) -> np.ndarray | None:
    """What a method makes of a draw, or None if it refuses."""
    k, where = draw.model.blocks, f"the draw with value {draw.value!r} and seed {draw.seed}"
    try:
        if isinstance(method, str):
            return solver.cluster(k, method=method, seed=draw.seed).labels
        answer = method(solver.network, k, draw.seed)
    except InputError:
        return None
    except Exception as error:
        error.add_note(f"Raised by the method {title!r} on {where}.")
        raise
    what = f"The labels that {title!r} gave for {where}"
    try:
        labels = label_codes(answer.labels if isinstance(answer, Clustering) else answer, what)
    except InputError:
        raise
    except ValueError as error:  # rows of unequal length, such as lists of members
        raise InputError(f"{what} must be one whole number for each node.") from error
    if len(labels) != draw.model.n:
        raise InputError(f"{what} number {len(labels):,}, but it has {draw.model.n:,} nodes.")
    return labels


def as_table(draws: Iterable[list[dict[str, Any]]]) -> pd.DataFrame:
    import pandas as pd

    return pd.DataFrame([row for rows in draws for row in rows])
