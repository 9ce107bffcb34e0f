"""A result as a file. Start at `results.py`."""
