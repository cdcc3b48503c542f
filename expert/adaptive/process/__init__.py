"""Predict wear and roughness from the cutting data."""
