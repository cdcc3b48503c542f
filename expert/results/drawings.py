"""Drawings, tables and phrases as data. Points are on the page, with y downwards. A style is a list of CSS classes."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

Point = tuple[float, float]


class Shape(NamedTuple):
    """One element of a drawing. The functions below make each kind."""

    kind: Literal["line", "polygon", "box", "circle", "label", "upright label", "group"]
    style: str
    points: tuple[Point, ...] = ()
    text: str = ""
    radius: float = 0
    parts: tuple["Shape", ...] = ()


class Drawing(NamedTuple):
    """Shapes, from back to front. `description` is for screen readers, and `caption` is printed below."""

    description: str
    width: float
    height: float
    shapes: Sequence[Shape]
    caption: str = ""


class JobSize(NamedTuple):
    """The size of a job: as one `line` of text, and for the sheet as a `headline` with `details`."""

    line: str
    headline: str
    details: Sequence[str]


class Column(NamedTuple):
    """A column of a table. Its values are metric, of the `kind` of unit named, or are text if `kind` is empty."""

    heading: str
    kind: str
    values: Sequence[float | str | None]


class DataTable(NamedTuple):
    """A table that an operation adds to the reports, such as the dial readings of a thread."""

    title: str
    columns: Sequence[Column]


def line(style: str, *points: Point) -> Shape:
    return Shape("line", style, points)


def polygon(style: str, *points: Point) -> Shape:
    return Shape("polygon", style, points)


def box(style: str, corner: Point, opposite: Point) -> Shape:
    return Shape("box", style, (corner, opposite))


def circle(style: str, centre: Point, radius: float) -> Shape:
    return Shape("circle", style, (centre,), radius=radius)


def label(style: str, at: Point, text: str, upright: bool = False) -> Shape:
    """Text centred on `at`, unless its style is `start` or `end`."""
    return Shape("upright label" if upright else "label", style, (at,), text)


def group(style: str, *parts: Shape) -> Shape:
    return Shape("group", style, parts=parts)


def arrow(style: str, tail: Point, head: Point, both_ends: bool = False) -> Shape:
    return group(style, line("", tail, head), _arrowhead(tail, head), *[_arrowhead(head, tail)] * both_ends)


def along(start: Point, angle_deg: float, length: float) -> Point:
    """Angles run clockwise from the right, since y runs down the page."""
    angle = math.radians(angle_deg)
    return start[0] + length * math.cos(angle), start[1] + length * math.sin(angle)


def _arrowhead(tail: Point, head: Point) -> Shape:
    back_deg = math.degrees(math.atan2(tail[1] - head[1], tail[0] - head[0]))
    return polygon("", head, along(head, back_deg - 18, 7), along(head, back_deg + 18, 7))
