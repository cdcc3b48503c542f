"""What an operation gives the reports."""

from typing import Protocol


class ToolpathModule(Protocol):
    """An operation's `toolpath.py`: moves, and the checks that forbid a program."""


class DrawingModule(Protocol):
    """An operation's `drawing.py`: outlines for the sheet and the page."""
