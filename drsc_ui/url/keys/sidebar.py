"""URL keys of the network and the method."""

from dataclasses import replace

from drsc_core.inference.solver import METHOD
from drsc_core.io.datasets.catalogue import DATASETS
from drsc_core.parameters import PARAMETERS, Parameter
from drsc_core.simulation.settings import MODEL_PARAMETERS
from drsc_ui.url.keys.kinds import ListOf, choice

MAX_SIMULATED_NODES = 200_000
MAX_SIMULATED_EDGES = 3_000_000
MAX_TAU = 1e15

NETWORK = (
    choice("source", "Network", "Where the network comes from.", "dataset", "simulate", "file"),
    Parameter(
        "dataset",
        "Dataset",
        "One of the paper's eight real networks.",
        str,
        "polblogs",
        choices=tuple(DATASETS),
    ),
    *MODEL_PARAMETERS.values(),
    replace(MODEL_PARAMETERS["n"], high=MAX_SIMULATED_NODES),
    # A link spells these two out, since they are what tells a steady model from another.
    replace(MODEL_PARAMETERS["degree"], default=None),
    replace(MODEL_PARAMETERS["signal"], default=None),
    ListOf(
        "sizes",
        "Community sizes",
        "Relative sizes, one for each community, such as 1, 2, 3. Leave it empty for equal sizes.",
        float,
        low=1e-6,
        high=1e6,
    ),
    ListOf(
        "mixing",
        "Edit the full matrix P",
        "Give each pair of communities its own probability. P stays symmetric.",
        float,
        high=1,
        most=12,
        rows=True,
    ),
    ListOf(
        "theta_values",
        "θ of each community",
        "One value for each community, such as 0.3, 0.7. Leave it empty to spread them evenly.",
        float,
        low=1e-6,
        high=1,
    ),
)

METHOD_KEYS = (
    replace(METHOD, default="DRSLIM"),
    *PARAMETERS.values(),
    replace(PARAMETERS["tau1"], high=MAX_TAU),
    replace(PARAMETERS["tau2"], high=MAX_TAU),
    replace(PARAMETERS["k0"], high=10),
    replace(PARAMETERS["levels"], high=10),
    ListOf(**vars(replace(PARAMETERS["taus"], high=MAX_TAU)), most=10),
)
