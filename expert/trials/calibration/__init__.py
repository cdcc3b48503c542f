"""Use a shop's fitted models in place of the textbook formulas."""
