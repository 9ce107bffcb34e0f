"""Phrases that notes and messages share."""


def counted(count: int, singular: str, plural: str | None = None) -> str:
    """A count with its noun.

    >>> counted(1, "loop"), counted(1200, "community", "communities")
    ('1 loop', '1,200 communities')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"
