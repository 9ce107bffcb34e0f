"""From a file to a `Network`. Start at `networks.py`."""
