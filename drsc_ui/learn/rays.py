"""Lesson 3: uneven degrees stretch communities into rays, which a row map folds back up."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from drsc_core.metrics import matched, misclustered
from drsc_core.simulation.models import model_from
from drsc_core.spectral import rows as row_maps
from drsc_core.spectral.assignment import by_kmeans
from drsc_ui.figures import style
from drsc_ui.learn.slide import HEIGHT, Slide
from drsc_ui.results import jobs, runs

TITLES = {"raw": "As they are", "unit": "Scaled to length 1", "ratio": "Second over first"}
_MAPS = {"raw": row_maps.as_they_are, "unit": row_maps.unit_length, "ratio": row_maps.ratios}
_MODEL = {"n": 600, "blocks": 2, "within": 0.9, "between": 0.3, "theta": "heavy", "theta_low": 0.15}
# One level with a large τ is close to the adjacency matrix itself, where the rays are longest.
_OPTIONS: dict[str, Any] = {"tau1": 1000.0, "levels": 1, "k0": 0}


def slide(rows: str) -> Slide:
    subject = runs.simulated(model_from(_MODEL), 0)
    solver = jobs.solver(subject.network)
    spectrum = solver.spectrum(*solver.resolve(2, **_OPTIONS))
    weighted, degrees = spectrum.vectors[:2].T * spectrum.values[:2], solver.core.degrees
    assert subject.network.labels is not None
    truth = subject.network.labels[solver.core.nodes]
    points = {name: row_map(weighted, degrees) for name, row_map in _MAPS.items()}
    found = {name: by_kmeans(cloud, 2, True, 0).labels for name, cloud in points.items()}
    errors = {name: misclustered(truth, labels) for name, labels in found.items()}
    link = float(np.corrcoef(row_maps.lengths(weighted), degrees)[0, 1])
    takeaway = {
        "raw": f"Each community is a ray, and a node's distance along it follows its degree "
        f"(correlation {link:.2f}). k-means looks for round groups, and gets {errors['raw']} of "
        f"{len(truth)} wrong. That is why every method here but SLIM rescales the rows, as "
        "DRSC will if you open this in Explore.",
        "unit": f"Scaling each row to length 1 folds each ray into a short arc. Errors fall from "
        f"{errors['raw']} to {errors['unit']}. DRSC and DRSLIM do this.",
        "ratio": f"Dividing by the first coordinate cancels the degree too, and leaves one number "
        f"a node. Errors fall from {errors['raw']} to {errors['ratio']}. DRSCORE does this.",
    }[rows]
    cloud = points[rows] if rows != "ratio" else np.column_stack([points[rows], degrees])
    titles = ("Ratio", "Degree") if rows == "ratio" else ("First coordinate", "Second coordinate")

    def picture(groups: np.ndarray, word: str) -> go.Figure:
        traces = [
            {
                "type": "scatter",
                "mode": "markers",
                "name": f"{word} {group + 1}",
                "hoverinfo": "name",
            }
            | {"x": cloud[groups == group, 0], "y": cloud[groups == group, 1]}
            | {
                "marker": {
                    "color": style.colour(group),
                    "symbol": style.symbol(group),
                    "size": 7,
                    "opacity": 0.75,
                }
            }
            for group in (0, 1)
        ]
        across = style.axis(titles[0], rangemode="tozero")
        return style.figure(traces, HEIGHT, xaxis=across, yaxis=style.axis(titles[1]))

    return Slide(
        [
            (picture(truth, "Block"), "The rows of X, coloured by true community."),
            (
                picture(matched(truth, found[rows]), "Found"),
                "The same points, as k-means splits them.",
            ),
        ],
        takeaway,
        subject.origin | _OPTIONS | {"method": "DRSCORE" if rows == "ratio" else "DRSC"},
        {"length with degree": link, **errors},
    )
