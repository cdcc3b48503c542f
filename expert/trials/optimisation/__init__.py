"""Find the best cutting data on fitted models."""
