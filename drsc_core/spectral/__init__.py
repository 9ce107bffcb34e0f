"""Operators, the eigensolver, row maps, assignment and the table of methods."""
