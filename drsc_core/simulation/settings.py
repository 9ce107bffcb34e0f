"""The simulator's settings, declared once."""

from drsc_core.limits import MAX_NODES
from drsc_core.parameters import Parameter, by_name

STEADY = ("signal", "degree", "spread", "imbalance")  # any of them makes a model steady
OF_P = ("within", "between", "mixing")  # which a steady model cannot have
LISTS = ("mixing", "sizes", "theta_values")

MODEL_PARAMETERS = by_name(
    Parameter("n", "Nodes n", "How many nodes to draw.", int, 400, low=10, high=MAX_NODES),
    Parameter("blocks", "Planted communities", "How many communities to plant.", int, 3, 2, 100),
    Parameter(
        "within",
        "Within probability",
        "P's diagonal: the chance of an edge inside a community, before θ scales it.",
        float,
        0.2,
        high=1,
    ),
    Parameter(
        "between",
        "Between probability",
        "The rest of P: the chance of an edge between communities, before θ scales it.",
        float,
        0.04,
        high=1,
    ),
    Parameter(
        "membership",
        "Membership",
        "Exact community sizes, or a community drawn at random for each node.",
        str,
        "fixed",
        choices=("fixed", "random"),
    ),
    Parameter(
        "theta",
        "Degree weights θ",
        "A node's θ multiplies the chance of each of its edges, so uneven θ gives uneven degrees.",
        str,
        "constant",
        choices=("constant", "community", "smooth", "heavy"),
    ),
    Parameter(
        "theta_low",
        "Smallest θ",
        "θ runs from this value up to 1. The smaller it is, the more uneven the degrees.",
        float,
        0.4,
        low=0.01,
        high=1,
    ),
    Parameter(
        "signal",
        "Signal",
        "How strongly edges keep inside communities. At 1 none runs between them, 0 is pure noise, "
        "and below 0 they prefer to link across.",
        float,
        0.5,
        low=-1,
        high=1,
    ),
    Parameter(
        "degree",
        "Mean degree",
        "How many edges a node has on average. More edges give more evidence of its community.",
        float,
        12.0,
        low=0.1,
        high=10_000,
    ),
    Parameter(
        "spread",
        "Spread of degrees",
        "At 0 all nodes expect as many edges. Higher, a few hubs have many and most have few.",
        float,
        0.0,
        high=3,
    ),
    Parameter(
        "imbalance",
        "Imbalance of sizes",
        "The size of the largest community over that of the smallest.",
        float,
        1.0,
        low=1,
        high=1000,
    ),
)
