"""The points of the curve above a slider."""

from dataclasses import replace

from drsc_core import metrics
from drsc_ui.cache import SCORES
from drsc_ui.results import jobs
from drsc_ui.results.choice import Choice
from drsc_ui.workers import dispatch


def trace_point(choice: Choice) -> float:
    """The errors at a setting or, with no true labels, the gap.

    It keeps clear of the cache of runs, where a frame could be left waiting for this idle work.
    """

    def compute() -> float:
        network = choice.subject.network
        how = {"method": choice.method, "seed": choice.seed, **choice.options}
        cost = replace(choice.cost, gives_way=True)
        result = dispatch.run(cost, jobs.cluster, network, choice.k, **how)
        if network.labels is None:
            return result.eigengap
        return metrics.misclustered(network.labels, result.labels)

    if (point := SCORES.peek(choice.key)) is None:
        SCORES.put(choice.key, point := compute())
    return point
