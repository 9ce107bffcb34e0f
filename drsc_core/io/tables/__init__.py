"""A table of text, and what its cells stand for. Nothing here knows of networks."""
