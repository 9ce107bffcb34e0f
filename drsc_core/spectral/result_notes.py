"""Notes on a result that is approximate, or that the network leaves partly arbitrary."""

from collections.abc import Iterator

import numpy as np

from drsc_core.clustering import Params
from drsc_core.numerics.eigensolver import TIE, Request, Spectrum
from drsc_core.parameters import PARAMETERS
from drsc_core.spectral.components import Core
from drsc_core.spectral.methods import Method
from drsc_core.spectral.rows import lengths
from drsc_core.wording import counted

_FAINT = 0.02  # weighted by this share of the first eigenvalue, an eigenvector moves no point
_HANDFUL = 10
_DOUBT = 3e-3  # a standard error at which an eigenvalue could be 1% off


def is_well_determined(spectrum: Spectrum, request: Request) -> bool:
    """Whether every exact solve gives these rows: no near tie, and no row near zero."""
    sizes = np.abs(spectrum.values[: request.count + 1])
    apart = np.abs(np.diff(sizes)).min() > 1e-5 * sizes.max()
    return bool(apart and lengths(spectrum.vectors[: request.anchors].T).min() > 1e-9)


def about_spectrum(recipe: Method, params: Params, spectrum: Spectrum, core: Core) -> Iterator[str]:
    used = params.k + params.k0
    values = spectrum.values[: used + 1]
    tie = max((TIE if spectrum.exact else 1e-6) * np.abs(values).max(), spectrum.error)
    # An eigenvector with a weight of zero has no say, whichever one it is.
    voiced = np.abs(values) > tie if params.eigenvalue_weights else np.ones(len(values), bool)
    repeated = np.flatnonzero((np.abs(np.diff(values)) <= tie) & voiced[1:]) + 1
    if len(values) > used and voiced[used] and abs(abs(values[-2]) - abs(values[-1])) <= tie:
        yield (
            f"Eigenvalues {used} and {used + 1} tie, and only the first is used. That choice of "
            "eigenvector is arbitrary, so the split may be too."
        )
    elif repeated.size and len(core.pieces) == 1:
        yield (
            f"Eigenvalues {repeated[0]} and {repeated[0] + 1} are equal, which points to a "
            "symmetry in the network. A turned or mirrored split may be just as good."
        )
    if recipe.algebraic and (unusable := np.count_nonzero(values[: params.k] <= tie)):
        yield (
            f"{recipe.name} needs K positive eigenvalues, and {unusable} of the largest K are not. "
            "Their eigenvectors were given no weight; DRSC can use them."
        )
    if not spectrum.exact:
        yield (
            "The solve is approximate: eigenvalues are good to about 1%, and the centres are "
            "fitted on a sample. Ask for the exact solve to tighten it."
        )
    elif (share := spectrum.error / np.abs(values).max()) > _DOUBT:
        yield (
            "The diagonal that is taken out of the inverse was estimated, which leaves the "
            f"eigenvalues uncertain by about {share:.1%}. A larger γ makes it more accurate."
        )


def about_localization(
    params: Params, spectrum: Spectrum, core: Core, labels: np.ndarray, reached: np.ndarray
) -> Iterator[str]:
    """Eigenvectors that sit on a few nodes do harm if they take a community, or leave under K."""
    n, k = len(core.nodes), params.k
    small = n / (10 * k)
    handful = int(min(_HANDFUL + n / 2_000, small))
    vectors = spectrum.vectors[: k + params.k0]
    # Three quarters on a handful needs a large entry, which is quick to rule out.
    peaks = np.maximum(vectors.max(axis=1), -vectors.min(axis=1))
    sizes = np.abs(spectrum.values[: len(vectors)])
    is_heard = (sizes > _FAINT * sizes[0]) | (not params.eigenvalue_weights)
    suspects = np.flatnonzero((peaks**2 * handful >= 0.75) & is_heard)
    if not len(suspects):
        return
    shares = np.square(vectors[suspects])
    narrow = np.partition(shares, n - handful, axis=1)[:, -handful:].sum(axis=1) >= 0.75
    suspects, shares = suspects[narrow], shares[narrow]
    if len(vectors) - len(suspects) >= k:
        deciding = shares[:, reached] @ (np.bincount(labels) < small)[labels] > 0.5
        suspects, shares = suspects[deciding], shares[deciding]
    if not len(suspects):
        return
    if not params.taus:
        advice = "DRSC, which regularizes, resists this."
    elif not _takes("tau1", params):
        advice = f"{params.method} also heeds other eigenvectors, which may make up for it."
    # A larger τ favours high degrees, and a spread-out eigenvector weighs each node by its degree.
    elif (shares @ core.degrees).mean() < np.average(core.degrees, weights=core.degrees):
        taus = "τ₁ and τ₂" if params.levels > 1 else "τ₁"
        advice = f"Those nodes have few edges, so a larger {taus} will weaken their hold."
    else:
        advice = "Those nodes have many or heavy edges, so a smaller τ₁ will weaken their hold."
    numbers = ", ".join(str(index + 1) for index in suspects)
    subject = (
        f"Eigenvectors {numbers} each sit" if len(suspects) > 1 else f"Eigenvector {numbers} sits"
    )
    yield (
        f"{subject} on a handful of nodes, so the split may only cut those off from the rest. "
        f"{advice}"
    )


def _takes(option: str, params: Params) -> bool:
    """Advice may name only an option that the method accepts."""
    return PARAMETERS[option].acts_on(params.method)


def how_to_shrink(params: Params) -> str:
    return "Use a smaller K or K0." if _takes("k0", params) else "Use a smaller K."


def how_to_reach(params: Params, core: Core) -> str:
    """Without regularization, a component's first eigenvector is far from zero at every node."""
    if len(core.pieces) > params.k:
        return f"Use a K of at least {len(core.pieces)}, one for each large component."
    if params.taus and not _takes("tau1", params):
        return "DRSC reaches them all when it is run without regularization."
    if params.gamma is None and any(params.taus):
        return "A smaller τ spreads the eigenvectors further; with every τ at 0 they reach all."
    return "DRSC with a small τ₁ and τ₂ spreads them further; with both at 0 they reach all."


def about_partition(params: Params, labels: np.ndarray, core: Core) -> Iterator[str]:
    if missed := len(core.nodes) - len(labels):
        yield (
            f"Set aside {counted(missed, 'node')}, with label -1, where the eigenvectors in use "
            f"are zero or lost in rounding. {how_to_reach(params, core)}"
        )
    if len(core.pieces) > params.k:
        yield (
            f"There are more large components ({len(core.pieces)}) than K = {params.k}. No edge "
            "says which belong together, so their grouping is arbitrary."
        )
    if (found := int(labels.max()) + 1) < params.k:
        yield f"Only {found} of the K = {params.k} communities got any nodes."
