"""URL keys of the Simulations page."""

from dataclasses import replace

from drsc_core.inference.solver import METHODS
from drsc_core.parameters import Parameter
from drsc_core.simulation.settings import STEADY
from drsc_core.studies.designs import EXPERIMENTS, PAPER_METHODS, REPETITIONS
from drsc_ui.url.keys.kinds import ListOf, choice

KEYS = (
    choice("simulations", "Show", "What to simulate.", "experiments", "phase"),
    choice("experiment", "Experiment", "One of the paper's, or your own.", *EXPERIMENTS, "custom"),
    replace(REPETITIONS, default=5, high=50),
    ListOf(
        "methods",
        "Methods",
        "The methods to run. All of them see the same draws.",
        str,
        PAPER_METHODS,
        choices=tuple(METHODS),
    ),
    choice(
        "vary",
        "Vary",
        "The simulator setting that changes along the x axis.",
        *("between", "within", "n", "blocks", "sizes", "mixing"),
        *("theta_low", "theta_values", "theta", "membership"),
        *STEADY,
    ),
    ListOf(
        "values", "Values", "The values to try, with commas between.", float, None, -1, 1e6, most=30
    ),
    choice("phase_method", "Method", "The method to map, at its defaults.", *METHODS),
    choice(
        "phase_against",
        "Compared with",
        "Map the difference from a second method, on the same draws.",
        *("none", *METHODS),
    ),
    # Within these limits no model of the diagram has a probability over 1.
    Parameter("phase_blocks", "Communities K", "How many, all of one size.", int, 2, 2, 5),
    Parameter("phase_n", "Nodes n", "More nodes give a sharper edge.", int, 1000, 1000, 20_000),
    choice("phase_degrees", "Degrees", "Alike for all nodes, or with hubs.", "even", "heavy"),
    choice(
        "phase_edges",
        "Edges are likelier",
        "Between communities makes the networks disassortative, and the signal negative.",
        *("within", "between"),
    ),
    Parameter("phase_draws", "Draws a cell", "More draws give a smoother map.", int, 2, 1, 20),
)
