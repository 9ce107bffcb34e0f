"""`make bench`: the figures in the docs. Name parts to run only those."""

import sys
from collections.abc import Callable, Iterable

from benchmarks import (
    beyond,
    classroom,
    cost,
    dashboard,
    labelled,
    landscape,
    large,
    leaving,
    maps,
    reading,
    shapes,
    small,
    stages,
    stalls,
    suggesting,
    verdicts,
)
from benchmarks.timing import Row, markdown

PARTS: dict[str, Callable[[], Iterable[Row]]] = {
    "eight": small.eight,
    "small": small.against_peers,
    "stages": stages.against_libraries,
    "sweep": small.heat_map,
    "exponents": small.exponents,
    "large": large.against_peers,
    "growth": cost.by_size,
    "starts": cost.against_ten_starts,
    "real": shapes.on_real_networks,
    "thin": shapes.on_thin_networks,
    "agreement": shapes.against_the_exact_solve,
    "formats": reading.every_format,
    "reading": reading.against_pandas,
    "redraw": dashboard.redraw,
    "drawing": dashboard.drawing,
    "coarse": landscape.coarse_map,
    "drags": landscape.drags,
    "class": classroom.classroom,
    "stalls": stalls.during_heavy_runs,
    "leaving": leaving.after_leaving,
    "leiden": labelled.against_leiden,
    "suggested": labelled.with_known_k,
    "lfr": suggesting.on_lfr,
    "clouds": suggesting.on_clouds,
    "neighbours": suggesting.on_neighbours,
    "steady": suggesting.steadiness,
    "auto": beyond.costs,
    "maps": maps.neighbourhoods,
    "verdicts": verdicts.catches,
}
_SKIPPED = "Skipped: set DRSC_NETWORKS_DIR to the folder of the further real networks."

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"There is no part {unknown.pop()!r}. Choose among {', '.join(PARTS)}.")
    for name in sys.argv[1:] or PARTS:
        rows = list(PARTS[name]())
        print(f"\n## {PARTS[name].__doc__}\n\n{markdown(rows) if rows else _SKIPPED}", flush=True)
