"""The doubt about a run, with the splits that it is held against."""

from contextlib import suppress
from functools import partial

from drsc_core.errors import InputError
from drsc_core.inference.doubt import Doubt, Fit, doubt_about, fit_of
from drsc_core.inference.suggest import is_noise
from drsc_core.network import Network
from drsc_ui.cache import SCORES
from drsc_ui.results import jobs, runs
from drsc_ui.results.runs import Run
from drsc_ui.workers import costs, dispatch


def doubt_of(run: Run) -> Doubt | None:
    """A frame has usually worked it out just before its page asks."""

    def judged() -> list[Doubt | None]:
        return [doubt_about(network, result, rivals_of(run), partial(_is_noise, network))]

    network, result = run.network, run.result
    about = result.params, result.notes, run.baseline.params, run.is_steady
    return SCORES.get(("doubt", network.digest, *about), judged)[0]


def rivals_of(run: Run) -> dict[str, Fit]:
    network, params = run.network, run.result.params
    fit = partial(fit_of, network, run.baseline.labels)
    rivals = {"the defaults": SCORES.get(("fit", network.digest, run.baseline.params), fit)}
    # A method can fail at its own defaults too. Auto has weighed DRSC's split already.
    if params.method not in ("DRSC", "Auto"):
        key = "DRSC's fit", network.digest, params.k, params.seed, run.is_steady
        rivals |= SCORES.get(key, partial(_fit_of_drsc, run))
    return rivals


def _fit_of_drsc(run: Run) -> dict[str, Fit]:
    """Each frame of a steady draw is a new network, so a rough split has to serve there."""
    network, k, seed = run.network, run.result.params.k, run.result.params.seed
    with suppress(InputError):
        if run.is_steady:
            labels = dispatch.run(costs.of_runs(network, k, "DRSC"), jobs.rough, network, k, seed)
        else:
            labels = runs.run(network, k, "DRSC", seed).result.labels
        return {"DRSC": fit_of(network, labels)}
    return {}


def _is_noise(network: Network) -> bool:
    with suppress(InputError):
        key, cost = ("noise", network.digest), costs.of_suggestion(network)
        return SCORES.get(key, lambda: dispatch.run(cost, is_noise, network))
    return False
