"""The visitor's names for communities. They are kept by colour, as the link holds them."""

from collections.abc import Sequence

import numpy as np
import streamlit as st

from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.url import state

_LONGEST = 200  # as in a link


def rename(colour: int, name: str) -> None:
    names = dict(enumerate(state.get("names")))
    state.update(names=_by_colour(names | {colour: name.strip()[:_LONGEST]}))


def keep_names_with_their_groups(choice: Choice, run: Run) -> None:
    """A slider keeps the colours, but another K, method or seed deals them out anew.

    The names are always carried from the result on which they were given, so one that has lost
    its group comes back with it.
    """
    names, session = state.get("names"), st.session_state
    digest, split = run.network.digest, (choice.k, choice.method, choice.seed)
    named_on, shown = session.get("named on"), session.get("names shown")
    if named_on is None or shown != (digest, names):
        named_on = session["named on"] = split, run.colours, names
    first_split, colours, given = named_on
    wanted = given if split == first_split else carried(given, colours, run.colours)
    session["names shown"] = digest, wanted
    if wanted != names:
        if lost := [name for name in names if name and name not in wanted]:
            state.notify(
                f"No community here matches {', '.join(f'“{name}”' for name in lost)}. Go back to "
                f"{first_split[1]} with K = {first_split[0]} to have every name again."
            )
        state.update(names=wanted)
        st.rerun()


def carried(names: Sequence[str], before: np.ndarray, after: np.ndarray) -> tuple[str, ...]:
    """A name goes to the community that has most of its nodes, if they are most of that one too."""
    moved, sizes = {}, np.bincount(after + 1)[1:]
    for colour, name in enumerate(names):
        if name and (members := after[before == colour]).size:
            shared = np.bincount(members + 1, minlength=len(sizes) + 1)[1:]
            heir = int(shared.argmax())
            if 2 * shared[heir] > max(len(members), sizes[heir]):
                moved[heir] = name
    return _by_colour(moved)


def _by_colour(names: dict[int, str]) -> tuple[str, ...]:
    last = max((colour for colour, name in names.items() if name), default=-1)
    return tuple(names.get(colour, "") for colour in range(last + 1))
