"""`Network`, and the one place where a matrix, a graph or a list of edges becomes one."""

from __future__ import annotations  # or help() spells out ArrayLike

import hashlib
import io
import os
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, Parts, simple_edges
from drsc_core.intake.graphs import from_igraph, from_networkx
from drsc_core.intake.keys import key_index, own_keys
from drsc_core.intake.matrices import as_square, simple_matrix
from drsc_core.intake.signs import without_negatives
from drsc_core.wording import counted

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Network:
    """An undirected network with non-negative weights. It never changes.

    Loops are dropped and direction is folded away, with a note for each change. To read a file,
    use `read_network`.

    Args:
        adjacency: A square NumPy or SciPy matrix, a networkx or igraph graph, or a DataFrame that
            is a labelled matrix or lists edges.
        nodes: A name for each node. By default a graph's or a DataFrame's own, or numbers from 1.
        labels: Each node's true community, as a whole number from 0, or -1 for unknown.
        label_names: A name for each true community.
        notes: Sentences to keep with the network.
        weight: The edge attribute of a graph, or the column of a DataFrame, to use as the weight.
        negative: A negative weight is an "error", or we "drop" it, or take its "absolute" value.
        label_attribute: The node attribute that holds the true communities, in place of `labels`.
        attributes: A DataFrame of node attributes, in place of a graph's own. Its index names the
            nodes or, if it is pandas' default, its rows are in their order.
        name: What to call the input in the record of a result. By default a graph's own name.
        description: What the network is.
        credit: Who collected it.

    Attributes:
        adjacency: Symmetric float CSR array with a zero diagonal.
        nodes: The nodes' names, as text.
        labels: True communities from 0, with -1 for unknown; or None.
        label_names: The name of each true community.
        notes: A sentence for each thing that was changed on the way in.
        name: The name of the file, the dataset or the graph; or empty.

    >>> Network([[0, 1], [0, 0]]).nodes
    ('1', '2')
    """

    adjacency: sparse.csr_array
    nodes: tuple[str, ...]
    labels: np.ndarray | None
    label_names: tuple[str, ...]
    notes: tuple[str, ...]
    description: str
    credit: str
    # These defaults serve a pickle from before there were such things.
    name: str = ""
    _attributes: pd.DataFrame | None = None
    _keys: Sequence[Hashable] | None = None

    def __init__(
        self,
        adjacency: Any,
        nodes: Iterable[object] | None = None,
        labels: ArrayLike | None = None,
        label_names: Iterable[object] = (),
        notes: Iterable[str] = (),
        *,
        weight: str | int | None = None,
        negative: str = "error",
        label_attribute: str | None = None,
        attributes: pd.DataFrame | None = None,
        name: str = "",
        description: str = "",
        credit: str = "",
    ) -> None:
        if labels is not None and label_attribute is not None:
            raise InputError("Give labels or label_attribute, not both.")
        links, own_names, own_notes, own_attributes = _parts(adjacency, weight)
        links, signs = without_negatives(links, negative)
        if labels is None and isinstance(adjacency, Network):
            labels, label_names = adjacency.labels, adjacency.label_names
        nodes = own_names if nodes is None else list(nodes)
        if isinstance(links, Edges):
            names = _node_names(nodes, len(own_names or ()))
            matrix, changes = simple_edges(links, names)
        else:
            square = as_square(links)
            names = _node_names(nodes, square.shape[0])
            matrix, changes = simple_matrix(square, names)
        keys = own_keys(nodes, names)
        if isinstance(adjacency, Network) and nodes is own_names:
            keys = node_keys(adjacency)
        attributes = own_attributes if attributes is None else attributes
        if attributes is not None:
            from drsc_core.intake.node_values import attribute_table

            attributes, unmatched = attribute_table(attributes, names, keys)
            changes += unmatched
        if label_attribute is not None:
            from drsc_core.intake.node_values import labels_in

            found = labels_in(attributes, label_attribute)
            labels, label_names, changes = found.codes, found.names, [*changes, *found.notes]
        codes, code_names = _checked_labels(labels, label_names, len(names))
        vars(self).update(
            adjacency=_locked(matrix),
            nodes=names,
            labels=codes,
            label_names=code_names,
            notes=(*notes, *own_notes, *signs, *changes),
            description=description,
            credit=credit,
            name=str(name) or _own_name(adjacency),
            _keys=None if keys is names else keys,
            _attributes=None if attributes is None or attributes.empty else attributes,
        )

    @property
    def attributes(self) -> pd.DataFrame:
        """The node attributes: a row for each node, in order and under the user's own key.

        A column holds numbers or else text, with NA where a node has no value. There may be none.
        """
        import pandas as pd

        if self._attributes is None:
            return pd.DataFrame(index=key_index(node_keys(self)))
        return self._attributes.copy(deep=False)  # pandas copies a column when it is written to

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self.nodes)

    @property
    def n_edges(self) -> int:
        """The number of pairs of nodes that are joined."""
        return int(self.adjacency.nnz) // 2

    @cached_property
    def degrees(self) -> np.ndarray:
        """Each node's total edge weight."""
        return read_only(self.adjacency @ np.ones(self.n_nodes))

    @cached_property
    def digest(self) -> str:
        """A fingerprint of the edges, names, labels, attributes and notes, for a cache's key."""
        state = hashlib.sha256(repr((self.nodes, self.label_names, self.notes)).encode())
        matrix = self.adjacency
        for array in (matrix.indptr, matrix.indices, matrix.data, self.labels):
            if array is not None:
                state.update(np.ascontiguousarray(array).data)
        if self._attributes is not None:
            from drsc_core.intake.node_values import fingerprint

            state.update(fingerprint(self._attributes))
        return state.hexdigest()

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Arrays come out of a pickle, or a deep copy, writable."""
        vars(self).update(state)
        _locked(self.adjacency)
        for value in state.values():
            if isinstance(value, np.ndarray):
                read_only(value)

    def __repr__(self) -> str:
        return f"Network({counted(self.n_nodes, 'node')}, {counted(self.n_edges, 'edge')})"


def node_keys(network: Network) -> Sequence[Hashable]:
    """The nodes as the user has them: a graph's own, a bare matrix's row numbers, or the names."""
    return network.nodes if network._keys is None else network._keys


def attribute_columns(network: Network) -> dict[str, pd.Series]:
    """The attributes by title. A network without any does not wait for pandas."""
    table = network._attributes
    return {} if table is None else {title: table[title] for title in table.columns}


def is_weighted(network: Network) -> bool:
    return bool((network.adjacency.data != 1).any())


def edge_counts(network: Network) -> np.ndarray:
    """Each node's number of edges, which `degrees` gives only where there are no weights."""
    return np.diff(network.adjacency.indptr)


def read_only(array: np.ndarray) -> np.ndarray:
    """Lock an array that we own, and return it."""
    array.flags.writeable = False
    return array


def _locked(matrix: sparse.csr_array) -> sparse.csr_array:
    for array in (matrix.data, matrix.indices, matrix.indptr):
        read_only(array)
    return matrix


def as_network(source: Any) -> Network:
    """A `Network` from itself, or from anything that the constructor takes."""
    return source if isinstance(source, Network) else Network(source)


def from_edges(
    nodes: Sequence[str],
    sources: ArrayLike,
    targets: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    labels: ArrayLike | None = None,
    label_names: Iterable[str] = (),
    notes: Iterable[str] = (),
) -> Network:
    """A `Network` from edges given as positions in `nodes`."""
    values = None if weights is None else np.asarray(weights)
    edges = Edges(np.asarray(sources), np.asarray(targets), values)
    return Network(Parts(edges, nodes), None, labels, label_names, notes)


def is_file(source: object) -> bool:
    return isinstance(source, str | os.PathLike | io.IOBase)


def _is_a(source: object, module: str, name: str) -> bool:
    # Whoever holds such an object has imported its library; nobody else should wait for it.
    return isinstance(source, getattr(sys.modules.get(module), name, ()))


def _parts(source: Any, weight: str | int | None) -> Parts:
    if _is_a(source, "networkx", "Graph"):
        return from_networkx(source, weight)
    if _is_a(source, "igraph", "Graph"):
        return from_igraph(source, weight)
    if _is_a(source, "pandas", "DataFrame"):
        from drsc_core.intake.frames import from_frame

        return from_frame(source, weight)
    if is_file(source):
        raise InputError("This takes a network, not a file. Read the file with read_network first.")
    if weight is not None:
        raise InputError("Only a graph or a DataFrame has a weight to name. Leave it unset.")
    if isinstance(source, Network):
        table = None if source._attributes is None else source._attributes.reset_index(drop=True)
        return Parts(source.adjacency, source.nodes, source.notes, table)
    return source if isinstance(source, Parts) else Parts(source)


def _own_name(source: Any) -> str:
    if _is_a(source, "igraph", "Graph"):
        return str(source["name"]) if "name" in source.attributes() else ""
    is_named = isinstance(source, Network) or _is_a(source, "networkx", "Graph")
    return str(source.name) if is_named else ""


def _node_names(nodes: Iterable[object] | None, n: int) -> tuple[str, ...]:
    if n == 0:
        raise InputError("The network is empty: it has no nodes.")
    if nodes is None:
        return tuple(map(str, range(1, n + 1)))
    names = tuple(map(str, nodes))
    if len(names) != n:
        raise InputError(f"There are {len(names):,} names for {n:,} nodes. Give one for each.")
    # A set of millions of names takes as much memory as they do, so hashes are compared first.
    hashes = np.sort(np.fromiter(map(hash, names), np.int64, n))
    if (hashes[1:] == hashes[:-1]).any() and len(set(names)) != n:
        name = Counter(names).most_common(1)[0][0]
        raise InputError(f"Two nodes are both named {name!r}. Give each its own name.")
    return names


def label_codes(labels: ArrayLike, what: str = "Labels") -> np.ndarray:
    """A copy of `labels` as integers from 0, with -1 for unknown."""
    codes = np.array(labels)
    whole = codes.dtype.kind in "biu" or (
        codes.dtype.kind == "f" and np.isfinite(codes).all() and (codes == codes.round()).all()
    )
    if codes.ndim != 1 or not whole or (codes < -1).any():
        raise InputError(f"{what} must be a list of whole numbers from 0, with -1 for unknown.")
    return codes.astype(np.int64, copy=False)


def _checked_labels(
    labels: ArrayLike | None, label_names: Iterable[object], n: int
) -> tuple[np.ndarray | None, tuple[str, ...]]:
    if labels is None:
        return None, ()
    codes = label_codes(labels)
    if len(codes) != n:
        raise InputError(f"There are {len(codes):,} labels for {n:,} nodes. Give one for each.")
    count = int(codes.max()) + 1
    names = tuple(map(str, label_names))
    if count > (len(names) or max(n, 1000)):
        raise InputError(f"Label {count - 1:,} has no name. Number the labels from 0, in a row.")
    return read_only(codes), names or tuple(map(str, range(1, count + 1)))
