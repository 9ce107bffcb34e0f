"""The Compare page's two halves: every method on one network, and the paper's tables."""

import pandas as pd
import streamlit as st

from drsc_core.inference.solver import METHODS
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.io.datasets.loading import available_datasets
from drsc_core.studies import published
from drsc_core.studies.comparison import compare_methods
from drsc_ui.figures import style
from drsc_ui.results import runs
from drsc_ui.results.runs import Subject
from drsc_ui.shell import controls, text
from drsc_ui.shell.output import Columns, offer_csv, show_table
from drsc_ui.shell.progress import study
from drsc_ui.url import state
from drsc_ui.workers import costs, dispatch

_COLUMNS: Columns = {
    "rank": ("Rank", "%d", "By errors or, without true labels, by modularity."),
    "method": ("Method", None, ""),
    "misclustered": ("Misclustered", "%d", ""),
    "error_rate": ("Error rate", "percent", ""),
    "ari": ("ARI", "%.3f", "Adjusted Rand index: 1 matches the true labels, 0 is chance."),
    "nmi": ("NMI", "%.3f", "Normalized mutual information with the true labels, from 0 to 1."),
    "modularity": (
        "Modularity",
        "%.3f",
        "The share of edges inside communities, less chance, among the nodes that it placed.",
    ),
    "agreement": (
        "Agreement",
        "percent",
        "The share of nodes that it places as another method does: the median over the others.",
    ),
    "eigengap": ("Gap", "%.3f", "1 − |λ(K+1) / λ(K)| of the method's matrix; for Auto, of DRSC's."),
    "communities": ("Found", "%d", "How many communities it found."),
    "set_aside": ("Set aside", "%d", "Nodes that it gave no community."),
    "seconds": ("Time (s)", "%.3f", ""),
}


def show_methods(subject: Subject, k: int) -> None:
    network, seed = subject.network, state.get("seed")
    seconds = sum(costs.of_runs(network, k, method).seconds for method in METHODS)
    cost = costs.Cost(seconds, could_stall=True)  # the outside references have no checkpoints
    table = study(
        ("compare", network.digest, k, seed),
        "Running every method",
        lambda progress: dispatch.run(cost, compare_methods, network, k, seed, progress=progress),
    )
    table = _ranked(table)
    st.markdown(_how_far_they_agree(table))
    st.caption(
        "Every method at its defaults. scikit-learn's and networkx's are outside references, and "
        "Louvain chooses its own number of communities, to make modularity as high as it can. "
        "SCORE+ is not in the paper's tables, and Auto is ours."
    )
    shown = {name: how for name, how in _COLUMNS.items() if table[name].notna().any()}
    if not table["set_aside"].any():
        shown.pop("set_aside", None)
    show_table(table, "methods", shown, height="content", row_height=28)
    if table["set_aside"].nunique() > 1:
        st.caption(
            "Modularity is over the nodes that a method placed, so it compares only between rows "
            "that set the same nodes aside."
        )
    for row in table[table["notes"] != ""].itertuples():
        st.caption(text.markdown(f"{row.method}: {row.notes}"))


def _ranked(table: pd.DataFrame) -> pd.DataFrame:
    is_labelled = table["misclustered"].notna().any()
    score = table["misclustered"] if is_labelled else -table["modularity"].astype(float).round(3)
    return table.assign(rank=score.rank(method="min")).sort_values("rank", kind="stable")


def _how_far_they_agree(table: pd.DataFrame) -> str:
    by = "errors" if table["misclustered"].notna().any() else "modularity"
    shares = table.set_index("method")["agreement"].dropna()
    said = f"**All methods, ranked by {by}.**"
    if shares.empty:
        return said
    said += f" A typical pair agrees on {shares.median():.0%} of the nodes."
    if shares.min() < shares.median() - 0.01:
        said += f" {shares.idxmin()} is furthest from the rest, at {shares.min():.0%}."
    return said


def show_published() -> None:
    name = controls.tabs("table", {**published.TABLES, "datasets": "The datasets"})
    subjects, reasons = available_datasets(runs.dataset)
    networks = {key: subject.network for key, subject in subjects.items()}
    if name == "datasets":
        table = published.recompute_facts(networks)
    else:
        table = study(
            ("published", name, *networks),
            "Recomputing the table",
            lambda progress: published.recompute_errors(networks, [name], progress=progress),
        )
    live = table[table["live"].notna()]
    differing = live[live["cause"] != ""]
    st.markdown(
        f"**{len(live) - len(differing)} of {len(live)}** live values equal the published ones. "
        "Where they differ, the cell is shaded and gives both."
        + ("" if name == "datasets" else " Each is a count of misclustered nodes.")
    )
    wide = published.side_by_side(table).rename(columns=lambda key: DATASETS[key].title)
    shade = f"background-color: {style.translucent(style.colour(1), 0.25)}"
    st.table(wide.style.map(lambda cell: shade if "paper" in str(cell) else ""))
    for cause, cells in differing.groupby("cause", sort=False):
        where = ", ".join(DATASETS[key].title for key in cells["dataset"].unique())
        st.markdown(f"- **{len(cells)} on {where}.** {cause}")
    for reason in reasons:
        st.warning(text.markdown(reason))
    offer_csv(table, f"published-{name}")
    if name == "MRSC" and "simmons" in networks:
        errors = live.set_index(["dataset", "levels"])["live"]
        plain = runs.run(networks["simmons"], subjects["simmons"].k, "RSC").errors
        st.info(_what_helps(plain, errors["simmons", 1], errors["simmons", 2]))


def _what_helps(plain: int, one_level: int, two_levels: int) -> str:
    said = (
        f"On Simmons, RSC has {plain} errors. Weighting the eigenvectors and adding one more gives "
        f"{one_level} (M = 1), and the second regularization then gives {two_levels}."
    )
    if plain - one_level > abs(one_level - two_levels):
        said += " So most of the gain there does not come from regularizing twice."
    return said
