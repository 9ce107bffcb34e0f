"""What a survey says in words: which setting matters, and how near the default is to failing.

Each gives None until the runs that it rests on are known.
"""

import math

from drsc_core.studies.sensitivity import SYMBOLS, Cell
from drsc_core.studies.survey.plan import SEEDS, Line, Survey
from drsc_core.wording import counted


def _is_labelled(survey: Survey) -> bool:
    return survey.reference.network.labels is not None


def _symbol(line: Line) -> str:
    return SYMBOLS[line.curve.names[0]]


def _losses(survey: Survey, cells: list[Cell]) -> list[float]:
    return [one.loss for one in survey.results(cells)]


def _span(losses: list[float]) -> str:
    return " to ".join(dict.fromkeys(f"{pick(losses):,.0f}" for pick in (min, max)))


def _listed(words: list[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _is_ready(survey: Survey) -> bool:
    lines = survey.usual_lines
    cells = [line.cell(stop) for line in lines for stop in line.axis.grid] + survey.luck
    if not survey.has(cells):
        return False
    ends = [line.cell(stop) for line in lines for stop in survey.extremes(line)]
    brinks = [cell for line in lines for cell in survey.brinks(line)]
    return survey.has([*(again for cell in ends for again in survey.band(cell)), *brinks])


def _nearest_cliff(survey: Survey, line: Line) -> tuple[float, int, int]:
    """How many grid steps away it is, and its two stops. Infinitely many if there is none."""
    cliffs = survey.cliffs(line)
    steps = [(abs(stop - line.default) / line.axis.step, last, stop) for last, stop in cliffs]
    return min(steps, default=(math.inf, 0, 0))


def effect(survey: Survey, line: Line) -> list[float]:
    """The least and the most loss along a line, or nothing if luck could make the difference.

    It could if seeds bridge the two, or if another draw at the best stop is as bad as the worst.
    """
    if not (cells := [line.cell(stop) for stop in survey.extremes(line)]):
        return []
    best, worst = (_losses(survey, survey.repeats(cell, "seed")) for cell in cells)
    lucky = max(_losses(survey, survey.band(cells[0])))
    is_real = min(worst) > max(best) + 1 and worst[0] > lucky  # one node is never an effect
    losses = [one.loss for one in survey.along(line).values() if not one.is_refused]
    return [min(losses), max(losses)] if is_real or survey.cliffs(line) else []


def what_matters(survey: Survey) -> str | None:
    """Settings with a cliff come first, the nearest first, and then the rest by their effect."""
    if not _is_ready(survey):
        return None
    effects = {line: effect(survey, line) for line in survey.usual_lines}
    real = sorted(
        (line for line, ends in effects.items() if ends),
        key=lambda line: (_nearest_cliff(survey, line)[0], effects[line][0] - effects[line][1]),
    )
    if not effects:
        return f"{survey.reference.params.method} has no setting to tune, besides K."
    spans = [
        _span(effects[line]) if _is_labelled(survey) else f"up to {effects[line][1]:,.0f}"
        for line in real
    ]
    unit = "errors" if _is_labelled(survey) else "nodes moved"
    others = [f"{_symbol(line)} ({span})" for line, span in zip(real, spans, strict=True)][1:]
    idle = [_symbol(line) for line in effects if line not in real]
    said = ""
    if real:
        why = ", as the nearest to a cliff" if survey.cliffs(real[0]) else ""
        said = f"{_symbol(real[0])} matters most{why}: {spans[0]} {unit} along it."
    said += f" Then {_listed(others)}." if others else ""
    if idle:
        said += f" {_listed(idle)} {'make' if idle[1:] else 'makes'} no difference beyond luck."
    return said.strip()


def luck(survey: Survey) -> str | None:
    if not survey.has(survey.luck):
        return None
    seeds = survey.results(survey.repeats({}, "seed", SEEDS))
    most = max((int.from_bytes(one.moved.tobytes()).bit_count() for one in seeds), default=0)
    said = f"{SEEDS} seeds all give the same split."
    if most:
        said = f"Another seed moves up to {counted(most, 'node')}"
        errors = _span([one.loss for one in seeds])
        said += f", with {errors} errors." if _is_labelled(survey) else "."
    if draws := _losses(survey, survey.repeats({}, "draw", SEEDS)):
        said += f" {SEEDS} draws of the model give {_span(draws)} errors."
    return said


def nearest_cliff(survey: Survey) -> str | None:
    if not (survey.usual_lines and _is_ready(survey)):
        return None
    cliffs = {line: _nearest_cliff(survey, line) for line in survey.usual_lines}
    lines = sorted((line for line in cliffs if cliffs[line][0] < math.inf), key=cliffs.__getitem__)
    height = f"{math.ceil(survey.cliff_height):,}"
    if not lines:
        what = f"add {height} errors" if _is_labelled(survey) else f"move {height} nodes"
        names = _listed([_symbol(line) for line in cliffs], "or")
        return f"There is no cliff: no value of {names}, moved alone, would {what}."
    first, *rest = lines
    loss = _losses(survey, [first.cell(cliffs[first][2])])[0]
    what = "errors" if _is_labelled(survey) else "nodes moved"
    _, sound, failing = cliffs[first]
    said = (
        f"It holds to {_where(first, sound)}{_following(first)}, and fails at "
        f"{_where(first, failing, in_full=True)}, with {loss:,.0f} {what}."
    )
    others = [_where(line, cliffs[line][2]) + _following(line) for line in rest]
    return said + (f" Further off: {'; '.join(others)}." if others else "")


def _following(line: Line) -> str:
    follows = line.curve.names == ("tau1",) and line.usual.tau2 is not None
    return ", with τ₂ following" if follows else ""


def _where(line: Line, stop: int, in_full: bool = False) -> str:
    value, default = line.axis.stops[stop], line.axis.stops[line.default]
    said = f"{float(f'{value:.3g}'):,g}"
    if not in_full:
        return f"{_symbol(line)} = {said}"
    if line.axis.step == 1 or not value:
        return f"{said} (the default is {float(f'{default:.3g}'):g})"
    factor = float(f"{value / default:.2g}")
    share = f"{factor:g} times" if factor > 1 else f"{100 * factor:g}% of"
    return f"{said} ({share} its default)"
