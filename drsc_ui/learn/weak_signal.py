"""Lesson 4: when the gap is small, the next eigenvector still carries communities."""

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
    outcome = (
        f"With K = {k} eigenvectors alone, DRSC gets {without.errors} of {network.n_nodes:,} "
        "wrong; "
        + (
            f"K₀ = {extra} cuts that to {run.errors}."
            if extra
            else f"one more would make it {rescued.errors}."
        )
    )
    takeaway = (
        f"On {name} the gap is only {run.result.eigengap:.2f}: eigenvalue {k + 1} is nearly as "
        f"large as eigenvalue {k}, so its eigenvector can hold as much. {outcome}"
    )
    return Slide(
        [],
        takeaway,
        subject.origin | {"method": "DRSC", "k0": extra},
        {"gap": run.result.eigengap, "errors": run.errors, "without": without.errors},
        Scene(Choice(subject, k, "DRSC", 0, {}), (_SLIDER,)),
    )
