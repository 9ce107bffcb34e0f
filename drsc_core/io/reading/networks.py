"""`read_network`: from a file in any supported format to a `Network`."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Any

import pyarrow as pa

from drsc_core.errors import InputError
from drsc_core.intake.edges import Edges, Parts
from drsc_core.intake.labels import Labels, attribute_named, coded
from drsc_core.intake.signs import without_negatives
from drsc_core.io.guessing import column_choice, file_format
from drsc_core.io.guessing.columns import column_names
from drsc_core.io.guessing.counts_line import without_counts
from drsc_core.io.guessing.edge_names import with_ends_apart
from drsc_core.io.guessing.file_format import FORMATS
from drsc_core.io.guessing.header import guess_header
from drsc_core.io.guessing.matrix_or_edges import is_matrix
from drsc_core.io.options import Columns, Options
from drsc_core.io.reading import bundles
from drsc_core.io.reading.attributes import attribute_frame
from drsc_core.io.reading.formats import delimited
from drsc_core.io.reading.formats.adjacency import guess_matrix_header, read_adjacency
from drsc_core.io.reading.formats.arrays import read_npz
from drsc_core.io.reading.formats.edgelist import as_two_mode, read_edge_list
from drsc_core.io.reading.formats.gml import read_gml
from drsc_core.io.reading.formats.lists import list_format, read_lists
from drsc_core.io.reading.formats.market import read_market
from drsc_core.io.reading.formats.matlab import read_mat
from drsc_core.io.reading.formats.node_link import read_json
from drsc_core.io.reading.formats.pajek import read_pajek
from drsc_core.io.reading.formats.xml_graphs import read_gexf, read_graphml
from drsc_core.io.reading.labels import from_file
from drsc_core.io.reading.parsed import Parsed, unweighted, weight_notes
from drsc_core.io.source import Source, file_name, read_file, refusing
from drsc_core.io.tables.table import Table
from drsc_core.io.text import as_utf8
from drsc_core.network import Network
from drsc_core.wording import shown

_READERS = {
    "gml": read_gml,
    "graphml": read_graphml,
    "gexf": read_gexf,
    "json": read_json,
    "pajek": read_pajek,
    "mtx": read_market,
    "mat": read_mat,
    "npz": read_npz,
}
_BINARY = ("mat", "npz")
_SAMPLE_ROWS = 8
_SAMPLE_COLUMNS = 30


@dataclass(frozen=True, kw_only=True)
class Reading:
    """What was understood of a file, as far as reading got.

    Attributes:
        network: The result, or None if reading failed.
        error: Why it failed, or None.
        format: A key of `FORMATS`, or None if unknown.
        header: Whether the first row names the columns; None if the file is not a table.
        column_names: The name of every column of an edge list.
        columns: The positions, from 0, of its source, its target and perhaps its weight.
        attributes: The node attributes, or the labels file's, that could be `label_attribute`.
        weights, weight: A graph file's edge attributes that could be the weight; the one that is.
        sheets, sheet: The tables in a workbook or an archive of several; the one that was read.
        two_mode: Whether the two sides were kept apart.
        sample: The first rows of a table, with its header, or the first lines of other text.
    """

    network: Network | None = None
    error: str | None = None
    format: str | None = None
    header: bool | None = None
    column_names: tuple[str, ...] = ()
    columns: tuple[int, ...] = ()
    attributes: tuple[str, ...] = ()
    weights: tuple[str, ...] = ()
    weight: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    two_mode: bool = False
    sample: tuple[tuple[str, ...], ...] = ()


def read_network(
    source: Source,
    *,
    labels: Source | None = None,
    label_attribute: str | None = None,
    true_labels: bool = True,
    format: str | None = None,
    header: bool | None = None,
    columns: Columns | None = None,
    edge_weights: bool = True,
    two_mode: bool | None = None,
    repeats: str = "max",
    negative: str = "error",
    weight: str | int | None = None,
    sheet: str | int | None = None,
) -> Network:
    r"""Read a table, a list of neighbours, a graph file or a matrix. docs/files.md has them all.

    Args:
        source: A path or an open binary file, compressed or not. It is left open.
        labels: A second file, with a node's name, its true community and any other attributes in
            each row.
        label_attribute: The node attribute that holds the true communities or, together with
            `labels`, that file's column.
        true_labels: False takes the columns of `labels` only as attributes.
        format: A format's name, such as "edgelist" or "adjacency", in place of the guess.
        header: Whether a table's first row names its columns, in place of the guess.
        columns: An edge list's source, target and perhaps weight, by name or position from 0.
        edge_weights: False gives every edge weight 1.
        two_mode: True keeps the names of the two ends, or of a matrix's rows and columns, apart.
        repeats: An edge listed several times gets the "max" or the "sum" of its weights.
        negative: A negative weight is an "error", or we "drop" it, or take its "absolute" value.
        weight: The edge attribute or column to use as the weight.
        sheet: The worksheet, or the file in a zip archive, by name or position from 0.

    Returns:
        A `Network`. Its `attributes` has the nodes' own values, and its `notes` say what was
        guessed, merged or left out.

    Raises:
        InputError: For any file that cannot be read, and nothing else does.

    >>> import io
    >>> read_network(io.BytesIO(b"from;to;weight\n007;Ann;0,5\nAnn;NA;2\n")).nodes
    ('007', 'Ann', 'NA')
    """
    options = Options(**{name: value for name, value in locals().items() if name != "source"})
    return _Reader(options).network(source)


def inspect_network(source: Source, **options: Any) -> Reading:
    """Read as `read_network` does, but give the guesses too, and a failure as `error`.

    It also takes `max_bytes`, the limit on the file's size.
    """
    known: dict[str, Any] = {}
    try:
        network = _Reader(Options(**options), known).network(source)
    except InputError as error:
        return Reading(error=str(error), **known)
    return Reading(network=network, **known)


@dataclass
class _Reader:
    """The steps of reading. `known` gathers the fields of `Reading`, and outlasts a failure."""

    options: Options
    known: dict[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def network(self, source: Source) -> Network:
        options, known = self.options, self.known
        if options.negative == "drop":  # which needs the weights' signs
            self.options = replace(options, edge_weights=True)
        parsed = self._file(source)
        # The file, which may be as large as the matrix that is built next, is gone by now.
        pa.default_memory_pool().release_unused()
        if options.weight is not None and parsed.weight is None and known["format"] != "edgelist":
            raise InputError("The file's edges have no columns or attributes. Leave weight unset.")
        known.update(weights=parsed.weights, weight=parsed.weight, two_mode=parsed.two_mode)
        known["attributes"], labels = tuple(parsed.attributes), None
        with refusing("a network"):
            if options.labels is not None:
                parsed, labels, known["attributes"] = from_file(parsed, options.labels, options)
            elif (wanted := options.label_attribute) is not None:
                title = attribute_named(wanted, known["attributes"], "give a labels file")
                labels = coded(parsed.attributes[title]().as_list(), title)
            parsed = replace(parsed, notes=self.notes + parsed.notes)
            return _build(parsed, labels, options, file_name(source))

    def _file(self, source: Source) -> Parsed:
        options, known = self.options, self.known
        asked, sheet = file_format.format_key(options.format), options.sheet
        known["format"] = asked if asked in FORMATS else None
        file = read_file(source, options.max_bytes)
        binary = file_format.binary_format(file.data, options.max_bytes)
        if binary == "zip":
            known["sheets"] = bundles.data_names(file.data, options.max_bytes)
            if member := bundles.graph_member(file.data, options):
                self.notes += (f"Read {shown(member.name)} from the zip archive.",)
                file, known["sheet"], sheet = member, member.name, None
                binary = file_format.binary_format(file.data, options.max_bytes)
            del member
        holds_tables = binary in file_format.CONTAINERS
        if binary and asked and (asked in _READERS if holds_tables else asked != binary):
            title = FORMATS.get(binary, binary)
            raise InputError(
                f"The file's format is {title}, not {options.format}. Leave format unset."
            )
        if binary in file_format.CONTAINERS:
            with refusing({"xls": "an Excel workbook", "zip": "a zip archive"}.get(binary, binary)):
                return self._bundle(file.data, binary, sheet)
        if sheet is not None:
            raise InputError("The file is not a workbook or a zip of tables. Leave sheet unset.")
        data, suffix = file.data, file.suffix
        del file
        if binary is None and asked not in _BINARY:
            with refusing("text"):
                data, decoded = as_utf8(data)
            self.notes += decoded
            lines = data[:4096].decode(errors="ignore").splitlines()[:_SAMPLE_ROWS]
            known["sample"] = tuple((line[:200],) for line in lines)
        kind = asked or binary or file_format.text_format(data, suffix)
        if kind not in _READERS:
            with refusing("a table"):
                return self._text(data, kind, suffix)
        known["format"] = kind
        with refusing(FORMATS[kind]):
            return replace(_READERS[kind](data, options), size=len(data))

    def _text(self, data: bytes, kind: str, suffix: str) -> Parsed:
        options, lines = self.options, delimited.prepare(data, file_format.SEPARATORS.get(kind))
        if kind not in ("edgelist", "adjacency") and not options.columns and not options.header:
            kind = kind if kind in file_format.LISTS else list_format(lines, suffix) or kind
        if kind not in file_format.LISTS:
            table = delimited.table_of(lines, options.header)
            return self._table(without_counts(table, options.header))
        self.known["format"] = kind
        if kind == "sif" and lines.separator not in ",;":  # by its rule, spaces only without tabs
            lines = delimited.prepare(data, "\t" if b"\t" in data else " ", forced=True)
        parsed = read_lists(lines, kind)
        return as_two_mode(parsed) if options.two_mode else parsed

    def _bundle(self, data: bytes, kind: str, sheet: object) -> Parsed:
        tables, known = bundles.read_tables(data, kind, self.options), self.known
        known["sheets"] = tuple(tables) if len(tables) > 1 else ()
        name, notes = bundles.edge_table(tables, sheet, is_archive=kind == "zip")
        table, known["sheet"] = tables.pop(name), name if known["sheets"] else None
        self.notes += notes
        if known["format"] in file_format.LISTS:
            lines = delimited.prepare(table.text, table.separator, forced=True)
            return read_lists(lines, known["format"])
        parsed = self._table(table, bundles.names_in(tables))
        return bundles.with_node_table(parsed, tables, is_archive=kind == "zip")

    def _table(self, table: Table, nodes: Collection[str] = ()) -> Parsed:
        options, known = self.options, self.known
        asked, header = known["format"], options.header
        self.notes += table.notes
        known["sample"] = tuple(row[:_SAMPLE_COLUMNS] for row in table.head[:_SAMPLE_ROWS])
        free = asked != "edgelist" and options.columns is None and options.weight is None
        if asked == "adjacency" or (free and is_matrix(table, header, options.two_mode)):
            header = guess_matrix_header(table) if header is None else header
            known.update(format="adjacency", header=header)
            return read_adjacency(table, header, options.two_mode)
        if header is None:
            header, doubt = guess_header(table, options, nodes)
            self.notes += doubt
        table, parted = with_ends_apart(table, header, needed=options.columns is None)
        self.notes += parted
        names = column_names(column_choice.column_titles(table, header))
        known.update(format="edgelist", header=header, column_names=names)
        layout = column_choice.edge_layout(table, header, options)
        known["columns"] = layout.columns
        return read_edge_list(table, layout, options)


def _build(parsed: Parsed, labels: Labels | None, options: Options, name: str) -> Network:
    codes, names = (labels.codes, labels.names) if labels else (None, ())
    links, signs = without_negatives(parsed.links, options.negative)
    notes = parsed.notes + signs + (labels.notes if labels else ())
    if options.two_mode and not parsed.two_mode:
        notes += ("two_mode changed nothing, since this file itself says which nodes there are.",)
    if isinstance(links, Edges):
        links = replace(links, summed=options.repeats == "sum")
    if not options.edge_weights:
        links, ignored = unweighted(links)
        notes += weight_notes(ignored)
    table = None
    if parsed.attributes:
        table, left_out = attribute_frame(parsed.attributes, len(parsed.nodes), parsed.size)
        notes += left_out
    return Network(Parts(links, parsed.nodes, notes, table), None, codes, names, name=name)
