"""Estimate tool wear from signal features."""
