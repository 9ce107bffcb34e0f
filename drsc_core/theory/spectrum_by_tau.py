"""What τ does to the spectrum: the population's and the draw's eigenvalues, and the noise."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from drsc_core.errors import InputError
from drsc_core.inference.solver import Solver
from drsc_core.metrics import error_rate
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.theory.population import Sample, spectral_norm
from drsc_core.wording import counted

MULTIPLES = (0, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20, 50, 100)
PATHS = {"both": ("tau1", "tau2"), "tau1": ("tau1",), "tau2": ("tau2",)}
SPARSE_MODEL = {
    "n": 1000,
    "blocks": 2,
    "within": 0.06,
    "between": 0.013,
    "theta": "heavy",
    "theta_low": 0.2,
}
CLEAR = 1.02  # an eigenvalue nearer to the edge than this may be noise that the signal has nudged


@dataclass(frozen=True, eq=False)
class Spectra:
    """L2 at each of `MULTIPLES` of the default τ; every array has a row for each.

    Attributes:
        expected: The population's eigenvalues that are not zero, by falling size.
        drawn: The draw's leading K + 2, on the nodes that DRSC keeps.
        edge: The size of the draw's largest eigenvalue once the population's eigenvectors are
            projected out, which leaves only noise.
    """

    taus: np.ndarray
    expected: np.ndarray
    drawn: np.ndarray
    edge: np.ndarray
    error_rate: np.ndarray

    @property
    def clear(self) -> np.ndarray:
        """How many of the draw's eigenvalues stand clear of the noise.

        A draw that is nearly a tree mirrors each one with the other sign, so no more of a sign
        count than the population has.
        """
        positive, negative = (
            np.minimum(
                np.count_nonzero(sign * self.drawn > CLEAR * self.edge[:, None], axis=1),
                np.count_nonzero(sign * self.expected > 0, axis=1),
            )
            for sign in (1, -1)
        )
        return positive + negative

    def table(self) -> pd.DataFrame:
        columns = {"multiple": MULTIPLES, "tau1": self.taus[:, 0], "tau2": self.taus[:, 1]}
        for name, values in (("population", self.expected), ("draw", self.drawn)):
            columns |= {f"{name}_{rank}": column for rank, column in enumerate(values.T, 1)}
        return pd.DataFrame(columns | {"noise_edge": self.edge, "error_rate": self.error_rate})


def spectra(sample: Sample, path: str, seed: int = 0) -> Spectra:
    """Follow one of `PATHS`. A τ that is not on it stays at its default."""
    k, solver = len(sample.mixing), Solver(sample.network, spare=2)
    defaults, nodes = solver.resolve(k)[0], solver.core.nodes
    rank = np.count_nonzero(sample.form.regularized(*defaults.taus).eigenpairs()[0])

    def at(multiple: float) -> tuple[object, ...]:
        moved = {name: multiple * getattr(defaults, name) for name in PATHS[path]}
        params, scaling = solver.resolve(k, k0=2, seed=seed, **moved)
        values, vectors = sample.form.regularized(*params.taus).eigenpairs()
        signal = np.linalg.qr(vectors[nodes, :rank])[0]

        def noise(vector: np.ndarray) -> np.ndarray:
            vector = vector - signal @ (vector @ signal)
            image = scaling.scale * solver.core.times(scaling.scale * vector)
            return image - signal @ (image @ signal)

        drawn, wrong = solver.spectrum(params, scaling).values[: k + 2], np.nan
        with suppress(InputError):
            wrong = error_rate(sample.labels, solver.cluster(k, seed=seed, **moved).labels)
        return params.taus, values[:rank], drawn, spectral_norm(noise, len(nodes)), wrong

    with one_blas_thread():
        return Spectra(*map(np.array, zip(*map(at, MULTIPLES), strict=True)))


def summary(spectra: Spectra) -> str:
    """How many eigenvalues are clear of the noise at τ = 0, and where the most are."""
    clear, rank = spectra.clear, spectra.expected.shape[1]
    has = f"This population has {counted(rank, 'non-zero eigenvalue')}"
    most = int(clear.max())
    if clear.min() == most:
        return f"{has}, and the draw has **{most} clear of the noise at every τ shown**."
    best = [MULTIPLES[place] for place in np.flatnonzero(clear == most)]
    rise = f" Number {most} first comes out at {best[0]:g} times the default." * (best[0] > 0)
    fall = f" Past {best[-1]:g} times it, fewer are clear." * (best[-1] < MULTIPLES[-1])
    return (
        f"{has}. The draw has **{clear[0]} clear of the noise at 0, and "
        f"{clear[MULTIPLES.index(1)]} at the default**.{rise}{fall}"
    )
