"""Tables as CSV, with the apostrophe that keeps a spreadsheet from computing a name."""

import re

import pandas as pd

_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")
# Text that has such an apostrophe already gets another, so that the guard can be undone.
_AT_RISK = re.compile(r"'*(\s*[=+\-@]|[\t\r])")
# Beyond what CSV demands: any separator that a reader might guess, comment marks and padding.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[#%\s]|^// |\s$')


def table_csv(frame: pd.DataFrame, *, separator: str = ",") -> bytes:
    """Any table as UTF-8 CSV without its index, with text guarded against spreadsheets.

    >>> table_csv(pd.DataFrame({"node": ["=1+1", "a,b"], "community": [-1, 0]})).decode().split()
    ['node,community', "'=1+1,-1", '"a,b",0']
    """
    columns = [
        [_csv_text(str(name)), *_csv_cells(frame.iloc[:, position])]
        for position, name in enumerate(frame.columns)
    ]
    text = "".join((separator.join(row) or '""') + "\n" for row in zip(*columns, strict=True))
    # Excel takes a file for UTF-8 only if it starts with the mark; ASCII needs none.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")


def _csv_cells(column: pd.Series) -> list[str]:
    numeric = pd.api.types.is_numeric_dtype(column)
    return [
        "" if missing else str(value) if numeric else _csv_text(str(value))
        for value, missing in zip(column.tolist(), column.isna().tolist(), strict=True)
    ]


def _csv_text(text: str) -> str:
    text = guard(text)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def guard(text: str) -> str:
    """Put an apostrophe before text that would become a formula.

    >>> [guard(text) for text in ("=1+1", "007", "-1", "Ann")]
    ["'=1+1", '007', '-1', 'Ann']
    """
    return "'" + text if _AT_RISK.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    """Undo `guard`."""
    return text[1:] if text.startswith("'") and guard(text[1:]) == text else text
