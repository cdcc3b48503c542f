"""Adapt feed and speed as the edge wears."""
