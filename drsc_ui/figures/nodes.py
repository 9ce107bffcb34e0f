"""What a run's communities are called."""

from collections.abc import Sequence

from drsc_core.drawing import colouring
from drsc_ui.results.runs import Run


def community_name(run: Run, colour: int, number: int, names: Sequence[str] = ()) -> str:
    """The visitor's name for it, or else that of the matching true group, or else its number."""
    return colouring.community_name(run.network, colour, number, names)


def names_of(run: Run, names: Sequence[str]) -> dict[int, str]:
    """The visitor's names, which go by colour, under the numbers that exports use."""
    return {n: names[colour] for colour, n in run.communities if any(names[colour : colour + 1])}
