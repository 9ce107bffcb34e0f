"""Lesson 6: three ways to get a tidy picture that means nothing."""

from drsc_core.simulation.models import model_from
from drsc_ui.figures.embedding import embedding_figure
from drsc_ui.figures.positions import flatten
from drsc_ui.figures.spectrum import spectrum_figure
from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.results import runs

TITLES = {"noise": "Pure noise", "k": "A wrong K", "levels": "Too many levels"}
_NOISE = {"blocks": 2, "within": 0.08, "between": 0.08}


def slide(trap: str) -> Slide:
    if trap == "levels":
        subject, k, options = runs.dataset("polblogs"), 2, {"levels": 8}
    else:
        subject = runs.simulated(model_from(_NOISE if trap == "noise" else {}), 0)
        k, options = 2 if trap == "noise" else 5, {}
    network = subject.network
    run, usual = runs.run(network, k, "DRSC", **options), runs.run(network, subject.k, "DRSC")
    gap, rate, suggested = (
        run.result.eigengap,
        run.errors / network.n_nodes,
        runs.suggestion(network).k,
    )
    takeaway = {
        "noise": "Every pair of nodes here has the same chance of an edge, yet k-means draws a "
        f"neat border. It gets {rate:.0%} wrong, about what a coin would. The warnings are a gap "
        f"of {gap:.2f} and a suggested K of {suggested}.",
        "k": f"This network has {subject.k} communities. Asked for {k}, k-means cuts real ones up, "
        f"and {rate:.0%} of the nodes are wrong. The gap is {gap:.2f} at K = {k}, against "
        f"{usual.result.eigengap:.2f} at K = {subject.k}.",
        "levels": "Each level evens out the row sums further, until a few stray blogs take over "
        f"the eigenvectors again. With eight levels DRSC gets {run.errors} wrong, against "
        f"{usual.errors} with two.",
    }[trap]
    # On noise, the first column is flat and k-means cuts across the other two.
    axes = (2, 3) if trap == "noise" else None
    picture = embedding_figure(run, flatten(run, axes=axes), height=HEIGHT)
    picture.data = picture.data[:-1]  # no crosses, as on a network without true labels
    return Slide(
        [
            (picture, "The communities found, with the errors left unmarked."),
            (
                spectrum_figure(run.result, HEIGHT),
                "The leading eigenvalues. Look for a clear drop after the first K.",
            ),
        ],
        takeaway,
        subject.origin | {"method": "DRSC", "k": k, "axes": axes, **options},
        {
            "gap": gap,
            "rate": rate,
            "suggested": suggested,
            "usual gap": usual.result.eigengap,
            "usual rate": usual.errors / network.n_nodes,
        },
    )
