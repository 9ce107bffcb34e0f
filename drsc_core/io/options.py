"""What the user asks of a reading."""

from collections.abc import Sequence
from dataclasses import dataclass

from drsc_core.errors import InputError
from drsc_core.io.source import Source
from drsc_core.limits import MAX_FILE_BYTES

Columns = Sequence[str | int] | str

REPEATS = ("max", "sum")
NEGATIVE = ("error", "drop", "absolute")


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keywords of `read_network`, which describes them, and the limit on a file's size."""

    labels: Source | None = None
    label_attribute: str | None = None
    true_labels: bool = True
    format: str | None = None
    header: bool | None = None
    columns: Columns | None = None
    edge_weights: bool = True
    two_mode: bool | None = None
    repeats: str = "max"
    negative: str = "error"
    weight: str | int | None = None
    sheet: str | int | None = None
    max_bytes: int = MAX_FILE_BYTES

    def __post_init__(self) -> None:
        for name in ("header", "two_mode"):
            if (value := getattr(self, name)) not in (None, True, False):
                raise InputError(f"{name} must be True, False or None, not {value!r}.")
            object.__setattr__(self, name, None if value is None else bool(value))
        if not self.true_labels and self.label_attribute is not None:
            raise InputError("label_attribute names true labels, but true_labels is off. Drop one.")
        if self.repeats not in REPEATS:
            raise InputError(f"repeats must be 'max' or 'sum', not {self.repeats!r}.")
        check_negative(self.negative)
        # An empty choice is no choice: it is what a matrix reports as its columns.
        object.__setattr__(self, "columns", _as_list(self.columns) or None)


def check_negative(negative: str) -> None:
    if negative not in NEGATIVE:
        raise InputError(f"negative must be 'error', 'drop' or 'absolute', not {negative!r}.")


def _as_list(columns: Columns | None) -> list[str | int]:
    if isinstance(columns, str):
        return [part.strip() for part in columns.split(",") if part.strip()]
    if columns is None:
        return []
    return list(columns) if hasattr(columns, "__iter__") else [str(columns)]
