"""Fit a degree-corrected block model to a split, and let it move nodes by belief propagation."""

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.special import ndtr, xlogy

from drsc_core.checkpoints import checkpoint
from drsc_core.metrics import block_weights, membership

_ROUNDS = 10
_ROUGH_ROUNDS = 5
_POOLING = 0.75  # how far each rate between two communities is pulled to the mean of them all
_SIZE_POWER = 0.5  # at 1, large communities swallow the nodes that have few edges
_HEAD_START = 0.25  # log-odds for the community that a node starts in, which settles near-ties
_MESSAGE_CELLS = 10_000_000  # past this many edge ends times K, a node tells all neighbours alike
_MESSAGE_DEGREE = 50  # and past this mean degree, where its own echo hardly counts


class BlockModel:
    """The `placed` nodes as a Poisson block model sees them. An edge of mean weight counts as one.

    The labels that its methods take have one entry for each placed node.
    """

    def __init__(self, adjacency: sparse.csr_array, placed: np.ndarray) -> None:
        if not placed.all():
            adjacency = adjacency[placed][:, placed]
        weights = adjacency.data / adjacency.data.max()
        self._adjacency = sparse.csr_array(
            (weights / weights.mean(), adjacency.indices, adjacency.indptr), adjacency.shape
        )

    def fit(self, labels: np.ndarray) -> float:
        """The log-likelihood of the edges and the labels together, above that of one group."""
        sizes = np.bincount(labels)
        return self.edge_fit(labels) + float(xlogy(sizes, sizes / len(labels)).sum())

    def edge_fit(self, labels: np.ndarray) -> float:
        """The log-likelihood of the edges alone, above what the degrees give."""
        return _edge_fit(*self._blocks(labels))

    def reassigned(self, labels: np.ndarray) -> np.ndarray:
        """Each node's likeliest community, unless that fits the edges worse than `labels`.

        It does where the model is far out, as on a network that is nearly complete.
        """
        ends, k = self._adjacency.nnz, int(labels.max()) + 1
        by_edge = ends * k <= _MESSAGE_CELLS and ends <= _MESSAGE_DEGREE * len(labels)
        return self._moved(labels, _ROUNDS, by_edge)

    def roughly_reassigned(self, labels: np.ndarray) -> np.ndarray:
        """A rough `reassigned`, at a fraction of its cost."""
        return self._moved(labels, _ROUGH_ROUNDS, by_edge=False)

    def without_strays(self, labels: np.ndarray) -> np.ndarray:
        """Move each node that has no edge to its community into that of a neighbour.

        A light edge says so little that a community's size can outweigh it. In a community that
        links across, a node moves only if its edges alone favour that.
        """
        adjacency, labels = self._adjacency, labels.copy()
        evidence = np.log(_rates(*self._blocks(labels)))
        sizes, counts = np.bincount(labels), np.diff(adjacency.indptr)
        owners, moves = np.repeat(np.arange(len(labels)), counts), 1
        while moves:  # each move brings more edges inside the communities, so this ends
            checkpoint()
            at_home = np.bincount(owners, labels[owners] == labels[adjacency.indices], len(labels))
            strays, moves = np.flatnonzero((at_home == 0) & (counts > 0)), 0
            strays = strays[
                _favoured(adjacency[strays], labels, strays, evidence) != labels[strays]
            ]
            # One at a time, or two neighbours could swap places for ever.
            for stray in strays[np.argsort(counts[strays], kind="stable"), None]:
                (home,) = _favoured(adjacency[stray], labels, stray, evidence)
                if home != (left := labels[stray[0]]) and sizes[left] > 1:
                    labels[stray], moves = home, moves + 1
                    sizes[[left, home]] += -1, 1
        return labels

    def merged(self, labels: np.ndarray, k: int) -> np.ndarray:
        """Join the two groups with the most edges for their degrees, until `k` are left."""
        seen, expected = self._blocks(labels)
        homes = np.arange(len(seen))
        while len(seen) > k:
            ratios = np.where(np.tri(len(seen), dtype=bool), -1, seen / expected)
            kept, gone = divmod(int(ratios.argmax()), len(seen))
            into = np.arange(len(seen)) - (np.arange(len(seen)) > gone)
            into[gone] = kept
            joined = membership(into)
            seen, expected = (joined.T @ table @ joined for table in (seen, expected))
            homes = into[homes]
        return homes[labels]

    def between(self, labels: np.ndarray) -> np.ndarray:
        """The network of the groups: the edge weight between each pair."""
        return self._blocks(labels)[0]

    def support(self, labels: np.ndarray) -> np.ndarray:
        """The chance that a random half of each node's edges favours its community over the next.

        Each edge adds log-odds x, and the sum over a random half has mean Σx / 2 and variance
        Σx² / 4. It is taken to be normal.
        """
        seen, expected = self._blocks(labels)
        evidence = np.log((seen + 1) / (expected + 1))
        adjacency, nodes = self._adjacency, np.arange(len(labels))
        odds = (adjacency @ membership(labels)) @ evidence
        odds[nodes, labels] = -np.inf
        counts, neighbours = np.diff(adjacency.indptr), labels[adjacency.indices]
        own, rival = np.repeat(labels, counts), np.repeat(odds.argmax(axis=1), counts)
        terms = adjacency.data * (evidence[own, neighbours] - evidence[rival, neighbours])
        owners = np.repeat(nodes, counts)
        total, squares = (np.bincount(owners, x, len(labels)) for x in (terms, terms**2))
        return ndtr(total / np.maximum(np.sqrt(squares), 1e-150))

    @cached_property
    def _single(self) -> tuple[sparse.csr_array, np.ndarray]:
        """The matrix and its degrees in single precision."""
        adjacency = self._adjacency.astype(np.float32)
        return adjacency, adjacency.sum(axis=1)

    def _moved(self, labels: np.ndarray, rounds: int, by_edge: bool) -> np.ndarray:
        blocks = self._blocks(labels)
        odds = self._beliefs(labels, _rates(*blocks), rounds, by_edge)
        moved = keeping_every_community(odds.argmax(axis=0), labels)
        return moved if self.edge_fit(moved) > _edge_fit(*blocks) + 1e-6 else labels

    def _blocks(self, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The weight between each pair of communities, and what the degrees alone would give."""
        seen = block_weights(self._adjacency, labels)
        volumes = seen.sum(axis=1)
        return seen, np.outer(volumes, volumes / volumes.sum())

    def _beliefs(
        self, labels: np.ndarray, rates: np.ndarray, rounds: int, by_edge: bool
    ) -> np.ndarray:
        """Log-odds of each community (a row) for each node (a column), starting from `labels`.

        With `by_edge`, what a node tells a neighbour leaves out what it heard from that neighbour.
        Otherwise a twig of the network only hears its own start repeated.
        """
        adjacency, degrees = self._single
        k, counts = len(rates), np.diff(adjacency.indptr)
        shares = (labels == np.arange(k)[:, None]).astype(np.float32)
        prior = _SIZE_POWER * np.log(shares.sum(axis=1, keepdims=True)) + _HEAD_START * shares
        if by_edge:
            messages = shares.take(adjacency.indices, axis=1)
            ends = np.arange(adjacency.nnz)
            layout = (adjacency.indices, adjacency.indptr)
            opposite = sparse.csr_array((ends, *layout), adjacency.shape).T.tocsr().data
            gather = sparse.csr_array((np.ones(len(ends), np.float32), ends, adjacency.indptr))
        for _ in range(rounds):
            checkpoint()
            if by_edge:
                heard = np.log(rates @ messages) * adjacency.data
                odds = np.stack([gather @ row for row in heard])
            else:
                odds = np.ascontiguousarray((adjacency @ np.log(shares.T @ rates)).T)
            # Edges that are absent count too, through the volume of each community.
            odds += prior - np.outer(rates @ (shares @ degrees) / degrees.sum(), degrees)
            # Half steps keep two neighbours from swapping their beliefs for ever.
            shares = (shares + _normalized(odds.copy())) / 2
            if by_edge:
                told = _normalized(np.repeat(odds, counts, axis=1) - heard)
                messages += told.take(opposite, axis=1)
                messages /= 2
        return odds


def keeping_every_community(labels: np.ndarray, before: np.ndarray) -> np.ndarray:
    """`labels`, except that a community left empty gets back the nodes that it had `before`."""
    k = int(before.max()) + 1
    while (empty := np.bincount(labels, minlength=k) == 0).any():
        labels = np.where(empty[before], before, labels)
    return labels


def _favoured(
    rows: sparse.csr_array, labels: np.ndarray, nodes: np.ndarray, evidence: np.ndarray
) -> np.ndarray:
    """Where each of these nodes goes, if it is a stray."""
    links = sparse.csr_array(
        (rows.data, labels[rows.indices], rows.indptr), (len(nodes), len(evidence))
    ).toarray()
    odds = links @ evidence / links.sum(axis=1, keepdims=True)
    homes = labels[nodes]
    here = np.arange(len(nodes)), homes
    own = np.where(evidence[homes, homes] > 0, -np.inf, odds[here])
    odds[links == 0] = -np.inf
    leaves = (links[here] == 0) & (odds.max(axis=1) > own + 1e-6)
    return np.where(leaves, odds.argmax(axis=1), homes)


def _edge_fit(seen: np.ndarray, expected: np.ndarray) -> float:
    return float((xlogy(seen, seen) - xlogy(seen, expected)).sum() / 2)


def _rates(seen: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """How many times likelier than chance an edge is, for each pair of communities.

    Free rates between communities fit the start's own mistakes, and there are K² of them.
    """
    rates = (seen + 1) / (expected + 1)
    between = ~np.eye(len(seen), dtype=bool)
    pooled = (seen[between].sum() + 1) / (expected[between].sum() + 1)
    rates[between] += _POOLING * (pooled - rates[between])
    return rates.astype(np.float32)


def _normalized(odds: np.ndarray) -> np.ndarray:
    """Turn each column of log-odds into probabilities, in place."""
    odds -= odds.max(axis=0)
    # Subnormal numbers are slow, and a probability this small decides nothing.
    np.exp(np.maximum(odds, -30, out=odds), out=odds)
    odds /= odds.sum(axis=0)
    return odds
