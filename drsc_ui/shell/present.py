"""The layout for a projector: large type and marks, the picture, and only the sliders beside it."""

import streamlit as st

from drsc_ui.url import state
from drsc_ui.url.keys import SETTINGS

# The stage is sized in rem, so the root's font makes it all larger.
_STYLE = """<style>
html {font-size: clamp(16px, min(1.3vw, 2.4vh), 40px) !important}
[data-testid=stMainBlockContainer] {padding-top: 0.3rem !important}
[data-testid=stSidebarHeader], .st-key-welcome,
.st-key-views button[kind=secondary],
[data-testid=stSidebar]:not(:has(.stage-sliders)), .slider.idle, .slider .help,
.stage-scores .pin,
[data-testid=stSidebarUserContent] > * > * > :not(:has(.stage-sliders, .st-key-method)),
.stage-picture .toolbar, .stage-picture .main > .caption, .stage-picture .usual,
.stage-picture:not(.asking) .side {display: none !important}
[data-testid=stHeader] {height: 2rem !important; min-height: 0 !important; opacity: 0}
[data-testid=stHeader]:is(:hover, :has(:focus-visible)) {opacity: 1}
[data-testid=stSidebar] {width: 16rem !important; min-width: 16rem !important}
[data-testid=stSidebarUserContent] {padding-top: 0.8rem}
.stage-picture:not(.asking) {grid-template-columns: minmax(0, 1fr) !important}
.stage-picture:not(.compact) {--height: calc(100vh - 11.5rem)}
.st-key-lesson-page {--tall: calc(100vh - 3.8rem) !important}
.st-key-lesson-page:has(.stage-sliders) {--tall: calc(100vh - 8rem) !important}
.st-key-lesson-page:has(.spectrum) .stage-picture:not(.alone) {
    grid-template-columns: minmax(0, 1fr) 30% !important;
    .side, .usual:has(.spectrum) {display: flex !important}
    .spectrum {flex: 1}
}
.stage [type=range] {zoom: 1.4}
.st-key-present.st-key-present {display: block; top: 0; right: 3rem}
</style>"""


def offer_presenting() -> None:
    """One button, in the corner of every page."""
    is_on = state.get("present")
    if is_on:
        st.html(_STYLE)
    st.button(
        "Stop presenting" if is_on else "Present",
        key="present",
        on_click=state.update,
        kwargs={"present": not is_on},
        type="tertiary",
        help=None if is_on else SETTINGS["present"].help,
    )
