"""Drilling on the axis of the lathe."""
