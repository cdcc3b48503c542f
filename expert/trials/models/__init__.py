"""Fit models to measured cuts, and predict with them."""
