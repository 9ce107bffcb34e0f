"""The sheets of an xlsx, xls or ods workbook as tables.

python-calamine reads all three, but it fills in the rectangle around a sheet's cells: an xls file
of 6 KB with two cells far apart took 1 GB. It also reads an error such as #N/A as an empty cell.
"""

import datetime
import io
import re
import warnings
from array import array
from itertools import islice
from typing import Any, NamedTuple

from drsc_core.errors import InputError
from drsc_core.io.cells import PADDING
from drsc_core.io.reading.xml_events import refuse_entity, walk
from drsc_core.io.source import check_bytes, open_archive
from drsc_core.limits import check_dense

XLSX_ROWS = 1_048_576

_ODS_CELLS = ("table-cell", "covered-table-cell")


class Sheet(NamedTuple):
    """`text` is tab-separated, so that a sheet passes through the same guesses as a text file."""

    name: str
    visible: bool
    text: bytes


def read_sheets(data: bytes, kind: str, max_bytes: int) -> list[Sheet]:
    """The sheets that have a cell with a value."""
    reader = {"xlsx": _xlsx_sheets, "xls": _xls_sheets, "ods": _ods_sheets}[kind]
    sheets = [sheet for sheet in reader(data, _Text(max_bytes)) if sheet.text]
    if not sheets:
        raise InputError("The workbook is empty: none of its sheets has a cell with a value.")
    return sheets


class _Text:
    """Gathers one sheet after another. A few bytes can stand for many cells, so all are counted."""

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes, self._spent = max_bytes, 0
        self._lines, self._widths = list[bytes](), array("i")
        self._width = self._size = self._blank = 0

    def add(self, cells: list[str], times: int = 1) -> None:
        while cells and not cells[-1].strip(PADDING):
            cells.pop()
        if not cells or (len(cells) == 1 and re.match("[#%] ", cells[0])):
            self._blank += times
            return
        rows = len(self._lines) + self._blank + times
        self._width = max(self._width, len(cells))
        self._size += (sum(map(len, cells)) + len(cells)) * times
        check_dense(self._width - 1, "A table with a column for each node")
        check_bytes(self._spent + max(self._size, self._width * rows), self.max_bytes)
        if rows > XLSX_ROWS:
            raise InputError(f"A sheet has more rows than the limit of {XLSX_ROWS:,}.")
        line = "\t".join('"' + cell.replace('"', '""') + '"' if cell else "" for cell in cells)
        self._lines += [b""] * self._blank + [line.encode(errors="replace")] * times
        self._widths.extend([0] * self._blank + [len(cells)] * times)
        self._blank = 0

    def finish(self) -> bytes:
        output = io.BytesIO()
        for line, width in zip(self._lines, self._widths, strict=True):
            output.write(line + b"\t" * (self._width - width) + b"\n" if width else b"\n")
        self._spent += output.tell()
        del self._lines[:], self._widths[:]
        self._width = self._size = self._blank = 0
        return output.getvalue()


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else str(value)


def _xlsx_sheets(data: bytes, text: _Text) -> list[Sheet]:
    from openpyxl.cell.text import Text
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.utils.escape import unescape
    from openpyxl.xml.constants import SHARED_STRINGS
    from openpyxl.xml.functions import iterparse

    def read_strings() -> None:
        """openpyxl's own takes off half of the escapes, after which the rest cannot be told."""
        if (part := reader.package.find(SHARED_STRINGS)) is not None:
            for _, node in iterparse(archive.open(part.PartName[1:])):
                if node.tag.endswith("}si"):
                    reader.shared_strings.append(Text.from_tree(node).content)
                    node.clear()

    archive = open_archive(data, text.max_bytes)
    for member in archive.infolist():
        with archive.open(member) as part:
            if b"<!ENTITY" in part.read(1 << 16).replace(b"\0", b""):
                refuse_entity()
            # openpyxl reads some parts whole, which would inflate one that understates its
            # size. Read in steps, such a part fails its checksum instead.
            while part.read(1 << 22):
                pass
    sheets = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which hold no cells
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        reader.read_strings = read_strings
        reader.read()
        for sheet in reader.wb.worksheets:
            sheet.reset_dimensions()  # some programs declare a wrong size
            for values in islice(sheet.iter_rows(values_only=True), XLSX_ROWS + 1):
                empty = values.count(None) == len(values)
                text.add([] if empty else [unescape(_cell_text(value)) for value in values])
            sheets.append(Sheet(sheet.title, sheet.sheet_state == "visible", text.finish()))
    return sheets


def _xls_sheets(data: bytes, text: _Text) -> list[Sheet]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    if "EncryptedPackage".encode("utf-16-le") in data:
        raise InputError("The Excel workbook has a password. Save it without one.")
    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), on_demand=True, ragged_rows=True
    )
    sheets = []
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        for row in sheet.get_rows():
            text.add([_cell_text(value(cell)) for cell in row])
        sheets.append(Sheet(sheet.name, not sheet.visibility, text.finish()))
        book.unload_sheet(index)
    return sheets


def _ods_sheets(data: bytes, text: _Text) -> list[Sheet]:
    """odfpy would build the whole tree."""
    reader = _Ods(text)
    with open_archive(data, text.max_bytes).open("content.xml") as content:
        walk(content, reader.start, reader.end, reader.characters)
    return reader.sheets


class _Ods:
    """OpenDocument writes a run of equal cells or rows once, with its length."""

    def __init__(self, text: _Text) -> None:
        self.text, self.sheets, self.hidden_styles = text, list[Sheet](), set[str]()
        self.own: dict[str, dict[str, str]] = {}  # the attributes of the latest tag of each name
        self.cells: list[str] = []
        self.parts: list[str] = []
        self.gap, self.in_paragraph = 0, False

    def start(self, path: list[str], attributes: dict[str, str]) -> None:
        tag = path[-1]
        own = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        if tag in ("style", "table", "table-row", *_ODS_CELLS):
            self.own[tag] = own
        if tag == "table-properties" and own.get("display") == "false":
            self.hidden_styles.add(self.own["style"].get("name", ""))
        elif tag in _ODS_CELLS:
            self.parts = []
        elif tag == "p" and path[-2] in _ODS_CELLS:  # and not in a cell's comment
            self.in_paragraph = True
            self.parts += ["\n"] if self.parts else []
        elif tag == "s":
            self.characters(" " * min(int(own.get("c", 1)), 100))
        elif tag in ("tab", "line-break"):
            self.characters("\t" if tag == "tab" else "\n")

    def characters(self, text: str) -> None:
        if self.in_paragraph:
            self.parts.append(text)

    def end(self, path: list[str]) -> None:
        tag, own = path[-1], self.own.get(path[-1], {})
        if tag == "p":
            self.in_paragraph = False
        elif tag in _ODS_CELLS:
            times, value = int(own.get("number-columns-repeated", 1)), self._value(own)
            if value:
                check_dense(len(self.cells) + self.gap + times - 1, "A sheet this wide")
                self.cells += [""] * self.gap + [value] * times
            self.gap = 0 if value else self.gap + times
        elif tag == "table-row":
            self.text.add(self.cells, max(1, int(own.get("number-rows-repeated", 1))))
            self.cells, self.gap = [], 0
        elif tag == "table":
            visible = own.get("style-name") not in self.hidden_styles
            self.sheets.append(Sheet(own.get("name", ""), visible, self.text.finish()))

    def _value(self, own: dict[str, str]) -> str:
        """A number or a date as it is stored, and not as it is shown."""
        if own.get("value-type") in ("float", "percentage", "currency") and "value" in own:
            return _cell_text(float(own["value"]))
        if "date-value" in own:
            return own["date-value"].removesuffix("T00:00:00").replace("T", " ")
        stored = own.get("boolean-value", "").upper() or own.get("string-value")
        return stored or "".join(self.parts)
