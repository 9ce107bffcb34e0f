"""Measurements behind the docs. Speed is always a ratio to a peer in the same run."""
