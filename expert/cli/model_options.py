"""Options and output shared by `expert trials`, `expert wear` and `expert adapt`."""

import csv
import sys
from collections.abc import Callable, Iterable
from typing import Annotated, Any, TypeVar

import typer

from expert.cli.console import show, show_json, tell

T = TypeVar("T")
ReplaceOption = Annotated[bool, typer.Option("--overwrite", help="Let --out replace a file of another kind.")]


def show_as(as_json: bool, value: T, data: Callable[[T], object], text: Callable[[T], Iterable[Any]]) -> None:
    """Print a result as JSON or as text."""
    if as_json:
        show_json(data(value))
    else:
        show(*text(value))


def tell_fitting(name: str) -> None:
    if sys.stderr.isatty():
        tell(f"Fitting {name}...")


def split_names(text: str) -> list[str]:
    """Split names at commas. A name that contains a comma goes in double quotes."""
    cells = (name.strip() for row in csv.reader(text.splitlines(), skipinitialspace=True) for name in row)
    return list(filter(None, cells))
