"""How the communities split as K grows: the flow of nodes from each K to the next."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from drsc_core.inference.k_search import KSearch, ScoredSplit
from drsc_core.inference.quick_splits import Splitter
from drsc_core.metrics import contingency, matched
from drsc_core.network import Network
from drsc_core.parallel import Progress
from drsc_core.spectral.pipeline import Pipeline

SAME_GROUP = 0.8  # two groups are the same if they share this much of the nodes in either
STABLE_FOR = 3  # a group that is the same at this many K in a row holds together


@dataclass(frozen=True, eq=False)
class Column:
    """The groups at one K, in an order that keeps the flows from crossing.

    Attributes:
        colours: A number that follows each group from K to K.
        spans: For each group, the first and last K at which it is the same group.
        arriving: Nodes from each group of the K before (a row) to each of these (a column).
    """

    k: int
    score: float
    sizes: np.ndarray
    colours: np.ndarray
    spans: np.ndarray
    arriving: np.ndarray

    @property
    def stable(self) -> np.ndarray:
        return self.spans[:, 1] - self.spans[:, 0] + 1 >= STABLE_FOR


def scored_splits(
    network: Network, ks: range, progress: Progress | None = None
) -> dict[int, ScoredSplit]:
    """The splits that `suggest_k` scores."""
    search, scored = KSearch(Splitter(Pipeline(network), seed=0)), {}
    for k in ks:
        scored[k] = search.split_at(k)
        if progress is not None:
            progress(len(scored), len(ks))
    return scored


def flow(scored: dict[int, ScoredSplit], colours: np.ndarray, at: int) -> list[Column]:
    """A column for each of some K in a row. That at K = `at` shows `colours`, the result's groups.

    It keeps the score of its quick split, so that the scores are those behind the suggestion.
    """
    ks = list(scored)
    placed = (scored[ks[0]].labels >= 0) & (colours >= 0)
    shown = [(colours if k == at else scored[k].labels)[placed] for k in ks]
    splits = _in_order([np.unique(labels, return_inverse=True)[1] for labels in shown])
    tables = [np.empty((0, splits[0].max() + 1), dtype=int), *map(_table, pairwise(splits))]
    shades = _colours(splits, colours[placed], int(np.abs(np.array(ks) - at).argmin()))
    parts = zip(ks, splits, shades, _spans(ks, tables), tables, strict=True)
    return [
        Column(k, scored[k].score, np.bincount(labels), shade, spans, table)
        for k, labels, shade, spans, table in parts
    ]


def _table(pair: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
    return contingency(*pair, (pair[0].max() + 1, pair[1].max() + 1))


def _in_order(splits: list[np.ndarray]) -> list[np.ndarray]:
    """Renumber each split's groups by where their nodes stand, on average, in the one before."""
    ordered = splits[:1]
    for labels in splits[1:]:
        places = np.bincount(labels, ordered[-1]) / np.bincount(labels)
        ordered.append(np.argsort(np.argsort(places, kind="stable"))[labels])
    return ordered


def _colours(splits: list[np.ndarray], colours: np.ndarray, anchor: int) -> list[np.ndarray]:
    """Each group's colour, handed on in both directions from the split at `anchor`."""
    by_node = {anchor: matched(colours, splits[anchor])}
    for index in (*range(anchor + 1, len(splits)), *reversed(range(anchor))):
        by_node[index] = matched(by_node[index + (1 if index < anchor else -1)], splits[index])
    return [
        by_node[index][np.unique(labels, return_index=True)[1]]
        for index, labels in enumerate(splits)
    ]


def _spans(ks: Sequence[int], tables: list[np.ndarray]) -> list[np.ndarray]:
    spans = [np.full((table.shape[1], 2), k) for k, table in zip(ks, tables, strict=True)]
    links = []
    for index, table in enumerate(tables[1:]):
        either = table.sum(axis=1, keepdims=True) + table.sum(axis=0) - table
        before, after = np.nonzero(table >= SAME_GROUP * either)
        spans[index + 1][after, 0] = spans[index][before, 0]
        links.append((index, before, after))
    for index, before, after in reversed(links):
        spans[index][before, 1] = spans[index + 1][after, 1]
    return spans
