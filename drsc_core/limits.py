"""Sizes past which the engine refuses, before it allocates anything large."""

from drsc_core.errors import InputError

MAX_NODES = 5_000_000
MAX_EDGES = 100_000_000
MAX_DENSE_NODES = 5_000
MAX_TIGHT_NODES = 50_000  # up to here a solve is tight unless it would grind on noise
MAX_FILE_BYTES = 2_000_000_000
MAX_UPLOAD_BYTES = 200_000_000


def check_size(nodes: int = 0, edges: int = 0) -> None:
    """Refuse a network, real or only declared, that is past the limits."""
    for count, limit, what in ((nodes, MAX_NODES, "nodes"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise InputError(
                f"The network has {count:,} {what}, and the limit is {limit:,}. "
                "Use a smaller part of it."
            )


def check_dense(nodes: int, step: str) -> None:
    """Refuse a step that needs an n × n array when n is too large."""
    if nodes > MAX_DENSE_NODES:
        raise InputError(
            f"{step} needs an n × n array, and the limit for that is {MAX_DENSE_NODES:,} nodes; "
            f"this network has {nodes:,}. Use a smaller network."
        )
