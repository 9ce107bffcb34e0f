"""The apostrophe that keeps a spreadsheet from computing a name in a CSV file."""

import re

_PLAIN_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")
# Text that has such an apostrophe already gets another, so that the guard can be undone.
_AT_RISK = re.compile(r"'*(\s*[=+\-@]|[\t\r])")


def guard(text: str) -> str:
    """Put an apostrophe before text that would become a formula.

    >>> [guard(text) for text in ("=1+1", "007", "-1", "Ann")]
    ["'=1+1", '007', '-1', 'Ann']
    """
    return "'" + text if _AT_RISK.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    """Undo `guard`."""
    return text[1:] if text.startswith("'") and guard(text[1:]) == text else text
