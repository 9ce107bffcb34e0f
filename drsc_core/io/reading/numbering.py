"""Two columns of names as node numbers. Most of the time spent on a large edge list is here."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.intake.edges import Edges
from drsc_core.io.guessing.dialect import SPREADSHEET_ERROR
from drsc_core.io.reading.parsed import Parsed
from drsc_core.io.tables.table import trimmed
from drsc_core.io.text import near_duplicate_notes, spelling
from drsc_core.limits import check_size
from drsc_core.wording import counted, shown

_MANY_NAMES = 1 << 18
_LIKE_A_VALUE = rf"^(-?\d*\.\d+|[\d.]+[eE][-+]\d+|[０-９]+|NaN|nan|inf|n/a|{SPREADSHEET_ERROR})$"
_MIXERS = np.array([0x9E3779B97F4A7C15, 0xD6E8FEB86659FD93], dtype=np.uint64)


def number_nodes(sources: pa.ChunkedArray, targets: pa.ChunkedArray) -> Parsed:
    """Nodes in the order of first appearance, or of value if all are whole numbers."""
    # Arrow and NumPy release the interpreter's lock, so threads do run side by side.
    with ThreadPoolExecutor(min(pa.cpu_count(), 4)) as pool:
        tails, heads = pool.map(_whole_numbers, (sources, targets))
        if tails is not None and heads is not None:
            return _numbered_nodes(tails, heads)
        chunks = [chunk for chunk in sources.chunks + targets.chunks if len(chunk)]
        distinct, codes = _encode(chunks, pool)
    return _named_nodes(distinct, codes)


def _whole_numbers(column: pa.ChunkedArray) -> np.ndarray | None:
    """The column's values, if all are plainly written and small enough for a look-up table."""
    values, start = np.empty(len(column), dtype=np.int32), 0
    for chunk in filter(len, column.chunks):
        offsets, text = _buffers(chunk)
        if not len(text) or text.min() < ord("0") or text.max() > ord("9"):
            return None
        try:
            numbers = chunk.cast(pa.int32()).to_numpy()
        except pa.ArrowInvalid:
            return None
        if (np.diff(offsets)[text[offsets[:-1]] == ord("0")] > 1).any():
            return None  # "007" is not "7"
        values[start : start + len(chunk)] = numbers
        start += len(chunk)
    return values if values.max() < 10 * len(values) + 1000 else None


def _buffers(chunk: pa.StringArray) -> tuple[np.ndarray, np.ndarray]:
    """Where each string starts and the last one ends, and the bytes of them all."""
    _, offsets, data = chunk.buffers()
    offsets = np.frombuffer(offsets, np.int32, len(chunk) + 1, 4 * chunk.offset)
    return offsets - offsets[0], np.frombuffer(data or b"", np.uint8)[offsets[0] : offsets[-1]]


def _numbered_nodes(tails: np.ndarray, heads: np.ndarray) -> Parsed:
    present = np.zeros(max(tails.max(), heads.max()) + 1, dtype=bool)
    present[tails] = present[heads] = True
    numbers = np.flatnonzero(present)
    check_size(len(numbers))
    if numbers[-1] - numbers[0] + 1 == len(numbers):
        tails -= int(numbers[0])
        heads -= int(numbers[0])
    else:
        position = np.cumsum(present, dtype=np.int32) - 1
        tails, heads = position[tails], position[heads]
    return Parsed(pa.array(numbers).cast(pa.string()).to_pylist(), Edges(tails, heads))


def _encode(chunks: list[pa.StringArray], pool: ThreadPoolExecutor) -> tuple[pa.Array, np.ndarray]:
    """The distinct strings, and each string's position among them.

    Arrow's own hash table waits for memory at every string once it outgrows the cache. Here a
    whole chunk is hashed at once, one string claims each slot, and a comparison finds those
    that lost their slot. Only those few go through Arrow's table, so the result is exact.
    """
    starts = np.cumsum([0, *map(len, chunks)])
    if starts[-1] < _MANY_NAMES:
        return _encode_with_arrow(chunks)
    bits = min(int(starts[-1]).bit_length() - 2, 23)
    slots = list(pool.map(lambda chunk: _slots(chunk, bits), chunks))
    owner = np.full(1 << bits, -1, dtype=np.int32)
    claims, claimed = [], 0
    codes = np.empty(starts[-1], dtype=np.int32)
    for chunk, slot, start in zip(chunks, slots, starts, strict=False):
        found = owner.take(slot, out=codes[start : start + len(chunk)], mode="clip")
        rows = np.flatnonzero(found < 0).astype(np.int32)
        free = slot[rows]
        owner[free] = rows
        winners = rows[owner[free] == rows]
        owner[slot[winners]] = np.arange(claimed, claimed + len(winners))
        found[rows] = owner[free]
        claims.append(chunk.take(winners))
        claimed += len(winners)
        check_size(claimed // 2)  # a name may be there both with and without padding
    distinct = pa.concat_arrays(claims)

    def losers(index: int) -> np.ndarray:
        owners = distinct.take(codes[starts[index] : starts[index + 1]])
        return np.flatnonzero(pc.not_equal(owners, chunks[index]).to_numpy(zero_copy_only=False))

    lost = list(pool.map(losers, range(len(chunks))))
    if not any(map(len, lost)):
        return distinct, codes
    rest, rest_codes = _encode_with_arrow([c.take(r) for c, r in zip(chunks, lost, strict=True)])
    everywhere = np.concatenate([rows + start for rows, start in zip(lost, starts, strict=False)])
    codes[everywhere] = rest_codes + claimed
    return pa.concat_arrays([distinct, rest]), codes


def _encode_with_arrow(chunks: list[pa.StringArray]) -> tuple[pa.Array, np.ndarray]:
    encoded = pa.chunked_array(chunks).dictionary_encode().combine_chunks()
    return encoded.dictionary, encoded.indices.to_numpy()


def _slots(chunk: pa.StringArray, bits: int) -> np.ndarray:
    """A hash of each string's length and its first and last eight bytes."""
    offsets, text = _buffers(chunk)
    padded = np.zeros(len(text) + 16, dtype=np.uint8)
    padded[8:-8] = text
    words = np.ndarray(len(text) + 9, "<u8", padded, strides=(1,))  # one starts at every byte
    lengths = np.diff(offsets).astype(np.uint64)
    foreign = (8 - np.minimum(lengths, 8)) * 8  # the bits that belong to a neighbour
    mixed = (words[offsets[:-1] + 8] << foreign) + lengths
    mixed *= _MIXERS[0]
    mixed ^= (mixed >> 32) ^ (words[offsets[1:]] >> foreign)
    for _ in range(2):
        mixed *= _MIXERS[1]
        mixed ^= mixed >> 32
    return (mixed >> 64 - bits).astype(np.int32)


def _named_nodes(distinct: pa.Array, codes: np.ndarray) -> Parsed:
    """Put the nodes in order, and make one node of names that differ only invisibly."""
    count, bare, notes = len(codes) // 2, trimmed(distinct), []
    if padded := pc.sum(pc.not_equal(bare, distinct)).as_py():
        notes.append(f"Trimmed the spaces around {counted(padded, 'name')}.")
    check_size(len(bare.unique() if padded else bare))
    if pc.all(pc.ascii_is_decimal(bare)).as_py():
        keys = pa.table({"digits": pc.binary_length(bare), "name": bare})
        order = pc.sort_indices(keys, [("digits", "ascending"), ("name", "ascending")]).to_numpy()
    else:
        first = np.full(len(distinct), 2 * count, dtype=np.int32)
        for side, ends in enumerate((codes[:count], codes[count:])):
            np.minimum.at(first, ends, np.arange(side, 2 * count, 2, dtype=np.int32))
        order = np.argsort(first, kind="stable")  # which is quick on what is nearly in order
    names = bare.take(order).to_pylist()
    position = np.empty(len(order), dtype=np.int32)
    if padded or not pc.all(pc.string_is_ascii(bare)).as_py():
        kept: dict[str, tuple[int, str]] = {}
        position[order] = [kept.setdefault(spelling(name), (len(kept), name))[0] for name in names]
        if merged := len(set(names)) - len(kept):
            notes.append(
                f"Merged {counted(merged, 'name')} with another that looks the same, and differs "
                "only in a no-break space or in how Unicode stores an accent."
            )
        plain = set(names)
        names = [key if key in plain else name for key, (_, name) in kept.items()]
    else:
        position[order] = np.arange(len(order))
    notes += near_duplicate_notes(bare if len(names) == len(bare) else pa.array(names), "name")
    if broken := pc.sum(pc.match_substring(bare, "\n")).as_py():
        notes.append(f"Kept the line breaks in {counted(broken, 'name')}. Check for stray quotes.")
    if len(odd := bare.filter(pc.match_substring_regex(bare, _LIKE_A_VALUE))):
        notes.append(
            f"Kept as text {counted(len(odd), 'name')} in the form of a computed value, such as "
            f"{shown(odd[0].as_py())}. Check the columns, and that no node has two spellings."
        )
    codes = position[codes]
    return Parsed(names, Edges(codes[:count], codes[count:]), tuple(notes))
