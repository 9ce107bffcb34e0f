"""Users' text, made safe for the places that would read it as markup; and numbers for people."""

import html
import re

from drsc_core.wording import cut


def markdown(text: str) -> str:
    """Text that Streamlit shows as it is.

    Streamlit finds links, emoji codes and arrows after it has undone Markdown's escapes, so an
    invisible word joiner breaks those up.
    """
    inert = re.sub(r"(://|www\.|@|:(?=\S)|-(?=[->])|<(?=[-=])|>(?==)|~(?==))", _split, text)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(inert.splitlines()))


def _split(match: re.Match[str]) -> str:
    return f"{match[0][0]}\u2060{match[0][1:]}"


def plotly(text: str, limit: int = 80) -> str:
    """Text that Plotly shows as it is, cut short if it is long."""
    return html.escape(cut(text, limit), quote=False).replace("%{", "&#37;{").replace("$", "&#36;")


def number(value: float) -> str:
    """Three significant figures, or all of a large whole part.

    >>> [number(value) for value in (0, 0.32021, 27.3552, 33428.0, 2e-7)]
    ['0', '0.32', '27.4', '33,428', '2e-07']
    """
    return f"{value:,.0f}" if 999.5 <= abs(value) < 1e7 else f"{value:.3g}"
