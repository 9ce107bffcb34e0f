"""Three ways to get a tidy picture that means nothing."""

from dataclasses import replace

import numpy as np

from drsc_core.metrics import WEAK_GAP
from drsc_core.network import Network
from drsc_core.simulation.models import model_from
from drsc_ui.cache import NETWORKS
from drsc_ui.learn.slide import Slide
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Subject
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import whole
from drsc_ui.url.keys import SETTINGS

TITLES = {"noise": "Pure noise", "k": "A wrong K", "levels": "Too many rounds"}
SLIDERS = {
    "noise": whole("noise_k", "K", ("k", 1)),
    "k": whole("asked_k", "K", ("k", 1)),
    "levels": whole("depth", "times", ("levels", 1)),
}
_NOISE = {"blocks": 2, "within": 0.08, "between": 0.08}
_STOPS = (("noise", 2), ("noise", 3), ("k", 5), ("k", 3), ("levels", 8), ("levels", 2))


def _scene(trap: str) -> Scene:
    if trap == "levels":
        subject = runs.dataset("polblogs")
    else:
        subject = runs.simulated(model_from(_NOISE if trap == "noise" else {}), 0)
    return Scene(Choice(subject, subject.k, "DRSC", 0, {}), (SLIDERS[trap],))


def _unlabelled(subject: Subject) -> Subject:
    """As the student's own network would be."""
    network = subject.network
    key = "unlabelled", network.digest
    bare = NETWORKS.get(key, lambda: Network(network.adjacency, network.nodes))
    return replace(subject, network=bare, model=None)


def slide(trap: str, value: int) -> Slide:
    """`value` is that of the trap's slider."""
    scene, name = _scene(trap), SLIDERS[trap].name
    choice, subject = scene.at({name: value}), scene.choice.subject
    run, usual, k = choice.run(), scene.choice.run(), choice.k
    gap, rate = run.result.eigengap, run.errors / subject.network.n_nodes
    suggested, is_moved = runs.suggestion(subject.network).k, value != SETTINGS[name].default
    seen = {
        "noise": "Every pair of nodes here has the same chance of an edge, yet k-means draws "
        f"{k} neat groups. The gap is {gap:.2f}. **Try another K:** does any show a drop?",
        "k": f"This network has {subject.k} communities. Asked for {k}, k-means gets {rate:.0%} of "
        f"the nodes wrong. The gap is {gap:.2f}"
        + f", against {usual.result.eigengap:.2f} at K = {subject.k}" * (k != subject.k)
        + ". **Move K**, and watch for the drop in the eigenvalues. The verdict does not judge K.",
        "levels": "Each round evens out the row sums further, until a few stray blogs take over "
        f"the eigenvectors again. With {value}, DRSC gets {run.errors} wrong"
        + f", against {usual.errors} with two" * (value != 2)
        + ". **Move the slider**, and watch the verdict.",
    }[trap]
    noise = [_scene("noise").at({"noise_k": int(n)}).run() for n in SLIDERS["noise"].stops]
    widest, sizes = max(one.result.eigengap for one in noise), np.bincount(noise[0].result.labels)
    takeaway = (
        f"k-means returns K groups whatever it is given: it cut pure noise into {sizes[0]} and "
        f"{sizes[1]} nodes. But the gap there is at most {widest:.2f}, at any K. So do not judge "
        "by the colours. The verdict catches noise and breakdowns, but not a wrong K. If the gap "
        "is narrow, look for a K with a wide one; if there is none, ask the Sensitivity page "
        "whether the groups hold."
    )
    bare = replace(scene.choice, subject=_unlabelled(subject))
    return Slide(
        seen=seen,
        takeaway=takeaway,
        is_tried=is_moved or trap != "noise",
        answer=1 if widest > WEAK_GAP else 2,
        stops=[{"trap": one, SLIDERS[one].name: stop} for one, stop in _STOPS],
        at=2 * list(TITLES).index(trap) + is_moved,
        settings=choice.settings,
        facts={"gap": gap, "rate": rate, "suggested": suggested}
        | {"usual gap": usual.result.eigengap, "usual errors": usual.errors},
        live=replace(scene, choice=bare),
    )
