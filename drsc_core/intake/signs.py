"""Negative weights, as a matrix of correlations has them."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from drsc_core.intake.edges import Edges
from drsc_core.intake.matrices import as_square, csr_copy
from drsc_core.io.options import check_negative
from drsc_core.wording import counted


def without_negatives(links: Any, negative: str) -> tuple[Any, tuple[str, ...]]:
    """`Edges` or a matrix, treated as `negative` says. "error" leaves the refusal to the checks."""
    check_negative(negative)
    if negative == "error":
        return links, ()
    treat = _treat_edges if isinstance(links, Edges) else _treat_matrix
    links, count = treat(links, drop=negative == "drop")
    if negative == "drop":
        note = f"Dropped the negative weights of {counted(count, 'edge')}, as asked."
    else:
        note = f"Took the absolute value of the negative weights of {counted(count, 'edge')}."
    return links, (note,) if count else ()


def _treat_edges(edges: Edges, *, drop: bool) -> tuple[Edges, int]:
    if edges.weights is None:
        return edges, 0
    weights = np.asarray(edges.weights, dtype=float)
    below = (weights < 0) & (edges.sources != edges.targets)
    if not drop:
        return replace(edges, weights=np.abs(weights)), int(below.sum())
    kept = (part[~below] for part in (edges.sources, edges.targets, weights))
    return Edges(next(kept), next(kept), next(kept), edges.summed), int(below.sum())


def _treat_matrix(matrix: Any, *, drop: bool) -> tuple[Any, int]:
    matrix = as_square(matrix)
    matrix = csr_copy(matrix) if sparse.issparse(matrix) else matrix
    below = matrix < 0
    if not below.sum():
        return matrix, 0
    below = below + below.T
    matrix = matrix if sparse.issparse(matrix) else matrix.astype(float)
    values = matrix.data if sparse.issparse(matrix) else matrix
    if drop:
        np.maximum(values, 0, out=values)
    else:
        np.abs(values, out=values)
    return matrix, int(below.sum() - below.diagonal().sum()) // 2
