"""Estimate and predict tool wear, adapt the cut to it, and simulate the result."""
