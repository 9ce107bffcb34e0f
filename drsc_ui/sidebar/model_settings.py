"""The simulator's settings that have no slider, and the full matrix P."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from drsc_core.simulation.models import Model, model_from
from drsc_core.simulation.settings import LISTS
from drsc_ui.shell import controls
from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

_THETAS = {
    "constant": "Constant",
    "community": "By community",
    "smooth": "Smooth",
    "heavy": "Heavy-tailed",
}
_MEMBERSHIPS = {"fixed": "Exact sizes", "random": "Drawn at random"}


def model_controls(model: Model) -> None:
    with st.container(horizontal=True, wrap=False):
        controls.number("n", step=100)
        state.update(blocks=model.blocks)
        controls.number("blocks", clears=(*LISTS, "k"))
    if not model.is_steady:
        _mixing_controls(model)
    controls.numbers(
        "sizes",
        placeholder="As the slider has them" if model.is_steady else "Equal",
        check=_fits(model, "sizes"),
        clears=["imbalance"],
    )
    controls.select("membership", _MEMBERSHIPS)
    plain = {"constant": "As the slider has them"} if model.is_steady else {}
    controls.select("theta", _THETAS | plain, clears=["spread"])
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
