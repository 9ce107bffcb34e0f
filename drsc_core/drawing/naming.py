"""Which nodes are named, and where the names go. The stage's naming.js has the same rule.

Everything is in the stage's pixels, with y downward. A box is its left, top, right and bottom.
"""

from collections.abc import Callable, Sequence

import numpy as np

Box = tuple[float, float, float, float]

LINE = 14  # a name's height
CROWD = 300  # with more nodes in view, a line ties each name to its own
_MOST_TRIED = 150
_LEADS_SHARE = 0.06  # of the sheet, for names that hide a node
_SHORTEST = 5 * LINE  # a shorter name takes as much of that share, or numbers would crowd in
_CELL, _GAP = 2, 2.5
_LEADS = 12  # where no line ties a name to its node, only so many may hide one
_BERTH = 6  # beside a name, a stranger would pass for its node
# Beside the node, above, below, and then a little higher or lower.
_SPOTS = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -0.5), (-1, -0.5), (1, 0.5), (-1, 0.5))


def in_turns(places: np.ndarray, degrees: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """The best-connected node of each community, then the second of each, and so on.

    >>> in_turns(np.arange(4), np.array([9, 8, 1, 2]), np.array([0, 0, 1, 1])).tolist()
    [0, 3, 1, 2]
    """
    ranked = places[np.argsort(-degrees[places], kind="stable")]
    turns = np.empty(len(ranked), dtype=int)
    for label in np.unique(labels[ranked]):
        members = labels[ranked] == label
        # Those with no community wait for all the rest.
        turns[members] = np.arange(members.sum()) + (_MOST_TRIED if label < 0 else 0)
    return ranked[turns.argsort(kind="stable")]


def is_clear(box: Box, taken: Sequence[Box], width: float, height: float) -> bool:
    """Whether it is on the sheet, and touches none of the others."""
    left, top, right, bottom = box
    return (min(left, top) >= 0 and right < width and bottom < height) and not any(
        left < other[2] + _GAP and other[0] < right + _GAP and top < other[3] and other[1] < bottom
        for other in taken
    )


def place_names(
    places: np.ndarray,
    screen: np.ndarray,
    radii: np.ndarray,
    length_of: Callable[[int], float],
    sheet: tuple[float, float],
    taken: Sequence[Box] = (),
) -> dict[int, Box]:
    """A box for each name that has room. `places` are the nodes in view, the most wanted first.

    No name touches another, or hides a node that was named before it. Each goes where it hides the
    least, and once a few have hidden something, the rest must hide no node.
    """
    width, height = sheet
    covered = np.zeros((int(height / _CELL) + 1, int(width / _CELL) + 1))

    def cells(*box: float) -> np.ndarray:
        left, top, right, bottom = (max(int(side / _CELL), 0) for side in box)
        return covered[top : bottom + 1, left : right + 1]

    for (x, y), radius in zip(screen[places].tolist(), radii[places].tolist(), strict=True):
        cells(x - radius, y - radius, x + radius, y + radius)[:] = np.ceil(radius)

    found: dict[int, Box] = {}
    allowance, taken = _LEADS_SHARE * width * height, list(taken)
    for turn, place in enumerate(places[:_MOST_TRIED].tolist()):
        (x, y), gap, half = screen[place].tolist(), radii[place] + _GAP, length_of(place) / 2
        clear, hidden = [], []
        for dx, dy in _SPOTS:
            u, v = x + dx * (gap + half), y + dy * (gap + LINE / 2)
            if is_clear(box := (u - half, v - LINE / 2, u + half, v + LINE / 2), taken, *sheet):
                left, right = box[0] - _BERTH * (dx <= 0), box[2] + _BERTH * (dx >= 0)
                clear.append(box)
                hidden.append(cells(left, box[1], right, box[3]).sum())
        may_hide = allowance > 0 and (turn < _LEADS or len(places) > CROWD)
        if clear and (may_hide or not min(hidden)):
            found[place] = clear[int(np.argmin(hidden))]
            core = radii[place] / 2
            taken += [found[place], (x - core, y - core, x + core, y + core)]
            allowance -= LINE * max(2 * half, _SHORTEST) if min(hidden) else 0
    return found


def place_heading(
    middle: tuple[float, float], length: float, sheet: tuple[float, float], taken: Sequence[Box]
) -> Box | None:
    """Above the middle of a community or, if another is there, as near as there is room."""
    (x, y), half = middle, length / 2
    if not (0 <= x <= sheet[0] and 0 <= y <= sheet[1]):
        return None
    x = min(max(x, half + _GAP), sheet[0] - half - _GAP)
    for lines in (-1.5, 0.5, -2.5, 1.5, -3.5, 2.5):
        box = x - half, y + lines * LINE, x + half, y + (lines + 1) * LINE
        if is_clear(box, taken, *sheet):
            return box
    return None
