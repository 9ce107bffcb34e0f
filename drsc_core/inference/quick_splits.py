"""Quick splits of one network, which Auto and the suggested K choose among."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from drsc_core.checkpoints import checkpoint
from drsc_core.inference.reassignment import BlockModel
from drsc_core.inference.triangles import discounted
from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.network import Network
from drsc_core.numerics.bipartite import sides_of
from drsc_core.numerics.eigensolver import Request, Spectrum
from drsc_core.numerics.kmeans import nearest_centre, rough_centres
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.spectral.components import Core
from drsc_core.spectral.methods import RECIPES
from drsc_core.spectral.pipeline import Pipeline, check_feasible, solve
from drsc_core.spectral.regularization import regularize
from drsc_core.spectral.rows import lengths

SMALL_TAU = 0.05  # as a share of the default
_POINTS_A_CENTRE = 200
_CHEAP_CELLS = 100_000  # points times centres times starts that cost next to nothing
_FEWEST_STARTS, _MOST_STARTS = 4, 80


class Splitter:
    """A network as Auto sees it: heavy weights tempered, and the sides of a two-mode one ignored.

    Its spectra have a column for each of `core.nodes`.
    """

    def __init__(self, pipeline: Pipeline, seed: int) -> None:
        self.as_given = pipeline.core
        self.tempered = bool(np.ptp(pipeline.core.adjacency.data))
        self.pipeline = Pipeline(_tempered(pipeline.network)) if self.tempered else pipeline
        self.core, self.seed = self.pipeline.core, seed
        self.two_mode = sides_of(self.core.adjacency) is not None

    @cached_property
    def broad(self) -> Core:
        """The core with its cliques counted for less, which lets its broad divisions show."""
        return self.core if self.two_mode else discounted(self.core)

    def spectrum(self, count: int, exact: bool = False) -> Spectrum:
        """DRSC's leading eigenpairs at its defaults.

        The negative eigenvalues of a two-mode network mirror the positive ones, and add only
        which side a node is on.
        """
        return self._solve(self.core, count, exact, share=1, positive=self.two_mode)

    def broad_spectrum(self, count: int, exact: bool) -> Spectrum:
        """Those of `broad` at a small τ, where every twig has a negative eigenvalue of no use."""
        return self._solve(self.broad, count, exact, share=SMALL_TAU, positive=True)

    def _solve(self, core: Core, count: int, exact: bool, share: float, positive: bool) -> Spectrum:
        exact = exact or len(core.nodes) <= MAX_DENSE_NODES
        scaling = regularize(
            core.times, core.degrees, (None, None), lambda sums, *_: share * float(sums.mean())
        )
        request = Request(
            count=min(count, len(core.nodes)),
            # The block model mends the odd rough row, so a loose solve need not wait for them.
            anchors=count // 2 if exact else 0,
            signal=count // 2,
            exact=exact,
            algebraic=positive,
            seed=self.seed,
        )
        found = solve(core, RECIPES["DRSC"], scaling, None, request)
        if positive:
            return replace(found, values=np.maximum(found.values, 0))
        return found


def points_of(spectrum: Spectrum, columns: int) -> np.ndarray:
    """DRSC's rows from the leading eigenpairs. A node that they miss stays at the origin."""
    values = spectrum.values[:columns]
    rows = spectrum.vectors[:columns].T * (values / values[0])
    return rows / np.maximum(lengths(rows), 1e-14)[:, None]


def split(points: np.ndarray, k: int, model: BlockModel, seed: int) -> np.ndarray:
    """At most `k` groups, from a brief k-means search and a few rounds of the block model."""
    checkpoint()
    # The points' own values decide their order and the sample, so that the nodes' order cannot.
    order = np.argsort(points @ np.cos(np.arange(1, points.shape[1] + 1)))
    sample = points[order[:: max(1, len(points) // (_POINTS_A_CENTRE * k))]]
    starts = int(np.clip(_CHEAP_CELLS // (len(sample) * k), _FEWEST_STARTS, _MOST_STARTS))
    centres = rough_centres(sample, k, starts, np.random.default_rng(seed))
    labels = nearest_centre(points, centres)
    labels = (np.cumsum(np.bincount(labels) > 0) - 1)[labels]
    return model.roughly_reassigned(labels) if labels.any() else labels


def rough_drsc(pipeline: Pipeline, k: int, seed: int) -> np.ndarray:
    """About DRSC's labels, in a fraction of its time. That is safe on planted networks only."""
    core = pipeline.core
    with one_blas_thread():
        params, scaling = pipeline.resolve(k)
        check_feasible(core, RECIPES["DRSC"], params)
        request = Request(count=k + 1, anchors=0, signal=k + 1, exact=False, seed=seed)
        points = points_of(solve(core, RECIPES["DRSC"], scaling, None, request), k + 1)
        centres = rough_centres(points, k, _FEWEST_STARTS, np.random.default_rng(seed))
    labels = np.full(pipeline.network.n_nodes, -1)
    labels[core.nodes] = np.unique(nearest_centre(points, centres), return_inverse=True)[1]
    return labels


def _tempered(network: Network) -> Network:
    """The network with each weight w as ln(1 + w / median), which no scale can overflow."""
    matrix = network.adjacency.copy()
    logs = np.log(matrix.data)
    # The floor keeps the faintest edge an edge, so that the components stay the same.
    matrix.data = np.logaddexp(0, np.maximum(logs - np.median(logs), -50))
    return Network(matrix, network.nodes, notes=network.notes)
