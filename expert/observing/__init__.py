"""Record a cut that was made: `expert observe`."""
