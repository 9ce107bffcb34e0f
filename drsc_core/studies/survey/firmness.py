"""Which nodes move, and which communities hold. None of it looks at true labels."""

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from drsc_core.network import edge_counts
from drsc_core.studies.survey.plan import Survey
from drsc_core.studies.survey.trials import Reference, Trial

FIRM, FAIR = 0.8, 0.6  # the least likeness, over each kind of run
VERDICTS = ("Firm", "Fair", "Weak")
OFTEN = 0.1  # the share of runs from which a node is in doubt


def _trials(survey: Survey) -> dict[str, list[Trial]]:
    """For each kind that has all run. A doubtful setting says nothing about a node."""
    kinds = {
        kind: [one for one in survey.results(cells) if kind != "settings" or not one.doubt]
        for kind, cells in survey.variations.items()
        if survey.has(cells)
    }
    return {kind: trials for kind, trials in kinds.items() if trials}


def moves(survey: Survey) -> dict[str, np.ndarray]:
    """For each kind of run, the share of them in which each node leaves its community."""
    n = survey.reference.network.n_nodes
    return {
        kind: np.mean([np.unpackbits(one.moved, count=n) for one in trials], axis=0)
        for kind, trials in _trials(survey).items()
    }


def movers(survey: Survey) -> pd.DataFrame:
    """The nodes in doubt, with their shares of moves. The most restless at this K come first."""
    network, shares = survey.reference.network, pd.DataFrame(moves(survey))
    table = pd.DataFrame({"node": network.nodes, "community": survey.reference.labels})
    table = table.assign(degree=edge_counts(network)).join(shares)
    worst = shares.drop(columns="k", errors="ignore").mean(axis=1).reindex(table.index)
    table = table[(shares >= OFTEN).any(axis=1).reindex(table.index, fill_value=False)]
    return table.loc[worst[table.index].sort_values(ascending=False, kind="stable").index]


def pieces(reference: Reference) -> np.ndarray:
    """Into how many pieces each community falls, on its own edges."""
    labels, edges = reference.labels, sparse.coo_array(reference.network.adjacency)
    inside = labels[edges.row] == labels[edges.col]
    own = sparse.coo_array(
        (edges.data[inside], (edges.row[inside], edges.col[inside])), edges.shape
    )
    firsts = np.unique(connected_components(own, directed=False)[1], return_index=True)[1]
    return np.bincount(labels[firsts] + 1, minlength=labels.max() + 2)[1:]


def communities(survey: Survey, is_doubtful: bool) -> pd.DataFrame | None:
    """A row for each, once every kind has run. All are weak in a split that is doubtful.

    Another K must split or merge some community, so that column does not count towards the verdict.
    """
    if not all(map(survey.has, survey.variations.values())):
        return None
    labels = survey.reference.labels
    held = {kind: np.mean([t.held for t in some], axis=0) for kind, some in _trials(survey).items()}
    table = pd.DataFrame({"size": np.bincount(labels[labels >= 0])} | held)
    tested = table.reindex(columns=[k for k in survey.variations if k != "k"])
    table["pieces"] = pieces(survey.reference)
    least = tested.fillna(0).min(axis=1) * (not is_doubtful)
    table["verdict"] = np.select([least >= FIRM, least >= FAIR], VERDICTS[:2], VERDICTS[2])
    return table.rename_axis("community").reset_index()
