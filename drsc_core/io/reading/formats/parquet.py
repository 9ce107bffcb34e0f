"""A Parquet file as a table of text."""

import json
from uuid import UUID

import pyarrow as pa
import pyarrow.compute as pc

from drsc_core.errors import InputError
from drsc_core.io.source import check_bytes
from drsc_core.io.tables.table import Table, with_header
from drsc_core.limits import check_dense, check_size
from drsc_core.wording import counted, listed

_BATCH_CELLS = 1 << 20


def read_parquet(data: bytes, max_bytes: int) -> Table:
    """The limit applies to the table as text, since a few bytes can stand for many equal rows."""
    from pyarrow import parquet

    layout = parquet.read_metadata(pa.BufferReader(data))
    check_size(edges=layout.num_rows)
    check_dense(layout.num_columns - 1, "A table with a column for each node")
    stored = sum(layout.row_group(i).total_byte_size for i in range(layout.num_row_groups))
    check_bytes(max(stored, 2 * layout.num_rows * layout.num_columns), max_bytes)
    schema = layout.schema.to_arrow_schema()
    nested = [field.name for field in schema if pa.types.is_nested(field.type)]
    # pandas stores a frame's index last, but it names the rows.
    index = json.loads((schema.metadata or {}).get(b"pandas", "{}")).get("index_columns", ())
    names = sorted((n for n in schema.names if n not in nested), key=lambda n: n not in index)
    if not names or not layout.num_rows:
        raise InputError("The Parquet file has no rows of plain values. Export it again.")
    file = parquet.ParquetFile(pa.BufferReader(data), read_dictionary=names)
    chunks, size = [list[pa.Array]() for _ in names], 0
    for batch in file.iter_batches(_BATCH_CELLS // len(names), columns=names, use_threads=False):
        for column, name in zip(chunks, names, strict=True):
            # Measured first: one long text in a dictionary may be in every row.
            coded = pc.dictionary_encode(getattr(batch[name], "storage", batch[name]))
            texts = _as_text(coded.dictionary, is_uuid=batch[name].type == pa.uuid())
            size += len(coded) + (pc.sum(pc.binary_length(texts).take(coded.indices)).as_py() or 0)
            check_bytes(size, max_bytes)
            column.append(texts.take(coded.indices).fill_null(""))
    note = f"Ignored {counted(len(nested), 'column')} of lists or records ({listed(nested)})."
    columns = tuple(pa.chunked_array(column, pa.string()) for column in chunks)
    table = Table(columns, len(names), len(names), notes=(note,) if nested else ())
    return with_header(table, ["" if n.startswith("__index_level_") else n for n in names])


def _as_text(values: pa.Array, *, is_uuid: bool) -> pa.Array:
    if pa.types.is_floating(values.type):  # Arrow would give large whole numbers an exponent
        wide = values.cast(pa.float64())
        whole = wide.cast(pa.int64(), safe=False)
        exact = pc.equal(whole.cast(pa.float64(), safe=False), wide)
        return pc.if_else(exact, whole.cast(pa.string()), values.cast(pa.string()))
    if "binary" not in str(values.type):
        return values.cast(pa.string())
    texts = (
        str(UUID(bytes=v)) if is_uuid else v.decode(errors="backslashreplace")
        for v in values.to_pylist()
    )
    return pa.array(texts, pa.string())
