"""From the visitor's choice to a survey, and running it a few cells at a time."""

import time
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from drsc_core.errors import InputError
from drsc_core.parallel import collect, run_tasks
from drsc_core.studies import sensitivity
from drsc_core.studies.sensitivity import CURVES, Cell
from drsc_core.studies.survey.axes import Axis
from drsc_core.studies.survey.plan import COARSE, COARSE_MAP, Line, Plane, Survey
from drsc_core.studies.survey.trials import Reference, Trial, run_trials
from drsc_ui.cache import Cache
from drsc_ui.results.choice import Choice
from drsc_ui.results.runs import Run
from drsc_ui.results.verdicts import rivals_of
from drsc_ui.shell.progress import is_stopped, progress_bar
from drsc_ui.stage.sliders import MAIN
from drsc_ui.workers import costs
from drsc_ui.workers.dispatch import POOL

_PART = 2 * COARSE
_SHOW_SECONDS = 0.5

# Kept cell by cell, so that visitors share the work and a stopped survey goes on where it was.
_TRIALS = Cache(max_bytes=100_000_000, max_entries=30_000)


def held(choice: Choice, varied: Collection[str]) -> Choice:
    """The visitor's choice, with the varied settings and any in their way at the defaults."""
    dropped = {*varied, *sensitivity.in_the_way(choice.options, varied)}
    options = {name: value for name, value in choice.options.items() if name not in dropped}
    return replace(choice, options=options, k=choice.subject.k if "k" in varied else choice.k)


def run_at_defaults(choice: Choice) -> Run:
    """Or, if they are refused, at the visitor's own settings."""
    try:
        return replace(choice, options={}).run()
    except InputError:
        return choice.run()


@dataclass(eq=False)
class _Known:
    """It holds on to what it has seen, which the shared cache may drop."""

    about: tuple[Any, ...]
    seen: dict[tuple[Any, ...], Trial] = field(default_factory=dict)

    def __call__(self, cell: Cell) -> Trial | None:
        key = tuple(sorted(cell.items()))
        if key not in self.seen and (found := _TRIALS.peek((*self.about, key))):
            self.seen[key] = found
        return self.seen.get(key)

    def put(self, cell: Cell, trial: Trial) -> None:
        self.seen[key := tuple(sorted(cell.items()))] = trial
        _TRIALS.put((*self.about, key), trial)


def survey_of(
    choice: Choice, run: Run, pair: tuple[str, str] | None, on_paper: bool, curves: Sequence[str]
) -> Survey:
    """`run` is the one at the defaults, and `curves` are those to show besides the main ones."""

    def lines(through: Choice, names: Sequence[str]) -> list[Line]:
        acting = [CURVES[n] for n in dict.fromkeys(names) if CURVES[n].acts_on(choice.method)]
        others = [held(through, curve.names) for curve in acting]
        return [Line(c, one.options, one.params()) for c, one in zip(acting, others, strict=True)]

    plane = None
    if pair:
        rest = held(choice, pair)
        plane = Plane(pair, rest.options, rest.params(), on_paper)
        if set(pair) == {"tau1", "tau2"}:
            plane = replace(plane, path=_default_path(rest, plane.axes[pair.index("tau1")]))
    result, model = run.result, choice.subject.model
    reference = Reference(run.network, result.labels, result.params, rivals_of(run), model)
    usual = lines(replace(choice, options={}), MAIN)
    known = _Known((run.network.digest, result.params, model))
    return Survey(reference, plane, usual, lines(choice, [*MAIN, *curves]), known)


def _default_path(choice: Choice, axis: Axis) -> list[Cell]:
    path = []
    for tau1 in (axis.stops[stop] for stop in axis.grid):
        with suppress(InputError):
            path.append({"tau1": tau1, "tau2": choice.params(tau1=tau1).tau2})
    return path


def fill(survey: Survey, show: Callable[[str], object]) -> None:
    """Run what is missing. `show` gets a word on the progress now and then, and at the end."""
    known = survey.known
    assert isinstance(known, _Known)
    if all(survey.has(cells) for _, cells in survey.stages()):
        show("")
        return
    key = known.about, survey.plane and repr(survey.plane), repr(survey.lines)
    if is_stopped(key):
        show("Stopped before the end.")
        return
    work, due = partial(run_trials, survey.reference), 0.0
    params = survey.reference.params
    is_quick = costs.of_runs(survey.reference.network, params.k, params.method).is_light
    with progress_bar(key, "Trying other settings, seeds and edges") as progress:
        for what, cells in survey.stages():
            missing = list({repr(cell): cell for cell in cells if not known(cell)}.values())
            for start in range(0, len(missing), _PART):
                progress(done := len(cells) - len(missing) + start, len(cells))
                if time.monotonic() > due or (done == 0 and what == "the map"):
                    show(f"Working on {what}…")
                    due = time.monotonic() + _SHOW_SECONDS
                part = missing[start : start + _PART]
                if is_quick and what == COARSE_MAP and POOL.is_cold:
                    trials = work(part)  # sooner than a worker could start
                else:
                    trials = collect(run_tasks(work, part), len(part), None)
                for cell, trial in zip(part, trials, strict=True):
                    known.put(cell, trial)
    show("")
