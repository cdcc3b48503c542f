"""Import a supplier's table, or a Fusion tool library, into a shop folder."""
