"""Phrases that notes and messages share."""

from collections.abc import Iterable, Sequence


def counted(count: int, singular: str, plural: str | None = None) -> str:
    """A count with its noun.

    >>> counted(1, "loop"), counted(1200, "community", "communities")
    ('1 loop', '1,200 communities')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def cut(text: str, longest: int) -> str:
    """At most `longest` letters, with an ellipsis where more were left out."""
    return text if len(text) <= longest else text[: longest - 1] + "…"


def shown(text: str) -> str:
    """A user's text, quoted and cut to fit a one-line message."""
    return repr(cut(text, 40))


def listed(texts: Sequence[str], most: int = 5) -> str:
    """The first few of some names, for a message.

    >>> listed("abc", most=2)
    "'a', 'b' and 1 more"
    """
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(shown, texts[:most])) + more


def distinct(titles: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """Attributes' titles, made to differ from each other and from those that are taken.

    >>> distinct(["age", "degree", "degree"], ["degree"])
    ['age', 'degree (attribute)', 'degree (attribute 2)']
    """
    titles, taken = list(titles), set(taken)
    every, repeats = {*titles, *taken}, dict.fromkeys(titles, 0)
    for place, title in enumerate(titles):
        while titles[place] in (every if titles[place] != title else taken):
            repeats[title] += 1
            titles[place] = f"{title} (attribute{f' {repeats[title]}' * (repeats[title] > 1)})"
        taken.add(titles[place])
    return titles
