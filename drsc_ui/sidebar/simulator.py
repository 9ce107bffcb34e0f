"""The controls of the block model."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.simulation.models import PRESETS, Model, model_from
from drsc_ui.shell import controls
from drsc_ui.url import state
from drsc_ui.url.keys import BOUND_KEYS, MODEL_KEYS, SETTINGS

_LISTS = ("sizes", "mixing", "theta_values")
_OWN = "Your own"
_THETAS = {
    "constant": "Constant",
    "community": "By community",
    "smooth": "Smooth",
    "heavy": "Heavy-tailed",
}
_MEMBERSHIPS = {"fixed": "Exact sizes", "random": "Drawn at random"}


def choose_model(*, expanded: bool = False) -> Model:
    model = _current_model()
    matching = (name for name, settings in PRESETS.items() if model_from(settings) == model)
    preset = next(matching, _OWN)
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.selectbox(
            "Preset",
            [*PRESETS, *([_OWN] if preset == _OWN else [])],
            help="A ready-made model to start from.",
            **controls.tied(
                "preset", preset, lambda name: use_model(PRESETS.get(name, vars(model)))
            ),
        )
        st.button("New draw", on_click=_next_seed, help="Draw again from the same model.")
    with st.expander("Model settings", expanded):
        _model_controls(model)
    return model


def use_model(settings: Mapping[str, Any]) -> None:
    given = {name: value for name, value in settings.items() if value != ()}
    state.update(**dict.fromkeys((*MODEL_KEYS, *BOUND_KEYS, "values")) | given)


def _next_seed() -> None:
    state.update(seed=(state.get("seed") + 1) % (int(SETTINGS["seed"].high) + 1))


def _current_model() -> Model:
    """The visitor's model, less any list that does not fit it."""
    chosen = state.chosen()
    settings = {name: chosen[name] for name in MODEL_KEYS if name in chosen and name not in _LISTS}
    for name in ("mixing", "sizes", "theta_values"):
        if name in chosen:
            try:
                model = model_from(settings | {name: chosen[name]})
                if not np.array_equal(model.matrix, model.matrix.T):
                    raise InputError("mixing must be symmetric.")
                settings |= {name: chosen[name], "blocks": model.blocks}
            except InputError as error:
                state.notify(f"{error} The default is used instead.")
                state.clear(name)
    return model_from(settings)


def _model_controls(model: Model) -> None:
    controls.number("n", step=100)
    state.update(blocks=model.blocks)
    controls.number("blocks", clears=(*_LISTS, "k"))
    controls.numbers("sizes", placeholder="Equal", check=_fits(model, "sizes"))
    controls.select("membership", _MEMBERSHIPS)
    _mixing_controls(model)
    controls.select("theta", _THETAS)
    if model.theta == "community":
        controls.numbers(
            "theta_values", placeholder="Spread evenly", check=_fits(model, "theta_values")
        )
    if model.theta in ("smooth", "heavy") or (
        model.theta == "community" and not model.theta_values
    ):
        controls.number("theta_low", step=0.05)
    controls.number("seed")


def _fits(model: Model, name: str) -> Callable[[Any], Model]:
    return lambda values: model_from({"blocks": model.blocks, name: values})


def _mixing_controls(model: Model) -> None:
    def rows(matrix: np.ndarray) -> tuple[tuple[float, ...], ...]:
        return tuple(tuple(row) for row in matrix.tolist())

    too_many = model.blocks > 12
    st.toggle(
        **controls.bound(
            "mixing",
            bool(model.mixing),
            store=lambda on: rows(model.matrix) if on else None,
            disabled=too_many,
            help="P can be edited for up to 12 communities."
            if too_many
            else SETTINGS["mixing"].help,
        )
    )
    if not model.mixing:
        controls.number("within")
        controls.number("between")
        return
    # A new key for each edit, so that the editor starts from the mirrored matrix.
    key = f"matrix {st.session_state.get('matrix_edits', 0)}"

    def mirror(edits: Mapping[str, Any]) -> None:
        matrix = model.matrix
        for row, cells in edits["edited_rows"].items():
            for column, value in cells.items():
                matrix[int(row), int(column) - 1] = matrix[int(column) - 1, int(row)] = value or 0
        st.session_state["matrix_edits"] = st.session_state.get("matrix_edits", 0) + 1
        state.update(mixing=rows(matrix))

    names = [str(block + 1) for block in range(model.blocks)]
    cell = st.column_config.NumberColumn(min_value=0.0, max_value=1.0, required=True, width=55)
    st.data_editor(
        pd.DataFrame(model.matrix, columns=names),
        key=key,
        hide_index=True,
        column_config=dict.fromkeys(names, cell),
        on_change=controls.heard(key, mirror),
    )
