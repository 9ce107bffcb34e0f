"""Network → operator → leading eigenpairs → weights → row map → assignment → Clustering.

These are the steps of Sections 3.2 to 3.4 of the paper. `drsc_core/textbook.py` has them literally.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from drsc_core.clustering import Clustering, Params
from drsc_core.errors import InputError
from drsc_core.limits import MAX_DENSE_NODES, MAX_TIGHT_NODES
from drsc_core.metrics import WEAK_GAP, eigengap
from drsc_core.network import Network
from drsc_core.numerics.eigensolver import UNCONVERGED, Request, Spectrum, leading, ranked
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parameters import PARAMETERS
from drsc_core.spectral import early_stop, result_notes
from drsc_core.spectral.components import Core, find_core
from drsc_core.spectral.methods import RECIPES, Method
from drsc_core.spectral.noise_edge import has_structure_past
from drsc_core.spectral.operators import Effort
from drsc_core.spectral.options import checked_options, wanted_exponents, wanted_taus
from drsc_core.spectral.regularization import Scaling, regularize
from drsc_core.spectral.rows import lengths

_ROUNDING = 1e-14  # an entry of a unit eigenvector that is this small is rounding error
_TIGHT_WORK = 20_000_000_000  # multiplications, for a tight solve that nobody asked for


class Pipeline:
    """Runs of the paper's methods on one network, which share their work.

    The components are found once. With `spare`, a solve of up to 5,000 nodes finds that many
    eigenpairs beyond K and keeps the latest, so that a change of K0 or of the weights needs none.
    """

    def __init__(self, network: Network, spare: int = 0) -> None:
        self.network = network
        self._spare = spare
        self._latest: tuple[Params, Spectrum] | None = None

    @cached_property
    def core(self) -> Core:
        return find_core(self.network.adjacency)

    def resolve(
        self, k: int, *, method: str = "DRSC", exact: bool = False, seed: int = 0, **options: Any
    ) -> tuple[Params, Scaling]:
        """Check the settings and fill in their defaults, without solving."""
        recipe = RECIPES[method]
        k, given = PARAMETERS["k"].checked(k), checked_options(recipe, options)
        exact, seed = PARAMETERS["exact"].checked(exact), PARAMETERS["seed"].checked(seed)
        core = self.core
        taus, exponents = wanted_taus(recipe, given), wanted_exponents(recipe, given)
        scaling = regularize(core.times, core.degrees, taus, recipe.default_tau, k)
        params = Params(
            method=recipe.name,
            k=k,
            taus=scaling.taus,
            k0=given.get("k0", recipe.k0),
            gamma=given.get("gamma", recipe.gamma),
            eigenvalue_weights=given.get("eigenvalue_weights", recipe.weighted),
            exact=exact,
            seed=seed,
            **exponents,
        )
        return params, replace(scaling, **exponents)

    def cluster(self, k: int, **settings: Any) -> Clustering:
        with one_blas_thread():
            params, scaling = self.resolve(k, **settings)
            return self.finish(RECIPES[params.method], params, self.spectrum(params, scaling))

    def spectrum(self, params: Params, scaling: Scaling) -> Spectrum:
        """The eigenpairs that a run needs, over the kept nodes."""
        recipe, core = RECIPES[params.method], self.core
        check_feasible(core, recipe, params)
        request = Request(
            count=params.k + max(params.k0, 1),
            anchors=1 if recipe.takes_ratios else params.k,
            signal=params.k,
            exact=self.is_exact(params),
            algebraic=recipe.algebraic,
            seed=params.seed,
        )
        solved = partial(solve, core, recipe, scaling, params.gamma, full=params.exact)
        if not request.exact:
            return self._quickly(solved, request, params)
        if self._spare >= request.count - params.k and len(core.nodes) <= MAX_DENSE_NODES:
            key, latest = replace(params, k0=0, eigenvalue_weights=True), self._latest
            if latest is None or latest[0] != key:
                latest = self._latest = key, solved(replace(request, count=params.k + self._spare))
            # Eigenvectors that are not well determined depend on how many were asked for.
            if result_notes.is_well_determined(latest[1], request):
                return latest[1]
        return solved(request)

    def _quickly(
        self, solved: Callable[[Request], Spectrum], request: Request, params: Params
    ) -> Spectrum:
        """A quick solve if its split has settled, or else a tight one within a budget."""
        with suppress(InputError):  # a tight solve has more routes to the inverse
            quick = solved(replace(request, max_steps=100 + 10 * request.count))
            if UNCONVERGED not in quick.notes and self._has_settled(quick, params):
                return quick
            del quick
        entries = sum(piece.adjacency.nnz for piece in self.core.pieces)
        work = entries * (1 if params.gamma is None else 15) + 50 * len(self.core.nodes)
        steps = max(100 + 20 * request.count, _TIGHT_WORK // work)
        tight = solved(replace(request, exact=True, max_steps=steps))
        notes = (early_stop.MAY_DIFFER if note == UNCONVERGED else note for note in tight.notes)
        return replace(tight, notes=tuple(notes))

    def _has_settled(self, spectrum: Spectrum, params: Params) -> bool:
        recipe, core = RECIPES[params.method], self.core
        rng = np.random.default_rng(params.seed)
        nodes = rng.integers(len(core.nodes), size=early_stop.sample_size(params.k))
        sample = replace(spectrum, vectors=spectrum.vectors[:, nodes])
        (whole, _), (signal, reached) = (
            embed(recipe, each, sample, core.degrees) for each in (params, replace(params, k0=0))
        )
        if not reached.all():
            return False
        settled = partial(early_stop.is_settled, whole, signal, params.k, recipe.assign)
        if len(core.nodes) <= MAX_TIGHT_NODES:  # it has no structure past K, or it would be tight
            return settled(refit=True)
        return settled(refit=False) or (
            not has_structure_past(core, params.k) and settled(refit=True)
        )

    def is_exact(self, params: Params) -> bool:
        """Whether the solve is tight from the start: wherever it will not take long."""
        n = len(self.core.nodes)
        if params.exact or n <= MAX_DENSE_NODES:
            return True
        return n <= MAX_TIGHT_NODES and has_structure_past(self.core, params.k)

    def finish(self, recipe: Method, params: Params, spectrum: Spectrum) -> Clustering:
        """Weight, map and assign the rows."""
        core, k = self.core, params.k
        gap = eigengap(spectrum.values, k)
        if recipe.only_if_weak and gap > WEAK_GAP:
            params = replace(params, k0=0)
        points, reached = embed(recipe, params, spectrum, core.degrees)
        if len(points) < k:
            raise InputError(
                f"The leading eigenvectors reach only {len(points)} nodes, which is fewer than "
                f"K = {k}. {result_notes.how_to_reach(params, core)}"
            )
        assignment = recipe.assign(points, k, spectrum.exact, params.seed)
        notes = (
            *self.network.notes,
            *core.notes,
            *spectrum.notes,
            *result_notes.about_spectrum(recipe, params, spectrum, core),
            *result_notes.about_partition(params, assignment.labels, core),
            *result_notes.about_localization(params, spectrum, core, assignment.labels, reached),
            *assignment.notes,
        )
        n = self.network.n_nodes
        return Clustering(
            labels=core.spread(assignment.labels, reached, n, -1),
            eigenvalues=spectrum.values,
            eigengap=gap,
            embedding=core.spread(points, reached, n, 0.0),
            params=params,
            notes=notes,
        )


def embed(
    recipe: Method, params: Params, spectrum: Spectrum, degrees: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The points to cluster, and which nodes have one: those whose row is more than rounding."""
    used = params.k + params.k0
    rows = spectrum.vectors[:used].T
    size = np.abs(rows[:, 0]) if recipe.takes_ratios else lengths(rows)
    if params.eigenvalue_weights:
        rows = rows * recipe.weights(spectrum.values[:used]).astype(rows.dtype)
    reached = (size > _ROUNDING) & (lengths(rows) > 0)
    return recipe.row_map(rows if reached.all() else rows[reached], degrees), reached


def check_feasible(core: Core, recipe: Method, params: Params) -> None:
    needed = params.k + (1 if recipe.only_if_weak else max(params.k0, 1))
    if needed > len(core.nodes):
        raise InputError(
            f"K = {params.k} with K0 = {params.k0} needs {needed} eigenvalues, and the limit is "
            f"the {len(core.nodes):,} nodes that can be placed. "
            f"{result_notes.how_to_shrink(params)}"
        )
    if recipe.takes_ratios and len(core.pieces) > 1:
        raise InputError(
            f"{recipe.name} divides by the first eigenvector, which is zero on all but one of this "
            f"network's {len(core.pieces)} large components. Use DRSC or DRSLIM, or cluster one "
            "component at a time."
        )


def solve(
    core: Core,
    recipe: Method,
    scaling: Scaling,
    gamma: float | None,
    request: Request,
    *,
    full: bool = False,
) -> Spectrum:
    """Solve each component alone, so that an eigenvector is exactly zero on the others."""
    effort = Effort.FULL if full else Effort.TIGHT if request.exact else Effort.QUICK
    parts = [
        leading(recipe.operator(piece, scaling, gamma, effort), request) for piece in core.pieces
    ]
    if len(parts) == 1:
        return parts[0]
    values = np.concatenate([part.values for part in parts])
    homes = [
        (piece.span, vector)
        for piece, part in zip(core.pieces, parts, strict=True)
        for vector in part.vectors
    ]
    order = ranked(values, request)
    vectors = np.zeros((len(order), len(core.nodes)))
    for row, (span, vector) in enumerate(homes[index] for index in order):
        vectors[row, span] = vector
    notes = dict.fromkeys(note for part in parts for note in part.notes)
    error = max(part.error for part in parts)
    return Spectrum(values[order], vectors, tuple(notes), request.exact, error)
