"""Moved."""

from expert.operations.jobs.reading import *  # noqa: F403
