"""Sweeps, the published tables, experiments and theory."""
