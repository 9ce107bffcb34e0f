"""The chosen method as formulas, with the present values in them."""

import inspect
import math
import re
from collections.abc import Collection, Iterator

import streamlit as st

import drsc_core
from drsc_core.clustering import Clustering, Params
from drsc_core.inference.solver import AUTO, METHODS
from drsc_core.metrics import WEAK_GAP
from drsc_core.spectral import rows
from drsc_core.spectral.assignment import by_kmeans
from drsc_core.spectral.options import has_other_exponents
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.shell import text

Step = tuple[str, str]  # a sentence, and its formula

_MOST_COLUMNS = 5
_ROW_MAPS: dict[rows.RowMap, Step] = {
    rows.as_they_are: ("Take each node's row as it is.", r"y_i = X_i"),
    rows.unit_length: ("Scale each node's row to length 1.", r"y_i = X_i \,/\, \|X_i\|"),
    rows.ratios: (
        "Divide each node's later entries by its first.",
        r"y_{ik} = X_{i,k+1} \,/\, X_{i1}",
    ),
    rows.clipped_ratios: (
        "Divide each node's later entries by its first, and clip the ratios.",
        r"y_{ik} = \operatorname{clip}(X_{i,k+1} \,/\, X_{i1},\ \pm\ln n)",
    ),
    rows.softened_length: (
        "Divide each node's row by its length plus a constant.",
        r"y_i = \frac{X_i}{\|X_i\| + t}, \quad "
        r"t = 0.1 \Big(\frac{\sum A}{n (n-1) K}\Big)^{0.2} K^{1.5} n^{-0.3}",
    ),
}


def show_formula(choice: Choice, run: Run) -> None:
    if choice.method == AUTO.name:
        st.markdown(
            f"**Auto** has no one formula. {AUTO.summary} Its spectrum and embedding are those of "
            "DRSC at its defaults, which follow."
        )
    for number, (sentence, formula) in enumerate(steps(run.result, choice.options), 1):
        words, symbols = st.columns([2, 3], vertical_alignment="center")
        words.markdown(f"**{number}.** {sentence}")
        symbols.latex(formula, width="content")
    st.caption(
        "A is the adjacency matrix of the n nodes that are kept, and 𝟏 a column of ones, so A𝟏 "
        "holds the degrees, or the total weights where edges have weights. Values are rounded."
    )
    if choice.method.lower() in drsc_core.textbook.__all__:
        st.markdown(f"**{choice.method} in Python,** with the paper's own step numbers:")
        st.code(_source(choice.method.lower()), wrap_lines=True)


def _source(name: str) -> str:
    """The algorithm without its long docstring, and then the steps that it calls."""
    textbook = drsc_core.textbook  # loaded only now, since it imports scikit-learn
    main = re.sub(r'(?s) +""".*"""\n', "", inspect.getsource(getattr(textbook, name)))
    called = dict.fromkeys(re.findall(r"(?:=|return) (\w+)\(.*# step", main))
    return "\n".join([main, *(inspect.getsource(getattr(textbook, step)) for step in called)])


def steps(result: Clustering, given: Collection[str] = ()) -> list[Step]:
    """From the adjacency matrix to the communities. `given` names the options that were set."""
    params, recipe = result.params, METHODS[result.params.method]
    matrix = f"L_{{{params.levels}}}" if params.levels else "A"
    walks = list(_walks(params, matrix))
    eigenvectors = _eigenvectors(result, "M" if walks else matrix)
    return [
        *_levels(params, given),
        *walks,
        eigenvectors,
        _ROW_MAPS[recipe.row_map],
        _split(params),
    ]


def _tex(value: float) -> str:
    digits, _, power = text.number(value).partition("e")
    return digits.replace(",", "{,}") + (rf" \times 10^{{{int(power)}}}" if power else "")


def _levels(params: Params, given: Collection[str]) -> Iterator[Step]:
    def tau(level: int) -> str:
        usual = "taus" not in given and f"tau{level}" not in given
        return (
            f"τ{'₁₂'[level - 1]} = {text.number(params.taus[level - 1])}" + ", its default" * usual
        )

    def step(level: int, source: str, power: str = "", alpha: str = "1/2") -> str:
        scale = f"D_{level}^{{-{alpha}}}"
        return (
            rf"L_{level} = {scale} {source}{power} {scale}, \quad D_{level} = "
            rf"\operatorname{{diag}}({source} \mathbf 1 + {_tex(params.taus[level - 1])})"
        )

    if params.levels > 0:
        yield f"Scale by the degrees plus {tau(1)}.", step(1, "A")
    if params.levels > 1:
        sentence = f"Scale again, by the new row sums plus {tau(2)}."
        if not has_other_exponents(params):
            yield sentence, step(2, "L_1")
        else:
            sentence += f" The exponents are α = {params.alpha:g} and β = {params.beta}."
            yield sentence, step(2, "L_1", f"^{{{params.beta}}}", f"{params.alpha:g}")
    if params.levels > 2:
        later = "; ".join(map(text.number, params.taus[2:]))
        yield (
            f"Do the same at each further level m, up to {params.levels}, with τ = {later}.",
            r"L_m = D_m^{-1/2} L_{m-1} D_m^{-1/2}, \quad "
            r"D_m = \operatorname{diag}(L_{m-1} \mathbf 1 + \tau_m)",
        )


def _walks(params: Params, matrix: str) -> Iterator[Step]:
    if params.gamma is None:
        return
    diagonal = f"D_{{{params.levels}}}" if params.levels else r"\operatorname{diag}(A \mathbf 1)"
    yield (
        f"Invert. Where it converges, this sums walks of every length, each step discounted by "
        f"$e^{{-\\gamma}}$ = {text.number(math.exp(-params.gamma))}.",
        rf"W = \big(I - e^{{-{_tex(params.gamma)}}}\, {diagonal}^{{-1}} {matrix}\big)^{{-1}}",
    )
    yield (
        "Make it symmetric, and clear its diagonal.",
        r"M = \tfrac12 (W + W') - \operatorname{diag}(W)",
    )


def _eigenvectors(result: Clustering, matrix: str) -> Step:
    params, recipe = result.params, METHODS[result.params.method]
    used = params.k + params.k0

    def column(index: int) -> str:
        weight = _tex(value := float(result.eigenvalues[index]))
        if recipe.algebraic:
            weight = rf"\sqrt{{{weight}}}" if value > 0 else "0"
        return rf"{weight * params.eigenvalue_weights}\, \eta_{{{index + 1}}}"

    columns = [column(index) for index in range(used)]
    if used > _MOST_COLUMNS:
        columns[2:-1] = [r"\dots"]
    count = f"K + K₀ = {params.k} + {params.k0}" if params.k0 else f"K = {params.k}"
    rank = "highest" if recipe.algebraic else "largest in size"
    sentence = f"Take the {count} eigenvectors whose eigenvalues are {rank}"
    if params.eigenvalue_weights:
        sentence += ", each times " + "the root of " * recipe.algebraic + "its eigenvalue"
    if recipe.only_if_weak:
        sentence += f". One more than K is used only at a gap of {WEAK_GAP:g} or less"
    listed = r",\ ".join(columns)
    return f"{sentence}.", rf"X = [{listed}], \quad {matrix} \eta_k = \lambda_k \eta_k"


def _split(params: Params) -> Step:
    centres = rf"\min_c \sum_i \min_{{k \le {params.k}}} \|y_i - c_k\|"
    if params.method == AUTO.name:
        return "DRSC would now run k-means. Auto's own split can differ from that.", centres + "^2"
    if METHODS[params.method].assign is by_kmeans:
        return f"k-means seeks {params.k} centres, and each node joins its nearest.", centres + "^2"
    return (
        f"K-medians seeks {params.k} centres, the rows of C. Each node is a mix of them, and joins "
        "its largest part.",
        centres + r", \quad g_i = \arg\max_k\, (y_i C^{-1})_k",
    )
