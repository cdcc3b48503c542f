"""Screw threads: read a designation, and work out its sizes by the standard."""
