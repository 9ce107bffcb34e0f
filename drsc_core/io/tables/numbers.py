"""Numbers as spreadsheets in different countries write them."""

from collections.abc import Callable, Iterable

import numpy as np
import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.io.cells import NO_VALUE, PADDING, readings
from drsc_core.wording import counted, shown

_BLOCK_CELLS = 1 << 19


def parse_numbers(
    cells: pa.ChunkedArray, place: Callable[[int], str], *, separator: str = "", gaps: bool = False
) -> tuple[np.ndarray, np.ndarray | None]:
    """The cells' values, with 0 for an empty cell, and a mask of the empty cells if any.

    "1,234" is settled by the other cells, or by semicolons between the fields, which go with
    a decimal comma. `place` names a cell's position for a message. With `gaps`, NA is NaN.
    """
    try:
        values = cells.cast(pa.float64()).to_numpy()
        if gaps or not np.isnan(values).any():
            return values, None
    except pa.ArrowInvalid:
        pass
    encoded = cells.dictionary_encode().combine_chunks()
    texts, codes = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    values_of = [readings(text) for text in texts]
    mark = _decimal_mark(values_of, separator) if any("," in text for text in texts) else 0
    distinct, empty = np.zeros(len(texts)), np.zeros(len(texts), dtype=bool)
    for code, (text, both) in enumerate(zip(texts, values_of, strict=True)):
        options = {value for value in both if value is not None}
        if len(options) == 1:
            distinct[code] = options.pop()
        elif options and mark is not None:
            distinct[code] = both[mark]
        elif not text.strip(PADDING):
            empty[code] = True
        elif gaps and text.strip(PADDING) in NO_VALUE:
            distinct[code] = np.nan
        else:
            fault = (
                f"which could be {both[0]:g} or {both[1]:g}. Write the numbers with a decimal "
                "point and no thousands separator"
                if options
                else "which is not a number. Correct it"
            )
            raise InputError(f"{place(int(np.argmax(codes == code)))} is {shown(text)}, {fault}.")
    return distinct[codes], empty[codes] if empty.any() else None


def parse_cells(
    cells: pa.ChunkedArray, place: Callable[[int], str], *, separator: str = ""
) -> tuple[np.ndarray, tuple[str, ...]]:
    """A matrix's cells, a block at a time, and a byte each while all are small whole numbers.

    A cell such as NA is 0, and a note counts them.
    """
    commas = any(b"," in bytes(chunk.buffers()[2] or b"") for chunk in cells.chunks)
    step = len(cells) if commas else _BLOCK_CELLS  # a comma's meaning rests on all the others
    values, gaps = np.zeros(len(cells), dtype=np.uint8), 0
    for start in range(0, len(cells), step or 1):
        block, _ = parse_numbers(
            cells[start : start + step],
            lambda i, start=start: place(start + i),  # type: ignore[misc]
            separator=separator,
            gaps=True,
        )
        if count := int(np.isnan(block).sum()):
            block, gaps = np.where(np.isnan(block), 0, block), gaps + count
        if not ((block >= 0) & (block < 256) & (block == np.floor(block))).all():
            values = values.astype(float, copy=False)
        values[start : start + step] = block
    note = f"Read {counted(gaps, 'cell')} without a value, such as NA, as no edge."
    return values, (note,) if gaps else ()


def _decimal_mark(pairs: Iterable[tuple[float | None, float | None]], separator: str) -> int | None:
    """0 for a point and 1 for a comma, by the cells that can be read in only one way."""
    marks = {int(point is None) for point, comma in pairs if (point is None) != (comma is None)}
    if len(marks) == 1:
        return marks.pop()
    return 1 if separator == ";" and not marks else None
