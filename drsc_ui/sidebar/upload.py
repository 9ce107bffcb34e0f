"""The visitor's own file: upload it, see what was understood, and correct the guesses.

The file stays in the visitor's session. Only someone who has it can reach its cached results.
"""

import threading
from concurrent.futures import Future, wait
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from drsc_core.checkpoints import checkpoint, watched_by
from drsc_core.intake.matrices import NEGATIVE_ADVICE
from drsc_core.io.reading.networks import Reading
from drsc_ui.results import runs
from drsc_ui.results.runs import Subject
from drsc_ui.server import sessions, uploads
from drsc_ui.server.uploads import Outcome, Upload
from drsc_ui.shell import controls, text
from drsc_ui.shell.progress import NothingMore
from drsc_ui.sidebar.preview import OPTIONS, show_preview
from drsc_ui.stage.panel import withdraw_tickets
from drsc_ui.url import state
from drsc_ui.url.keys import BOUND_KEYS, SETTINGS
from drsc_ui.workers import costs, dispatch

_METHODS = ("Auto", "DRSC", "DRSCORE", "DRSLIM")
_POLL_SECONDS = 0.05


def choose_file() -> Subject:
    held = sessions.belongings()
    with st.sidebar:
        _uploader("network_file", "Network file", "An edge list, a matrix or a graph file.")
        if "network_file" in held:
            with st.expander("Labels or attributes (optional)", "labels_file" in held):
                about = "Rows of a node's name, and its true group or any other attributes."
                _uploader("labels_file", "Labels file", about)
    if "network_file" not in held:
        _ask_for_file()
        raise NothingMore
    options = {name: state.get(name) for name in OPTIONS}
    outcome = _read(held["network_file"], held.get("labels_file"), options)
    if outcome.reading.error:
        name = held["network_file"].name
        st.error(text.markdown(f"Could not read {name}. {outcome.reading.error}"))
        if NEGATIVE_ADVICE in outcome.reading.error:
            _offer_signs()
    elif held.get("adopted") is not outcome:
        _adopt(outcome, options)
    with st.container(horizontal=True, vertical_alignment="top"):
        show_preview(outcome)
        if not outcome.reading.error and state.current_page() == "Explore":
            _offer_methods()
    if "uploaded" not in held:
        st.caption("Until a file has been read, the previous network stays in place.")
        return runs.dataset(state.get("dataset"))
    if outcome.reading.error:
        st.caption("The previous network stays in place.")
    subject: Subject = held["uploaded"]
    if state.get("file") not in (None, subject.origin["file"]):
        state.notify(f"These settings were made for a different network than {subject.title}.")
    state.update(file=subject.origin["file"])
    # A link that is followed within the session may stand for the other suggestion.
    origin = subject.origin | {"start_k": state.get("start_k")}
    k = runs.starting_k(subject.network, state.get("start_k"))
    if (in_use := state.get("k", k)) == runs.unsure_k(subject.network):
        st.sidebar.caption(f"K = {in_use} is only a guess. Explore's K view has others.")
    return replace(subject, k=k, origin=origin)


def _uploader(slot: str, label: str, help: str) -> None:
    """Streamlit drops an upload on a change of page, so each one is moved into the session."""
    held = sessions.belongings()
    key = f"{slot} {held.get('uploads', 0)}"

    def received(upload: UploadedFile | None) -> None:
        if upload is None:
            return
        if slot == "network_file" and slot in held:
            # Corrections belong to the last file. Those in a shared link belong to the first.
            state.clear(*OPTIONS)
            held.pop("labels_file", None)
        elif slot == "labels_file":
            state.clear("label_attribute")
        held[slot] = Upload(upload.name, sessions.take_over(upload))
        held["uploads"] = held.get("uploads", 0) + 1

    st.file_uploader(label, key=key, help=help, on_change=controls.heard(key, received))
    if slot in held:
        st.caption(f"Loaded: {text.markdown(held[slot].name)}")
        if slot == "labels_file":
            controls.switch("true_labels", True, clears=("label_attribute",))
            st.button("Remove labels", on_click=_remove_labels)


def _remove_labels() -> None:
    sessions.belongings().pop("labels_file", None)
    state.clear("label_attribute", "true_labels")


def _ask_for_file() -> None:
    st.header("Your own network", anchor=False)
    if state.get("file"):
        st.warning("This link was made with an uploaded network. Upload the same file to see it.")
    st.markdown(
        "Upload a file in the sidebar. It stays in your session, and no other visitor can see it."
        "\n\n- **Edge lists** and **adjacency tables**: CSV, TSV, text, Excel, ODS or Parquet,"
        " or a zip of an edge table and a node table"
        "\n- **Graph files**: GML, GraphML, GEXF, Pajek, node-link JSON, SIF or adjacency lists"
        "\n- **Matrices**: Matrix Market, .mat or SciPy .npz"
        "\n\nAny of them may be gzipped, and may hold up to 200 MB. The simplest is one edge a "
        "line:"
    )
    st.code("source,target,weight\nAnn,Bo,1\nBo,Cy,2.5", language=None)


def _read(file: Upload, labels: Upload | None, options: dict[str, Any]) -> Outcome:
    """Read once. The work has a thread of its own, so a rerun only takes over the waiting."""
    opened = uploads.opened
    if opened and file is opened.file and (labels, options) == (opened.labels, opened.options):
        return opened.outcome
    key = (file.token, labels and labels.token, *options.values())
    jobs: dict[Any, Future[Outcome]] = sessions.belongings().setdefault("readings", {})
    mine, visitor = Future[Outcome](), sessions.Session.current()

    def still_wanted() -> None:
        if not visitor.is_connected:
            jobs.pop(key, None)  # if the visitor comes back, the reading starts again
        if jobs.get(key) is not mine:
            raise sessions.Gone

    def work() -> None:
        cost = costs.Cost(file.seconds + (labels.seconds if labels else 0))
        try:
            with watched_by(still_wanted):
                mine.set_result(dispatch.run(cost, uploads.read, file, labels, options))
        except Exception as error:
            mine.set_exception(error)

    if (job := jobs.setdefault(key, mine)) is mine:
        for other in set(jobs) - {key}:
            jobs.pop(other, None)
        threading.Thread(target=work, daemon=True).start()
    if not job.done():
        with st.spinner("Reading the file…", show_time=True):
            while not wait([job], _POLL_SECONDS).done:
                checkpoint()
    try:
        return job.result()
    except dispatch.WorkerLost as error:  # it may work another time
        jobs.pop(key, None)
        return Outcome(Reading(error=str(error)))


def _adopt(outcome: Outcome, options: dict[str, Any]) -> None:
    """Make a reading the visitor's network, and choose the method and K that it opens with."""
    held, network = sessions.belongings(), outcome.reading.network
    assert network is not None  # there is no error
    file, labels, last = held["network_file"], held.get("labels_file"), held.get("uploaded")
    if last:
        is_new = last.origin["file"] != outcome.mark and held["adopted_from"] != file.token
    else:
        is_new = state.get("start_k") == "main" and state.get("file") is None
    if is_new:
        state.update(start_k="main")
    k = runs.starting_k(network, state.get("start_k"))  # a rerun may cut this short
    given = {name: value for name, value in options.items() if value != SETTINGS[name].default}
    keywords = ({"labels": labels.name} if labels else {}) | given
    arguments = ", ".join([repr(file.name), *(f"{key}={v!r}" for key, v in keywords.items())])
    origin = {"source": "file", "file": outcome.mark, **given}
    changes: dict[str, Any] = {}
    if last and last.origin["file"] != outcome.mark:
        changes = dict.fromkeys((*BOUND_KEYS, "file"))
    # K follows new labels and corrections, until the visitor has set it.
    follows = last and (changes or state.get("k") == last.k)
    if is_new or (follows and state.get("start_k") == "main"):
        changes["k"] = k
    if is_new:
        changes["method"] = "Auto"
    state.update(**changes)
    code = f"network = drsc_core.read_network({arguments})"
    subject = Subject(network, file.name, k, origin, code)
    held.update(uploaded=subject, adopted=outcome, adopted_from=file.token)
    sessions.own(network.digest)
    withdraw_tickets()


def _offer_signs() -> None:
    remedies = {"drop": "Drop the negative weights", "absolute": "Use their absolute values"}
    with st.container(horizontal=True):
        for negative, label in remedies.items():
            st.button(label, on_click=state.update, kwargs={"negative": negative})


def _offer_methods() -> None:
    method = state.get("method")
    st.segmented_control(
        options=_METHODS,
        **controls.bound(
            "method",
            method if method in _METHODS else None,
            store=lambda picked: picked or method,
            key="quick method",
            label="Auto, or one of the paper's methods",
            label_visibility="collapsed",
        ),
    )
