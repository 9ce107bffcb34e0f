"""The population matrices in closed form (Lemmas 4.1 to 4.3), and the exact lemmas checked."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse.csgraph import connected_components

from drsc_core.spectral.rows import lengths

_ROUNDING = 1e-10


@dataclass(frozen=True, eq=False)
class Form:
    """The matrix with entries factor[i] · mixing[g_i, g_j] · factor[j], where g is `labels`.

    Ω has this form, and regularizing keeps it. Row i stands for `counts[i]` nodes that are alike,
    so that a few rows can describe a model of any size.
    """

    mixing: np.ndarray
    labels: np.ndarray
    factor: np.ndarray
    counts: np.ndarray | float = 1.0

    def by_community(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.labels, self.counts * values, minlength=len(self.mixing))

    def times(self, vector: np.ndarray | float) -> np.ndarray:
        return self.factor * (self.mixing @ self.by_community(self.factor * vector))[self.labels]

    def dense(self) -> np.ndarray:
        return np.outer(self.factor, self.factor) * self.mixing[np.ix_(self.labels, self.labels)]

    def regularized(self, *taus: float) -> "Form":
        """Lemma 4.1 for the first τ, and Lemma 4.2 for the next."""
        form = self
        for tau in taus:
            sums, roots = form.times(1), np.sqrt(form.mixing @ form.by_community(form.factor))
            form = replace(
                form,
                mixing=quotient(form.mixing, np.outer(roots, roots)),
                factor=np.sqrt(form.factor * quotient(sums, sums + tau)),
            )
        return form

    def eigenpairs(self) -> tuple[np.ndarray, np.ndarray]:
        """Lemma 4.3: K eigenvalues by falling size, and their eigenvectors as columns."""
        norms = np.sqrt(self.by_community(self.factor**2))
        values, small = np.linalg.eigh(np.outer(norms, norms) * self.mixing)
        tie = _ROUNDING * np.abs(values).max()
        order = np.argsort(-np.abs(values) - tie * (values > 0))
        values = np.where(np.abs(values) > tie, values, 0.0)[order]
        return values, quotient(small[:, order], norms[:, None])[self.labels] * self.factor[:, None]


def quotient(top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
    """A row with nothing in it stays zero, whatever it is divided by."""
    return top / np.where(bottom > 0, bottom, np.inf)


@dataclass(frozen=True)
class Check:
    """What became of an exact lemma on one model. `holds` is for the lemma as it is printed."""

    holds: bool
    verdict: str
    evidence: str


def check_exact_lemmas(omega: Form, tau1: float, tau2: float) -> dict[str, Check]:
    """Each closed form against its definition worked out in full, and the two ideal methods."""
    checks, matrix, form = {}, omega.dense(), omega
    for lemma, tau in (("Lemma 4.1", tau1), ("Lemma 4.2", tau2)):
        roots = np.sqrt(matrix.sum(axis=1) + tau)
        matrix, form = quotient(matrix, np.outer(roots, roots)), form.regularized(tau)
        checks[lemma] = _equal(matrix, form.dense(), "The product and the definition")
    values, vectors = form.eigenpairs()
    listed = ", ".join(f"{value:.4g}" for value in values[:6]) + ", …" * (len(values) > 6)
    checks["Lemma 4.3"] = _equal(
        matrix,
        (vectors * values) @ vectors.T,
        f"The eigenvalues are {listed}. The matrix rebuilt from these eigenpairs and 𝓛₂ itself",
    )
    return checks | _ideal_rows(form, values, vectors * values)


def _equal(defined: np.ndarray, closed: np.ndarray, what: str) -> Check:
    error = float(np.abs(defined - closed).max() / defined.max())
    holds = error < 1e-7
    evidence = f"{what} differ by at most {error:.1g} of the largest entry."
    return Check(holds, "Holds" if holds else "Fails", evidence)


def _ideal_rows(form: Form, values: np.ndarray, rows: np.ndarray) -> dict[str, Check]:
    k, rank = len(values), np.count_nonzero(values)
    if rank < k:
        reason = f"It needs 𝓛₂ to have rank K = {k}, and the rank here is {rank}."
        return dict.fromkeys(("Lemma 4.7", "Lemma 4.10"), Check(False, "Does not apply", reason))

    def count(points: np.ndarray, name: str) -> Check:
        rounded = (points / np.abs(points).max()).round(7) + 0.0  # adding 0 turns -0.0 into 0.0
        distinct = len(np.unique(rounded, axis=0))
        with_labels = len(np.unique(np.column_stack([rounded, form.labels]), axis=0))
        holds = distinct == with_labels == k
        return Check(holds, "Holds" if holds else "Fails", f"{name} has {distinct:,} distinct rows")

    plain, scaled = count(rows, "X"), count(rows / lengths(rows)[:, None], "X*")
    verdict = "Holds for X*, not for X" if scaled.holds and not plain.holds else plain.verdict
    drsc = Check(plain.holds, verdict, f"With K = {k}, {plain.evidence} and {scaled.evidence}.")
    if connected_components(form.mixing > 0)[0] > 1 or not rows[:, 0].all():
        reason = "It needs a connected model; here the first eigenvector has zeros to divide by."
        return {"Lemma 4.7": drsc, "Lemma 4.10": Check(False, "Does not apply", reason)}
    ratios = count(rows[:, 1:] / rows[:, :1], "R")
    evidence = f"With K = {k}, {ratios.evidence}."
    return {"Lemma 4.7": drsc, "Lemma 4.10": replace(ratios, evidence=evidence)}
