"""The result of `cluster`, and the settings that produced it."""

from __future__ import annotations

import html
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from drsc_core.errors import InputError
from drsc_core.intake.keys import key_index
from drsc_core.network import read_only
from drsc_core.wording import counted

if TYPE_CHECKING:
    import pandas as pd

PAPERS_EXPONENTS: dict[str, Any] = {"alpha": 0.5, "beta": 1}

_SIZES_SHOWN = 12


@dataclass(frozen=True, kw_only=True)
class Params:
    """The settings of one run, with every default resolved.

    `taus` has one value a level, and is empty for a method that does not regularize.
    `gamma` is None for a method that takes no inverse. `alpha` and `beta` are None but for DRSC
    with two levels.
    """

    method: str
    k: int
    taus: tuple[float, ...]
    k0: int
    gamma: float | None
    eigenvalue_weights: bool
    exact: bool
    seed: int
    alpha: float | None = None
    beta: int | None = None

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle from before the exponents were options has the paper's.
        if state["method"] == "DRSC" and len(state["taus"]) == 2:
            state = PAPERS_EXPONENTS | state
        vars(self).update(state)

    @property
    def levels(self) -> int:
        return len(self.taus)

    @property
    def tau1(self) -> float | None:
        return self.taus[0] if self.taus else None

    @property
    def tau2(self) -> float | None:
        return self.taus[1] if self.levels > 1 else None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clustering:
    """Communities, with the spectrum and embedding behind them. It never changes.

    Attributes:
        labels: Each node's community, from 0 and largest first; -1 where it cannot be placed.
        eigenvalues: The leading K + max(K0, 1) or more, signed.
        eigengap: 1 - |λ(K+1) / λ(K)|. At 0.1 or less the signal counts as weak.
        embedding: The rows given to k-means, one a node; zeros for a node set aside.
        params: The settings, with every default resolved.
        notes: A sentence for each thing that a reader of the result should know.
        node_keys: Each node under the user's own key: a graph's integers or tuples, the names in
            a file, or a bare matrix's row numbers from 0. None in a pickle from an older release.
    """

    labels: np.ndarray
    eigenvalues: np.ndarray
    eigengap: float
    embedding: np.ndarray
    params: Params
    notes: tuple[str, ...]
    node_keys: Sequence[Hashable] | None = None

    def to_dict(self) -> dict[Any, int]:
        """Each node's community under its key, as `networkx.set_node_attributes` takes them.

        >>> import networkx as nx
        >>> from drsc_core import cluster
        >>> found = cluster(nx.barbell_graph(4, 0), 2).to_dict()
        >>> found[0] == found[3] != found[4]
        True
        """
        return dict(zip(self._known_keys(), self.labels.tolist(), strict=True))

    @property
    def communities(self) -> list[set[Any]]:
        """A set of keys for each community, in the order of their numbers.

        Then comes a set of one for each node that could not be placed, since networkx's community
        functions want every node in a set.
        """
        sets: list[set[Any]] = [set() for _ in range(self.labels.max() + 1)]
        for key, label in self.to_dict().items():
            if label < 0:
                sets.append({key})
            else:
                sets[label].add(key)
        return sets

    def to_frame(self) -> pd.DataFrame:
        """A row for each node, in order and under its key, with a `community` column.

        `Network.attributes` has the same index, so the two can be joined.
        """
        import pandas as pd

        return pd.DataFrame({"community": self.labels}, key_index(self._known_keys()))

    def _known_keys(self) -> Sequence[Hashable]:
        if self.node_keys is None:
            raise InputError(
                "This result does not hold its nodes' keys: it was saved by an older release, or "
                "made by hand. Cluster the network again, or use zip(network.nodes, result.labels)."
            )
        return self.node_keys

    def __post_init__(self) -> None:
        for array in (self.labels, self.eigenvalues, self.embedding):
            read_only(array)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()  # pickling and copying unlock the arrays

    def __repr__(self) -> str:
        nodes = counted(len(self.labels), "node")
        return f"Clustering({self.params.method}, K={self.params.k}, {nodes})"

    def _repr_html_(self) -> str:
        """What Jupyter shows. The classes keep MathJax from reading a name's $…$ as a formula."""
        sizes = [f"{size:,}" for size in np.bincount(self.labels[self.labels >= 0])]
        more = f" and {len(sizes) - _SIZES_SHOWN} more" * (len(sizes) > _SIZES_SHOWN)
        unplaced = int(np.count_nonzero(self.labels < 0))
        facts = (
            f"Sizes: {', '.join(sizes[:_SIZES_SHOWN])}{more}. "
            + f"Not placed: {unplaced:,}. " * bool(unplaced)
            + f"Eigenvalue gap: {self.eigengap:.3f}."
        )
        notes = "".join(f"<li>{_inert(note)}</li>" for note in self.notes)
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{_inert(repr(self))}</b><br>{facts}'
            f"</p>{f'<ul>{notes}</ul>' * bool(notes)}</div>"
        )


def _inert(text: str) -> str:
    """As HTML. A dollar in an element of its own opens no formula, whatever the front end."""
    return html.escape(text).replace("$", "<span>$</span>")
