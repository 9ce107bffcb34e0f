"""The karate club, with the student's changes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse.csgraph import connected_components

from drsc_core.network import Network
from drsc_core.wording import counted
from drsc_ui.figures import graph
from drsc_ui.results import runs

MEMBERS, CHAIN, MOST_CHAINS = 34, 5, 4
_TALLER = 1.6  # the club's drawing is long and thin, which leaves its lines hard to hit


@dataclass(frozen=True, eq=False)
class Club:
    """Its members come first, and then the strangers in any chains. Each is named by its number.

    Attributes:
        points: Where each is drawn.
        skipped: The edits that could not be made.
    """

    adjacency: np.ndarray
    points: np.ndarray
    skipped: tuple[str, ...] = ()

    @cached_property
    def joined(self) -> np.ndarray:
        """The largest connected piece, on which the lessons run."""
        pieces = connected_components(self.adjacency, directed=False)[1]
        return np.flatnonzero(pieces == np.bincount(pieces).argmax())

    @cached_property
    def network(self) -> Network:
        """That piece. A stranger has no true side."""
        whole = runs.dataset("karate").network
        assert whole.labels is not None
        sides = np.pad(whole.labels, (0, len(self.points) - MEMBERS), constant_values=-1)
        inside = self.adjacency[np.ix_(self.joined, self.joined)]
        return Network(inside, self.joined + 1, sides[self.joined], whole.label_names)

    @cached_property
    def edges(self) -> np.ndarray:
        return np.argwhere(np.triu(self.adjacency))

    @property
    def has_chain(self) -> bool:
        return bool(self.joined[-1] >= MEMBERS)

    def spread(self, values: np.ndarray, others: float = np.nan) -> np.ndarray:
        """From a row for each node of `network` to one for everybody."""
        full = np.full((len(self.points), *values.shape[1:]), others, dtype=float)
        full[self.joined] = values
        return full

    @property
    def notes(self) -> list[str]:
        said = []
        if len(apart := np.setdiff1d(np.arange(len(self.points)), self.joined)):
            said.append(
                f"You have cut {counted(len(apart), 'node')} off from the rest: "
                f"{', '.join(map(str, apart + 1))}. With no path to the others, nothing in the "
                "eigenvectors can say which of their groups to join. The lesson goes on with the "
                "largest piece."
            )
        if self.skipped:
            said.append(
                f"These edits cannot be made, and are left out: {', '.join(self.skipped)}. An edit "
                f"needs nodes that exist, and there is room for {MOST_CHAINS} chains."
            )
        return said


def edited(edits: Sequence[str]) -> Club:
    network = runs.dataset("karate").network
    adjacency, skipped = network.adjacency.toarray(), []
    points = graph.drawing_of(network).points * (1, _TALLER)
    for edit in edits:
        ends = [int(number) - 1 for number in re.findall(r"\d+", edit)]
        is_full = len(ends) == 1 and len(points) >= MEMBERS + MOST_CHAINS * CHAIN
        if is_full or len(set(ends)) < len(ends) or not all(0 <= e < len(points) for e in ends):
            skipped.append(edit)
        elif len(ends) == 2:
            adjacency[ends, ends[::-1]] = edit.startswith("add")
        else:
            way = [*ends, *range(len(points), len(points) + CHAIN)]
            adjacency = np.pad(adjacency, (0, CHAIN))
            adjacency[way[:-1], way[1:]] = adjacency[way[1:], way[:-1]] = 1
            points = _with_chain(points, ends[0])
    return Club(adjacency, points, tuple(skipped))


def _with_chain(points: np.ndarray, anchor: int) -> np.ndarray:
    """Each link goes where there is room, without straying further out than it must."""
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    length, middle = np.ptp(points[:MEMBERS], axis=0).max() / 11, points[:MEMBERS].mean(axis=0)
    steps = np.outer([1, 2, 3, 4], length * np.exp(1j * angles)).ravel()
    last = points[anchor]
    for _ in range(CHAIN):
        spots = last + np.column_stack([steps.real, steps.imag])
        room = np.linalg.norm(spots[:, None] - points, axis=2).min(axis=1)
        far = np.linalg.norm(spots - middle, axis=1)
        last = spots[np.argmax(8 * np.minimum(room, length) - np.abs(steps) + 0.1 * far)]
        points = np.vstack([points, last])
    return points
