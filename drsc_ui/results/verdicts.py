"""The doubt about a run, with the splits that it is held against."""

from contextlib import suppress
from functools import partial

from drsc_core.errors import InputError
from drsc_core.inference.doubt import Doubt, Fit, doubt_about, fit_of
from drsc_core.network import Network
from drsc_ui.cache import SCORES
from drsc_ui.results import runs
from drsc_ui.results.runs import Run


def doubt_of(run: Run) -> Doubt | None:
    network, params = run.network, run.result.params
    fit = partial(fit_of, network, run.baseline.labels)
    rivals = {"the defaults": SCORES.get(("fit", network.digest, run.baseline.params), fit)}
    # A method can fail at its own defaults too. Auto has weighed DRSC's split already.
    if params.method not in ("DRSC", "Auto"):
        rivals |= SCORES.get(
            ("DRSC's fit", network.digest, params.k, params.seed),
            partial(_fit_of_drsc, network, params.k, params.seed),
        )
    return doubt_about(network, run.result, rivals, partial(_is_noise, network))


def _fit_of_drsc(network: Network, k: int, seed: int) -> dict[str, Fit]:
    with suppress(InputError):
        return {"DRSC": fit_of(network, runs.run(network, k, "DRSC", seed).result.labels)}
    return {}


def _is_noise(network: Network) -> bool:
    with suppress(InputError):
        key = "noise", network.digest
        return SCORES.get(key, lambda: runs.suggestion(network, keep=False).k == 1)
    return False
