"""Evidence that a quick solve gives the split that a tight one would."""

import numpy as np

from drsc_core.errors import InputError
from drsc_core.metrics import contingency
from drsc_core.numerics.kmeans import means, nearest_centre
from drsc_core.spectral.assignment import Assigner, refitted

MAY_DIFFER = (
    "The solve stopped before the split had settled, so it may differ from that of a tight solve. "
    "Turn on exact to go on for longer."
)
_AGREEMENT = 0.985  # two splits this near to a third agree on 97% of the nodes


def sample_size(k: int) -> int:
    return 4 * max(1_500, 100 * k)


def is_settled(
    whole: np.ndarray, signal: np.ndarray, k: int, assign: Assigner, *, refit: bool
) -> bool:
    """Whether the split depends neither on the extra eigenvectors nor on the nodes that are fitted.

    Those are the two things that a quick solve leaves to chance. `whole` holds the points of a
    random sample of nodes, and `signal` holds them without the extra eigenvectors. Four splits,
    each fitted on its own quarter of the sample, must agree.

    With `refit` their centres are first refitted on all of it, as the final ones will be, so that
    chance in a small sample does not fail a faint split. That is too lenient where the extra
    eigenvectors have structure.
    """
    first = None
    for quarter, points in enumerate((whole, signal, whole, signal)):
        fitted = points[quarter::4]
        try:
            centres = means(fitted, assign(fitted, k, True, quarter).labels, k)
        except InputError:
            return False
        labels = nearest_centre(points, refitted(centres, points) if refit else centres)
        if first is None:
            first = labels
        elif _agreement(first, labels, k) < _AGREEMENT:
            return False
    return True


def _agreement(first: np.ndarray, second: np.ndarray, k: int) -> float:
    """The share of nodes in the best match of each community, from whichever side it is less."""
    table = contingency(first, second, (k, k))
    return float(min(table.max(axis=0).sum(), table.max(axis=1).sum()) / len(first))
