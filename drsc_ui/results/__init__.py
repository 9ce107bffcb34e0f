"""From the visitor's choice to a cached run."""
