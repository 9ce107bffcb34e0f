"""The numbers above the picture."""

from typing import Any

import numpy as np

from drsc_core import metrics
from drsc_core.inference.doubt import Doubt
from drsc_core.wording import counted
from drsc_ui.cache import SCORES
from drsc_ui.results.runs import Run
from drsc_ui.results.verdicts import doubt_of
from drsc_ui.url.keys.kinds import spelled


def scores(run: Run) -> dict[str, Any]:
    """Three tiles, and under `data` the frame's own settings and results, spelt as in a URL.

    `curve` is what the curves above the sliders show: the error rate, or else the gap.
    """
    result, params, doubt = run.result, run.result.params, doubt_of(run)
    data = {name: getattr(params, name) for name in ("tau1", "tau2", "k0", "gamma")}
    data["misclustered"] = None if run.network.labels is None else run.errors
    data["eigengap"] = result.eigengap
    data["doubtful"] = doubt is not None
    truth = run.network.labels
    known = None if truth is None else max(int(np.count_nonzero(truth >= 0)), 1)
    return {
        "curve": run.errors / known if known else result.eigengap,
        "tiles": [_quality(run), _gap(result.eigengap, doubt), _verdict(run, doubt)],
        "data": {name: "" if value is None else spelled(value) for name, value in data.items()},
    }


def no_scores() -> dict[str, Any]:
    names = ("tau1", "tau2", "k0", "gamma", "misclustered", "eigengap", "doubtful")
    return {"curve": None, "tiles": [], "data": dict.fromkeys(names, "")}


def scores_of_labels(run: Run) -> dict[str, Any]:
    """For a split that has no spectrum, no settings and no verdict."""
    found, count = no_scores(), len(run.communities)
    if run.network.labels is not None:
        found["data"]["misclustered"] = str(run.errors)
    help = "It takes the number that makes modularity highest. Any beyond the true ones are errors."
    quality = _quality(run, "Louvain") | {"remark": ""}
    return found | {"tiles": [quality, _tile("Communities", f"{count:,}", "", "", help)]}


def notes_of(run: Run) -> list[str]:
    return list(dict.fromkeys(run.result.notes))


def _tile(label: str, value: str, remark: str, tone: str, help: str) -> dict[str, str]:
    return {"label": label, "value": value, "remark": remark, "tone": tone, "help": help}


def _gap(gap: float, doubt: Doubt | None) -> dict[str, str]:
    if gap <= metrics.WEAK_GAP:
        remark = "narrow", "orange"
    else:
        remark = ("wide, but no proof", "") if doubt else ("wide", "blue")
    return _tile(
        "Eigenvalue gap",
        f"{gap:.3f}",
        *remark,
        "How far the spectrum drops after K eigenvalues: 1 − |λ(K+1) / λ(K)|. At 0.1 or less, "
        "which the paper calls a weak signal, K eigenvectors may miss some of the structure. A "
        "good split can have a narrow gap, and a bad one a wide gap.",
    )


def _verdict(run: Run, doubt: Doubt | None) -> dict[str, str]:
    if doubt:
        help = f"{doubt.reason} The verdict never looks at true labels."
        return _tile("Verdict", "Doubtful", doubt.brief, "doubt", help)
    # The notes stand under the picture, where a small screen may hide them.
    notes = len(run.result.notes)
    return _tile(
        "Verdict",
        "Plausible",
        f"with {counted(notes, 'note')} below" if notes else "no sign of a breakdown",
        "",
        "Judged without true labels: the method raised no warning, the network is not mere noise, "
        "and the split explains the edges about as well as the defaults' does. That does not "
        "prove the split right, nor K.",
    )


def _against_defaults(change: float, style: str, better: bool) -> tuple[str, str]:
    if not change:
        return "±0 against defaults", ""
    return f"{change:+{style}} against defaults", "green" if better else "red"


def _quality(run: Run, outsider: str = "") -> dict[str, str]:
    network, baseline = run.network, run.baseline
    key = network.digest, baseline.params, outsider
    if network.labels is None:
        score = metrics.modularity(network.adjacency, run.result.labels)
        usual = SCORES.get(key, lambda: metrics.modularity(network.adjacency, baseline.labels))
        placed = np.count_nonzero(run.result.labels >= 0)
        return _tile(
            "Modularity" if placed == network.n_nodes else f"Modularity of {placed:,} placed",
            f"{score:.3f}",
            *_against_defaults(round(score - usual, 3), ".3f", score > usual),
            "The share of edges inside communities, less what chance would give, among the nodes "
            "that were placed. There are no true labels to count errors against.",
        )
    known = int(np.count_nonzero(network.labels >= 0))
    usual = SCORES.get(key, lambda: metrics.misclustered(network.labels, baseline.labels))
    return _tile(
        "Misclustered",
        f"{run.errors:,} / {known:,} ({run.errors / max(known, 1):.1%})",
        *_against_defaults(run.errors - usual, ",", run.errors < usual),
        "Labelled nodes in the wrong community, under the best matching of found to true.",
    )
