"""The terms that the dashboard uses, and links to them from a lesson's text."""

import re
from collections.abc import Callable
from typing import NamedTuple


class Term(NamedTuple):
    """`meaning` is plain text. `pattern` finds the term in a lesson, and `formula` is TeX."""

    meaning: str
    pattern: str = ""
    formula: str = ""


GLOSSARY = {
    "Adjacency matrix A": Term(
        "A table with a 1, or the edge's weight, wherever two nodes are joined.", "adjacency matrix"
    ),
    "Agreement": Term("The share of nodes that two splits place alike. It needs no true labels."),
    "ARI": Term(
        "The adjusted Rand index: how often two splits agree that a pair of nodes belongs "
        "together. It is 1 for the same split, and 0 for chance."
    ),
    "Community": Term(
        "A group of nodes that connect to the network in a like way, usually to each other.",
        "communit(?:y|ies)",
    ),
    "Confidence": Term("How firmly a node keeps its community when edges are resampled."),
    "DCSBM": Term(
        "The degree-corrected stochastic block model, a recipe for random networks. Two nodes are "
        "joined with a chance P that depends on their communities, times a number θ for each, "
        "which lets degrees vary.",
        "DCSBM",
        r"\Pr(A_{ij} = 1) = \theta_i \theta_j P_{g_i g_j}",
    ),
    "Degree": Term(
        "A node's number of edges. On a weighted network, the methods use its total weight.",
        "degrees?",
    ),
    "Disassortative": Term(
        "Having edges likelier between two communities than within either. It shows as a negative "
        "eigenvalue."
    ),
    "DRSC": Term(
        "Dual regularized spectral clustering. It makes a regularized Laplacian of the network, "
        "and then one of that; takes K + 1 leading eigenvectors, each times its eigenvalue; scales "
        "each node's row to length 1; and runs k-means.",
        "DRSC",
    ),
    "DRSCORE": Term(
        "As DRSC, but each node's row is divided by its first entry, and not by its length.",
        "DRSCORE",
    ),
    "DRSLIM": Term(
        "As DRSC, but the eigenvectors are those of a matrix that adds up the walks between each "
        "two nodes, with long walks counting for less.",
        "DRSLIM",
    ),
    "Eigenvalue gap": Term(
        "How far the eigenvalues drop after the first K, from 0 to 1. At 0.1 or less the signal "
        "counts as weak.",
        "(?:eigenvalue )?gap",
        r"1 - |\lambda_{K+1} / \lambda_K|",
    ),
    "Eigenvector": Term(
        "A number for each node, such that multiplying by the matrix only rescales them all, by "
        "the eigenvalue. A large eigenvalue means that each node's number is like its neighbours'. "
        "The squares add up to 1, so a node is said to hold its own square's share.",
        "eigen(?:vector|value)s?",
        r"L v = \lambda v",
    ),
    "Embedding": Term(
        "A point for each node, made from its entries in the leading eigenvectors.", "embedding"
    ),
    "Error rate": Term("The misclustered nodes, as a share of those that have a true label."),
    "Extra eigenvectors K₀": Term("How many eigenvectors are used beyond the usual K."),
    "Firm, Fair, Weak": Term(
        "How well a community comes back at other settings and seeds, and from half of the edges."
    ),
    "Hub": Term("A node with far more edges than most.", "hubs?"),
    "k-means": Term(
        "Splits points into K groups. Each point joins the nearest centre, each centre moves to "
        "the mean of its points, and so on until nothing changes.",
        "k-means",
    ),
    "Kesten–Stigum threshold": Term(
        "The signal below which no known quick method finds a large block model's communities."
    ),
    "Laplacian": Term(
        "Here, the matrix with each entry divided by the square roots of its row's and its "
        "column's sums. In a regularized one, τ is first added to those sums.",
        "Laplacian",
        r"L_{ij} = A_{ij} / \sqrt{(d_i + \tau)(d_j + \tau)}",
    ),
    "Leading": Term(
        "With the eigenvalues that are largest in size, whether positive or negative. OCCAM alone "
        "takes the highest.",
        "leading",
    ),
    "Map": Term("A picture of the embedding that keeps each point beside its nearest neighbours."),
    "Misclustered": Term(
        "In the wrong community, after found and true ones are matched as well as they can be. A "
        "node that was set aside counts too.",
        "misclustered",
    ),
    "Modularity": Term(
        "The share of edges inside communities, less what chance would give. Nodes that were set "
        "aside are left out.",
        "modularity",
    ),
    "NMI": Term(
        "Normalized mutual information: how much one split tells about another, from 0 to 1."
    ),
    "Population matrix Ω": Term("A block model's edge probabilities: the network with no noise."),
    "Principal components": Term(
        "The flat view of a cloud of points that keeps the most of its spread."
    ),
    "Regularizer τ": Term(
        "A number added to every row sum before the matrix is scaled by them.", "regularizer"
    ),
    "RSC": Term(
        "Regularized spectral clustering, from which DRSC grew. It regularizes once, and takes K "
        "eigenvectors with no weights.",
        "RSC",
    ),
    "Signal": Term(
        "In the simulator, how much likelier an edge is inside a community than between two. At "
        "0 there is no difference."
    ),
    "Verdict": Term(
        "Whether anything puts the split in doubt, judged without the true labels.", "verdict"
    ),
    "Walk decay γ": Term(
        "The larger it is, the more DRSLIM discounts each step of a walk.",
        "walk decay",
        r"e^{-\gamma}",
    ),
}

_PATTERNS = {f"t{n}": term.pattern for n, term in enumerate(GLOSSARY.values()) if term.pattern}
_FOUND = re.compile(
    r"\$[^$]*\$|\*\*.*?\*\*|"
    + "|".join(rf"\b(?P<{name}>{pattern})\b" for name, pattern in _PATTERNS.items())
)


def meanings() -> dict[str, tuple[str, str]]:
    """By the fragment of the links that `linker` makes."""
    return {f"#term-t{n}": (name, term.meaning) for n, (name, term) in enumerate(GLOSSARY.items())}


def linker() -> Callable[[str], str]:
    """Gives Markdown with a link on each term, the first time that it meets it.

    >>> linker()("A hub, a hub, $hub$ and DRSC.").count("](#term-")
    2
    """
    met: set[str | None] = {None}

    def link(match: re.Match[str]) -> str:
        if match.lastgroup in met:
            return match[0]
        met.add(match.lastgroup)
        return f"[{match[0]}](#term-{match.lastgroup})"

    return lambda text: _FOUND.sub(link, text)


def as_list() -> str:
    return "\n".join(
        f"- **{name}.** {term.meaning}" + f" ${term.formula}$" * bool(term.formula)
        for name, term in GLOSSARY.items()
    )
