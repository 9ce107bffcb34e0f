"""The parts that pages are built from: groups of controls, and views of a result."""
