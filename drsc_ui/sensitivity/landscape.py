"""Sensitivity on one network: the landscape beside the stage, the curves, and what holds."""

from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from drsc_core.studies import sensitivity
from drsc_core.studies.sensitivity import CURVES, SYMBOLS
from drsc_core.studies.survey import firmness
from drsc_core.studies.survey.plan import RESAMPLES, SEEDS, Survey
from drsc_ui.figures.nodes import community_name
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.results.verdicts import doubt_of
from drsc_ui.sensitivity.describing import described
from drsc_ui.sensitivity.studies import choose_pair, show_own_scores
from drsc_ui.sensitivity.surveying import fill, run_at_defaults, survey_of
from drsc_ui.shell import controls
from drsc_ui.shell.output import Columns, offer_csv, show_table
from drsc_ui.stage.panel import add_sliders, connect
from drsc_ui.stage.parts import mount, show_live_notes, show_picture
from drsc_ui.stage.sliders import FURTHER, Slider
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

_KINDS = ("settings", "seeds", "resamples", "k")
_COLUMNS: Columns = {
    "name": ("Community", None, "At the method's defaults."),
    "verdict": ("Holds", None, "By the least of its scores, not counting K ± 1."),
    "size": ("Nodes", "%d", ""),
    "settings": ("Settings", "%.2f", "Over those on the map and the curves that are not doubtful."),
    "seeds": ("Seeds", "%.2f", f"Over {SEEDS - 1} other seeds."),
    "resamples": ("Resamples", "%.2f", f"Over {RESAMPLES} random halves of the edges."),
    "k": ("K ± 1", "%.2f", "With one community more or fewer, which must change some."),
    "connected": ("Connected", None, "Whether its own edges join all its nodes."),
}
_NODE_COLUMNS: Columns = {
    "node": ("Node", None, ""),
    "community": _COLUMNS["name"],
    "degree": ("Degree", "%d", ""),
} | {kind: (_COLUMNS[kind][0], "percent", _COLUMNS[kind][2]) for kind in _KINDS}


def show_landscape(choice: Choice, score: str, bar: Any) -> None:
    pair, on_paper, curves = _choose_plan(choice, bar)
    add_sliders(Slider(n, SYMBOLS[n], (0, 1), ((n, 1),), "set on the map") for n in pair or ())
    nodes = connect(choice, is_surveyed=True)
    own = show_own_scores(choice)
    mount("findings", {})
    blocked = _say_what_is_in_the_way(choice, pair) if pair else False
    left, right = st.columns(2, gap="medium")
    with left:
        if pair:
            mount("landscape", {"blocked": blocked})
    with right:
        show_picture(side=False, compact=True)
    mount("curves", {})
    if own:
        show_live_notes(own)
    progress, below = st.container(), st.container() if pair else left
    run = run_at_defaults(choice)
    survey, doubt = survey_of(choice, run, pair, on_paper, curves), doubt_of(run)
    carrier, turns = st.container(key="unseen-survey").empty(), count()

    def show(status: str) -> None:
        with carrier:
            data = described(survey, score, doubt) | {"status": status, "of": nodes}
            mount("survey", data, key=f"survey-{next(turns)}")

    with progress:
        fill(survey, show)
    with below:
        if survey.plane and survey.has(map(survey.plane.cell, survey.plane.grid)):
            offer_csv(_table(survey, choice.subject.title), "heat-map", "Download the map's CSV")
        _show_communities(survey, run, doubt is not None)


def _choose_plan(choice: Choice, bar: Any) -> tuple[tuple[str, str] | None, bool, list[str]]:
    """The map's two settings, whether τ is on the paper's grid, and the curves beyond the usual."""
    titles = {name: curve.title for name, curve in CURVES.items() if curve.acts_on(choice.method)}
    if not titles:
        return None, False, []
    with bar, st.popover("Axes"):
        pair, on_paper = choose_pair(choice.method, one_network=True), False
        if pair and {"tau1", "tau2"} & set(pair):
            on_paper = controls.segments("grid", {"log": "Log", "paper": "Paper's"}) == "paper"
        wanted = controls.select("curve", titles, label="Add a curve along")
    moved = [*(pair or ()), *choice.options]
    further = [name for name in FURTHER if name in moved or st.session_state.get("more")]
    return pair, on_paper, [*further, wanted]


def _say_what_is_in_the_way(choice: Choice, pair: tuple[str, str]) -> bool:
    if names := sensitivity.in_the_way(choice.options, pair):
        labels = " and ".join(f"“{SETTINGS[name].label}”" for name in names)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(f"{labels} cannot be held on this map, so your settings are not on it.")
            st.button("Go onto the map", on_click=state.clear, args=names)
    return bool(names)


def _show_communities(survey: Survey, run: Run, is_doubtful: bool) -> None:
    if (table := firmness.communities(survey, is_doubtful)) is None:
        return
    names = {n: community_name(run, colour, n, state.get("names")) for colour, n in run.communities}
    table.insert(1, "name", table["community"].map(names))
    table["connected"] = ["Yes" if n == 1 else f"No, {n:,} pieces" for n in table["pieces"]]
    st.markdown("**Which communities hold?**")
    st.caption(
        "Each score is the mean correlation of a community with its closest match in the other "
        f"runs, where 1 is the same nodes. Firm needs {firmness.FIRM} and Fair {firmness.FAIR} "
        "in every column but K ± 1, since another K must split or merge some."
        + " The defaults' split is doubtful, so none is called either."
        * is_doubtful
    )
    height = "content" if len(table) <= 12 else 370
    show_table(table, "communities", _COLUMNS, height=height, row_height=28)
    if len(movers := firmness.movers(survey)):
        st.markdown("**The nodes in doubt,** with the share of runs in which each moves")
        movers["community"] = movers["community"].map(names)
        height = "content" if len(movers) <= 9 else 290
        show_table(movers, "nodes-in-doubt", _NODE_COLUMNS, height=height, row_height=28)


def _table(survey: Survey, title: str) -> pd.DataFrame:
    """The map's grid, with the columns of `sweep`."""
    assert survey.plane
    cells = [survey.plane.cell(spot) for spot in sorted(survey.plane.grid)]
    return pd.DataFrame(
        {"network": title} | cell | one.row | {"diverges": one.diverges, "doubt": one.doubt}
        for cell in cells
        if (one := survey.known(cell))
    )
