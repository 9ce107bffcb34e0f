"""What an experiment's table shows: means with their intervals, and no more than that in words."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from drsc_core.studies.designs import PAPER_METHODS
from drsc_core.wording import counted

_OLDER, _DUAL = PAPER_METHODS[:4], PAPER_METHODS[4:]
_NEGLIGIBLE = 0.002  # a lead in error rate of one node in the paper's 500


def mean_errors(table: pd.DataFrame) -> pd.DataFrame:
    """Each method's mean error at each value, with a 95% t interval for the mean."""
    groups = table.groupby(["method", "value"], sort=False)["error_rate"]
    means = groups.agg(mean="mean", sem="sem", draws="count").reset_index()
    half = _half_width(means.pop("sem"), means["draws"]).fillna(0)
    return means.assign(low=(means["mean"] - half).clip(0), high=(means["mean"] + half).clip(0, 1))


def _half_width(sem: pd.Series, draws: pd.Series) -> pd.Series:
    """Of a 95% interval; NaN with one draw."""
    return sem * stdtrit(np.maximum(draws - 1, 1), 0.975)


def conclusion(table: pd.DataFrame) -> str:
    """Which method does best overall, and where an older one beats all three dual methods."""
    rates = table.pivot_table("error_rate", ["value", "repetition"], "method", sort=False)
    if rates.empty:
        return "No method could cluster these draws."
    # A method that refuses the hard draws must not look the better for it.
    shared = rates.dropna()
    if shared.empty:
        return "No draw was clustered by all of these methods, so they cannot be ranked."
    scope = f"Over {counted(len(shared), 'network')}"
    if len(shared) < len(rates):
        scope += f" that {_joined(list(rates))} could all cluster"
    return f"{scope}, {_ranking(shared)} {_rivalry(shared)}".strip()


def _ranking(rates: pd.DataFrame) -> str:
    overall = rates.mean().sort_values(kind="stable")
    shown = overall.map("{:.1%}".format)
    lowest, best = shown.iloc[0], list(shown.index[shown == shown.iloc[0]])
    if len(overall) == 1:
        return f"{best[0]} has a mean error of {lowest}."
    if len(best) > 1:
        return f"{_joined(best)} share the lowest mean error, {lowest}."
    # The methods share their draws, so a lead is judged on the differences, draw by draw.
    margins = rates[overall.index[1:]].sub(rates[best[0]], axis=0)
    clear = margins.mean() > _half_width(margins.sem(), margins.count())
    said = f"{best[0]} has the lowest mean error, {lowest}"
    if clear.all():
        return f"{said}."
    return f"{said}, but its lead over {_joined(list(clear.index[~clear]))} could be chance."


def _rivalry(rates: pd.DataFrame) -> str:
    older = [name for name in _OLDER if name in rates]
    if not older or not set(_DUAL) <= set(rates) or rates.groupby("value").size().max() < 2:
        return ""
    leads = {}
    for name in older:
        margins = rates[list(_DUAL)].sub(rates[name], axis=0).groupby("value", sort=False)
        needed = _half_width(margins.sem(), margins.count()) + _NEGLIGIBLE
        clear = (margins.mean() > needed).all(axis=1)
        leads[name] = [str(value).removesuffix(".0") for value in clear.index[clear]]
    rival = max(leads, key=lambda name: len(leads[name]))
    if not leads[rival]:
        return f"At no value is {_joined(older, 'or')} clearly ahead of all three dual methods."
    return (
        "The paper reports that the dual methods nearly always win its experiments. In these "
        f"draws {rival} is clearly ahead of all three at {_joined(leads[rival])}."
    )


def _joined(words: list[str], last: str = "and") -> str:
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else words[0]
