"""Which runs a survey needs, in the order in which they are worth having."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

from drsc_core.clustering import Params
from drsc_core.parameters import PARAMETERS
from drsc_core.studies import sensitivity
from drsc_core.studies.sensitivity import Cell, Curve
from drsc_core.studies.survey.axes import Axis, axis_through
from drsc_core.studies.survey.trials import Reference, Trial

SEEDS, RESAMPLES = 8, 12  # at the defaults
BAND = 4  # seeds, or draws, at each point of a curve
COARSE, COARSE_MAP = 9, "the coarse map"  # the cells of the first stage, and its name
_MOST_FINER = 32  # cells in each of the two rounds
_CLIFF_SHARE, _CLIFF_NODES = 0.1, 5

Spot = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Line:
    """A curve with the other settings held. `usual` has its own at their defaults."""

    curve: Curve
    held: Cell
    usual: Params

    @cached_property
    def axis(self) -> Axis:
        return axis_through(self.curve.stops(self.usual), self.curve.logarithmic)

    @property
    def default(self) -> int:
        return self.axis.nearest(getattr(self.usual, self.curve.names[0]))

    def cell(self, stop: int) -> Cell:
        return sensitivity.cell(self.held | dict.fromkeys(self.curve.names, self.axis.stops[stop]))


@dataclass(frozen=True, eq=False)
class Plane:
    """A map over two settings, with the others held. `usual` has the two at their defaults.

    On the map of the two regularizers, `path` has the default τ2 at some values of τ1.
    """

    pair: tuple[str, str]
    held: Cell
    usual: Params
    on_paper: bool = False
    path: Sequence[Cell] = ()

    @cached_property
    def axes(self) -> list[Axis]:
        grids = sensitivity.map_axes(self.pair, self.usual, self.on_paper)
        logarithmic = ("gamma",) if self.on_paper else ("tau1", "tau2", "gamma")
        return [axis_through(grids[name], name in logarithmic) for name in self.pair]

    @property
    def default(self) -> Spot:
        (x, y), (across, up) = (getattr(self.usual, name) or 0 for name in self.pair), self.axes
        return across.nearest(x), up.nearest(y)

    @cached_property
    def grid(self) -> list[Spot]:
        """From coarse to fine."""
        spots = list(product(self.axes[0].grid, self.axes[1].grid))
        order = sensitivity.coarse_to_fine([self.values(spot) for spot in spots], self.pair)
        return [spots[place] for place in order]

    def values(self, spot: Spot) -> Cell:
        sides = zip(self.pair, self.axes, spot, strict=True)
        return {name: axis.stops[stop] for name, axis, stop in sides}

    def cell(self, spot: Spot) -> Cell:
        return sensitivity.cell(self.held | self.values(spot))


@dataclass(frozen=True, eq=False)
class Survey:
    """All that is asked about one result, and what is known so far.

    Attributes:
        usual_lines: Each setting alone, from the defaults. The findings are about these.
        lines: The curves through the visitor's own settings.
        known: Gives a cell's trial, or None if it has not run.
    """

    reference: Reference
    plane: Plane | None
    usual_lines: Sequence[Line]
    lines: Sequence[Line]
    known: Callable[[Cell], Trial | None] = field(repr=False)

    def results(self, cells: Iterable[Cell]) -> list[Trial]:
        return [one for cell in cells if (one := self.known(cell)) and not one.is_refused]

    def has(self, cells: Iterable[Cell]) -> bool:
        return all(self.known(cell) for cell in cells)

    def repeats(self, cell: Cell, how: str, count: int = BAND) -> list[Cell]:
        """The cell, and then the same with another "seed" or on another "draw", if it can be."""
        if how == "draw" and self.reference.model is None:
            return []
        seed, end = self.reference.params.seed, int(PARAMETERS["seed"].high) + 1
        return [cell, *(cell | {how: (seed + turn) % end} for turn in range(1, count))]

    def band(self, cell: Cell) -> list[Cell]:
        return self.repeats(cell, "seed") + self.repeats(cell, "draw")[1:]

    @property
    def variations(self) -> dict[str, list[Cell]]:
        """The runs over which nodes and communities are followed, by what varies in them."""
        k = self.reference.params.k
        settings = [line.cell(stop) for line in self.usual_lines for stop in line.axis.grid]
        settings += map(self.plane.cell, self.plane.grid) if self.plane else ()
        kinds = {
            "settings": [cell for cell in settings if cell.get("k", k) == k],
            "seeds": self.repeats({}, "seed", SEEDS)[1:],
            "resamples": [{"resample": turn} for turn in range(RESAMPLES)],
            "k": [{"k": k + step} for step in (-1, 1) if 2 <= k + step <= PARAMETERS["k"].high],
        }
        return {kind: cells for kind, cells in kinds.items() if cells}

    @property
    def luck(self) -> list[Cell]:
        return self.repeats({}, "seed", SEEDS) + self.repeats({}, "draw", SEEDS)[1:]

    @cached_property
    def counted(self) -> int:
        """The nodes of which a loss is a part."""
        truth = self.reference.network.labels
        return max(int(((self.reference.labels if truth is None else truth) >= 0).sum()), 1)

    @property
    def cliff_height(self) -> float:
        """The least rise that counts: a tenth of the nodes, beyond what a seed can do."""
        losses = [one.loss for one in self.results(self.repeats({}, "seed", SEEDS))] or [0]
        return max(_CLIFF_SHARE * self.counted, _CLIFF_NODES) + max(losses) - losses[0]

    def along(self, line: Line) -> dict[int, Trial]:
        """In order, and with 0 only once."""
        stops = sorted({*line.axis.grid, *(s for s, v in enumerate(line.axis.stops) if v)})
        return {stop: one for stop in stops if (one := self.known(line.cell(stop)))}

    def extremes(self, line: Line) -> list[int]:
        """The stops on the grid with the least loss and the most, if it has any results."""
        trials = {stop: self.known(line.cell(stop)) for stop in line.axis.grid}
        losses = {stop: one.loss for stop, one in trials.items() if one and not one.is_refused}
        return [pick(losses, key=losses.__getitem__) for pick in (min, max) if losses]

    def cliffs(self, line: Line) -> list[tuple[int, int]]:
        """On each side of the default that fails, the last sound stop and the one after it."""
        trials, found = self.along(line), []
        limit = sum(one.loss for one in self.results([{}])) + self.cliff_height
        below = [stop for stop in reversed(trials) if stop < line.default]
        for side in (below, [stop for stop in trials if stop > line.default]):
            way = zip([line.default, *side], side, strict=False)
            found += [(last, stop) for last, stop in way if trials[stop].loss >= limit][:1]
        return found

    def brinks(self, line: Line) -> list[Cell]:
        """The runs that place its cliffs more closely."""
        middles = (line.axis.between(*cliff) for cliff in self.cliffs(line))
        return [line.cell(stop) for stop in middles if stop is not None]

    def finer(self) -> Iterator[list[Spot]]:
        """Two rounds of halving each cliff on the map, nearest to the default first."""
        if not (plane := self.plane):
            return
        (across, up), (x, y), height = plane.axes, plane.default, self.cliff_height

        def rise(ends: tuple[Spot, Spot]) -> float:
            losses = [one.loss for one in self.results(map(plane.cell, ends))]
            return abs(losses[0] - losses[1]) if len(losses) == 2 else 0

        pairs = [((u, v), (u + across.step, v)) for u, v in plane.grid if u != across.grid[-1]]
        pairs += [((u, v), (u, v + up.step)) for u, v in plane.grid if v != up.grid[-1]]
        for _ in range(2):
            middles = {}
            for first, last in (ends for ends in pairs if rise(ends) >= height):
                u, v = across.between(first[0], last[0]), up.between(first[1], last[1])
                if u is not None or v is not None:
                    middles[u or first[0], v or first[1]] = first, last
            spots = sorted(middles, key=lambda s: (s[0] - x) ** 2 + (s[1] - y) ** 2)[:_MOST_FINER]
            yield spots
            pairs = [(end, spot) for spot in spots for end in middles[spot]]

    def stages(self) -> Iterator[tuple[str, list[Cell]]]:
        """What each is for, and its cells. A later one may depend on earlier results."""
        plane, usual = self.plane, self.usual_lines
        grid = [plane.cell(spot) for spot in plane.grid] if plane else []
        yield COARSE_MAP, grid[:COARSE]
        yield "the map", grid[COARSE:]
        for lines in (self.lines, usual):
            yield "the curves", [line.cell(stop) for line in lines for stop in line.axis.grid]
        yield "other seeds", self.luck
        ends = [line.cell(stop) for line in usual for stop in self.extremes(line)]
        yield "other seeds", [again for cell in ends for again in self.band(cell)]
        for _ in range(3):
            yield "the cliffs", [cell for line in usual for cell in self.brinks(line)]
        yield "the resamples", [cell for cells in self.variations.values() for cell in cells]
        for spots in self.finer():
            yield "the cliffs", [plane.cell(spot) for spot in spots if plane]
        points = [line.cell(stop) for line in self.lines for stop in line.axis.grid]
        bands = [again for cell in points for again in self.band(cell)]
        yield "the bands", sorted(bands, key=lambda cell: cell.get("draw", -1))
