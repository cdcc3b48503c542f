"""Read sensor signals and compute their features."""
