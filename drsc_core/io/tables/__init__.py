"""A table of text: how it is split, and the numbers in it. Nothing here knows of networks."""
