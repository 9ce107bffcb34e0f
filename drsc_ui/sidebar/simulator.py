"""The controls of the block model."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.simulation.conversions import by_probabilities, by_signal
from drsc_core.simulation.models import Model, model_from
from drsc_core.simulation.presets import OPENING, PRESETS
from drsc_core.simulation.settings import LISTS, MODEL_PARAMETERS, STEADY
from drsc_core.simulation.steady import MAX_STEADY_NODES, lowest_signal
from drsc_ui.shell import controls
from drsc_ui.sidebar.model_settings import model_controls
from drsc_ui.stage.panel import show_sliders
from drsc_ui.stage.sliders import model_sliders
from drsc_ui.stage.threshold import threshold_of
from drsc_ui.url import state
from drsc_ui.url.keys import BOUND_KEYS, MODEL_KEYS, SETTINGS

_OWN = "Your own model"


def choose_model() -> Model:
    model, seed = _current_model(), state.get("seed")
    matching = (name for name, settings in PRESETS.items() if model_from(settings) == model)
    preset = next(matching, _OWN)
    st.selectbox(
        "Preset",
        [*PRESETS, *([_OWN] if preset == _OWN else [])],
        label_visibility="collapsed",
        **controls.tied(
            "preset", preset, lambda name: use_model(PRESETS.get(name, model.settings))
        ),
    )
    if model.is_steady:
        facts = {"threshold": threshold_of(model, seed), "large": model.n > MAX_STEADY_NODES}
        show_sliders("model", model_sliders(model), **facts)
    else:
        like = by_signal(model, seed)
        st.caption(f"Signal about {like['signal']:.2g}, mean degree about {like['degree']:.3g}.")
        st.button(
            "Redraw it with sliders",
            on_click=use_model,
            args=(like,),
            help="Draw the nearest model that has a signal, a mean degree, a spread and an "
            "imbalance. This one is set by its probabilities.",
            width="stretch",
        )
    row: dict[str, Any] = {"horizontal_alignment": "distribute", "vertical_alignment": "center"}
    with st.container(horizontal=True, key="model-actions", **row):
        st.button(
            "New draw", on_click=_next_seed, type="tertiary", help="The same model, another seed."
        )
        with st.popover("Model settings", type="tertiary"), st.container(width=320, gap="xsmall"):
            if model.is_steady:
                st.button(
                    "Set P by hand",
                    on_click=lambda: use_model(by_probabilities(model, seed)),
                    help="Go to a like model that is set by its probabilities P and by θ, in "
                    "place of the sliders.",
                    width="stretch",
                )
            model_controls(model)
    return model


def use_model(settings: Mapping[str, Any]) -> None:
    state.update(**dict.fromkeys((*MODEL_KEYS, *BOUND_KEYS, "values")) | dict(settings))


def open_simulator() -> None:
    """A link with no model keeps the released one, so the first to be seen is spelt out."""
    if not state.chosen().keys() & set(MODEL_KEYS):
        use_model(PRESETS[OPENING])


def _next_seed() -> None:
    state.update(seed=(state.get("seed") + 1) % (int(SETTINGS["seed"].high) + 1))


def _current_model() -> Model:
    """The visitor's model, less any setting that does not fit the rest."""
    chosen = {name: value for name, value in state.chosen().items() if name in MODEL_KEYS}
    doubtful = ("within", "between", *LISTS, "spread", "imbalance")
    settings = {name: value for name, value in chosen.items() if name not in doubtful}
    if is_steady := bool(chosen.keys() & set(STEADY)):
        settings |= {"degree": 1, "signal": 0}  # which fit any model
    for name in (name for name in doubtful if name in chosen):
        try:
            model = model_from(settings | {name: chosen[name]})
            if not np.array_equal(model.matrix, model.matrix.T):
                raise InputError("mixing must be symmetric.")
            settings |= {name: chosen[name]} | ({"blocks": model.blocks} if name in LISTS else {})
        except InputError as error:
            state.notify(f"{error} The default is used instead.")
            state.clear(name)
    model = model_from(settings)
    if not is_steady:
        return model
    limits = {"degree": (0, model.n - 1), "signal": (lowest_signal(model.blocks), 1)}
    for name, (low, high) in limits.items():
        wanted = chosen.get(name, MODEL_PARAMETERS[name].default)
        settings[name] = float(min(max(wanted, low), high))
        if settings[name] != wanted:
            label = SETTINGS[name].label
            state.notify(f"{label} cannot be {wanted:g} here, so it is {settings[name]:.4g}.")
        state.update(**{name: settings[name]})
    return model_from(settings)
