"""A part in its chuck, with the metal that each tool takes in that tool's colour."""

from collections.abc import Iterator
from dataclasses import dataclass

from shapely import Polygon, get_parts
from shapely.ops import polylabel

from expert.machining.units import show_number
from expert.machining.wording import UnitFormatter
from expert.results.drawings import Drawing, Point, Shape, arrow, box, circle, label, line, polygon
from expert.results.part import Outline, PartAdvice, PartSetup

COLOURS = 8
_WIDTH, _LARGEST_RADIUS, _LEFT, _RIGHT, _ABOVE, _BELOW = 720, 120, 16, 60, 46, 74
_JAW_HEIGHT, _LEAST_LABELLED = 18, 9


@dataclass(frozen=True)
class _Page:
    """From a set-up's frame to the page."""

    scale: float
    zero: float
    axis: float

    def at(self, z_mm: float, diameter_mm: float) -> Point:
        return self.zero + z_mm * self.scale, self.axis - diameter_mm / 2 * self.scale

    def halves(self, style: str, outline: Outline) -> Iterator[Shape]:
        """A half-section and its mirror image: one figure if they meet on the axis."""
        upper, lower = (Polygon([self.at(z, side * diameter) for z, diameter in outline]).buffer(0) for side in (1, -1))
        for figure in get_parts(upper.union(lower)):
            yield polygon(style, *figure.exterior.coords[:-1])


def tool_style(station: int) -> str:
    """The CSS class of a tool's colour."""
    return f"t{(station - 1) % COLOURS + 1}"


def part_drawing(advice: PartAdvice, setup: PartSetup | None = None) -> Drawing:
    """One set-up in section. With none, the finished part alone."""
    result = setup.result if setup else advice.outline
    points = [*result, *(point for region in (setup.regions if setup else ()) for point in region.outline)]
    jaws_z = setup.jaws_z_mm - min(setup.grip_mm, max(setup.stickout_mm / 5, 8)) if setup else 0
    front_z, back_z = max(z for z, _ in points), min(jaws_z, *(z for z, _ in points))
    diameter_mm = max(setup.grip_diameter_mm if setup else 0, *(d for _, d in points))
    scale = min((_WIDTH - _LEFT - _RIGHT) / (front_z - back_z), 2 * _LARGEST_RADIUS / diameter_mm)
    radius, spare = diameter_mm / 2 * scale, _WIDTH - _LEFT - _RIGHT - (front_z - back_z) * scale
    page = _Page(scale, _LEFT + spare / 2 - back_z * scale, _ABOVE + radius)
    shapes = [*_chuck(page, advice, setup, jaws_z)] if setup else []
    shapes += page.halves("work", result)
    for region in setup.regions if setup else ():
        shapes += page.halves(f"band {tool_style(region.station)}", region.outline)
    shapes += [
        *page.halves("finished", result),
        line("centre", page.at(back_z - 6 / scale, 0), page.at(front_z + 10 / scale, 0)),
    ]
    shapes += [circle("zero", page.at(0, 0), 3.5), *_sizes(page, advice, result, setup, radius)]
    shapes += _labels(page, setup) if setup else []
    what = "The work in the chuck, with the metal that each tool takes" if setup else "The finished part, in section"
    return Drawing(what, _WIDTH, round(_ABOVE + 2 * radius + _BELOW), shapes)


def _chuck(page: _Page, advice: PartAdvice, setup: PartSetup, back_z: float) -> Iterator[Shape]:
    """The jaws, and the rest of a bar that the part is cut from."""
    stock, cut_z = (
        advice.stock,
        min(z for region in setup.regions or [] for z, _ in region.outline) if setup.regions else 0,
    )
    if stock.form == "bar" and setup is advice.setups[0]:
        rest = (
            (cut_z + 0.5, stock.bore_mm),
            (cut_z + 0.5, stock.diameter_mm),
            (back_z, stock.diameter_mm),
            (back_z, stock.bore_mm),
        )
        yield from page.halves("iron", rest)
    if setup.on_mandrel:
        end_z = min(z for z, _ in setup.result) + setup.grip_mm
        yield box("iron", page.at(end_z, setup.grip_diameter_mm), page.at(back_z, -setup.grip_diameter_mm))
    for side in (1, -1):
        x, y = page.at(setup.jaws_z_mm, side * setup.grip_diameter_mm)
        yield box("holder", (x, y), (page.at(back_z, 0)[0], y - side * _JAW_HEIGHT))
    x, y = page.at((setup.jaws_z_mm + back_z) / 2, setup.grip_diameter_mm)
    yield label("faint", (x, y - _JAW_HEIGHT - 8), "jaws")


def _sizes(page: _Page, advice: PartAdvice, result: Outline, setup: PartSetup | None, radius: float) -> Iterator[Shape]:
    units, diameter_mm = advice.job.units, max(d for _, d in advice.outline)
    length_mm = -min(z for z, _ in advice.outline)
    spans = [(0.0, -length_mm, "")] + (
        [(setup.jaws_z_mm + setup.stickout_mm, setup.jaws_z_mm, " out")] if setup else []
    )
    for row, (front_z, back_z, words) in enumerate(spans):
        (left, _), (right, _), y = page.at(back_z, 0), page.at(front_z, 0), page.axis + radius + 32 + 22 * row
        yield from (line("witness", (x, page.axis + radius + 3), (x, y + 4)) for x in (left, right))
        yield arrow("size", (left, y), (right, y), both_ends=True)
        yield label(
            "strong halo",
            ((left + right) / 2, y),
            UnitFormatter(units).about(front_z - back_z, "length", 3 if words else 6) + words,
        )
    x = page.at(max(z for z, _ in result), 0)[0] + 40
    (_, top), (_, bottom) = page.at(0, diameter_mm), page.at(0, -diameter_mm)
    yield arrow("size", (x, top), (x, bottom), both_ends=True)
    yield label("strong halo", (x - 9, page.axis), f"\u00d8{show_number(diameter_mm, 'length', units)}", upright=True)


def _labels(page: _Page, setup: PartSetup) -> Iterator[Shape]:
    """Each tool's number in the regions that have room for it, since colours are lost on many printers."""
    for region in setup.regions:
        area = Polygon([page.at(*point) for point in region.outline]).buffer(0)
        if area.geom_type == "Polygon" and area.area > _LEAST_LABELLED**2:
            middle = polylabel(area, 1)
            if 2 * area.exterior.distance(middle) >= _LEAST_LABELLED:
                yield label("strong", (middle.x, middle.y), f"T{region.station}")
