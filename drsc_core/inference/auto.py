"""Auto: a split that needs no tuning. It is ours, not the paper's.

One run of DRSC goes wrong in three ways. At the default τ it cuts up a dense community and
overlooks a sparse one. Cliques take the eigenvectors that a broad division needs. And k-means into
K groups favours groups of like size. So Auto has a second spectrum, at a small τ and with cliques
counted for less, and splits each in four ways, two of which start from 2K groups. The splits vote,
and then each node's edges may overrule the vote.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from drsc_core.clustering import Clustering, Params
from drsc_core.errors import InputError
from drsc_core.inference.quick_splits import SMALL_TAU, Splitter, points_of, split
from drsc_core.inference.reassignment import BlockModel, keeping_every_community
from drsc_core.metrics import matched
from drsc_core.numerics.eigensolver import Spectrum
from drsc_core.spectral.assignment import by_size
from drsc_core.spectral.components import BIPARTITE
from drsc_core.spectral.methods import RECIPES
from drsc_core.spectral.pipeline import check_feasible
from drsc_core.spectral.result_notes import about_partition
from drsc_core.wording import counted

_LEAST_FIT = 0.75  # a split with under this share of the best one's fit has no vote
_LIKE_SIZE = 4  # components within this factor of each other are of like size

_TEMPERED = (
    "Auto took each edge weight w as ln(1 + w / the median weight), so that a few heavy edges "
    "cannot decide the split."
)
_TWO_MODE = (
    "The network has two sides, with every edge between them. Auto left out the negative "
    "eigenvalues, which tell the sides apart, and looked for groups that span both."
)
_COMPONENTS = (
    "The network has K components of like size, so Auto made each a community. The spectrum and "
    "embedding are those at the default τ, where a component that they miss lies at the origin."
)
_ONLY_SIDES = (
    "The network has two sides, and too few kinds of node to make K groups that span both, so "
    "the split follows the sides."
)


def combine(splitter: Splitter, asked: Params) -> Clustering:
    """Auto's communities, with the spectrum and embedding of DRSC at its defaults."""
    notes = [_TEMPERED] * splitter.tempered
    if splitter.two_mode:
        with suppress(InputError):
            return _combine(splitter, asked, [*notes, _TWO_MODE])
        splitter.two_mode = False
        notes.append(_ONLY_SIDES)
    return _combine(splitter, asked, notes)


def _combine(splitter: Splitter, asked: Params, notes: list[str]) -> Clustering:
    k, seed, core = asked.k, asked.seed, splitter.core
    params, _ = splitter.pipeline.resolve(k, exact=asked.exact, seed=seed)
    params = replace(params, method=asked.method, alpha=None, beta=None)
    check_feasible(core, RECIPES["DRSC"], params)
    usual = splitter.spectrum(2 * k + 2, asked.exact)
    base = splitter.pipeline.finish(RECIPES["DRSC"], params, usual)
    reached = base.labels[core.nodes] >= 0
    kept = [note for note in base.notes if note != BIPARTITE]
    # A scrap beside one large component is not what a user means by a second community.
    if len(core.pieces) == k and _LIKE_SIZE * core.pieces[-1].size >= core.pieces[0].size:
        missed = set(about_partition(params, base.labels[core.nodes][reached], core))
        labels = base.labels.copy()
        labels[core.nodes] = np.repeat(range(k), [piece.size for piece in core.pieces])
        kept = [note for note in kept if note not in missed]
        return replace(base, labels=labels, notes=(*kept, *notes, _COMPONENTS))

    broad = splitter.broad_spectrum(2 * k + 2, asked.exact)
    placed, model = core.nodes[reached], BlockModel(splitter.broad.adjacency, reached)
    runs = [model.roughly_reassigned(base.labels[placed])]
    runs.append(split(points_of(broad, k + 1)[reached], k, model, seed))
    for spectrum in (usual, broad):
        runs += _from_many_columns(points_of(spectrum, 2 * k + 2)[reached], k, model, seed)
    voters = _voters(runs, model)
    voted = _vote(voters)
    # The discount finds the division. A node on its border is then placed by all its edges alike.
    plain = BlockModel(core.adjacency, reached)
    final = plain.without_strays(plain.roughly_reassigned(model.reassigned(voted)))

    labels = base.labels.copy()
    # Communities of equal size are numbered by the embedding, not by the order of the nodes.
    labels[placed] = by_size(final, np.lexsort((base.embedding[placed, 1], base.labels[placed])))
    notes.append(
        f"Auto made {len(runs)} splits: half from DRSC's eigenvectors at the default τ, and half "
        f"at {SMALL_TAU:.0%} of it with edges inside cliques counted for less. It took a vote of "
        f"the {len(voters)} that fit the edges well, and then moved "
        f"{counted(int(np.count_nonzero(final != voted)), 'node')} where the edges favoured "
        "another community. The spectrum and embedding are those at the default τ."
    )
    return replace(base, labels=labels, notes=(*kept, *notes))


def _from_many_columns(
    points: np.ndarray, k: int, model: BlockModel, seed: int
) -> Iterator[np.ndarray]:
    """K groups at once; and 2K groups, brought down to K by merging and by clustering them."""
    yield split(points, k, model, seed)
    groups = split(points, min(2 * k, len(points)), model, seed)
    merged = model.merged(groups, k)
    yield model.roughly_reassigned(merged) if merged.any() else merged
    # No group has as few edges as a node may, so the network of the groups needs no τ.
    between = model.between(groups)
    roots = np.sqrt(between.sum(axis=1))
    values, vectors = np.linalg.eigh(between / np.outer(roots, roots))
    order = np.argsort(-np.abs(values))
    coarse = points_of(Spectrum(values[order], vectors.T[order]), k + 1)
    yield split(coarse[groups], k, model, seed)


def _voters(runs: list[np.ndarray], model: BlockModel) -> list[np.ndarray]:
    """The splits with as many communities as the first, less those that fit the edges badly.

    At a small τ a few loosely attached groups can take all the eigenvectors. The four splits from
    them then agree with each other and miss the main division, which only their fit betrays.
    """
    whole = [run for run in runs if run.max() == runs[0].max()]
    fits = np.maximum([model.edge_fit(run) for run in whole], 0)
    return [run for run, fit in zip(whole, fits, strict=True) if fit >= _LEAST_FIT * fits.max()]


def _vote(runs: list[np.ndarray]) -> np.ndarray:
    """Each node's most frequent community. The split most like the others breaks ties.

    That split also names the communities for the first count, and the first count for the second.
    """
    alike = np.zeros((len(runs), len(runs)))
    for one, other in zip(*np.triu_indices(len(runs), 1), strict=True):
        alike[one, other] = np.count_nonzero(matched(runs[one], runs[other]) == runs[one])
    leader = runs[int((alike + alike.T).sum(axis=1).argmax())]
    nodes = np.arange(len(leader))
    for _ in range(2):
        votes = np.zeros((len(leader), leader.max() + 1), dtype=np.float32)
        votes[nodes, leader] = 0.5
        for run in runs:
            votes[nodes, matched(leader, run)] += 1
        leader = keeping_every_community(votes.argmax(axis=1), leader)
    return leader
