"""Theory's topics on one draw beside its population: points, distance and spectrum."""

from itertools import product

import numpy as np
import streamlit as st

from drsc_core.errors import InputError
from drsc_core.metrics import misclustered
from drsc_core.studies.sensitivity import PAPER_GRID
from drsc_core.theory import population, spectrum_by_tau
from drsc_ui.figures.grids import Score
from drsc_ui.figures.heat_map import heat_map
from drsc_ui.results import runs
from drsc_ui.shell import controls, text
from drsc_ui.shell.output import offer_csv, show_figure
from drsc_ui.shell.progress import study
from drsc_ui.sidebar.simulator import use_model
from drsc_ui.theory.case import Case
from drsc_ui.theory.figures import distance_curve, error_figure, spectra_figure
from drsc_ui.theory.ideal import ideal_figures
from drsc_ui.url import state
from drsc_ui.url.keys import MODEL_KEYS
from drsc_ui.workers import costs, dispatch

# The paper's curve takes every 0.01 from 0 to 50. These are the ones that show its shape.
_CURVE_TAUS = (0.0, *np.unique(np.geomspace(0.01, 50, 45).round(2)).tolist())
_DISTANCES = {
    "absolute": Score("absolute", "‖L₂ − 𝓛₂‖", ".3g"),
    "relative": Score("relative", "‖L₂ − 𝓛₂‖ / ‖𝓛₂‖", ".3g"),
}
_MOVING = {"both": "τ₁ and τ₂", "tau1": "τ₁", "tau2": "τ₂"}

_NO_SIGNAL = "With no signal, Ω treats all communities alike, and no method can tell them apart."


def show_ideal(case: Case) -> None:
    st.markdown(
        "The top row runs each method on Ω, the matrix of edge probabilities, which has no noise. "
        "The bottom row runs it on one network drawn from Ω. Both use the draw's default τ."
    )
    for method, column in zip(
        ("DRSC", "DRSCORE", "DRSLIM"), st.columns(3, gap="medium"), strict=True
    ):
        with column:
            st.subheader(method, anchor=False)
            try:
                _show_pair(case, method)
            except InputError as error:
                is_flat = np.ptp(case.model.matrix) == 0
                st.info(_NO_SIGNAL if is_flat else text.markdown(str(error)))
    st.caption(
        "Colour is the true community. If P has full rank, DRSC and DRSCORE put each community "
        "of Ω on a point of its own (Lemmas 4.7 and 4.10). DRSLIM has no such lemma: clearing its "
        "diagonal leaves more than K eigenvalues that are not zero."
    )


def _show_pair(case: Case, method: str) -> None:
    sample, run = case.sample, runs.run(case.subject.network, case.subject.k, method, case.seed)
    points, found = case.solved(population.ideal, run.result.params)
    ideal, drawn = ideal_figures(
        sample.labels, points, run.result.embedding, run.result.labels >= 0
    )
    show_figure(
        ideal, f"ideal-{method}", f"On Ω: {misclustered(sample.labels, found):,} misclustered."
    )
    show_figure(drawn, f"drawn-{method}", f"On the draw: {run.errors:,} misclustered.")


def show_distance(case: Case) -> None:
    pairs = [*product(PAPER_GRID, PAPER_GRID), *((tau, tau) for tau in _CURVE_TAUS)]
    table = study(
        ("distances", case.model, case.seed),
        "Measuring distances",
        lambda progress: dispatch.run(
            costs.UNKNOWN, population.distances, case.sample, pairs, progress=progress
        ),
    )
    grid, curve = table[: len(PAPER_GRID) ** 2], table[len(PAPER_GRID) ** 2 :]
    with st.sidebar:
        score = _DISTANCES[
            controls.segments("distance", {name: name.title() for name in _DISTANCES})
        ]
    first, last = grid.iloc[0], grid.iloc[-1]
    st.markdown(
        f"From τ₁ = τ₂ = 1 to 100, the distance between the drawn matrix L₂ and its population "
        f"version 𝓛₂ goes from {first.absolute:.2g} to {last.absolute:.2g}. The paper reads that "
        "as concentration, but both matrices shrink as τ grows. **Relative to ‖𝓛₂‖, the distance "
        f"goes from {first.relative:.2g} to {last.relative:.2g}.**"
    )
    left, right = st.columns([3, 2], gap="medium")
    with left:
        figure = heat_map({"": grid}, score, ("tau1", "tau2"), height=430)
        show_figure(figure, "distance-map", "The distance on the paper's grid; yellow is smaller.")
    with right:
        show_figure(
            distance_curve(curve, score), "distance-curve", "The same with τ₁ = τ₂, from 0 to 50."
        )
    offer_csv(table, "distances")


def opened(topic: str) -> str:
    """The spectrum opens on a model where τ matters, unless the visitor has chosen one."""
    if topic == "spectrum" and not state.chosen().keys() & set(MODEL_KEYS):
        use_model(spectrum_by_tau.SPARSE_MODEL)
    return topic


def show_spectrum(case: Case) -> None:
    with st.sidebar:
        st.button(
            "Use a sparse model",
            on_click=use_model,
            args=(spectrum_by_tau.SPARSE_MODEL,),
            help="Two communities, with so few and such uneven edges that τ matters.",
            width="stretch",
        )
        path = controls.segments("moving", _MOVING)
        scale = controls.segments("spectrum", {"relative": "Relative", "absolute": "Absolute"})
    spectra = case.solved(spectrum_by_tau.spectra, path, case.seed)
    st.markdown(
        "**What does τ do to the spectrum?** Communities show as large eigenvalues, which are "
        f"easy to use only while they stand above the noise. {spectrum_by_tau.summary(spectra)}"
    )
    along = f"{_MOVING[path]}, as a multiple of the default"
    left, right = st.columns([2, 1], gap="medium")
    with left:
        show_figure(
            spectra_figure(spectra, along, relative=scale == "relative"),
            "spectra",
            "The edge of the noise is the draw's largest eigenvalue once the population's "
            f"eigenvectors are projected out. Clear of it means {spectrum_by_tau.CLEAR - 1:.0%} "
            "above, and with a partner of the same sign in the population. "
            "Noise adds to an eigenvalue, so a draw's can be clear where the population's is not.",
        )
    with right:
        figure = error_figure(spectra, along)
        show_figure(figure, "spectra-error", "DRSC's error on this draw, at the same settings.")
    offer_csv(spectra.table(), "spectra")
