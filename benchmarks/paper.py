"""`make paper`: the paper's tables, recomputed into a page of the docs."""

import sys
from pathlib import Path

import pandas as pd

from benchmarks.timing import markdown
from drsc_core.io.datasets.loading import available_datasets, load_dataset
from drsc_core.studies import published


def _table(cells: pd.DataFrame) -> str:
    return markdown(published.side_by_side(cells).reset_index(names="").to_dict("records"))


def page() -> str:
    networks, reasons = available_datasets(load_dataset)
    if reasons:
        sys.exit("\n".join(reasons))
    errors, facts = published.recompute_errors(networks), published.recompute_facts(networks)
    causes = errors.loc[errors["cause"] != "", "cause"].value_counts()
    parts = [
        "# The paper's tables, recomputed",
        "`make paper` writes this page, and the Compare page shows the same tables live. A cell is "
        "our count of misclustered nodes at seed 0, with the paper's beside it where they differ. "
        f"{(errors['cause'] == '').sum()} of the {len(errors)} counts are equal, and the rest are "
        "within the [tolerance](internals/solver.md#tolerance).",
        markdown({"Cells that differ": n, "Cause": cause} for cause, n in causes.items()),
    ]
    for name, title in published.TABLES.items():
        parts += [f"## {title}", _table(errors[errors["table"] == name])]
    parts += ["## The datasets", _table(facts), *filter(None, facts["cause"].unique())]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), "utf-8")
