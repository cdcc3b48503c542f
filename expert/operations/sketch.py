"""The parts that every drawing of the work shares: chuck, supports, centre line and dimensions, in page units."""

from collections.abc import Iterator

from expert.machining.units import show, show_number
from expert.results.drawings import Shape, arrow, box, circle, label, line, polygon

HEIGHT, AXIS, LARGEST_RADIUS = 250, 122, 76
# From the left, in x: the back of the jaws, their front, and the end of the cut.
BACK, JAWS, CUT_END = 30, 60, 74
DIMENSION_ROOM = 72


def chuck(radius: float) -> Iterator[Shape]:
    """The chuck, with its jaws on work of this radius."""
    yield box("iron", (BACK - 26, AXIS - radius - 30), (BACK, AXIS + radius + 30))
    yield label("faint", (BACK - 13, AXIS), "chuck", upright=True)
    steps = ((BACK, 0), (JAWS, 0), (JAWS, 11), (JAWS - 14, 11), (JAWS - 14, 22), (BACK, 22))
    for side in (-1, 1):
        yield polygon("iron", *((x, AXIS + side * (radius + out)) for x, out in steps))


def tailstock(face: float) -> Shape:
    """A centre in the end face."""
    return polygon("iron", *((face + x, AXIS + y) for x, y in ((0, 0), (16, -9), (30, -9), (30, 9), (16, 9))))


def steady(x: float, radius: float) -> Iterator[Shape]:
    """A roller under the work."""
    yield circle("iron", (x, AXIS + radius + 8), 8)
    yield label("faint start", (x + 12, AXIS + radius + 8 + 1), "steady")


def solid(style: str, *half: tuple[float, float]) -> Shape:
    """A section through a round body, from the x and radius of each corner of its upper half."""
    return polygon(style, *((x, AXIS - y) for x, y in half), *((x, AXIS + y) for x, y in reversed(half)))


def centre_line(right: float, zero: float) -> Iterator[Shape]:
    """The axis, with Z0 marked."""
    yield line("centre", (BACK, AXIS), (right, AXIS))
    yield circle("zero", (zero, AXIS), 3.5)
    yield label("end strong", (zero - 6, AXIS + 10), "Z0")


def diameter_dimension(diameter_mm: float, units: str, radius: float, face: float, x: float) -> Iterator[Shape]:
    """A diameter, written at `x` beyond the face."""
    for y in (AXIS - radius, AXIS + radius):
        yield line("witness", (face + 3, y), (x + 4, y))
    yield arrow("size", (x, AXIS - radius), (x, AXIS + radius), both_ends=True)
    yield label("strong halo", (x - 9, AXIS), f"\u00d8{show_number(diameter_mm, 'length', units)}", upright=True)


def length_dimension(length_mm: float, units: str, left: float, right: float, radius: float) -> Iterator[Shape]:
    """A length, written under work of this radius."""
    y = AXIS + radius + 30
    for x in (left, right):
        yield line("witness", (x, AXIS + radius + 3), (x, y + 4))
    yield arrow("size", (left, y), (right, y), both_ends=True)
    yield label("strong", ((left + right) / 2, y + 11), show(length_mm, "length", units))
