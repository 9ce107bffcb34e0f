"""The Simulations page's parts: choose an experiment, run it as a chart fills in, open a draw."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from drsc_core.simulation.models import Model
from drsc_core.simulation.settings import LISTS, MODEL_PARAMETERS, STEADY
from drsc_core.studies import conclusions, experiments
from drsc_core.studies.designs import EXPERIMENTS, Experiment
from drsc_core.studies.experiments import Draw
from drsc_ui.results import runs
from drsc_ui.shell import controls
from drsc_ui.shell.navigation import go_to, link_to
from drsc_ui.shell.output import offer_csv, show_figure
from drsc_ui.sidebar.simulator import choose_model
from drsc_ui.simulations.figures import experiment_figure
from drsc_ui.simulations.filling import draw_settings, fill_in, picked_early
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

_CAPTION = (
    "Lines are mean error rates, in which a node set aside counts as an error; lower is better. "
    "Bands are 95% intervals, given two draws or more. Click a point to open its first draw in "
    "Explore."
)
_LABELS = {name: parameter.label for name, parameter in MODEL_PARAMETERS.items()} | {
    "sizes": "Last community's size over the first's",
    "mixing": "Factor on all of P",
    "theta_values": "θ of the first community",
}


def choose_experiment() -> Experiment:
    titles = {name: f"{name}: {experiment.title}" for name, experiment in EXPERIMENTS.items()}
    name = controls.select("experiment", titles | {"custom": "Your own experiment"})
    repetitions = state.get("repetitions")
    counts = {5: "5 (preview)", 15: "15", 50: "50 (paper)"}
    controls.segments(
        "repetitions", dict(sorted(({repetitions: str(repetitions)} | counts).items()))
    )
    st.multiselect(
        options=SETTINGS["methods"].choices,
        **controls.bound(
            "methods",
            list(dict.fromkeys(state.get("methods"))),
            store=lambda names: tuple(names) or None,
        ),
    )
    if name != "custom":
        controls.number("seed")
        return EXPERIMENTS[name]
    values_box = st.container()
    model = choose_model()
    offered = [name for name in SETTINGS["vary"].choices if name not in STEADY]
    if model.is_steady:
        offered = [*STEADY, "n", "blocks", "membership"]
    with values_box:
        setting = controls.select("vary", {n: _LABELS[n] for n in offered}, clears=["values"])
    vary, values = _variation(setting, model)
    if note := _overridden(setting, model):
        values_box.caption(note)
    if setting not in ("theta", "membership"):
        with values_box:
            controls.numbers("values", placeholder=", ".join(f"{value:g}" for value in values))
        values = sorted(set(state.get("values") or values))
    return Experiment(
        vary=vary,
        values=values,
        settings=model.settings,
        title="Your own experiment",
        label=_LABELS[setting],
    )


def _variation(setting: str, model: Model) -> tuple[Callable[[Any], dict[str, Any]], list[Any]]:
    """How a value changes the model, so that it always has an effect; and values to start with."""
    matrix, inside = model.matrix, np.eye(model.blocks, dtype=bool)
    top = float(matrix.max()) or 1.0
    ramp = [float(f"{top * step / 5:.3g}") for step in range(6)]
    uneven = {"theta": "smooth" if model.theta == "constant" else model.theta, "theta_values": ()}
    thetas: Any = (1.0,) * model.blocks
    if model.theta == "community":
        thetas = model.theta_values or np.linspace(model.theta_low, 1, model.blocks)

    def entries(chosen: np.ndarray) -> Callable[[Any], dict[str, Any]]:
        return lambda p: {"mixing": np.where(chosen, p, matrix)} if model.mixing else {setting: p}

    table: dict[str, tuple[Callable[[Any], dict[str, Any]], list[Any]]] = {
        "within": (entries(inside), ramp[1:]),
        "between": (entries(~inside), ramp),
        "signal": (lambda signal: {"signal": signal}, [0, 0.2, 0.3, 0.4, 0.6, 0.8]),
        "degree": (lambda degree: {"degree": degree}, [2, 3, 4.5, 6, 9]),
        "spread": (lambda spread: {"spread": spread, "theta": "constant"}, [0, 0.4, 0.8, 1.2, 1.6]),
        "imbalance": (lambda ratio: {"imbalance": ratio, "sizes": ()}, [1, 2, 4, 8, 16]),
        "n": (lambda n: {"n": n}, sorted({max(10, model.n * step // 5) for step in range(1, 6)})),
        "blocks": (
            lambda k: {"blocks": k} | {name: () for name in LISTS if name in model.settings},
            [2, 3, 4, 6, 8],
        ),
        "sizes": (lambda ratio: {"sizes": np.linspace(1, ratio, model.blocks)}, [1, 2, 4, 8, 16]),
        "mixing": (
            lambda factor: (
                {"mixing": matrix * factor}
                if model.mixing
                else {"within": model.within * factor, "between": model.between * factor}
            ),
            [0.1, 0.2, 0.4, 0.7, 1],
        ),
        "theta_low": (lambda low: uneven | {"theta_low": low}, [0.1, 0.2, 0.4, 0.7, 1]),
        "theta_values": (
            lambda first: {"theta": "community", "theta_values": (first, *thetas[1:])},
            [0.1, 0.2, 0.4, 0.7, 1],
        ),
    }
    return table.get(setting) or (lambda word: {setting: word}, list(SETTINGS[setting].choices))


def _overridden(setting: str, model: Model) -> str:
    """What `_variation` changes in the sidebar's model, besides the setting that varies."""
    if setting == "blocks" and (model.sizes or model.mixing or model.theta_values):
        return "A list cannot fit every K, so the model's own sizes, P and θ values are left out."
    if setting == "sizes" and model.sizes:
        return "Sizes run evenly from the first to the last, in place of the model's own."
    if setting == "imbalance" and model.sizes:
        return "The imbalance sets the sizes, in place of the model's own."
    if setting == "spread" and model.theta != "constant":
        return "The spread sets θ, in place of the model's own."
    if setting == "theta_low" and model.theta == "constant":
        return "A constant θ has no smallest value to vary, so these draws use a smooth θ."
    if setting == "theta_low" and model.theta == "community" and model.theta_values:
        return "θ runs evenly from the smallest to 1, in place of the model's own values."
    if setting == "theta_values" and model.theta in ("smooth", "heavy"):
        return "In these draws the other communities have θ = 1, in place of the model's own."
    return ""


def show_experiment(experiment: Experiment) -> None:
    methods, seed = experiments.checked_methods(state.get("methods")), state.get("seed")
    draws = experiments.plan(experiment, len(methods), state.get("repetitions"), None, seed)
    first_round = draws[: len(experiment.values)]
    for draw in first_round:
        runs.check_drawable(draw.model, seed)
    by_value = {draw.value: draw for draw in first_round}

    def open_point(picked: Any) -> None:
        if picked and picked[0] in by_value:
            go_to("Explore", draw_settings(by_value[picked[0]], picked[1]))

    def figure(rows: list[Any]) -> go.Figure:
        means = conclusions.mean_errors(experiments.as_table(rows))
        return experiment_figure(means, experiment.label)

    open_point(picked_early())
    # A longer run starts with the draws of a shorter one, so one entry serves both.
    key = ("experiment", *methods, seed, *((draw.value, draw.model) for draw in first_round))
    done = fill_in(key, draws, partial(experiments.run_draws, methods=methods), figure, _CAPTION)
    if not done:
        return
    table = experiments.as_table(done)
    st.markdown(conclusions.conclusion(table))
    open_point(show_figure(figure(done), "experiment", _CAPTION, pick=True))
    _show_footer(table, by_value, tuple(methods), experiment.label)


def _show_footer(
    table: pd.DataFrame, draws: dict[Any, Draw], methods: tuple[str, ...], label: str
) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        offer_csv(table, "experiment")
        value = st.selectbox(label, list(draws), width=220, help="The point to open in Explore.")
        method = st.selectbox("Method", methods, width=130, help="The method to open it with.")
        link_to("Explore", "Open this point in Explore", draw_settings(draws[value], method))
    refusals = table.loc[table["error_rate"].isna(), "method"].value_counts(sort=False)
    if not refusals.empty:
        counts = ", ".join(f"{count:,} by {name}" for name, count in refusals.items())
        st.caption(
            f"Some draws were refused: {counts}, out of {len(table) // len(methods):,}. The lines "
            "leave those out. One cause is a network that falls apart, which stops a ratio method."
        )
