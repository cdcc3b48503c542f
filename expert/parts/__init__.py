"""A whole part: its shape, the order of its operations, one set of tools for them, and its toolpaths."""
