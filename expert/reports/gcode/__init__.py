"""A plan as a lathe program."""
