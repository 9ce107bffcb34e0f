"""Models worth looking at, each named for what it shows."""

from typing import Any

OPENING = "Sparse, with hubs"

PRESETS: dict[str, dict[str, Any]] = {
    OPENING: {"n": 600, "degree": 8.0, "signal": 0.65, "spread": 0.55},
    "Clear communities": {"n": 600, "degree": 20.0, "signal": 0.7},
    "Just above the threshold": {"n": 600, "blocks": 2, "degree": 10.0, "signal": 0.44},
    "One large, two small": {"n": 600, "degree": 12.0, "signal": 0.7, "imbalance": 6.0},
    "Linking across": {"n": 600, "blocks": 2, "degree": 10.0, "signal": -0.7, "spread": 0.4},
    "Pure noise": {"n": 600, "blocks": 2, "degree": 12.0, "signal": 0.0},
    # The rest are set by their probabilities.
    "Easy": {},
    "Weak signal": {
        "n": 500,
        "blocks": 3,
        "within": 0.8,
        "between": 0.48,
        "theta": "community",
        "theta_values": (0.35, 0.55, 0.8),
    },
    "Paper's theory": {
        "blocks": 2,
        "within": 0.1,
        "between": 0.05,
        "membership": "random",
        "theta": "community",
        "theta_values": (0.3, 0.7),
    },
    "Large": {"n": 100_000, "blocks": 4, "within": 0.0005, "between": 0.0001},
}
