"""How the result on the screen was made: as Python to run, and as a paragraph for a paper."""

import streamlit as st

import drsc_core
from drsc_core import metrics
from drsc_core.clustering import PAPERS_EXPONENTS, Params
from drsc_core.drawing.plotting import COLOUR, CROSSES, KIND, SIZED, WIDTH
from drsc_core.inference.solver import AUTO
from drsc_core.network import is_weighted
from drsc_core.parameters import PARAMETERS
from drsc_core.wording import counted
from drsc_ui.explore.save_figure import colour_of
from drsc_ui.figures.nodes import names_of
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run, Subject
from drsc_ui.url import state
from drsc_ui.url.keys.files import READING
from drsc_ui.url.keys.kinds import spelled

# A citation, and its entry in a list of references. The earlier methods' are from the paper.
_PAPER = (
    "Qing and Wang, 2020",
    "Qing, H. and Wang, J. (2020). Dual regularized Laplacian spectral clustering methods on "
    "community detection. arXiv:2011.04392.",
)
_EARLIER = {
    "RSC": (
        "Qin and Rohe, 2013",
        "Qin, T. and Rohe, K. (2013). Regularized spectral clustering under the degree-corrected "
        "stochastic blockmodel. Advances in Neural Information Processing Systems 26, 3120–3128.",
    ),
    "SCORE": (
        "Jin, 2015",
        "Jin, J. (2015). Fast community detection by SCORE. Annals of Statistics 43(1), 57–89.",
    ),
    "SCORE+": (
        "Jin, Ke and Luo, 2018",
        "Jin, J., Ke, Z. T. and Luo, S. (2018). SCORE+ for network community detection. "
        "arXiv:1811.05927.",
    ),
    "SLIM": (
        "Jing, Li, Ying and Yu, 2021",
        "Jing, B., Li, T., Ying, N. and Yu, X. (2021). Community detection in sparse networks "
        "using the symmetrized Laplacian inverse matrix (SLIM). Statistica Sinica.",
    ),
    "OCCAM": (
        "Zhang, Levina and Zhu, 2020",
        "Zhang, Y., Levina, E. and Zhu, J. (2020). Detecting overlapping communities in networks "
        "using spectral methods. SIAM Journal on Mathematics of Data Science 2(2), 265–283.",
    ),
}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def show_recipe(choice: Choice, run: Run) -> None:
    st.code(snippet(choice, **_looks(run)), wrap_lines=True)
    with st.expander("A methods paragraph, to copy"):
        st.code(methods_paragraph(choice, run), language=None, wrap_lines=True)


def _looks(run: Run) -> dict[str, object]:
    """The options of `plot` for the figure on the screen, where they are not its defaults."""
    is_embedding = state.get("figure") == "embedding"
    looks = {
        "kind": (state.get("projection") or "embedding") if is_embedding else KIND.default,
        "colour": colour_of(run.network),
    } | {name: state.get(name) for name in ("sized", "crosses", "width")}
    usual = {one.name: one.default for one in (KIND, COLOUR, SIZED, CROSSES, WIDTH)}
    names = names_of(run, state.get("names"))
    given = {name: value for name, value in looks.items() if value != usual[name]}
    return given | ({"community_names": names} if names else {})


def snippet(choice: Choice, **looks: object) -> str:
    """Python that gives the result on the screen. `looks` are for `plot`."""
    options = {"method": choice.method, **choice.options, "seed": choice.seed}
    keywords = ", ".join(f"{name}={value!r}" for name, value in options.items())
    lines = [
        "import drsc_core\n",
        choice.subject.code,
        f"result = drsc_core.cluster(network, {choice.k}, {keywords})",
    ]
    if choice.subject.network.labels is not None:
        lines.append("print(drsc_core.misclustered(network.labels, result.labels))")
    lines += [
        "print(result.eigengap)",
        "communities = result.communities  # each is a set of nodes",
        f"drsc_core.plot(network, result{''.join(f', {n}={v!r}' for n, v in looks.items())})",
    ]
    return "\n".join(lines)


def methods_paragraph(choice: Choice, run: Run) -> str:
    """Plain text, and below it the reference."""
    network, result = run.network, run.result
    citation, reference = _EARLIER.get(choice.method, _PAPER)
    method = f"{choice.method} ({citation})"
    if choice.method == AUTO.name:
        method = f"its method Auto, a vote among splits that builds on DRSC ({citation})"
    edges = counted(network.n_edges, "weighted edge" if is_weighted(network) else "edge")
    sizes = [int((result.labels == number).sum()) for _, number in run.communities]
    spread = f"{min(sizes):,} to " * (min(sizes) < max(sizes)) + counted(max(sizes), "node")
    own_notes = [note for note in result.notes if note not in network.notes]
    sentences = [
        _origin(choice.subject),
        f"As analysed, it was undirected, with {counted(network.n_nodes, 'node')} and {edges}.",
        _quoted("In preparing it", list(network.notes)),
        f"We split it into K = {choice.k} communities in DRSC Explorer {drsc_core.__version__}, by "
        f"spectral clustering with {method}, using {_settings(result.params)}.",
        _on_k(choice),
        f"This gave {counted(len(sizes), 'community', 'communities')} of {spread}, with a "
        f"modularity of {metrics.modularity(network.adjacency, result.labels):.3f} and an "
        f"eigenvalue gap of {result.eigengap:.3f}.",
        _quoted("Of the result", own_notes),
    ]
    return f"{' '.join(filter(None, sentences))}\n\n{reference}"


def _on_k(choice: Choice) -> str:
    """Only an upload with no true labels starts from a suggestion."""
    subject = choice.subject
    if subject.origin.get("source") != "file" or subject.network.labels is not None:
        return ""
    if choice.k == subject.k:
        return "That K was the program's starting value, from its analysis of the network."
    return f"We chose that K; the program's own starting value was {subject.k}."


def _origin(subject: Subject) -> str:
    network = subject.network
    if subject.model is not None:
        settings = {**subject.model.settings, "seed": subject.origin["seed"]}
        model = "a degree-corrected stochastic block model"
        return f"The network was drawn from {model} ({_equations(settings)})."
    if "dataset" in subject.origin:
        return f"The network was “{subject.title}”. {network.description} {network.credit}".strip()
    options = {one.name: subject.origin[one.name] for one in READING if one.name in subject.origin}
    return (
        f"The network was read from {subject.title}{f' ({_equations(options)})' * bool(options)}."
    )


def _equations(settings: dict[str, object]) -> str:
    return ", ".join(f"{name} = {spelled(value)}" for name, value in settings.items())


def _settings(params: Params) -> str:
    """Those that act on the method, with the defaults resolved."""
    parts = []
    if params.method != AUTO.name:  # whose values are those of the embedding that it shows
        for level, tau in enumerate(params.taus, start=1):
            parts.append(f"τ{str(level).translate(_SUBSCRIPTS)} = {tau:.6g}")
        if params.k0 or PARAMETERS["k0"].acts_on(params.method):
            parts.append(f"K₀ = {params.k0}")
        if params.gamma is not None:
            parts.append(f"γ = {params.gamma:g}")
        if params.alpha is not None and (params.alpha, params.beta) != (
            *PAPERS_EXPONENTS.values(),
        ):
            parts += [f"α = {params.alpha:g}", f"β = {params.beta}"]
        if PARAMETERS["eigenvalue_weights"].acts_on(params.method):
            parts.append(f"{'' if params.eigenvalue_weights else 'no '}eigenvalue weights")
    parts += ["a solve to full accuracy"] * params.exact
    return f"{', '.join(parts)} and " * bool(parts) + f"random seed {params.seed}"


def _quoted(about: str, notes: list[str]) -> str:
    return f"{about}, the program noted: “{' '.join(notes)}”" if notes else ""
