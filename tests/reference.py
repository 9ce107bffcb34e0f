"""Dense answers, with no code from the engine: the textbook's, and the variants that it lacks."""

from unittest import mock

import numpy as np

from drsc_core import textbook
from drsc_core.textbook import regularized, symmetrized_inverse


def handed_to(step, adjacency, k, method, **options):
    """What a textbook algorithm hands to one of its steps: the matrix, or the points."""

    def stop(array, _):
        raise StopIteration(array)

    with mock.patch.object(textbook, step, stop), mock.patch.object(textbook, "checked_size", len):
        try:
            getattr(textbook, method.lower())(np.array(adjacency, dtype=float), k, **options)
        except StopIteration as stopped:
            return stopped.value


def method_matrix(
    adjacency, k, method, tau1=None, tau2=None, levels=2, gamma=0.25, alpha=0.5, beta=1, **_
):
    matrix = np.array(adjacency, dtype=float)
    n = len(matrix)
    if method in ("SCORE", "OCCAM"):
        return matrix
    if method == "SLIM":
        return symmetrized_inverse(matrix, matrix.sum(axis=1), gamma)
    if method == "RSC":
        return regularized(matrix, matrix.sum() / n if tau1 is None else tau1)
    if method == "SCORE+":
        return regularized(matrix, 0.1 * matrix.sum(axis=1).max() if tau1 is None else tau1)
    if (levels, alpha, beta) == (2, 0.5, 1):
        more = {"gamma": gamma} if method == "DRSLIM" else {}
        return handed_to("weighted_eigenvectors", matrix, k, method, tau1=tau1, tau2=tau2, **more)
    for level in range(1, levels + 1):
        tau = {1: tau1, 2: tau2}.get(level)
        if tau is None and method == "DRSCORE":
            tau = matrix.sum() / (n * k) if level == levels else matrix.sum()
        elif tau is None:
            tau = matrix.sum() / n
        before, matrix, diagonal = matrix, regularized(matrix, tau), matrix.sum(axis=1) + tau
    if (alpha, beta) != (0.5, 1):
        outer = np.diag(diagonal**-alpha)
        return outer @ np.linalg.matrix_power(before, beta) @ outer
    return symmetrized_inverse(matrix, diagonal, gamma) if method == "DRSLIM" else matrix


def leading_pairs(matrix, count, algebraic=False):
    values, vectors = np.linalg.eigh(matrix)
    size = values if algebraic else np.abs(values) + 1e-10 * np.abs(values).max() * (values > 0)
    order = np.argsort(-size)[:count]
    return values[order], vectors[:, order]


def same_partition(first, second):
    pairs = set(zip(first, second, strict=True))
    return len(pairs) == len(set(first)) == len(set(second))
