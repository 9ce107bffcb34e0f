"""The points of the curve above a slider."""

from drsc_core import metrics
from drsc_ui.cache import SCORES
from drsc_ui.results import jobs, runs
from drsc_ui.results.choice import Choice
from drsc_ui.workers import costs, dispatch


def trace_point(choice: Choice) -> float:
    """The errors at a setting or, with no true labels, the gap.

    It keeps clear of the cache of runs, where a frame could be left waiting for this idle work.
    """

    def compute() -> float:
        network = choice.subject.network
        how = {"method": choice.method, "seed": choice.seed, **choice.options}
        if costs.could_stall(network):
            result = dispatch.call(jobs.in_worker, network, choice.k, **how)
        else:
            result = runs.solver(network).cluster(choice.k, **how)
        if network.labels is None:
            return result.eigengap
        return metrics.misclustered(network.labels, result.labels)

    if (point := SCORES.peek(choice.key)) is None:
        SCORES.put(choice.key, point := compute())
    return point
