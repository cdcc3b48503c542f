"""What an operation says about its jobs."""

from typing import Protocol


class JobModule(Protocol):
    """An operation's `job.py`: its keys, geometry, defaults, questions and facts."""
