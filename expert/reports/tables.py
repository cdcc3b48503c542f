"""The tables and lists that terminal reports are built from."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from expert.files.safe_text import printable


def section(title: str, lines: Iterable[str], colour: str = "") -> list[RenderableType]:
    """A heading over a list with hanging indents, or nothing if the list is empty."""
    items = Table.grid(padding=(0, 1))
    items.add_column(no_wrap=True)
    items.add_column(overflow="fold")
    for line in lines:
        items.add_row("-", Text(printable(line)))
    return [Text(), Text(printable(title), style=f"bold {colour}".strip()), items] if items.row_count else []


def ruled_table(*, tight: bool = False, collapse_padding: bool = False) -> Table:
    """An empty table with a line under its headers. A tight one has only a space between its columns."""
    padding = (0, 0) if tight else (0, 1)
    return Table(
        box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=padding, collapse_padding=collapse_padding
    )


def plain_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    """A table whose cells wrap, so that no digit is cut off on a narrow console."""
    table = ruled_table(collapse_padding=True)
    for position, header in enumerate(headers):
        table.add_column(printable(header), justify="right" if position else "left", overflow="fold")
    for row in rows:
        table.add_row(*map(printable, row))
    return table


def labelled_grid(rows: Iterable[tuple[str, str]] = (), label_style: str = "bold", gap: int = 2) -> Table:
    """Labels, each beside a text that wraps."""
    grid = Table.grid(padding=(0, gap))
    grid.add_column(style=label_style, no_wrap=True)
    grid.add_column(overflow="fold")
    for row in rows:
        grid.add_row(*map(printable, row))
    return grid


def figure(value: float | str | None) -> str:
    """A number to four digits, without an exponent where a person would write none.

    >>> figure(12345.6), figure(0.123456), figure(None)
    ('12346', '0.1235', '-')
    """
    if value is None or isinstance(value, str):
        return printable(value or "-")
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e9 else f"{value:z.4g}"
