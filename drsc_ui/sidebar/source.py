"""The sidebar's first section: a dataset, a simulation or a file."""

import streamlit as st

from drsc_core.io.datasets.catalogue import DATASETS
from drsc_ui.results import runs
from drsc_ui.results.runs import Subject
from drsc_ui.shell import controls, text
from drsc_ui.sidebar import arrival
from drsc_ui.sidebar.simulator import choose_model
from drsc_ui.url import state
from drsc_ui.url.keys import BOUND_KEYS

_SOURCES = {"dataset": "Dataset", "simulate": "Simulate", "file": "File"}


def choose_network() -> Subject:
    arrival.offer_opened_file()
    with st.sidebar:
        source = controls.segments(
            "source",
            _SOURCES,
            store=arrival.source_picked,
            clears=BOUND_KEYS,
            width="stretch",
            label_visibility="collapsed",
        )
        if source == "simulate":
            return runs.simulated(choose_model(), state.get("seed"))
        if source == "dataset":
            titles = {name: dataset.title for name, dataset in DATASETS.items()}
            name = controls.select(
                "dataset", titles, clears=BOUND_KEYS, label_visibility="collapsed"
            )
            return runs.dataset(name)
    from drsc_ui.sidebar.upload import choose_file  # the readers load only for those who need them

    return choose_file()


def headline(subject: Subject, k: int) -> None:
    network = subject.network
    about = f"{network.description} {network.credit}".strip()
    st.header(
        f"{text.markdown(subject.title)} · {network.n_nodes:,} nodes · {network.n_edges:,} edges "
        f"· K = {k}",
        anchor=False,
        help=about or None,
    )
