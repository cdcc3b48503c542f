"""Reasons, warnings and fixes that every operation shares."""
