"""Moved."""

from expert.operations.jobs.batch_reading import *  # noqa: F403
