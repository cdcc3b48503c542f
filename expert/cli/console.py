"""What every command shares: its streams, common options and exit statuses."""

import io
import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console, RenderableType

from expert.files.safe_text import printable

FAILED = 1
BAD_INPUT = 2

ShopOption = Annotated[
    Path | None, typer.Option("--shop", metavar="DIR", help="A shop folder, which overrides the built-in data.")
]
DialectOption = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="The program's control: fanuc (the default), haas or linuxcnc.",
        autocompletion=lambda: ["fanuc", "haas", "linuxcnc"],
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
SeedOption = Annotated[int, typer.Option("--seed", min=0, max=2**32 - 1, help="The same seed gives the same answer.")]


class ClosedPipeError(Exception):
    """The program that was reading the output has stopped."""


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise ClosedPipeError


def prepare_streams() -> None:
    """Let a console that is not UTF-8 show a question mark where it has no such letter."""
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is None:  # as under pythonw, or a service
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def terminal(stderr: bool = False) -> Console:
    """A console on which brackets and colons in text are only text."""
    return _Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def show(*parts: RenderableType) -> None:
    """Print a result to standard output."""
    console = terminal()
    for part in parts:
        console.print(part)


def show_json(value: object) -> None:
    """Print a result as JSON, in ASCII so that no console or pipe can spoil it."""
    print(json.dumps(value, indent=2, allow_nan=False))


def tell(message: str) -> None:
    """Print progress or a remark to standard error."""
    print(printable(message), file=sys.stderr)


def complain(message: str) -> None:
    """Print an error to standard error."""
    with suppress(OSError):
        tell(f"error: {message}")
