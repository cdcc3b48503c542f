"""Parting off, and grooves outside and inside."""
