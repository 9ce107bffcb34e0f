"""Explore's view of K: how the communities split as it grows, and which K to take."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from drsc_core.inference.noise import MAX_K
from drsc_core.inference.suggest import Suggestion
from drsc_core.studies.k_flow import STABLE_FOR, flow, scored_splits
from drsc_ui.explore.flow_figure import flow_figure
from drsc_ui.figures import style
from drsc_ui.figures.spectrum import bars, rank_axis
from drsc_ui.results import jobs, runs
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.shell import text
from drsc_ui.shell.output import show_figure
from drsc_ui.shell.progress import study
from drsc_ui.url import state
from drsc_ui.workers import costs, dispatch

_MOST_COLUMNS = 19

_FLOW = (
    "Click a bar to set K. The boxed column is your result, and the others are quick splits by "
    f"DRSC. Solid groups hold together over {STABLE_FOR} or more K. The score is how well a quick "
    "split explains the edges, less a price for each community."
)
_HOLLOW = " A hollow point has more groups than can be told from noise."
_EIGENVALUES = (
    "Each bar above the dotted line stands clear of the noise and counts as one group (the Bethe "
    "Hessian test). If a wide gap follows the last of them, or the groups form no larger ones, "
    "their number is the suggestion. If not, it is the middle of the best scores above or, among "
    "points in a space, the cleanest cut. True labels play no part."
)


def show_k(choice: Choice, run: Run) -> None:
    suggestion = runs.suggestion(run.network)
    main, side = st.columns([5, 2], gap="small")
    with side:
        _show_candidates(suggestion, choice.k)
    with main:
        _show_flow(choice, run, suggestion)
    st.markdown(text.markdown(" ".join(x for x in suggestion.notes if x != suggestion.doubt)))
    show_figure(suggestion_figure(suggestion), "suggestion", _EIGENVALUES)


def _show_candidates(suggestion: Suggestion, current: int) -> None:
    if suggestion.k == 1:
        st.markdown("**Suggested K: 1.** No communities were found, so every split here is forced.")
        return
    st.markdown(f"**Suggested K: {suggestion.k}**")
    reason, gaps = "The main division: the one to start from.", suggestion.gaps
    if gaps.argmax() == suggestion.k - 1:
        reason += f" The eigenvalues drop most there, by {gaps.max():.0%}."
    first = (suggestion.k, suggestion.doubt or reason)
    for k, reason in (first, *zip(suggestion.runners_up, suggestion.reasons, strict=True)):
        with st.container(gap="xxsmall"):
            st.button(
                f"Use K = {k}",
                on_click=state.update,
                kwargs={"k": k},
                type="primary" if k == suggestion.k else "secondary",
                icon=":material/check:" if k == current else None,
            )
            st.caption(text.markdown(reason))


def _show_flow(choice: Choice, run: Run, suggestion: Suggestion) -> None:
    network, suggested = run.network, suggestion.k
    ks = _window(choice.k, suggested, len(jobs.solver(network).core.nodes))
    cost = costs.of_runs(network, ks[-1], "DRSC", len(ks) / 4)
    scored = study(
        ("scored", network.digest, ks),
        "Splitting at each K",
        lambda progress: dispatch.run(cost, scored_splits, network, ks, progress=progress),
    )
    clear = max(suggested, _clear_of_noise(suggestion))
    figure = flow_figure(flow(scored, run.colours, choice.k), choice.k, suggested, clear)
    caption = _FLOW + _HOLLOW * (ks[-1] > clear)
    # A figure remembers its last click, so each K gets one of its own.
    picked = show_figure(figure, f"flow-at-{choice.k}", caption, pick=True)
    if picked and picked[0] != choice.k:
        state.update(k=picked[0])
        st.rerun()


def _window(current: int, suggested: int, nodes: int) -> range:
    """The K to draw. It moves in steps of four, so that most clicks need no new splits."""
    furthest = max(current, min(suggested, current + _MOST_COLUMNS // 2), 5) + 2
    last = min(-(-furthest // 4) * 4, MAX_K, nodes - 1)
    return range(max(2, last + 1 - _MOST_COLUMNS), last + 1)


def _clear_of_noise(suggestion: Suggestion) -> int:
    return int(np.count_nonzero(np.abs(suggestion.eigenvalues) > 1))


def suggestion_figure(suggestion: Suggestion, height: int = 280) -> go.Figure:
    values, k = suggestion.eigenvalues, _clear_of_noise(suggestion)
    traces = [
        bars(values, slice(k), "Clear of the noise", style.colour(0)),
        bars(values, slice(k, None), "Noise", style.GREY),
    ]
    return style.figure(
        traces,
        height,
        xaxis=rank_axis(len(values)),
        yaxis=style.axis("Size, over the edge of the noise"),
        barmode="overlay",
        shapes=[style.guide(y=1)],
    )
