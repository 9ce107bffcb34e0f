"""A scikit-learn estimator over `cluster`."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from numbers import Integral
from typing import Any, Self

import numpy as np
from scipy import sparse
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.utils import Tags, check_array

from drsc_core.detect import cluster
from drsc_core.errors import InputError
from drsc_core.network import Network, as_network


class _NotNumbers(InputError, TypeError):
    """scikit-learn's callers expect a `TypeError` for this, and ours an `InputError`."""


@dataclass(eq=False, repr=False)
class DualRegularizedClustering(ClusterMixin, BaseEstimator):
    """`cluster` as a scikit-learn estimator, for a precomputed adjacency matrix.

    `cluster` says which options act on which method, and gives their defaults.

    Args:
        n_clusters: The number of communities K, or None for the suggested one.
        method: A method's name, such as "DRSC", "DRSCORE", "DRSLIM" or "Auto".
        tau1: The first regularizer τ₁.
        tau2: The second regularizer τ₂.
        k0: How many eigenvectors to use beyond K.
        gamma: The decay of walks γ.
        levels: How many times to regularize.
        taus: One τ for each level, in place of `tau1`, `tau2` and `levels`.
        eigenvalue_weights: Whether to multiply each eigenvector by its eigenvalue.
        alpha: The scaling exponent α of DRSC's second level.
        beta: The matrix power β of DRSC's second level.
        exact: Solve to full accuracy on a large network too.
        random_state: The seed, or a `RandomState` to draw it from.

    Attributes:
        labels_: Each node's community, once fitted.
        embedding_: The points that k-means split.
        eigenvalues_: The leading eigenvalues.
        clustering_: The whole `Clustering`. With one cluster nothing is solved, and it is None.

    >>> from drsc_core import load_dataset
    >>> model = DualRegularizedClustering(2, method="DRSLIM")
    >>> int(model.fit_predict(load_dataset("karate").adjacency).sum())
    16
    """

    # The defaults also serve an estimator that was pickled before an option existed.
    n_clusters: int | None = 2
    _: KW_ONLY
    method: str = "DRSC"
    tau1: float | None = None
    tau2: float | None = None
    k0: int | None = None
    gamma: float | None = None
    levels: int | None = None
    taus: Sequence[float] | None = None
    eigenvalue_weights: bool | None = None
    alpha: float | None = None
    beta: int | None = None
    exact: bool = False
    random_state: int | np.random.RandomState | None = 0

    def fit(self, X: Any, y: object = None) -> Self:
        """Cluster the nodes of a network.

        Args:
            X: Its n × n adjacency matrix, dense or sparse.
            y: Ignored.

        Returns:
            This estimator.
        """
        network, options = _as_network(X), self.get_params()
        k, seed = options.pop("n_clusters"), options.pop("random_state")
        if isinstance(seed, np.random.RandomState):
            seed = int(seed.randint(2**31 - 1))
        n = network.n_nodes
        if isinstance(k, Integral) and k == 1:  # a search over K commonly starts here
            self.clustering_ = None
            found = np.zeros(n, dtype=np.int64), np.empty((n, 0)), np.empty(0)
        else:
            self.clustering_ = result = cluster(
                network, k, seed=0 if seed is None else seed, **options
            )
            found = result.labels.copy(), result.embedding.copy(), result.eigenvalues.copy()
        self.labels_, self.embedding_, self.eigenvalues_ = found
        self.n_features_in_ = n
        return self

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.sparse = tags.input_tags.positive_only = True
        return tags


def _as_network(X: Any) -> Network:
    """A refusal of a matrix also has scikit-learn's words for it, which its tools look for."""
    try:
        return as_network(X)
    except InputError as ours:
        if isinstance(X, np.ndarray | list) or sparse.issparse(X):
            try:
                check_array(X, accept_sparse="coo", ensure_non_negative=True, input_name="X")
            except (TypeError, ValueError) as theirs:
                kind = _NotNumbers if isinstance(theirs, TypeError) else InputError
                raise kind(f"{ours} {str(theirs).splitlines()[0]}") from ours
        raise
