"""Delimited text as a table: without its comments and the titles above it."""

from dataclasses import dataclass, replace
from itertools import islice

from drsc_core.errors import InputError
from drsc_core.io.cells import PADDING, is_number
from drsc_core.io.guessing import dialect, words
from drsc_core.io.guessing.titles import count_title_rows, is_data
from drsc_core.io.tables.splitting import records, split_rows
from drsc_core.io.tables.table import HEAD_ROWS, Table, with_header
from drsc_core.wording import counted, shown

NO_ROWS = "The file has no rows: it is empty, or holds only comments."


@dataclass(frozen=True)
class Lines:
    """Text whose comment lines are empty. `doubtful` counts those that had the shape of a row."""

    data: bytes
    separator: str
    comments: tuple[str, ...]
    doubtful: int

    @property
    def notes(self) -> tuple[str, ...]:
        note = (
            f"Skipped {counted(self.doubtful, 'comment line')} in the shape of a row. "
            "Put quotes around a name that starts with # or %."
        )
        return (note,) if self.doubtful > 0 else ()


def prepare(data: bytes, separator: str | None = None, *, forced: bool = False) -> Lines:
    """Clear UTF-8 text for splitting. `separator` is used if `forced`, or the text bears it out."""
    data, declared = dialect.without_sep_line(data)
    data = dialect.with_weights_for_dicts(dialect.with_tabs_for_colons(data))
    if not (forced and separator):
        separator = declared or dialect.guess_separator(data, separator)
    comments = dialect.leading_comments(data)
    data, doubtful = dialect.without_comments(data, separator)
    data = dialect.with_brackets_quoted(data, separator)
    data = dialect.single_spaced(data) if separator == " " else data
    return Lines(data, separator, tuple(comments), doubtful)


def read_table(data: bytes, *, separator: str | None = None, header: bool | None = None) -> Table:
    return table_of(prepare(data, separator), header)


def table_of(text: Lines, header: bool | None) -> Table:
    head = list(islice(records(text.data, text.separator, 1), HEAD_ROWS))
    if not head:
        raise InputError(NO_ROWS)
    lines = [line for line, _ in head]
    rows = [[cell.strip(PADDING) for cell in cells] for _, cells in head]
    titles = count_title_rows(lines, rows, spaced=text.separator == " ", header=header)
    table, notes = split_rows(text.data, text.separator, lines[titles]), tuple[str, ...]()
    if titles:
        title = shown(" ".join(rows[0]).strip())
        notes = (f"Skipped {counted(titles, 'line')} above the table, starting with {title}.",)
    if not titles and (names := _commented_titles(text, table)):
        text = replace(text, doubtful=text.doubtful - (text.comments[-1][1] not in " \t#%"))
        # SNAP and NumPy write the header as the last comment.
        sure = words.find_ends(names) or (header and is_data(rows[0], rows[1:]))
        if header is not False:
            table = with_header(table, names) if sure else replace(table, commented=names)
    return replace(table, comments=text.comments, notes=text.notes + notes)


def _commented_titles(text: Lines, table: Table) -> tuple[str, ...]:
    """The last comment above the table, if it has a word for each column."""
    top, mark = table.head[0], text.separator
    if not text.comments or words.find_ends(top):
        return ()
    parts = text.comments[-1].lstrip("#% ").split(None if mark in " \t" else mark)
    if len(parts) != len(top) and mark in " \t":
        parts = text.comments[-1].lstrip("#% ").split("\t" if "\t" in text.comments[-1] else ",")
    names = tuple(part.strip(PADDING + '"') for part in parts)
    if len(names) != len(top) or len(names) < 2 or any(map(is_number, names)):
        return ()
    # Any sentence splits at spaces, so there more of its words must be those of a header.
    known = sum(map(words.is_title, names))
    likely = known * 2 >= len(names) if mark in " \t" else known or any(map(is_number, top))
    return names if likely or words.find_ends(names) else ()
