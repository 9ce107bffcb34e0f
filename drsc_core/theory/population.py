"""One draw of a model beside its population matrix Ω, on which the ideal methods run."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from drsc_core.clustering import Params
from drsc_core.errors import InputError
from drsc_core.network import Network
from drsc_core.numerics.eigensolver import Request, Spectrum, leading
from drsc_core.numerics.operator import Operator, Product
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parallel import Progress, collect
from drsc_core.simulation.dcsbm import population_matrix
from drsc_core.simulation.models import Model
from drsc_core.simulation.steady import cut_pairs
from drsc_core.spectral.components import Core, Piece, find_core
from drsc_core.spectral.methods import RECIPES
from drsc_core.spectral.operators import Effort
from drsc_core.spectral.pipeline import check_feasible, embed, solve
from drsc_core.spectral.regularization import regularize
from drsc_core.theory.closed_forms import Form
from drsc_core.wording import counted

MAX_THEORY_NODES = 2_000


@dataclass(frozen=True, eq=False)
class Sample:
    """A model's P, labels and θ, and a network drawn from them."""

    mixing: np.ndarray
    labels: np.ndarray
    theta: np.ndarray
    network: Network

    def omega(self) -> sparse.csr_array:
        return sparse.csr_array(population_matrix(self.mixing, self.labels, self.theta))

    @property
    def form(self) -> Form:
        """Ω with no n × n array."""
        return Form(self.mixing, self.labels, self.theta)


def sample_of(model: Model, seed: int) -> Sample:
    if model.n > MAX_THEORY_NODES:
        raise InputError(
            f"The theory works on the full n × n matrix Ω, and its limit is {MAX_THEORY_NODES:,} "
            f"nodes; this model has {model.n:,}. Lower n."
        )
    arrays = model.arrays(seed)
    if model.is_steady and (pairs := cut_pairs(*arrays)[0]):
        raise InputError(
            f"In this model {counted(pairs, 'pair')} of nodes would have a probability over 1, "
            "which the theory does not allow. Lower the spread or the mean degree."
        )
    sample = Sample(*arrays, model.draw(seed))
    if not sample.network.n_edges:
        raise InputError("This draw has no edges. Raise the probabilities.")
    return sample


def ideal(sample: Sample, params: Params) -> tuple[np.ndarray, np.ndarray]:
    """The points and communities that a method gives on Ω in place of A, with the same τ."""
    recipe, core = RECIPES[params.method], find_core(sample.omega())
    check_feasible(core, recipe, params)
    with one_blas_thread():
        scaling = regularize(core.times, core.degrees, params.taus)
        request = Request(count=params.k + params.k0, anchors=params.k, signal=params.k)
        spectrum = solve(core, recipe, scaling, params.gamma, request)
        points, reached = embed(recipe, params, spectrum, core.degrees)
        found = recipe.assign(points, params.k, True, params.seed).labels
    n = len(sample.labels)
    return core.spread(points, reached, n, 0.0), core.spread(found, reached, n, -1)


def literal(matrix: sparse.csr_array, params: Params, count: int) -> tuple[Spectrum, Product]:
    """A method's matrix as the theorems take it, with no component set aside.

    Gives its leading eigenpairs and its product with a vector. Isolated nodes have rows of zeros.
    """
    n, nodes = matrix.shape[0], np.flatnonzero(np.diff(matrix.indptr))
    if len(nodes) < count:
        raise InputError(f"The bounds need {count} nodes with edges. Raise n or the probabilities.")
    core = Core(nodes, (Piece(matrix[nodes][:, nodes], slice(None)),), ())
    scaling = regularize(core.times, core.degrees, params.taus)
    operator = RECIPES[params.method].operator(core.pieces[0], scaling, params.gamma, Effort.FULL)
    spectrum = leading(operator, Request(count=count, anchors=count, signal=count))
    everyone = np.ones(len(nodes), dtype=bool)

    def times(vector: np.ndarray) -> np.ndarray:
        return core.spread(operator.unit * operator.times(vector[nodes]), everyone, n, 0.0)

    vectors = core.spread(spectrum.vectors[:count].T, everyone, n, 0.0).T
    return Spectrum(spectrum.values[:count], vectors), times


def spectral_norm(times: Product, n: int) -> float:
    """The largest magnitude of an eigenvalue of the symmetric matrix that `times` applies."""
    return float(abs(_values(times, n, 1, algebraic=False)[0]))


def highest(times: Product, n: int, count: int) -> np.ndarray:
    """The first `count` eigenvalues by signed value."""
    return _values(times, n, count, algebraic=True)


def _values(times: Product, n: int, count: int, algebraic: bool) -> np.ndarray:
    operator = Operator(n, times, lambda: np.column_stack([times(row) for row in np.eye(n)]))
    request = Request(count=count, anchors=0, signal=count, algebraic=algebraic)
    return leading(operator, request).values[:count]


def distances(
    sample: Sample, pairs: Sequence[tuple[float, float]], progress: Progress | None = None
) -> pd.DataFrame:
    """‖L2 − 𝓛2‖ at each (τ1, τ2): `absolute`, and `relative` to ‖𝓛2‖."""
    n = len(sample.labels)

    def row(taus: tuple[float, float]) -> tuple[float, ...]:
        drawn = _laplacian(sample.network.adjacency.dot, n, taus)
        expected = sample.form.regularized(*taus)
        distance = spectral_norm(lambda x: drawn(x) - expected.times(x), n)
        return (*taus, distance, distance / expected.eigenpairs()[0][0])

    with one_blas_thread():
        rows = collect((row(taus) for taus in pairs), len(pairs), progress)
    return pd.DataFrame(rows, columns=["tau1", "tau2", "absolute", "relative"])


def _laplacian(times: Product, n: int, taus: tuple[float, float]) -> Product:
    # An isolated node's row is zero at any scale; a stand-in row sum spares τ = 0 a division by 0.
    isolated = times(np.ones(n)) == 0
    scale = regularize(lambda x: times(x) + isolated, times(np.ones(n)) + isolated, taus).scale
    return lambda vector: scale * times(scale * vector)
