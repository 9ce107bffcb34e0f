"""Sensitivity's still figures: maps and curves on all eight networks, and the ablation."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.io.datasets.loading import available_datasets
from drsc_core.studies import sensitivity
from drsc_core.studies.sensitivity import CURVES, SYMBOLS
from drsc_core.studies.sweeps import with_a_result
from drsc_ui.figures.grids import Score, flagged
from drsc_ui.figures.heat_map import Marks, heat_map
from drsc_ui.results import runs
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.sensitivity import figures
from drsc_ui.sensitivity.filling import Sweep, fill
from drsc_ui.sensitivity.surveying import held
from drsc_ui.shell import controls, text
from drsc_ui.shell.navigation import go_to, link_to
from drsc_ui.shell.output import offer_csv, show_figure
from drsc_ui.shell.progress import NothingMore
from drsc_ui.stage.parts import show_scores
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

Tables = dict[str, pd.DataFrame]

_WORDS = {"levels": "Levels", "eigenvalue_weights": "Weights"}
_YELLOW = {
    "error_rate": "Yellow is fewer errors.",
    "eigengap": "Yellow is a wider gap, which need not mean fewer errors.",
    "agreement": "Yellow is nearer to the split at the defaults, right or wrong.",
}
_FLAGS = {
    "Walks diverge": "the sum over walks diverges, so the inverse no longer counts walks",
    "Refused": "the run is refused",
}


def choices_in_scope(choice: Choice, scope: str) -> list[Choice]:
    if scope == "one":
        return [choice]
    subjects, reasons = available_datasets(runs.dataset)
    for reason in reasons:
        st.warning(text.markdown(reason))
    return [replace(choice, subject=subject, k=subject.k) for subject in subjects.values()]


def show_own_scores(choice: Choice) -> Run | None:
    """If the visitor's own settings are refused, the others may well have results."""
    try:
        run = choice.run()
    except InputError as error:
        st.info(text.markdown(str(error)))
        return None
    show_scores(run, compact=True)
    return run


def _left_out(choice: Choice, varied: Collection[str]) -> str:
    labels = [SETTINGS[name].label for name in sensitivity.in_the_way(choice.options, varied)]
    return "".join(f" “{label}” cannot be held here, so it is at its default." for label in labels)


def _tables(sweeps: Sequence[Sweep]) -> Tables:
    return {sweep.choice.subject.title: sweep.table() for sweep in sweeps}


def _fill(sweeps: Sequence[Sweep], draw: Callable[[], object] | None = None) -> Tables:
    """The finished tables. If the visitor stops the work, the page ends with what there is."""
    where = sweeps[0].choice.subject.title if len(sweeps) == 1 else "the paper's networks"
    if not fill(sweeps, f"Sweeping {text.markdown(where)}", draw):
        if draw and any(sweep.rows for sweep in sweeps):
            draw()
        raise NothingMore
    tables = _tables(sweeps)
    with_a_result(pd.concat(tables.values(), ignore_index=True))
    return tables


def _show(sweeps: Sequence[Sweep], figure: go.Figure, name: str, caption: str) -> None:
    table = pd.concat(_tables(sweeps), names=["network"]).reset_index(level="network")
    for kind, rows in flagged(table).items():
        caption += f" At {rows.sum():,} of the {len(table):,} settings {_FLAGS[kind]}."
    if picked := show_figure(
        figure, name, f"{caption} Click to open one in Explore.", pick=True, wide=True
    ):
        go_to("Explore", sweeps[picked[0]].settings(picked[1]))
    with st.container(horizontal=True, vertical_alignment="center"):
        offer_csv(table, name)
        link_to(
            "Explore", "Open the sidebar's settings in Explore", state.chosen() | {"view": None}
        )


def _lacks(choice: Choice, what: str) -> None:
    st.info(f"{choice.method} has no {what}. Choose DRSC, DRSCORE or DRSLIM in the sidebar.")


def choose_pair(method: str, one_network: bool) -> tuple[str, str] | None:
    """Two settings that act together. Each of the paper's networks keeps its own K."""

    def titles(names: Collection[str]) -> dict[str, str]:
        short = {name: SYMBOLS[name] for name in names if one_network or name != "k"}
        return short | {name: word for name, word in _WORDS.items() if name in short}

    acting = titles([name for name in SYMBOLS if SETTINGS[name].acts_on(method)])
    if len(acting) < 2:
        return None
    across = controls.select("map_x", acting, width=115)
    return across, controls.select("map_y", titles(sensitivity.partners(across, method)), width=115)


def _marks(choice: Choice, pair: Sequence[str]) -> Marks:
    """The sidebar's settings are marked only if they lie in the map's plane."""
    points = {"Default": held(choice, pair).params()}
    if not sensitivity.in_the_way(choice.options, pair):
        points["Current"] = choice.params()
    places = {name: [getattr(params, side) for side in pair] for name, params in points.items()}
    return {name: place for name, place in places.items() if None not in place}


def show_maps(choices: list[Choice], score: Score, bar: Any) -> None:
    with bar:
        pair = choose_pair(choices[0].method, one_network=False)
    if pair is None:
        _lacks(choices[0], "two settings to vary together")
        return

    def planned(choice: Choice) -> Sweep:
        rest = held(choice, pair)
        cells = sensitivity.map_cells(pair, rest.params(), rest.options, on_paper=True)
        return Sweep(choice, cells, sensitivity.coarse_to_fine(cells, pair))

    sweeps = [planned(choice) for choice in choices]
    marks = {choice.subject.title: _marks(choice, pair) for choice in choices}
    above, place, frames = st.container(), st.empty(), count()

    def draw() -> None:
        with place.container():
            show_figure(
                heat_map(_tables(sweeps), score, pair, marks),
                f"coarse-map-{next(frames)}",
                "A cell that has not run yet takes the colour of the nearest that has.",
            )

    with above:
        tables = _fill(sweeps, draw)
        st.markdown(sensitivity.overall(tables.values(), [*pair]))
    caption = f"{_YELLOW[score.column]} A mark beyond the grid sits at its edge."
    with place.container():
        figure = heat_map(tables, score, pair, marks)
        _show(sweeps, figure, "heat-map", caption + _left_out(choices[0], pair))
    lines = (f"- **{title}.** {sensitivity.summary(one, [*pair])}" for title, one in tables.items())
    st.markdown("\n".join(lines))


def show_curves(choices: list[Choice], score: Score, bar: Any) -> None:
    first = choices[0]
    titles = {name: curve.title for name, curve in CURVES.items() if curve.acts_on(first.method)}
    if not titles:
        _lacks(first, "setting to vary")
        return
    with bar:
        curve = CURVES[controls.select("curve", titles, width=220)]
    setting, rests = curve.names[0], [held(choice, curve.names) for choice in choices]
    sweeps = [Sweep(one, curve.cells(one.params(), one.options)) for one in rests]
    defaults = {one.subject.title: getattr(one.params(), setting) for one in rests}
    figure = figures.curves(
        _fill(sweeps),
        setting,
        curve.title,
        score,
        defaults if len(curve.names) == 1 else {},
        stepped=curve.logarithmic,
    )
    caption = "Where the line is flat, this score does not change with the setting."
    caption += " A dotted line marks the default." * bool(figure.layout.shapes)
    _show(sweeps, figure, "curves", caption + _left_out(first, curve.names))


def show_ablation(choices: list[Choice], score: Score, bar: Any) -> None:
    if not SETTINGS["levels"].acts_on(choices[0].method):
        _lacks(choices[0], "switches for the paper's three ideas")
        return
    sweeps = [Sweep(one, sensitivity.ablation_cells(one.defaults())) for one in choices]
    tables = _fill(sweeps)
    if len(tables) == 1:
        st.markdown(sensitivity.ablation_summary(*tables.values()))
    caption = (
        "Each bar switches on some of the paper's three ideas, with the other settings at their "
        "defaults; the last has them all. With none, the network is still regularized once. The "
        "ideas need not help on every network."
    )
    _show(sweeps, figures.ablation(tables, score), "ablation", caption)
