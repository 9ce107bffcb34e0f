"""When the gap is small, the next eigenvector still carries communities."""

from drsc_core.errors import InputError
from drsc_core.simulation.models import model_from
from drsc_ui.learn.slide import Slide
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import whole

# Two blocks that barely differ, beside a third. In this draw, as on Simmons, the eigenvector that
# parts them ranks just behind one that does not.
_STAND_IN = {
    "mixing": ((0.33, 0.24, 0.012), (0.24, 0.33, 0.012), (0.012, 0.012, 0.29)),
    "sizes": (4, 4, 3),
}
_DRAW = 2
_SLIDER = whole("extra", "K₀", ("k0", 1))


def slide(extra: int) -> Slide:
    try:
        subject, name = runs.dataset("simmons"), "Simmons College"
    except InputError:
        subject = runs.simulated(model_from(_STAND_IN), _DRAW)
        name = "this simulated network (Simmons College could not be loaded)"
    network, k = subject.network, subject.k
    run, without, rescued = (runs.run(network, k, "DRSC", k0=k0) for k0 in (extra, 0, 1))
    gap, n = run.result.eigengap, network.n_nodes
    seen = (
        f"On {name}, with {k} + {extra} eigenvectors, DRSC gets **{run.errors}** of {n:,} wrong."
        + " **Add one more.**" * (not extra)
    )
    takeaway = (
        f"The gap is only {gap:.2f}: eigenvalue {k + 1} is nearly as large as eigenvalue {k}, so "
        f"its eigenvector can hold as much. With K = {k} alone there are {without.errors} errors, "
        f"and with one to spare {rescued.errors}. So DRSC takes K + 1. Further ones are mostly "
        "noise, and add little. A narrow gap is thus a warning, and no proof of failure."
    )
    change = rescued.errors / without.errors
    return Slide(
        seen=seen,
        takeaway=takeaway,
        is_tried=extra > 0,
        answer=1 if change > 1.1 else 2 if change > 0.9 else 3,
        stops=[{"extra": 0}, {"extra": 1}],
        at=min(extra, 1),
        settings=subject.origin | {"method": "DRSC", "k0": extra},
        facts={"gap": gap, "errors": run.errors, "without": without.errors},
        live=Scene(Choice(subject, k, "DRSC", 0, {}), (_SLIDER,)),
    )
