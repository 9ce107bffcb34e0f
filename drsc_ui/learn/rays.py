"""Uneven degrees stretch communities into rays, which a row map folds back up."""

from dataclasses import replace
from typing import Any

import numpy as np

from drsc_core.metrics import agreement, matched, misclustered
from drsc_core.simulation.models import model_from
from drsc_core.spectral import rows as row_maps
from drsc_core.spectral.assignment import by_kmeans
from drsc_ui.learn.diagram import Diagram, Pose, box_around
from drsc_ui.learn.slide import Slide
from drsc_ui.results import jobs, runs

TITLES = {"raw": "Split as they are", "unit": "Scaled to length 1", "ratio": "Second over first"}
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
    lighter = degrees < np.sort(degrees)[np.bincount(found["raw"]).max()]
    likeness = {"degree": agreement(lighter, found["raw"]), "truth": agreement(truth, found["raw"])}
    seen = {
        "unsplit": "Each node is at its entries in two eigenvectors. **Next** runs k-means.",
        "raw": "Colours are what k-means makes of the points as they are, and crosses are wrong. "
        "**Take the next step** to see what helps.",
        "unit": f"Scaling each row to length 1 folds each ray into a short arc. Errors fall from "
        f"{errors['raw']} to {errors['unit']}. DRSC and DRSLIM do this.",
        "ratio": f"Dividing by the first coordinate slides each point along its ray too, onto a "
        f"line. Errors fall from {errors['raw']} to {errors['ratio']}. DRSCORE does this.",
    }[rows]
    takeaway = (
        f"Each community is a ray, and a node's distance along it follows its degree (correlation "
        f"{link:.2f}). k-means looks for round groups, so it cut the busy nodes from the quiet "
        f"ones, and got {errors['raw']} of {len(truth)} wrong. Only the direction tells the "
        "community, so the length must go."
    )
    places = points | {"ratio": np.column_stack([np.ones(len(truth)), points["ratio"]])}
    poses = [
        Pose(
            title,
            f"Colours are the groups that k-means finds: {errors[name]} of {len(truth)} are wrong.",
            places[name],
            {"rows": name},
            box_around(places[name]),
            colours=(colours := matched(truth, found[name])),
            wrong=colours != truth,
            axes=("First coordinate", "Second coordinate"),
            guide="line" if name == "ratio" else "circle",
        )
        for name, title in TITLES.items()
    ]
    bare = replace(poses[0], title="The points", caption="", colours=None, wrong=None)
    poses.insert(0, replace(bare, settings={"rows": "unsplit"}))
    at = ["unsplit", *TITLES].index(rows)
    return Slide(
        seen=seen,
        takeaway=takeaway,
        is_tried=at > 1,
        answer=2 if likeness["degree"] > likeness["truth"] else 1,
        stops=[pose.settings for pose in poses],
        at=at,
        settings=subject.origin | _OPTIONS | {"method": "DRSCORE" if rows == "ratio" else "DRSC"},
        facts={"length with degree": link, **errors},
        diagram=Diagram(poses, at, ("One group", "The other")),
    )
