"""Lesson 2: without regularization, a few poorly connected blogs take over the eigenvectors."""

import numpy as np
import plotly.graph_objects as go

from drsc_core.metrics import agreement
from drsc_ui.cache import RUNS
from drsc_ui.figures import style
from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.results import jobs, runs
from drsc_ui.results.choice import Choice
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import Slider, geometric
from drsc_ui.url.keys import SETTINGS

_FEW = 50
_CLEAR = 0.85  # an eigenvector whose sign gives this share of the blogs their camp tells them apart


def _live() -> Scene:
    choice = Choice(runs.dataset("polblogs"), 2, "DRSC", 0, {})
    sets = tuple(zip(("tau1", "tau2"), choice.defaults().taus, strict=True))
    stops = 0.0, *geometric(0.001, SETTINGS["share"].high)
    return Scene(choice, (Slider("share", "τ", stops, sets),))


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


def slide(share: float) -> Slide:
    live = _live()
    choice = live.at({"share": share})
    network, options = choice.subject.network, {} if share == 1 else choice.options
    run, usual = choice.run(), live.choice.run()
    solver = jobs.solver(network)
    vectors = RUNS.get(
        ("mass", share), lambda: solver.spectrum(*solver.resolve(2, **options)).vectors[1:3]
    )
    mass = vectors**2
    holders = [int(np.searchsorted(np.cumsum(np.sort(row)[::-1]), 0.9)) + 1 for row in mass]
    assert network.labels is not None
    signs = [agreement(network.labels, row > 0) for row in vectors]
    lesson = _lesson(holders, signs, failed=run.errors > network.n_nodes / 4)
    takeaway = (
        f"90% of the second eigenvector sits on {holders[0]:,} of the 1,222 blogs, and 90% of the "
        f"third on {holders[1]:,}. {lesson} DRSC gets {run.errors:,} wrong"
        + ("." if share == 1 else f", against {usual.errors} at the defaults.")
    )
    caption = "Each blog's share of an eigenvector (its entry squared), against its degree."
    facts = {"errors": run.errors, "default errors": usual.errors, "signs": max(signs)}
    return Slide(
        [(_mass_figure(network.degrees, mass), caption)],
        takeaway,
        {"method": "DRSC", **options},
        facts | {"second": holders[0], "third": holders[1]},
        live,
    )


def _mass_figure(degrees: np.ndarray, mass: np.ndarray) -> go.Figure:
    traces = [
        {
            "type": "scatter",
            "mode": "markers",
            "name": f"{name} eigenvector",
            "x": degrees,
            "y": row.astype(np.float32),
            "marker": {
                "color": style.colour(index),
                "symbol": style.symbol(index),
                "size": 8,
                "opacity": 0.7,
            },
            "hovertemplate": "Degree %{x}: %{y:.2%}<extra></extra>",
        }
        for index, name, row in zip((2, 3), ("Second", "Third"), mass, strict=True)
    ]
    across = style.axis("Degree", type="log", tickvals=[1, 3, 10, 30, 100, 300])
    return style.figure(traces, HEIGHT, xaxis=across, yaxis=style.axis("Share", tickformat=".1~%"))
