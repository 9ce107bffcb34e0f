"""Every method that a user can ask for: the paper's table, and Auto."""

from dataclasses import replace
from typing import Any

from drsc_core.clustering import Clustering, Params
from drsc_core.errors import InputError
from drsc_core.inference import auto
from drsc_core.inference.quick_splits import Splitter
from drsc_core.inference.suggest import suggestion_for
from drsc_core.numerics.threads import one_blas_thread
from drsc_core.parameters import Parameter
from drsc_core.spectral import methods
from drsc_core.spectral.options import checked_options
from drsc_core.spectral.pipeline import Pipeline
from drsc_core.spectral.regularization import Scaling

# Auto shows the spectrum and embedding of DRSC, so it has that row's stages.
AUTO = replace(
    methods.RECIPES["DRSC"],
    name="Auto",
    summary="Ours, not the paper's: take a vote of eight splits, at a large and a small τ, then "
    "let each node's edges correct its place.",
)
METHODS = methods.RECIPES | {AUTO.name: AUTO}

METHOD = Parameter(
    "method",
    "Method",
    "The recipe that turns the network into points to cluster.",
    str,
    default="DRSC",
    choices=tuple(METHODS),
)

_NO_COMMUNITIES = (
    "No communities were found: the network cannot be told from a random one. Give K to split it "
    "anyway."
)


class Solver(Pipeline):
    """A pipeline that also takes `method="Auto"`, and any method's name in any letter case."""

    def resolve(
        self, k: int, *, method: str = "DRSC", exact: bool = False, seed: int = 0, **options: Any
    ) -> tuple[Params, Scaling]:
        if (method := METHOD.checked(method)) != AUTO.name:
            return super().resolve(k, method=method, exact=exact, seed=seed, **options)
        checked_options(AUTO, options)
        params, scaling = super().resolve(k, exact=exact, seed=seed)
        return replace(params, method=AUTO.name, alpha=None, beta=None), scaling

    def cluster(
        self, k: int | None, *, method: str = "DRSC", seed: int = 0, **settings: Any
    ) -> Clustering:
        """With no `k`, the suggested one and a note."""
        method, settings = METHOD.checked(method), settings | {"seed": seed}
        if k is not None and method != AUTO.name:
            return super().cluster(k, method=method, **settings)
        with one_blas_thread():
            # Any K serves to check the settings before the long search for one.
            params = self.resolve(2 if k is None else k, method=method, **settings)[0]
            splitter, notes = Splitter(self, params.seed), []
            if k is None:
                suggestion = suggestion_for(splitter)
                if (k := suggestion.k) == 1:
                    raise InputError(_NO_COMMUNITIES)
                notes.append(f"Used the suggested K = {k}. {suggestion.doubt}".strip())
            if method == AUTO.name:
                result = auto.combine(splitter, replace(params, k=k))
            else:
                result = super().cluster(k, method=method, **settings)
        return replace(result, notes=(*result.notes, *notes))
