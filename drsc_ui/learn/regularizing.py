"""Without regularization, a few poorly connected nodes take over the eigenvectors."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from drsc_core.metrics import agreement
from drsc_core.wording import counted
from drsc_ui.cache import RUNS
from drsc_ui.learn.club import MEMBERS, Club, edited
from drsc_ui.learn.diagram import Diagram, Pose
from drsc_ui.learn.slide import Slide
from drsc_ui.results import jobs, runs
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run, Subject
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import Slider, geometric
from drsc_ui.url.keys import SETTINGS

TITLES = {"club": "The karate club", "blogs": "1,222 political blogs"}

_FEW = 50
_CLEAR = 0.85  # an eigenvector whose sign gives this share of the blogs their camp tells them apart
_BROKEN = 0.25  # the share of errors from which a split has failed
_STOPS = 0.0, *geometric(0.01, SETTINGS["share"].high, 120, 2)


def _scene(subject: Subject) -> Scene:
    choice = Choice(subject, 2, "DRSC", 0, {})
    sets = tuple(zip(("tau1", "tau2"), choice.defaults().taus, strict=True))
    return Scene(choice, (Slider("share", "τ", _STOPS, sets),))


def _on_club(club: Club, share: float) -> Choice:
    return _scene(Subject(club.network, "The club", 2, {}, "")).at({"share": share})


def _eigenvectors(choice: Choice) -> np.ndarray:
    """The second and the third, as rows."""
    solver = jobs.solver(choice.subject.network)
    return RUNS.get(
        ("eigenvectors", choice.key),
        lambda: solver.spectrum(*solver.resolve(choice.k, **choice.options)).vectors[1:3],
    )


def _holders_of(vector: np.ndarray) -> int:
    """The fewest nodes that hold 90% of it."""
    return int(np.searchsorted(np.cumsum(np.sort(vector**2)[::-1]), 0.9)) + 1


def _has_failed(run: Run) -> bool:
    assert run.network.labels is not None
    return run.errors > _BROKEN * int(np.count_nonzero(run.network.labels >= 0))


def _on_chains(club: Club, share: float) -> float:
    """The strangers' share of the second eigenvector."""
    return float((_eigenvectors(_on_club(club, share))[0][club.joined >= MEMBERS] ** 2).sum())


def _lesson(holders: list[int], signs: list[float], failed: bool) -> str:
    """What the second and third eigenvectors describe, from where they sit and their signs."""
    few = [count <= _FEW for count in holders]
    best = int(np.argmax(signs))
    if failed:
        if all(few):
            return "They describe those few blogs and not the two camps, so"
        return "k-means follows the few blogs and not the two camps, so"
    if not few[0] and signs[0] > _CLEAR:
        return "The second is spread over both camps, so"
    if few[0] and not few[1] and signs[1] > _CLEAR:
        return "The second is wasted on a few blogs, but the third picks up the camps, so"
    return (
        f"Even so, the faint rest of the {('second', 'third')[best]} has the sign of the camp on "
        f"{signs[best]:.0%} of the blogs. Scaling the rows magnifies that, and"
    )


def slide(of: str, share: float, node: int, edits: Sequence[str]) -> Slide:
    club = edited(edits)
    node = min(node, len(club.points))
    # Until the student has hung a chain, Next hangs one from the followed member.
    with_chain = tuple(edits) if club.has_chain else (f"chain{min(node, MEMBERS)}",)
    chained = edited(with_chain)
    bare, usual = (_on_club(chained, value).run() for value in (0, 1))
    takeaway = (
        f"In the club with a chain, at τ = 0, the strangers hold {_on_chains(chained, 0):.0%} of "
        f"the second eigenvector, and {bare.errors} members are misclustered. At the default τ "
        f"they hold {_on_chains(chained, 1):.0%}, and {usual.errors} are. Adding τ hardly "
        "changes a large degree, but it swamps a small one, so that nodes with few edges count "
        "for little."
    )
    stops = [
        {"of": "club", "share": 0, "edits": () if club.has_chain else tuple(edits)},
        *({"of": "club", "share": value, "edits": with_chain} for value in (0, 1)),
        *({"of": "blogs", "share": value} for value in (0, 1)),
    ]
    common = {"takeaway": takeaway, "answer": 2 if _has_failed(bare) else 1, "stops": stops}
    return _blogs(share, common) if of == "blogs" else _club(club, share, node, common)


def _club(club: Club, share: float, node: int, common: dict[str, Any]) -> Slide:
    choice = _on_club(club, share)
    run, mass, held = choice.run(), _eigenvectors(choice)[0] ** 2, _on_chains(club, share)
    failed, errors = _has_failed(run), f"**{counted(run.errors, 'member')}** misclustered"
    if not club.has_chain:
        seen = f"As the club stands, there {'is' if run.errors == 1 else 'are'} {errors}. Click a "
        seen += "member, and then **Hang a chain** of strangers from them."
    else:
        seen = f"The strangers hold {held:.0%} of the second eigenvector, with {errors}. "
        seen += (
            "The method is broken. **Raise τ** until it is mended."
            if failed
            else "The club's own split stands. Real networks have such chains too: try the blogs."
        )
    pose = Pose(
        "The club",
        "Colours are the groups found. The larger a node, the more of the second eigenvector it "
        "holds.",
        club.points,
        colours=club.spread(run.colours, -1),
        sizes=club.spread(0.6 + 3 * np.sqrt(mass), 0.6),
        wrong=club.spread(run.wrong, 0),
    )
    return Slide(
        seen=seen,
        is_tried=club.has_chain and share > 0 and not failed,
        at=club.has_chain * (2 if share > 0 and not failed else 1),
        settings=None,
        facts={"errors": run.errors, "held": held},
        diagram=Diagram([pose], 0, ("One group", "The other"), club, node, is_editable=True),
        sliders=[Slider("share", "τ", _STOPS)],
        **common,
    )


def _blogs(share: float, common: dict[str, Any]) -> Slide:
    live = _scene(runs.dataset("polblogs"))
    choice = live.at({"share": share})
    network, options = choice.subject.network, {} if share == 1 else choice.options
    run, usual, vectors = choice.run(), live.choice.run(), _eigenvectors(choice)
    holders, failed = [_holders_of(vector) for vector in vectors], _has_failed(run)
    assert network.labels is not None
    signs = [agreement(network.labels, row > 0) for row in vectors]
    seen = (
        f"90% of the second eigenvector sits on {holders[0]:,} of the 1,222 blogs, and 90% of the "
        f"third on {holders[1]:,}. {_lesson(holders, signs, failed)} DRSC gets {run.errors:,} wrong"
        + ("." if share == 1 else f", against {usual.errors} at the defaults.")
        + " **Raise τ.**" * failed
    )
    facts = {"errors": run.errors, "default errors": usual.errors, "signs": max(signs)}
    return Slide(
        seen=seen,
        is_tried=not failed,
        at=3 if failed else 4,
        settings={"method": "DRSC", **options},
        facts=facts | {"second": holders[0], "third": holders[1]},
        live=live,
        **common,
    )
