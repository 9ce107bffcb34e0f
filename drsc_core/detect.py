"""`cluster`, the front door: a row of the paper's table, or Auto."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from drsc_core.clustering import Clustering
from drsc_core.inference.solver import Solver
from drsc_core.network import as_network, is_file, node_keys


def cluster(
    network: Any,
    k: int | None = None,
    *,
    method: str = "DRSC",
    tau1: float | None = None,
    tau2: float | None = None,
    k0: int | None = None,
    gamma: float | None = None,
    levels: int | None = None,
    taus: Sequence[float] | None = None,
    eigenvalue_weights: bool | None = None,
    alpha: float | None = None,
    beta: int | None = None,
    exact: bool = False,
    seed: int = 0,
) -> Clustering:
    """Split a network into communities, by a method of Section 3 of the paper or a relative of one.

    An option left as None takes the method's default. The *dual* methods are DRSC, DRSCORE and
    DRSLIM, and `drsc_core.textbook` has each in a few lines.

    Args:
        network: A `Network`, or anything that makes one: a matrix, a graph or a DataFrame. A
            path or an open file is read as `read_network` reads it by default.
        k: The number of communities K, from 2 to 100. None takes the one that `suggest_k` gives.
        method: The paper's "DRSC", "DRSCORE" or "DRSLIM"; the earlier "RSC", "SCORE", "SCORE+",
            "SLIM" or "OCCAM"; or our "Auto", which needs no tuning and suits real networks.
        tau1: The first regularizer τ₁, which is added to every degree. By default it is the mean
            degree; for DRSCORE the sum of the degrees, and for SCORE+ a tenth of the largest. It
            acts on the dual methods, RSC and SCORE+.
        tau2: A dual method's second regularizer τ₂, which is added to every row sum of the once
            regularized matrix. By default it is the mean of those sums; for DRSCORE, that over K.
        k0: How many eigenvectors a dual method uses beyond K. By default 1, and 2 for DRSLIM.
        gamma: DRSLIM and SLIM discount each step of a walk by e^−γ. By default 0.25.
        levels: How many times a dual method regularizes (Section 5.4). By default 2.
        taus: One τ for each level, in place of `tau1`, `tau2` and `levels`.
        eigenvalue_weights: Whether a dual method multiplies each eigenvector by its eigenvalue, as
            it does by default.
        alpha: For DRSC with two levels, α in D^−α L₁^β D^−α (Section 6), from 0 to 1. By default ½.
        beta: The matrix power β there, a whole number from 1 to 5. By default 1.
        exact: Solve to full accuracy on a network of over 5,000 nodes too.
        seed: Fixes every random choice.

    Returns:
        A `Clustering`. Its `labels` has each node's community, in the order of the network's nodes,
        `to_dict()` has the same under your own keys, and `notes` say what you should know of it.

    Raises:
        InputError: If an option is out of range or does not act on the method, or if `k` is None
            and the network cannot be told from noise.

    >>> from drsc_core import load_dataset, misclustered
    >>> blogs = load_dataset("polblogs")
    >>> misclustered(blogs.labels, cluster(blogs, 2, method="DRSLIM").labels)
    59
    """
    options = {name: value for name, value in locals().items() if name != "network"}
    if is_file(network):
        from drsc_core.io.reading.networks import read_network  # slow, so only for a file

        network = read_network(network)
    network = as_network(network)
    return replace(Solver(network).cluster(**options), node_keys=node_keys(network))
