"""Which values of the nodes' attributes each community holds more of than chance would give it."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
from scipy.special import rel_entr

from drsc_core.attributes import as_text
from drsc_core.metrics import contingency

COLUMNS = ("community", "attribute", "value", "nodes", "share_here", "share_overall")

_MOST_VALUES = 1_000  # of one attribute, the commonest
_FALSE_ALARMS = 0.05  # the chance that attributes dealt at random would give any row at all


def over_represented(attributes: Mapping[str, pd.Series], labels: np.ndarray) -> pd.DataFrame:
    """For each community and attribute, the value that stands out most, unless by chance.

    The values of a number include its lowest and highest quarters. Shares are of the placed nodes
    that have a value. The test is Fisher's, one-sided, with Bonferroni's correction for all the
    values, attributes and communities. Each community's rows come strongest first.
    """
    k, rows = int(labels.max()) + 1, []
    for title, column in attributes.items():
        from scipy.stats import hypergeom  # slow to load, so only where there are attributes

        known = column.notna().to_numpy() & (labels >= 0)
        if not (found := list(_counts(column[known], labels[known], k))):
            continue
        names, counts = [name for name, _ in found], np.array([count for _, count in found])
        sizes, totals, n = np.bincount(labels[known], minlength=k), counts.sum(axis=1), known.sum()
        here, overall = counts / np.maximum(sizes, 1), (totals / n)[:, None]
        # A ratio of the shares would favour a rare value on the strength of one node.
        surprise = (rel_entr(here, overall) + rel_entr(1 - here, 1 - overall)) * (here > overall)
        for community, top in enumerate(surprise.argmax(axis=0)):
            count = counts[top, community]
            chance = hypergeom.sf(count - 1, n, totals[top], sizes[community])
            if chance * counts.size * len(attributes) < _FALSE_ALARMS:
                shares = here[top, community], overall[top, 0]
                order = community, -surprise[top, community] * sizes[community]
                rows.append((order, (community, title, names[top], count, *shares)))
    rows.sort(key=lambda row: row[0])
    return pd.DataFrame([row for _, row in rows], columns=list(COLUMNS))


def _counts(column: pd.Series, labels: np.ndarray, k: int) -> Iterator[tuple[str, np.ndarray]]:
    """Each value that several nodes have, with how many of them are in each community."""
    codes, values = pd.factorize(column, sort=True)
    totals = np.bincount(codes, minlength=len(values))
    common = np.argsort(-totals, kind="stable")[: min(np.count_nonzero(totals > 1), _MOST_VALUES)]
    places = np.full(len(values), len(common))
    places[common] = np.arange(len(common))
    counts = contingency(places[codes], labels, (len(common) + 1, k))[:-1]
    yield from zip(map(as_text, values[common].tolist()), counts, strict=True)
    if column.dtype.kind in "if" and len(values) > 2:
        quarter = (len(codes) - 1) // 4
        low, high = np.sort(codes)[[quarter, -1 - quarter]]
        for end, words, held in ((low, "or less", codes <= low), (high, "or more", codes >= high)):
            yield f"{_rounded(values[end])} {words}", np.bincount(labels[held], minlength=k)


def _rounded(value: float) -> str:
    return as_text(float(f"{value:.4g}") if abs(value) < 1000 else np.round(value).item())
