"""networkx and igraph graphs. Neither library is imported: whoever holds a graph has done that."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, Parts, direction_notes, missing_weight_notes
from drsc_core.io.guessing.words import find_name
from drsc_core.wording import distinct, listed, shown

# A table of attributes may have this many cells, and this many more for each value given.
_FREE_CELLS, _CELLS_A_VALUE = 4_000_000, 10


def from_networkx(graph: Any, weight: str | int | None = None) -> Parts:
    position = {node: index for index, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    pairs = [(position[tail], position[head]) for tail, head, _ in edges]
    key = _weight_key(weight, (key for _, _, values in edges for key in values))
    weights = [values.get(key) for _, _, values in edges]
    example = edges[0][2] if edges else {}
    links, notes = _links(pairs, weights, weight, example, graph.is_directed())
    rows = [values for _, values in graph.nodes(data=True)]
    counts = Counter(chain.from_iterable(rows))
    room = (_FREE_CELLS + _CELLS_A_VALUE * counts.total()) // max(len(rows), 1)
    kept = {key for key, _ in counts.most_common(room)}
    if rare := [str(key) for key in counts if key not in kept]:
        notes += (f"Left out the nodes' {listed(rare)}, since few nodes have each.",)
    columns = {key: [row.get(key) for row in rows] for key in counts if key in kept}
    return _parts(links, list(graph), notes, columns)


def from_igraph(graph: Any, weight: str | int | None = None) -> Parts:
    """Vertices without a name keep igraph's numbers, from 0."""
    columns = {key: graph.vs[key] for key in graph.vs.attributes()}
    # Graph.from_networkx stores the names under the second key.
    key = next((key for key in ("name", "_nx_name") if key in columns), None)
    names = columns.pop(key, [None] * graph.vcount())
    nodes = [index if name is None else name for index, name in enumerate(names)]
    weight_key = _weight_key(weight, graph.es.attributes())
    weights = graph.es[weight_key] if weight_key in graph.es.attributes() else []
    example = graph.es[0].attributes() if graph.ecount() else {}
    links, notes = _links(graph.get_edgelist(), weights, weight, example, graph.is_directed())
    return _parts(links, nodes, notes, columns)


def _weight_key(asked: str | int | None, every: Iterable[Hashable]) -> Hashable:
    if asked is None:
        return "weight"
    keys = list(dict.fromkeys(every))
    if (found := find_name(titles := list(map(str, keys)), str(asked))) is None:
        known = f"They have {listed(titles, 12)}" if keys else "They have none"
        raise InputError(f"The edges have no attribute {shown(str(asked))}. {known}.")
    return keys[found]


def _links(
    pairs: Sequence[tuple[int, int]],
    weights: Sequence[Any],
    asked: str | int | None,
    first_edge: Mapping[Any, Any],
    directed: bool,
) -> tuple[Edges, tuple[str, ...]]:
    ends = np.array(pairs, dtype=np.int32).reshape(-1, 2).T
    notes, values = direction_notes(len(pairs) * directed), None
    if any(weight is not None for weight in weights):
        try:
            values = np.array([1.0 if weight is None else float(weight) for weight in weights])
        except (TypeError, ValueError) as error:
            title = shown("weight" if asked is None else str(asked))
            raise InputError(f"Every edge's {title} must be a number: {error}.") from error
    elif unused := [str(key) for key, value in first_edge.items() if isinstance(value, Real)]:
        notes += (
            f"Ignored the edges' {listed(unused)}. To use one as the weight, give it as "
            "Network(graph, weight=...).",
        )
    if asked is not None:
        notes += missing_weight_notes(sum(weight is None for weight in weights))
    return Edges(ends[0], ends[1], values), notes


def _parts(
    links: Edges, nodes: Sequence[object], notes: tuple[str, ...], columns: Mapping[Any, list[Any]]
) -> Parts:
    plain = {key: values for key, values in columns.items() if not _has_collections(values)}
    if nested := [str(key) for key in columns if key not in plain]:
        notes += (f"Left out the nodes' {listed(nested)}: a value must be one number or text.",)
    if not plain:
        return Parts(links, nodes, notes)
    import pandas as pd

    titled = zip(distinct(map(str, plain)), plain.values(), strict=True)
    table = pd.DataFrame({title: pd.Series(values, dtype=object) for title, values in titled})
    return Parts(links, nodes, notes, table)


def _has_collections(values: Iterable[object]) -> bool:
    kinds = set(map(type, values))
    return any(issubclass(kind, Collection) and not issubclass(kind, str | bytes) for kind in kinds)
