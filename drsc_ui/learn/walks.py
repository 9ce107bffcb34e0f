"""How far DRSLIM's walks reach from one node."""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from drsc_core.spectral.inverse.matrix import symmetrized_inverse
from drsc_core.spectral.operators import Effort
from drsc_ui.learn.club import MEMBERS, edited
from drsc_ui.learn.diagram import Diagram, Pose
from drsc_ui.learn.slide import Slide
from drsc_ui.results import jobs, runs
from drsc_ui.stage.sliders import Slider, geometric
from drsc_ui.url.keys import SETTINGS

_DECAY = SETTINGS["decay"]
_SLIDER = Slider("decay", "γ", geometric(_DECAY.low, _DECAY.high, 120, 2))


def _shares(node: int, gamma: float) -> np.ndarray:
    """The node's row of DRSLIM's matrix, as shares of its sum."""
    solver = jobs.solver(runs.dataset("karate").network)
    _, scaling = solver.resolve(2, method="DRSLIM")
    operator = symmetrized_inverse(solver.core.pieces[0], scaling, gamma, Effort.FULL)
    assert operator.dense is not None
    row = operator.dense()[node - 1]
    return row / row.sum()


def slide(gamma: float, node: int) -> Slide:
    club, node = edited(()), min(node, MEMBERS)
    steps = shortest_path(club.adjacency, unweighted=True, indices=node - 1).astype(int)
    shares = _shares(node, gamma)
    beyond, most, least = (float(_shares(node, g)[steps > 1].sum()) for g in (gamma, 0.01, 5))
    seen = (
        f"At γ = {gamma:g}, {beyond:.{int(beyond < 0.01)}%} of node {node}'s weight lies beyond "
        "its own friends. **Move γ**, and watch the squares."
    )
    takeaway = (
        f"That share falls from {most:.0%} at γ = 0.01 to {least:.1%} at γ = 5. With a small γ, "
        "friends of friends count too, which helps where edges are few. With a large one, DRSLIM "
        "sees little more than the edges themselves."
    )
    totals = np.bincount(steps, shares)
    by_steps = ", ".join(f"{total:.1%} at {away}" for away, total in enumerate(totals) if away)
    pose = Pose(
        "The club",
        f"A node's area is the weight that walks from {node} put on it. By steps away: {by_steps}.",
        club.points,
        colours=np.minimum(steps, 2) - 1,
        sizes=np.where(steps, 0.15 + 5 * np.sqrt(shares), 1),
    )
    return Slide(
        seen=seen,
        takeaway=takeaway,
        is_tried=not 0.5 < gamma / _DECAY.default < 2,
        answer=1 if least < most else 2,
        stops=[{"decay": value} for value in (_DECAY.default, 1.0, 5.0)],
        at=(gamma >= 1) + (gamma >= 5),
        settings={"dataset": "karate", "gamma": gamma},
        facts={"beyond": beyond, "most": most, "least": least},
        diagram=Diagram([pose], 0, ("Its friends", "The others"), club, node),
        sliders=[_SLIDER],
    )
