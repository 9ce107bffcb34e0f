"""The list of pages, what every page does first and last, and links between them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.navigation.page import Page

from drsc_core.errors import InputError
from drsc_ui.server.locations import APP_FOLDER
from drsc_ui.shell import text
from drsc_ui.shell.present import offer_presenting
from drsc_ui.shell.progress import NothingMore, showing_work
from drsc_ui.url import state
from drsc_ui.workers.dispatch import WorkerLost

PAGES = ("Explore", "Sensitivity", "Compare", "Simulations", "Theory", "Learn")

# Streamlit's margins would push Explore past the bottom of a small laptop's screen. The rest
# fits a phone, where wide figures scroll.
_STYLE = """<style>
[data-testid=stMainBlockContainer] {padding: 4rem 1.5rem 0.5rem}
[data-testid=stMainBlockContainer] > [data-testid=stVerticalBlock] {gap: 0.55rem}
[data-testid=stSidebarContent] {padding: 0 0.6rem}
[data-testid=stSidebarHeader] {height: 2.8rem; margin-bottom: 0}
[data-testid=stSidebarHeader]::before {content: "DRSC Explorer"; font-weight: 700; flex: none}
[data-testid=stSidebarUserContent] {padding-bottom: 0.5rem}
[data-testid=stSidebarUserContent] [data-testid=stVerticalBlock] {gap: 0.55rem}
[data-testid=stCaptionContainer] {opacity: 0.8}
[data-testid=stElementContainer]:has(> [data-testid=stHtml] script),
[data-testid=stLayoutWrapper]:has(> [class*=st-key-unseen]), .st-key-stage-pace {display: none}
h1, h2 {padding: 0.2rem 0 0.7rem !important}
[data-testid=stExpandSidebarButton] {width: auto}
[data-testid=stExpandSidebarButton]::after {content: "Controls"; padding: 0 0.4rem}
.st-key-welcome {gap: 0 1rem}
.st-key-welcome p {font-size: 0.9rem}
:is(.st-key-welcome, .st-key-model-actions) button p {color: light-dark(#0072B2, #3C9BD8)}
:is(.st-key-welcome, .st-key-model-actions) button {min-height: 1.5rem}
.st-key-studies [data-testid=stPopover] button {min-height: 2rem}
.st-key-present {position: fixed; top: 0.6rem; right: 3.8rem; z-index: 999995}
[data-testid=stLayoutWrapper]:has(> .st-key-aside) {position: absolute}
.st-key-wide-figure {overflow: auto hidden}
.st-key-wide-figure > div {min-width: 760px}
@media (max-width: 767px) {
    [data-testid=stMainBlockContainer] {padding: 3.4rem 0.7rem 0.5rem}
    .st-key-present {display: none}
    h2 {font-size: 1.05rem !important}
    .st-key-welcome {gap: 0 0.7rem; padding-top: 0.3rem}
    .st-key-welcome p {font-size: 0.8rem; line-height: 1.25}
    .st-key-views {flex-wrap: nowrap; overflow-x: auto}
    .st-key-views > * {flex: none; max-width: none}
}
</style>"""
_HISTORY = f"<script>{Path(state.__file__).with_name('history.js').read_text('utf-8')}</script>"


def _script(page: str) -> Path:
    return APP_FOLDER / "pages" / f"{page.lower()}.py"


def route() -> Page:
    """Show the navigation, and return the page that the URL asks for."""
    st.session_state["routed"] = True
    home, *others = PAGES
    pages = [
        st.Page(_script(home), title=home, url_path="home", default=True),
        *(st.Page(_script(name), title=name) for name in others),
        # The default page has no path of its own, and /explore is an obvious guess.
        st.Page(_script(home), title=home, visibility="hidden"),
    ]
    return st.navigation(pages, position="top")


@contextmanager
def page(name: str) -> Iterator[None]:
    """The frame of every page: settings in step with the URL, progress, and errors in words."""
    if not st.session_state.get("routed"):
        # A fresh server runs a page's own URL without app.py, until navigation has been set up.
        route()
        st.rerun()
    st.set_page_config(page_title=f"{name} · DRSC Explorer", page_icon=_ICON, layout="wide")
    st.html(_STYLE)
    st.html(_HISTORY, unsafe_allow_javascript=True)
    state.read_url(name)
    state.write_url()
    offer_presenting()
    notices = st.empty()
    try:
        with showing_work():
            yield
    except NothingMore:
        pass
    except (InputError, WorkerLost) as error:
        st.error(text.markdown(str(error)))
    if messages := st.session_state.pop("notices", None):
        notices.warning("  \n".join(map(text.markdown, messages)))
    state.write_url()
    state.mark_passing(False)


def link_to(page: str, label: str, settings: Mapping[str, Any]) -> None:
    """A link that opens a page with these settings and no others."""
    # An empty query would read as a plain change of page, which keeps the present settings.
    query = state.as_query({"present": state.get("present"), **settings}) or {"source": "dataset"}
    st.page_link(_script(page), label=f"{label} →", query_params=query)


def go_to(page: str, settings: Mapping[str, Any]) -> None:
    """Open a page with these settings and no others. `leaving` marks them as that page's."""
    state.write_url()  # so that no change is taken to be ahead of the new query
    st.switch_page(_script(page), query_params=state.as_query(settings) | {"leaving": "1"})


# Drawn inline, since Streamlit fetches emoji and Material page icons from the web.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">'
    '<circle cx="5" cy="10" r="4.5" fill="#0072B2"/><circle cx="12" cy="5" r="3.5" fill="#E69F00"/>'
    "</svg>"
)
