"""`Parsed`: what a file holds, before labels are joined and the graph is made simple."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges
from drsc_core.intake.sides import across_sides, two_sides
from drsc_core.io.reading.attributes import Attribute
from drsc_core.limits import check_dense, check_size
from drsc_core.wording import counted


@dataclass(frozen=True, eq=False)
class Parsed:
    """A file's nodes and links.

    Attributes:
        links: `Edges`, or a square NumPy or SciPy matrix.
        attributes: For each node attribute, a function that gives its values.
        size: The bytes of file that those come from.
        ids: The nodes' keys inside the file, where those are not their names.
        weights: The edge attributes of a graph file that could be the weight.
        weight: The one that is.
        two_mode: Whether rows and columns, or sources and targets, were kept apart.
    """

    nodes: Sequence[str]
    links: Edges | Any
    notes: tuple[str, ...] = ()
    attributes: Mapping[str, Attribute] = field(default_factory=dict)
    ids: Sequence[str] = ()
    weights: tuple[str, ...] = ()
    weight: str | None = None
    two_mode: bool = False
    size: int = 0

    def noted(self, *notes: str) -> "Parsed":
        return replace(self, notes=self.notes + notes)


def numbered(count: int) -> list[str]:
    """Names for nodes that have none."""
    check_size(count)
    return list(map(str, range(1, count + 1)))


def weight_notes(count: int) -> tuple[str, ...]:
    return (f"Ignored the weights of {counted(count, 'edge')}, as asked.",) if count else ()


def unweighted(links: Any) -> tuple[Any, int]:
    """A matrix's cells as edges of weight 1, and how many of the edges had another."""
    if not isinstance(links, Edges):
        heavy = (links != 0) != (links == 1)
        heavy = heavy + heavy.T
        return links != 0, int(heavy.sum() - heavy.diagonal().sum()) // 2
    if links.weights is None:
        return links, 0
    heavy = (links.weights != 0) & (links.weights != 1)
    return replace(links, weights=links.weights != 0), int(heavy.sum())


def check_cells(rows: int, columns: int, what: str) -> None:
    """Refuse a dense matrix with more cells than the largest square one."""
    check_size(max(rows, columns))
    check_dense(round((rows * columns) ** 0.5), what)


def not_square(what: str, rows: int, columns: int) -> InputError:
    return InputError(
        f"{what} is not square: it has {counted(rows, 'row')} and {counted(columns, 'column')} of "
        "numbers. Give each node one row and one column, or set two_mode if the rows and the "
        "columns are different nodes."
    )


def two_mode_matrix(
    matrix: Any, rows: Sequence[str] = (), columns: Sequence[str] = (), notes: tuple[str, ...] = ()
) -> Parsed:
    """A matrix whose rows are one kind of node and whose columns are another."""
    check_size(sum(matrix.shape))
    names, note = two_sides(rows or numbered(matrix.shape[0]), columns or numbered(matrix.shape[1]))
    return Parsed(names, across_sides(matrix), notes + note, two_mode=True)
