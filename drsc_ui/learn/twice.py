"""What the second regularization does, where it helps, and where it adds little."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from drsc_core.errors import InputError
from drsc_core.simulation.models import model_from
from drsc_ui.cache import SCORES
from drsc_ui.figures import style
from drsc_ui.learn.slide import CHART_HEIGHT, Slide
from drsc_ui.results import jobs, runs
from drsc_ui.results.choice import Choice
from drsc_ui.stage.scene import Scene
from drsc_ui.stage.sliders import whole

HUBS = {"n": 600, "degree": 15, "signal": 0.7, "spread": 0.8}
TOO_LARGE = 10_000.0  # a τ₁ at which the first round evens out nearly nothing

_TITLES = {"simmons": "Simmons College", "blogs": "Political blogs", "hubs": "Hubs, τ₁ too large"}
_SLIDER = whole("times", "times", ("levels", 1))
_WORDS = ("Once", "Twice", "Three times")


def _choices() -> dict[str, Choice]:
    """The first is the one that the prediction is about. Simmons needs a download."""
    subjects = {}
    for case, name in (("simmons", "simmons"), ("blogs", "polblogs")):
        with suppress(InputError):
            subjects[case] = runs.dataset(name)
    choices = {case: Choice(one, one.k, "DRSC", 0, {}) for case, one in subjects.items()}
    hubs = runs.simulated(model_from(HUBS), 0)
    return choices | {"hubs": Choice(hubs, hubs.k, "DRSC", 0, {"tau1": TOO_LARGE})}


def titles() -> dict[str, str]:
    return {case: _TITLES[case] for case in _choices()}


def row_sums(choice: Choice, times: int) -> np.ndarray:
    """Over their mean."""
    solver = jobs.solver(choice.subject.network)
    scale = solver.resolve(choice.k, levels=times, **choice.options)[1].scale
    sums = scale * solver.core.times(scale)
    return sums / sums.mean()


def _on_hubs(choice: Choice) -> float:
    """The share of the K leading eigenvectors that the best-connected twentieth holds."""
    solver = jobs.solver(choice.subject.network)
    vectors = solver.spectrum(*solver.resolve(choice.k, **choice.options)).vectors[: choice.k]
    hubs = np.argsort(-solver.core.degrees, kind="stable")[: vectors.shape[1] // 20]
    return float((vectors[:, hubs] ** 2).sum() / choice.k)


def slide(case: str, times: int) -> Slide:
    choices = _choices()
    choice, first = choices[case], next(iter(choices))
    errors = {name: [one.run(levels=n).errors for n in (1, 2)] for name, one in choices.items()}
    now = replace(choice, options=choice.options | {"levels": times})
    sums = [row_sums(choice, n) for n in range(1, times + 1)]
    held = SCORES.get(("on hubs", now.key), lambda: _on_hubs(now))
    seen = (
        f"Regularized {_WORDS[times - 1].lower()}, the largest row sum is {sums[-1].max():.1f} "
        f"times the mean, the best-connected 5% of the nodes hold {held:.0%} of the leading "
        f"eigenvectors, and **{now.run().errors}** are misclustered."
    )
    if times == 1:
        seen += " **Regularize it a second time.**"
    elif case != "hubs":
        seen += " Now try **the hubs**, where the first round is badly set."
    (once, twice), plain = errors[first], replace(choices[first], method="RSC").run().errors
    takeaway = (
        f"The second round evens out what the first left uneven. On {_TITLES[first]} that was "
        f"little, and errors go only from {once} to {twice}. A huge τ₁ swamps every degree, so "
        "that the first round evens out nothing. Then the second does more: with the hubs, from "
        f"{errors['hubs'][0]} to {errors['hubs'][1]}."
    )
    if plain - once > abs(once - twice):
        takeaway += (
            f" The older method RSC has {plain} errors on {_TITLES[first]}, so DRSC's main gain "
            "there is from its spare eigenvector and its weights."
        )
    gain, cases = 1 - twice / once, list(choices)
    return Slide(
        seen=seen,
        takeaway=takeaway,
        is_tried=times > 1,
        answer=1 if gain > 0.5 else 2 if gain > 0 else 3,
        stops=[{"case": one, "times": n} for one in (first, "hubs") for n in (1, 2)],
        at=2 * (case == cases[-1]) + (times > 1),
        settings=now.settings,
        facts={"errors": now.run().errors, "largest": sums[-1].max(), "hubs": held},
        live=Scene(choice, (_SLIDER,)),
        chart=(_figure(choice, sums), "Each node's row sum. Level points would be perfectly even."),
    )


def _figure(choice: Choice, sums: list[np.ndarray]) -> go.Figure:
    degrees = jobs.solver(choice.subject.network).core.degrees
    traces = [
        {"type": "scatter", "mode": "markers", "name": _WORDS[n], "hoverinfo": "name"}
        | {"x": degrees, "y": row.astype(np.float32), "showlegend": True}
        | {"marker": {"color": style.colour(n + 3), "symbol": style.symbol(n), "size": 6}}
        for n, row in enumerate(sums)
    ]
    across = style.axis("Degree", type="log", tickvals=[1, 3, 10, 30, 100, 300])
    up = style.axis("Row sum, over the mean", range=[0, 1.05 * sums[0].max()])
    return style.figure(traces, CHART_HEIGHT, xaxis=across, yaxis=up)
