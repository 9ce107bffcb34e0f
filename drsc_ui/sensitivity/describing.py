"""A survey as the browser draws it. types.js has the shape."""

from typing import Any

import numpy as np

from drsc_core.clustering import Params
from drsc_core.inference.doubt import Doubt
from drsc_core.studies.sensitivity import SYMBOLS, Cell
from drsc_core.studies.survey import findings, firmness
from drsc_core.studies.survey.plan import Line, Plane, Survey
from drsc_core.studies.survey.trials import Trial
from drsc_ui.figures.grids import setting_text
from drsc_ui.sensitivity import shading
from drsc_ui.stage.node_set import drawn_nodes, packed
from drsc_ui.stage.sliders import MAIN
from drsc_ui.url.keys import SETTINGS

_NAMED = 3
_KEYS = {
    "error": "Misclustered nodes",
    "agreement": "Agreement with the defaults",
    "gap": "Eigenvalue gap",
}


def described(survey: Survey, score: str, doubt: Doubt | None) -> dict[str, Any]:
    """`doubt` is that about the split at the defaults."""
    drawn, shares = drawn_nodes(survey.reference.network, "embedding"), firmness.moves(survey)
    return {
        "findings": _findings(survey, doubt),
        "moves": {
            kind: {
                "shares": packed(np.ceil(255 * share[drawn]), "u1"),
                "count": int(np.count_nonzero(share >= firmness.OFTEN)),
                "most": [
                    survey.reference.network.nodes[node]
                    for node in np.argsort(-share, kind="stable")[:_NAMED]
                    if share[node] >= firmness.OFTEN
                ],
            }
            for kind, share in shares.items()
        },
        "map": survey.plane and _map(survey, survey.plane, score),
        "curves": [_curve(survey, line) for line in survey.lines],
        "counted": survey.counted,
    }


def _findings(survey: Survey, doubt: Doubt | None) -> list[tuple[str, str | None]]:
    matters, luck = findings.what_matters(survey), findings.luck(survey)
    warning = f"The defaults' own split is doubtful: {doubt.brief}. " if doubt else ""
    table, cliff = firmness.communities(survey, doubt is not None), findings.nearest_cliff(survey)
    counts = {} if table is None else table["verdict"].value_counts().to_dict()
    if not survey.usual_lines:
        told = [f"{counts[word]} {word.lower()}" for word in firmness.VERDICTS if word in counts]
        held = f"Of {sum(counts.values())}: {', '.join(told)}." if told else None
        said = luck and f"{warning}{matters} {luck}"
        return [("Signal or luck?", said), ("Do the communities hold?", held)]
    if cliff and (weak := counts.get("Weak")) and not doubt:
        verb = "are" if weak > 1 else "is"
        cliff += f" Even at the default, {weak} of the communities {verb} weak."
    return [
        ("Which setting matters?", matters and f"{warning}{matters} {luck}"),
        ("How near is the default to a cliff?", cliff),
    ]


def _held_text(varied: tuple[str, ...], held: Cell, usual: Params) -> str:
    names = [name for name in dict.fromkeys((*MAIN, *held)) if name in SYMBOLS]
    values = {name: getattr(usual, name) for name in names if name not in varied}
    follows = "tau2" not in held and "tau1" in varied
    return ", ".join(
        "τ₂ follows τ₁"
        if name == "tau2" and follows
        else f"{SYMBOLS[name]} = {setting_text(value)}"
        for name, value in values.items()
        if value is not None and SETTINGS[name].acts_on(usual.method)
    )


def _said(survey: Survey, trial: Trial) -> str:
    if trial.is_refused:
        return f"Refused. {trial.row['notes']}"
    what = "moved" if survey.reference.network.labels is None else "misclustered"
    doubt = f". Doubtful: {trial.doubt}" if trial.doubt else ""
    return f"{trial.loss:,.0f} {what}, gap {trial.row['eigengap']:.3f}{doubt}"


def _map(survey: Survey, plane: Plane, score: str) -> dict[str, Any]:
    spots = [*plane.grid, *(spot for finer in survey.finer() for spot in finer)]
    trials = {spot: one for spot in spots if (one := survey.known(plane.cell(spot)))}
    column = {"error": "misclustered", "gap": "eigengap", "agreement": "agreement"}[score]
    values = {spot: one.row[column] for spot, one in trials.items() if not one.is_refused}
    n = survey.reference.network.n_nodes

    def measure(value: float) -> float:
        """Agreement is shaded by the nodes that it lacks, as errors are. That goes both ways."""
        return n * (1 - value) if score == "agreement" else value

    def spelt(value: float) -> str:
        return format(value, {"error": ",.0f", "gap": ".2f", "agreement": ".0%"}[score])

    measures = [measure(value) for value in values.values()]
    scale = shading.of_gaps(measures) if score == "gap" else shading.of_nodes(measures, n)
    marks = [scale.value(shade) for shade in (0, 0.5, 1)]
    return {
        "axes": [
            {"name": name, "label": SETTINGS[name].label, "symbol": SYMBOLS[name]}
            | {"stops": axis.stops, "step": axis.step, "default": getattr(plane.usual, name) or 0}
            for name, axis in zip(plane.pair, plane.axes, strict=True)
        ],
        "cells": [
            {"at": spot, "said": _said(survey, trial), "diverges": trial.diverges}
            | {"value": values.get(spot), "text": spelt(values[spot]) if spot in values else "✕"}
            | {"shade": scale.shade(measure(values[spot])) if spot in values else None}
            for spot, trial in trials.items()
        ],
        "path": plane.path,
        "title": _KEYS[score],
        "marks": [spelt(1 - mark / n if score == "agreement" else abs(mark)) for mark in marks],
        "held": _held_text(plane.pair, plane.held, plane.usual),
    }


def _curve(survey: Survey, line: Line) -> dict[str, Any]:
    def band(cell: Cell, how: str) -> tuple[float, float] | None:
        cells = survey.repeats(cell, how)
        losses = [one.loss for one in survey.results(cells)]
        return (min(losses), max(losses)) if losses and survey.has(cells) else None

    names = line.curve.names
    return {
        "names": names,
        "title": line.curve.title,
        "held": _held_text(names, line.held, line.usual),
        "stops": line.axis.stops,
        "step": line.axis.step,
        "default": getattr(line.usual, names[0]) if len(names) == 1 else None,
        "points": [
            {"at": stop, "loss": trial.loss, "gap": trial.row["eigengap"]}
            | {"said": _said(survey, trial), "doubtful": bool(trial.doubt)}
            | {f"{how}s": band(line.cell(stop), how) for how in ("seed", "draw")}
            for stop, trial in survey.along(line).items()
            if not trial.is_refused
        ],
    }
