"""Section 4 of the paper: the population matrix, the bounds, and their checks on a draw."""
