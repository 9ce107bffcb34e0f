"""The leading eigenpairs of an operator, repeated ones included."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from drsc_core.limits import MAX_DENSE_NODES
from drsc_core.numerics import banded, lanczos
from drsc_core.numerics.lanczos import Ritz, strength
from drsc_core.numerics.operator import Operator, corrected

TIE = 1e-9  # eigenvalues this close, as a share of the largest, count as equal
_DIRECT_NODES = 130  # up to here LAPACK is the quicker
_BASIS_BYTES = 300_000_000
_PATIENCE = 200  # Lanczos steps before a narrow band is worth looking for

UNCONVERGED = (
    "The leading eigenvalues lie too close together for the solver to tell their eigenvectors "
    "apart, so the split may be arbitrary."
)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Leading eigenvalues, with their eigenvectors as the rows of `vectors`.

    It holds the number asked for, and one more if that one ties with the last. `exact` says
    that the solve was tight. `error` is the standard error that an estimated matrix adds to the
    eigenvalues.
    """

    values: np.ndarray
    vectors: np.ndarray
    notes: tuple[str, ...] = ()
    exact: bool = True
    error: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Request:
    """What the clustering needs of the eigensolver.

    Attributes:
        count: How many eigenpairs.
        anchors: The first this many must be accurate even at the node where they are smallest,
            since each row is divided by them. Of an inexact solve, that holds at nearly all nodes.
        signal: Of an inexact solve, the first this many must have accurate eigenvectors. The
            rest usually sit at the edge of the noise, where only their eigenvalues matter.
        algebraic: Rank by signed value, not by magnitude.
        max_steps: The Lanczos steps after which a run gives up, with the note `UNCONVERGED`.
    """

    count: int
    anchors: int
    signal: int
    exact: bool = True
    algebraic: bool = False
    seed: int = 0
    max_steps: int = 20_000


def leading(operator: Operator, request: Request) -> Spectrum:
    """The leading eigenpairs, with fixed signs and the positive one first in a ± tie."""
    n = operator.size
    request = replace(request, count=min(request.count, n))
    dense_steps = 100 + n // 2 + n**2 // 2000  # take about as long as a dense solve
    is_small = n <= max(_DIRECT_NODES, 8 * request.count)
    affordable = n <= MAX_DENSE_NODES and (is_small or dense_steps <= request.max_steps)
    direct = operator.dense if affordable else None
    found = None
    if direct is None:
        found = _iterative(operator, request)
    elif not is_small:
        found = _iterative(operator, replace(request, max_steps=dense_steps))
    if direct is not None and (found is None or found.notes):
        values, vectors = np.linalg.eigh(direct())  # unlike SciPy's, it releases the GIL
        found = Spectrum(values, vectors.T)
    assert found is not None
    found = strongest([found], request)
    values, vectors, error = corrected(operator, found.values, found.vectors)
    found = strongest([Spectrum(values, vectors, found.notes)], request)
    vectors = found.vectors
    # The sum of cubes does not depend on the order of the nodes. A symmetry can make it zero.
    lean = np.einsum("ij,ij,ij->i", vectors, vectors, vectors)
    for row in np.flatnonzero(np.abs(lean) < 1e-9 / np.sqrt(n)):
        sizes = np.abs(vectors[row])
        lean[row] = vectors[row, np.argmax(sizes > sizes.max() / np.pi)]
    vectors[lean < 0] *= -1
    notes, unit = operator.notes + found.notes, operator.unit
    return Spectrum(found.values * unit, vectors, notes, request.exact, error * unit)


def ranked(values: np.ndarray, request: Request) -> np.ndarray:
    """The positions of the leading values, and of one more if it ties with the last."""
    tie = (TIE if request.exact else 1e-5) * np.abs(values).max()
    power = strength(values, request.algebraic)
    order = np.argsort(-(power + 2 * tie * (values > 0)), kind="stable")[: request.count + 1]
    if len(order) > request.count and power[order[-2]] - power[order[-1]] > tie:
        return order[:-1]
    return order


def strongest(parts: Iterable[Spectrum], request: Request) -> Spectrum:
    """The leading pairs among several sets of eigenpairs of one matrix."""
    parts = list(parts)
    values = np.concatenate([part.values for part in parts])
    vectors = parts[0].vectors if len(parts) == 1 else np.vstack([p.vectors for p in parts])
    order = ranked(values, request)
    notes = dict.fromkeys(note for part in parts for note in part.notes)
    return Spectrum(values[order], vectors[order], tuple(notes))


def _iterative(operator: Operator, request: Request) -> Spectrum:
    """Search with the cheapest operator that has these eigenvectors, and finish with the true."""
    spread: list[tuple[np.ndarray, Operator]] = []

    def until_crowded(estimates: Iterator[Ritz]) -> Iterator[Ritz]:
        for ritz in estimates:
            yield ritz
            if ritz.steps > min(_PATIENCE + 4 * request.count, request.max_steps // 2):
                break
        else:
            return
        done = int(np.argmax(ritz.residuals > 1e-12 * np.abs(ritz.values).max()))
        known, reached = ritz.vectors(slice(done)), strength(ritz.values, request.algebraic)[done]
        if other := banded.spread_out(operator, known, reached, request.count, request.algebraic):
            spread.append((known, other))
        else:
            yield from estimates

    rough = replace(operator, times=operator.rough or operator.times)
    found = _search(rough, request, until_crowded if request.exact else iter)
    if spread:
        known, other = spread[0]
        # Spreading tells ties apart, so there must be room for both signs of a double eigenvalue.
        count = max(request.count - len(known), 0) + 3
        found = _search(other, replace(request, count=count, anchors=0), iter)
        found = replace(found, vectors=np.vstack([known, found.vectors]))
    elif operator.rough is None:
        return found
    values, turn = np.linalg.eigh([found.vectors @ operator.times(v) for v in found.vectors])
    return Spectrum(values.astype(float), turn.T @ found.vectors, found.notes)


def _search(
    operator: Operator, request: Request, watch: Callable[[Iterator[Ritz]], Iterator[Ritz]]
) -> Spectrum:
    """Run Lanczos, and again beside what it found for as long as something may be missing."""
    n, count, algebraic = operator.size, request.count, request.algebraic
    rng = np.random.default_rng(request.seed)
    affordable = _BASIS_BYTES // (n * np.dtype(operator.dtype).itemsize)
    # A long run on long vectors spends more on keeping a large basis orthogonal than on restarts.
    spare = 40 if request.exact and n > MAX_DENSE_NODES else 100
    room = min(n, max(2 * count + 10, min(affordable, spare + 4 * count)))
    found = Spectrum(np.empty(0), np.empty((0, n), dtype=operator.dtype))
    while True:
        estimates = lanczos.iterate(
            operator,
            found.vectors,
            norm=float(np.abs(found.values).max(initial=0)),
            first=3 * count + (22 if request.exact else 8),
            stride=7 if request.exact else 3,
            room=room,
            algebraic=algebraic,
            rng=rng,
        )
        converge = _converge_exactly if request.exact else _converge_enough
        ritz, new = converge(watch(estimates), request, found.values)
        watch = iter
        before, found = found, strongest([found, new], request)
        if found.notes:
            return found
        if len(found.values) < count:
            continue
        threshold = _threshold(found, new, request)
        if threshold is None or strength(new.values, algebraic).max() < threshold:
            return found
        runners_up, slack = _runners_up(ritz, len(new.values), threshold, request)
        if lanczos.nothing_reaches(
            operator,
            np.vstack([before.vectors, new.vectors, runners_up]),
            threshold - slack,
            algebraic=algebraic,
            max_steps=20 + 2 * ritz.steps,
            rng=rng,
        ):
            return found


def _threshold(found: Spectrum, new: Spectrum, request: Request) -> float | None:
    """How strong a missed eigenvalue must be to matter, or None if none can."""
    power, count = strength(found.values, request.algebraic), request.count
    last = float(power[count - 1])
    if not request.exact:
        # Only a copy of an eigenvalue that stands clear of the last would change the list.
        clear = power[power > last + 0.02 * abs(last)]
        return float(clear[-1] - 0.005 * abs(clear[-1])) if clear.size else None
    # A second copy of the last eigenvalue matters, as a tie. Further ones matter only while
    # positive copies turn up to take the place of negative ones.
    tie = TIE * float(np.abs(found.values).max())
    displacing = found.values[-1] < 0 and (abs(new.values - last) <= tie).any()
    return last + tie if len(power) > count and not displacing else last - tie


def _runners_up(
    ritz: Ritz, wanted: int, threshold: float, request: Request
) -> tuple[np.ndarray, float]:
    """Nearly converged vectors below the threshold, whose removal shortens the check.

    Each overlaps a missed eigenvector by at most residual / distance, so removing it weakens
    that eigenvalue by at most residual² / distance. The second result covers the total.
    """
    following = slice(wanted, wanted + 10)
    distances = threshold - strength(ritz.values[following], request.algebraic)
    residuals = ritz.residuals[following]
    near = np.flatnonzero(residuals < 0.15 * distances)
    return ritz.vectors(wanted + near), 1.5 * float((residuals[near] ** 2 / distances[near]).sum())


def _wanted(ritz: Ritz, request: Request, earlier: np.ndarray) -> int:
    """How many of this run's estimates rank among the leading; at least one, to show the rest."""
    order = ranked(np.concatenate([earlier, ritz.values]), request)
    return max(1, int(order.max()) + 1 - len(earlier))


def _converge_exactly(
    estimates: Iterator[Ritz], request: Request, earlier: np.ndarray
) -> tuple[Ritz, Spectrum]:
    tolerance = 1e-7
    for ritz in estimates:
        wanted = _wanted(ritz, request, earlier)
        largest = max(np.abs(ritz.values).max(), np.abs(earlier).max(initial=0))
        # The next estimate must not be about to overtake the last one, as in a ± tie.
        power = strength(ritz.values, request.algebraic)
        rivals = power[wanted : wanted + 1] + ritz.residuals[wanted : wanted + 1]
        residual = ritz.residuals[:wanted].max()
        if (
            residual <= tolerance * largest
            and not (rivals > power[wanted - 1] + TIE * largest).any()
        ):
            vectors = ritz.vectors(slice(wanted))
            if request.anchors:
                weakest = np.sqrt(np.square(vectors[: request.anchors]).sum(axis=0).min())
                tolerance = min(tolerance, max(1e-4 * weakest, 1e-15))
            if residual <= tolerance * largest:
                return ritz, Spectrum(ritz.values[:wanted], vectors)
        if ritz.steps > request.max_steps:
            break
    return ritz, Spectrum(ritz.values[:wanted], ritz.vectors(slice(wanted)), (UNCONVERGED,))


def _converge_enough(
    estimates: Iterator[Ritz], request: Request, earlier: np.ndarray
) -> tuple[Ritz, Spectrum]:
    history: list[tuple[int, np.ndarray]] = []
    notes: tuple[str, ...] = ()
    for ritz in estimates:
        wanted = _wanted(ritz, request, earlier)
        power, residuals = strength(ritz.values, request.algebraic), ritz.residuals
        if not residuals.any():
            break
        # At the edge of the noise the error falls as 1 / steps², so an eigenvalue that moved by
        # under 0.6% in the last quarter of the steps has under 0.8% left to go.
        past = [values for steps, values in history if steps <= 0.75 * ritz.steps]
        history.append((ritz.steps, power))
        if not past or len(past[-1]) < wanted:
            continue
        size = np.abs(power[:wanted])
        moved = np.abs(power[:wanted] - past[-1][:wanted])
        converged = (residuals[:wanted] <= 0.002 * size) | (
            (moved <= 0.006 * size) & (residuals[:wanted] <= 0.03 * size)
        )
        # Davis-Kahan: a residual over the gap to the unused eigenvalues bounds a vector's error.
        signal = min(request.signal, wanted)
        gaps = power[:signal] - power[min(wanted, len(power) - 1)]
        separated = residuals[:signal] <= np.maximum(0.02 * gaps, 1e-6 * size[0])
        if converged.all() and separated.all():
            if not request.anchors or len(earlier):
                break
            allowed = _allowed_error(ritz.vectors(slice(request.anchors)))
            floor = 10 * float(np.finfo(ritz.basis.dtype).eps) * size[0]
            if np.linalg.norm((residuals[:signal] + floor) / np.maximum(gaps, floor)) <= allowed:
                break
            if residuals[:signal].max() < floor:  # this precision cannot do better
                notes = (UNCONVERGED,)
                break
        if ritz.steps > min(request.max_steps, 500 + 20 * request.count):
            notes = (UNCONVERGED,)
            break
    return ritz, Spectrum(ritz.values[:wanted], ritz.vectors(slice(wanted)), notes)


def _allowed_error(anchors: np.ndarray) -> float:
    """The error that, however it falls, changes no more than 1% of the rows by a third."""
    squares = np.einsum("ij,ij->j", anchors, anchors)
    few = len(squares) // 100 + 1
    return float(np.sqrt(np.partition(squares, few - 1)[:few].sum())) / 3
