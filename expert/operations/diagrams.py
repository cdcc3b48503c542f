"""The parts of a diagram: a picture of a feature, not to scale, with a mark on each size that a job states."""

from collections.abc import Sequence
from typing import NamedTuple

from expert.results.drawings import Point, Shape, arrow, box, group, line, polygon

WIDTH, HEIGHT, AXIS = 300, 160, 76
# The face of the chuck and the end face of the work, in x.
CHUCK, FACE = 24, 200
_UNDER = 146


class Size(NamedTuple):
    """The dimension lines of a job key, and the place for its mark."""

    key: str
    mark: Point
    lines: Shape


class Diagram(NamedTuple):
    """`shapes` show the work and the tool, and `sizes` are in the order in which to ask for them."""

    title: str
    shapes: Sequence[Shape]
    sizes: Sequence[Size]


def held(radius: float, *shapes: Shape) -> list[Shape]:
    """The shapes in a chuck whose jaws grip at this radius, with the axis."""
    jaws = (box("iron", (CHUCK, AXIS + side * radius), (CHUCK + 20, AXIS + side * (radius + 12))) for side in (-1, 1))
    body = box("iron", (CHUCK - 18, AXIS - radius - 20), (CHUCK, AXIS + radius + 20))
    return [body, *jaws, *shapes, line("centre", (CHUCK, AXIS), (FACE + 14, AXIS))]


def body(style: str, *half: Point) -> Shape:
    """A round body, from the x and radius of each corner of its upper half."""
    return polygon(style, *((x, AXIS - radius) for x, radius in half), *((x, AXIS + r) for x, r in reversed(half)))


def ring(style: str, *corners: Point) -> Shape:
    """A hollow body in section, from the x and radius of each corner of its upper wall."""
    return group("", *(polygon(style, *((x, AXIS + side * radius) for x, radius in corners)) for side in (-1, 1)))


def tool(tip: Point, insert: Sequence[Point], holder: Sequence[Point]) -> Shape:
    """A tool, with the corners of its two parts given from its tip."""
    parts = (("holder", holder), ("tip", insert))
    return group("", *(polygon(style, *((tip[0] + x, tip[1] + y) for x, y in part)) for style, part in parts))


def diameter(key: str, radius: float, from_x: float, x: float) -> Size:
    """A diameter of the surface that ends at `from_x`, drawn at `x`."""
    top, bottom = AXIS - radius, AXIS + radius
    witnesses = (line("witness", (from_x + 3, y), (x + 5, y)) for y in (top, bottom))
    return Size(key, (x, AXIS), group("", *witnesses, arrow("size", (x, top), (x, bottom), both_ends=True)))


def length(key: str, left: float, right: float, radius: float, y: float = _UNDER) -> Size:
    """A length, drawn under the work. A short one has its arrows and its mark outside."""
    witnesses = [line("witness", (x, AXIS + radius + 3), (x, y + 5)) for x in (left, right)]
    if right - left > 44:
        across = arrow("size", (left, y), (right, y), both_ends=True)
        return Size(key, ((left + right) / 2, y), group("", *witnesses, across))
    arrows = arrow("size", (left - 18, y), (left, y)), arrow("size", (right + 14, y), (right, y))
    return Size(key, (left - 26, y), group("", *witnesses, *arrows))


def pointer(key: str, mark: Point, to: Point) -> Size:
    """A mark with an arrow to a surface."""
    return Size(key, mark, arrow("size", mark, to))
