"""The first lesson: the karate club through each step of DRSC, following one node."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from drsc_core import metrics
from drsc_core.spectral.operators import scaled_matrix
from drsc_core.spectral.rows import lengths
from drsc_core.textbook import k_means_rounds
from drsc_core.wording import counted
from drsc_ui.cache import RUNS
from drsc_ui.learn.club import Club, edited
from drsc_ui.learn.diagram import Diagram, Pose, box_around
from drsc_ui.learn.slide import Slide
from drsc_ui.results import jobs, runs
from drsc_ui.results.runs import Run

_MATRICES = ("A", "L₁", "L₂")
_AXES = ("First coordinate", "Second coordinate")
_HUB, _QUIET = 34, 15  # two members of one side, with 17 friends and with 2
_CUT_OFF_SIZE = 0.6  # so that it can be picked up again
_STARTS_TRIED, _ROUNDS = 80, 4


@dataclass(frozen=True, eq=False)
class _Steps:
    """The engine's results on the club's largest piece, with a row for everybody.

    `clouds` are the eigenvectors, those with their weights, and the embedding. `rounds` are the
    centres and the colours on a way to the engine's split.
    """

    club: Club
    run: Run
    matrices: list[np.ndarray]
    values: np.ndarray
    clouds: list[np.ndarray]
    rounds: list[tuple[np.ndarray, np.ndarray]]


def _steps(club: Club) -> _Steps:
    network, solver = club.network, jobs.solver(club.network)
    run, (params, scaling) = runs.run(network, 2, "DRSC"), solver.resolve(2)
    scales = np.ones(network.n_nodes), solver.resolve(2, levels=1)[1].scale, scaling.scale
    inner = [scaled_matrix(solver.core.pieces[0], scale).toarray() for scale in scales]
    matrices = [club.spread(club.spread(matrix, 0).T, 0) for matrix in inner]
    spectrum = solver.spectrum(params, scaling)
    vectors, values = spectrum.vectors[:3].T, spectrum.values[:3]
    # A sign is arbitrary. Those of the unchanged club keep the picture from flipping at an edit.
    whole = jobs.solver(edited(()).network)
    usual = whole.spectrum(*whole.resolve(2)).vectors[:3].T
    likeness = np.nansum(club.spread(vectors)[: len(usual)] * usual, axis=0)
    signs = np.where(likeness < 0, -1, 1)
    points = run.result.embedding * np.sign((run.result.embedding * vectors * values).sum(axis=0))
    clouds = [club.spread(cloud * signs) for cloud in (vectors, vectors * values, points)]
    way = RUNS.get(("rounds", network.digest), lambda: _rounds(points * signs, run.colours))
    rounds = [(centres, club.spread(colours, -1)) for centres, colours in way]
    return _Steps(club, run, matrices, values, clouds, rounds)


def _rounds(points: np.ndarray, found: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """From two nodes: the worst start that soon ends in the split `found`."""
    ends = np.array([points[found == colour].mean(axis=0) for colour in np.unique(found)])
    starts = np.random.default_rng(0).integers(len(points), size=(_STARTS_TRIED, 2))
    ways = (k_means_rounds(points, points[start]) for start in starts if start[0] != start[1])
    fit = [way for way in ways if len(way) <= _ROUNDS and np.array_equal(way[-1][1], found)]
    return max(fit, key=lambda way: np.sum(way[0][1] != found), default=[(ends, found)])


def _poses(steps: _Steps) -> list[Pose]:
    club, clouds = steps.club, steps.clouds
    first, last = club.edges.T
    entries = [(n, m[first, last]) for n, m in zip(_MATRICES, steps.matrices, strict=True)]
    poses = []
    for entry, matrix in zip(entries, steps.matrices, strict=True):
        sums = matrix.sum(axis=1)
        caption = f"A line's width is its entry in {entry[0]}, and a node's area its row sum."
        sizes = np.where(sums, np.sqrt(sums / sums[club.joined].mean()), _CUT_OFF_SIZE)
        numbers = {"Row sum": sums}
        poses.append(
            Pose(entry[0], caption, club.points, sizes=sizes, matrix=entry, numbers=numbers)
        )
    hidden = "The third coordinate is hidden: it points out of the screen."
    inside = (
        "Every point has length 1. Those inside the circle have the rest of their length in the "
        "third coordinate, which points out of the screen."
    )
    near, whole = box_around(clouds[0][:, :2], clouds[1][:, :2]), np.array([[0, -1], [1, 1]])
    for title, cloud in zip(("Eigenvectors", "Weights", "Length 1"), clouds, strict=True):
        numbers = {"Coordinates": cloud, "Length": lengths(cloud)}
        pose = Pose(title, hidden, cloud[:, :2], box=near, axes=_AXES, guide="circle")
        poses.append(replace(pose, matrix=entries[-1], numbers=numbers))
    poses[-1] = scaled = replace(poses[-1], caption=inside, box=whole)
    poses = [replace(p, settings={"step": n, "round": None}) for n, p in enumerate(poses, 1)]
    for number, (centres, colours) in enumerate(steps.rounds, 1):
        is_last = number == len(steps.rounds)
        away = np.linalg.norm(clouds[-1][:, None] - centres, axis=2)
        poses.append(
            replace(
                poses[5],
                title="Found" if is_last else "k-means" if number == 1 else f"Move {number - 1}",
                caption="Each node has the colour of the nearer centre, in all three coordinates.",
                settings={"step": 7, "round": None if is_last else number},
                colours=colours,
                centres=centres[:, :2],
                wrong=club.spread(steps.run.wrong, 0) if is_last else None,
                numbers={"Coordinates": scaled.numbers["Coordinates"], "To the centres": away},
            )
        )
    return poses


def _triple(numbers: np.ndarray) -> str:
    return "(" + ", ".join(f"{number:.2f}" for number in numbers).replace("-", "−") + ")"


def _unevenness(steps: _Steps) -> list[float]:
    sums = [matrix.sum(axis=1)[steps.club.joined] for matrix in steps.matrices]
    return [float(one.max() / one.mean()) for one in sums]


def _second_with_side(steps: _Steps) -> float:
    return metrics.agreement(steps.clouds[0][steps.club.joined, 1] > 0, steps.run.colours)


def _seen(steps: _Steps, at: int, node: int) -> str:
    """About one pose, and the followed node in it."""
    row, params, ratios = node - 1, steps.run.result.params, _unevenness(steps)
    sums = [matrix[row].sum() for matrix in steps.matrices]
    vectors, weighted, scaled = (cloud[row] for cloud in steps.clouds)
    side = steps.run.network.label_names[int(steps.rounds[-1][1][row])]
    said = [
        (
            "The adjacency matrix $A$ has a 1 wherever two members are friends, so a row sums to "
            f"a degree. The largest row sum is {ratios[0]:.1f} times the mean.",
            f"Node {node} has {sums[0]:.0f}.",
        ),
        (
            r"Left alone, the hubs would decide everything. The Laplacian $L_1$ divides each entry "
            r"by $\sqrt{(d_i + \tau_1)(d_j + \tau_1)}$, where $d$ are the row sums and the "
            f"regularizer τ₁ = {params.tau1:.2f} is their mean. The largest row sum is now "
            f"{ratios[1]:.1f} times the mean.",
            f"Row {node} sums to {sums[1]:.2f}.",
        ),
        (
            f"$L_2$ does the same to $L_1$, with τ₂ = {params.tau2:.2f}, the mean row sum of "
            "$L_1$. This second round is the “dual” in DRSC. The largest row sum falls to "
            f"{ratios[2]:.1f} times the mean.",
            f"Row {node} sums to {sums[2]:.2f}.",
        ),
        (
            "Multiplying by $L_2$ replaces a member's number by a blend of their friends'. The "
            "leading eigenvectors survive that best, so in them friends are alike. For K = 2 "
            "groups we take K + 1, which makes each member a point. The first grows with degree"
            + ("; the second parts the club." if _second_with_side(steps) > 0.85 else "."),
            f"Node {node} is at {_triple(vectors)}.",
        ),
        (
            f"Each coordinate is multiplied by its eigenvalue, {_triple(steps.values)}. All "
            "shrink, but the weaker ones shrink more, and so count for less.",
            f"Node {node} moves to {_triple(weighted)}.",
        ),
        (
            "A point's direction says whom a member knows, and its length mostly how many. So "
            "each slides along its own ray to length 1. These points are the embedding.",
            f"Node {node} had length {np.linalg.norm(weighted):.2f}, and is at {_triple(scaled)}.",
        ),
    ]
    for number in range(1, len(steps.rounds)):
        changed = np.count_nonzero(steps.rounds[number - 1][1] != steps.rounds[number - 2][1])
        start = (
            "k-means puts two centres on any two members, and each point joins the nearer. A start "
            "can be unlucky, so DRSC tries many and keeps the tightest groups. We follow one."
        )
        again = (
            "Each centre moves to the mean of its points, and each point again joins the nearer. "
            f"That takes {counted(int(changed), 'member')} to the other side."
        )
        said.append((start if number == 1 else again, ""))
    known = np.count_nonzero(steps.run.network.labels >= 0)  # type: ignore[operator]
    said.append(
        (
            "With each centre at the mean of its points, no point changes sides, so k-means stops. "
            f"Against the club's real split, {steps.run.errors} of {known} are misclustered.",
            f"Node {node} is in the group of “{side}”.",
        )
    )
    general, own = said[at]
    return f"{general} {own}" if row in steps.club.joined else general


def slide(step: int, round: int | None, node: int, edits: Sequence[str]) -> Slide:
    club = edited(edits)
    steps, node = _steps(club), min(node, len(club.points))
    poses = _poses(steps)
    at = step - 1 if step < 7 else min(5 + (round or len(poses)), len(poses) - 1)
    # The prediction is about the club as it was, if an edit has cut either member off.
    about = steps if {_HUB - 1, _QUIET - 1} <= set(club.joined) else _steps(edited(()))
    pair = [cloud[[_HUB - 1, _QUIET - 1]] for cloud in about.clouds]
    factor, apart = np.divide(*lengths(pair[1])), np.linalg.norm(np.subtract(*pair[2]))
    width = np.linalg.norm(np.subtract(*about.rounds[-1][0]))
    takeaway = (
        f"Before the scaling, member {_HUB} was {factor:.1f} times as far out as member {_QUIET}. "
        f"After it they are {apart:.2f} apart, where the two centres are {width:.2f} apart. DRSC "
        "evens out the matrix twice, makes points from its eigenvectors, keeps only their "
        "directions, and lets k-means group them. Now cut or add an edge, and see who moves."
    )
    vectors = steps.clouds[0][club.joined]
    facts = {f"spread {level}": ratio for level, ratio in enumerate(_unevenness(steps))} | {
        "errors": steps.run.errors,
        "first with degree": np.corrcoef(vectors[:, 0], club.network.degrees)[0, 1],
        "second with side": _second_with_side(steps),
    }
    key = [f"With “{name}”" for name in club.network.label_names]
    return Slide(
        seen=_seen(steps, at, node),
        takeaway=takeaway,
        is_tried=at == len(poses) - 1,
        answer=2 if apart < width / 2 else 1,
        stops=[pose.settings for pose in poses],
        at=at,
        settings=None if edits else {"dataset": "karate", "method": "DRSC"},
        facts=facts,
        diagram=Diagram(poses, at, key, club, node, is_editable=True, named=(_HUB, _QUIET)),
    )
