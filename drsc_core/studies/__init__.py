"""Many runs at once: sweeps, experiments, the phase diagram and the published tables."""
