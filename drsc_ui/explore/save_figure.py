"""The Save view's still figure of the nodes: the stage's picture, as the visitor left it."""

import json
import math
from functools import partial
from typing import Any

import streamlit as st

from drsc_core.drawing.colouring import BY
from drsc_core.drawing.picture import Picture, Zoom, picture_of
from drsc_core.drawing.plotting import IMAGES, INCHES
from drsc_core.network import Network
from drsc_ui.cache import RUNS
from drsc_ui.figures.graph import drawing_of
from drsc_ui.figures.positions import flatten
from drsc_ui.results.runs import Run
from drsc_ui.server.sessions import Session
from drsc_ui.shell import controls
from drsc_ui.stage.parts import mount
from drsc_ui.url import state
from drsc_ui.workers import costs, dispatch

_ZOOMS = "stage zooms"
_TYPES = {"svg": "image/svg+xml", "pdf": "application/pdf", "png": "image/png"}
_PREVIEW_PIXELS, _PIXELS_AN_INCH = 1400, 110
_LOOKS = ("names", "crosses", "sized", "projection", "axes")


def choose_width() -> None:
    controls.segments("width", {"column": "Column", "page": "Page"})


def show_still(run: Run, view: str) -> None:
    """`view` is "embedding" or "network"."""
    buttons, inches = st.container(horizontal=True), INCHES[state.get("width")]
    flat = flatten(run, state.get("projection"), state.get("axes")) if view != "network" else None
    zoom, colour = _zoom(run.network, flat.kind if flat else view), colour_of(run.network)
    picture = picture_of(
        run.network,
        run.result.labels,
        run.colours,
        flat or drawing_of(run.network, run.is_steady),
        **{name: state.get(name) for name in ("names", "crosses", "sized")},
        colour=colour,
        zoom=zoom,
        names_nodes=not run.is_steady,
    )
    cost = costs.Cost(0.2 + 5e-5 * (len(picture.points) + min(run.network.n_edges, 25_000)))
    make = partial(dispatch.run, cost, _contents, picture, inches=inches)
    for image in IMAGES:
        buttons.download_button(
            f"Save as {image.upper()}",
            partial(Session.current().run, partial(make, image=image, dpi=600)),
            f"{view}-figure.{image}",
            _TYPES[image],
            type="primary" if image == state.get("image") else "secondary",
            on_click="ignore",
        )
    key = "still", run.network.digest, run.result.params, view, inches, colour, zoom
    preview = RUNS.get(
        (*key, *map(state.get, _LOOKS)),
        partial(make, image="png", dpi=round(_PREVIEW_PIXELS / inches)),
    )
    about = f"The {view}, with the colours and sizes that it has on its own tab."
    if zoom:
        about = f"Zoomed as on its own tab. Press Fit there for the whole {view}."
    st.image(preview, width=round(inches * _PIXELS_AN_INCH), alt=about)
    st.caption(about)


def _contents(picture: Picture, image: str, inches: float, dpi: int) -> bytes:
    from drsc_core.drawing.still import still_of

    return still_of(picture, image, inches, dpi).data


def colour_of(network: Network) -> str:
    """As on the stage, one that this network lacks gives way to the communities."""
    colour = state.get("colour")
    if colour.startswith(BY):
        return colour if colour.removeprefix(BY) in network.attributes else "found"
    return "found" if colour == "true" and network.labels is None else colour


def _zoom(network: Network, kind: str) -> Zoom | None:
    """Only the browser knows it, and tells us if it differs from what we last heard."""
    told = st.session_state.get(_ZOOMS, "{}")
    with st.container(key="unseen-zooms"):
        heard = controls.heard("stage-zooms", _take_zooms)
        mount("zooms", {"told": told, "of": network.digest[:16]}, on_changes_change=heard)
    return zoom_in(told, kind)


def _take_zooms(component: Any) -> None:
    if isinstance(told := component.get("changes"), str):
        st.session_state[_ZOOMS] = told


def zoom_in(told: str, kind: str) -> Zoom | None:
    """What the browser said of that kind of picture. Anything unsound gives the whole view."""
    try:
        left, bottom, right, top, factor = map(float, json.loads(told)[kind])
    except (ValueError, TypeError, KeyError):
        return None
    across, up = right - left, top - bottom
    if not (0 < factor < math.inf and 0 < across < math.inf and 0.05 < up / across < 5):
        return None
    return Zoom((left, bottom, right, top), factor)
