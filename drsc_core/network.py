"""`Network`, and the one place where a matrix, a graph or a list of edges becomes one."""

import hashlib
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from drsc_core.edges import symmetric_matrix
from drsc_core.errors import InputError
from drsc_core.limits import check_size
from drsc_core.wording import counted


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Network:
    """An undirected network with non-negative weights. It never changes.

    The constructor copies any square NumPy or SciPy matrix, drops its loops and folds away
    its direction, with a note for each. Nodes without names are numbered from 1.

    Attributes:
        adjacency: Symmetric float CSR array with a zero diagonal.
        nodes: The nodes' names, as text.
        labels: True communities from 0, with -1 for unknown; or None.
        label_names: The name of each true community.
        notes: A sentence for each thing that was changed on the way in.
        description, credit: What the network is and who collected it, where that is known.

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

    def __init__(
        self,
        adjacency: Any,
        nodes: Iterable[object] | None = None,
        labels: ArrayLike | None = None,
        label_names: Iterable[object] = (),
        notes: Iterable[str] = (),
        *,
        description: str = "",
        credit: str = "",
    ) -> None:
        matrix = _as_csr(adjacency)
        names = _node_names(nodes, matrix.shape[0])
        matrix, changes = _make_simple(matrix, names)
        codes, code_names = _checked_labels(labels, label_names, len(names))
        vars(self).update(
            adjacency=_locked(matrix),
            nodes=names,
            labels=codes,
            label_names=code_names,
            notes=(*notes, *changes),
            description=description,
            credit=credit,
        )

    @property
    def n_nodes(self) -> int:
        return len(self.nodes)

    @property
    def n_edges(self) -> int:
        return int(self.adjacency.nnz) // 2

    @cached_property
    def degrees(self) -> np.ndarray:
        """Each node's total edge weight."""
        return read_only(self.adjacency @ np.ones(self.n_nodes))

    @cached_property
    def digest(self) -> str:
        """A fingerprint of the edges, names, labels and notes, for use as a cache key."""
        state = hashlib.sha256(repr((self.nodes, self.label_names, self.notes)).encode())
        matrix = self.adjacency
        for array in (matrix.indptr, matrix.indices, matrix.data, self.labels):
            if array is not None:
                state.update(np.ascontiguousarray(array).data)
        return state.hexdigest()

    def __repr__(self) -> str:
        return f"Network({counted(self.n_nodes, 'node')}, {counted(self.n_edges, 'edge')})"


def read_only(array: np.ndarray) -> np.ndarray:
    """Lock an array that we own, and return it."""
    array.flags.writeable = False
    return array


def _locked(matrix: sparse.csr_array) -> sparse.csr_array:
    for array in (matrix.data, matrix.indices, matrix.indptr):
        read_only(array)
    return matrix


def as_network(source: Any) -> Network:
    """A `Network` from itself, a networkx graph, or a NumPy or SciPy matrix."""
    if isinstance(source, Network):
        return source
    # Whoever holds a graph has imported networkx already; nobody else should wait for it.
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(source, networkx.Graph):
        return _from_graph(source)
    return Network(source)


def from_edges(
    nodes: Sequence[str],
    sources: ArrayLike,
    targets: ArrayLike,
    weights: ArrayLike | None = None,
    *,
    directed: bool = False,
    labels: ArrayLike | None = None,
    label_names: Iterable[str] = (),
    notes: Iterable[str] = (),
) -> Network:
    """A `Network` from edges given as positions in `nodes`.

    An edge listed twice, or in both directions, is one edge with the larger weight. Loops and
    edges of weight zero are dropped. Each such change gets a note with its count.
    """
    n = len(nodes)
    check_size(n, np.size(sources))
    tails, heads = np.asarray(sources, dtype=np.int32), np.asarray(targets, dtype=np.int32)
    values = None if weights is None else np.asarray(weights, dtype=float)
    changes = list(notes)
    if directed and len(tails):
        changes.append(f"Ignored the direction of {counted(len(tails), 'edge')}.")
    keep = tails != heads
    if loops := len(keep) - int(np.count_nonzero(keep)):
        changes.append(_loop_note(loops))
    if values is not None:
        if (bad := _first_bad_weight(values)) is not None:
            raise _weight_error(values[bad], nodes[tails[bad]], nodes[heads[bad]])
        if zeros := int(np.count_nonzero(keep & (values == 0))):
            changes.append(f"Dropped {counted(zeros, 'edge')} of weight zero.")
            keep &= values != 0
    if not keep.all():
        tails, heads = tails[keep], heads[keep]
        values = None if values is None else values[keep]
    # SciPy releases the interpreter's lock, so the names are checked while the matrix is built.
    with ThreadPoolExecutor(1) as pool:
        building = pool.submit(symmetric_matrix, n, tails, heads, values)
        network = Network(sparse.csr_array((n, n)), nodes, labels, label_names)
        matrix = building.result()
    if repeats := len(tails) - matrix.nnz // 2:
        changes.append(
            f"Merged {counted(repeats, 'repeated edge')} (listed twice or in both directions), "
            "keeping the larger weight."
        )
    # The matrix is simple by construction, so the constructor need not test it again.
    vars(network).update(adjacency=_locked(matrix), notes=tuple(changes))
    return network


def _from_graph(graph: Any) -> Network:
    position = {node: index for index, node in enumerate(graph)}
    edges = list(graph.edges(data="weight", default=1.0))
    try:
        weights = [float(weight) for _, _, weight in edges]
    except (TypeError, ValueError) as error:
        raise InputError(f"Every edge's 'weight' must be a number: {error}.") from error
    return from_edges(
        [str(node) for node in graph],
        [position[tail] for tail, _, _ in edges],
        [position[head] for _, head, _ in edges],
        weights,
        directed=graph.is_directed(),
    )


def _as_csr(source: Any) -> sparse.csr_array:
    """A canonical float CSR array that shares no writable memory with `source`."""
    expected = "Give a Network, a networkx graph, or a square NumPy or SciPy matrix of numbers."
    if not sparse.issparse(source):
        try:
            source = np.asarray(source)
            if source.dtype.kind == "O":
                source = source.astype(float)
        except (TypeError, ValueError) as error:
            raise InputError(f"This is not a matrix of numbers. {expected}") from error
    if source.dtype.kind not in "biuf":
        raise InputError(f"The matrix holds {source.dtype.name}, not real numbers. {expected}")
    if source.ndim != 2 or source.shape[0] != source.shape[1]:
        raise InputError(f"The matrix is not square: its shape is {source.shape}. {expected}")
    entries = source.nnz if sparse.issparse(source) else np.count_nonzero(source)
    check_size(source.shape[0], int(entries) // 2)
    if _is_locked_csr(source):
        return source
    if not sparse.issparse(source):
        source = sparse.coo_array(source.astype(float) if source.dtype == np.float16 else source)
    if source.format == "coo" and source.dtype != bool:
        # Repeated entries add up, which must not happen in eight bits.
        source = sparse.coo_array((source.data.astype(float), source.coords), shape=source.shape)
    compressed = source.tocsr()
    # 32-bit indices hold every network that is within the limits.
    matrix = sparse.csr_array(
        (
            compressed.data.astype(float),
            compressed.indices.astype(np.int32),
            compressed.indptr.astype(np.int32),
        ),
        shape=source.shape,
    )
    matrix.sum_duplicates()
    if not matrix.data.all():
        matrix.eliminate_zeros()
    return matrix


def _is_locked_csr(source: Any) -> bool:
    """Whether this can be used without a copy, as another network's adjacency can."""
    return (
        isinstance(source, sparse.csr_array)
        and (source.dtype, source.indices.dtype) == (float, np.int32)
        and not any(a.flags.writeable for a in (source.data, source.indices, source.indptr))
        and source.has_canonical_format
        and bool(source.data.all())
    )


def _make_simple(
    matrix: sparse.csr_array, names: tuple[str, ...]
) -> tuple[sparse.csr_array, list[str]]:
    """Check the weights, drop loops and fold direction away."""
    if (bad := _first_bad_weight(matrix.data)) is not None:
        row = int(np.searchsorted(matrix.indptr, bad, side="right")) - 1
        raise _weight_error(matrix.data[bad], names[row], names[matrix.indices[bad]])
    changes = []
    diagonal = matrix.diagonal()
    if loops := int(np.count_nonzero(diagonal)):
        matrix = matrix - sparse.diags_array(diagonal, format="csr")
        changes.append(_loop_note(loops))
    # Two products with a random vector show asymmetry in a tenth of the time of a transpose.
    probe = np.random.default_rng(0).random(len(names))
    if not np.array_equal(matrix @ probe, matrix.T @ probe):
        one_way = (matrix != matrix.T).nnz // 2
        matrix = matrix.maximum(matrix.T).tocsr()
        if one_way:
            changes.append(
                f"The matrix was not symmetric: ignored the direction of "
                f"{counted(one_way, 'edge')}, keeping the larger weight."
            )
    check_size(edges=matrix.nnz // 2)
    return matrix, changes


def _loop_note(loops: int) -> str:
    return f"Dropped {counted(loops, 'loop')} (an edge from a node to itself)."


_LARGEST_WEIGHT = 1e150  # so that sums and products of two weights stay finite


def _first_bad_weight(weights: np.ndarray) -> int | None:
    if weights.size == 0 or (weights.min() >= 0 and weights.max() <= _LARGEST_WEIGHT):
        return None
    return int(np.argmin((weights >= 0) & (weights <= _LARGEST_WEIGHT)))


def _weight_error(weight: float, tail: str, head: str) -> InputError:
    if np.isnan(weight):
        fault = "a weight that is not a number (NaN)"
    elif weight < 0:
        fault = f"a negative weight ({weight:g})"
    else:
        fault = f"a weight that is infinite or past the limit of {_LARGEST_WEIGHT:g}"
    return InputError(
        f"The edge between {tail!r} and {head!r} has {fault}. Weights must be finite and "
        "at least 0: correct or remove that edge, or ignore the weights."
    )


def _node_names(nodes: Iterable[object] | None, n: int) -> tuple[str, ...]:
    if n == 0:
        raise InputError("The network is empty: it has no nodes.")
    if nodes is None:
        return tuple(map(str, range(1, n + 1)))
    names = tuple(map(str, nodes))
    if len(names) != n:
        raise InputError(f"There are {len(names):,} names for {n:,} nodes. Give one for each.")
    if len(set(names)) != n:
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
