"""The paper's eight networks."""
