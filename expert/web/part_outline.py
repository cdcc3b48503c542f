"""The outline of a part as it is typed: a section to scale, with the number of each segment."""

from collections.abc import Iterator, Mapping, Sequence

from expert.errors import InputError
from expert.machining.units import show, show_number
from expert.parts.reading import Part
from expert.parts.shape.fields import length_mm
from expert.parts.shape.profiles import Profile, between
from expert.reports.sheet.charts import Scale
from expert.results.drawings import Drawing, Shape, arrow, box, circle, group, label, line, polygon
from expert.web.part_form import is_filled_in

_WIDTH, _HEIGHT, _AXIS = 400, 232, 112
_LONGEST, _LARGEST_RADIUS, _MARK_RADIUS = 330, 80, 8


def outline_drawing(part: Part, tables: Mapping[str, Sequence[Mapping[str, str]]], units: str) -> Drawing:
    """The free end is on the right, as in the lathe."""
    shape = part.shape
    stock_mm = max(shape.diameter_mm, min(part.stock.diameter_mm or 0, 2 * shape.diameter_mm))
    scale = min(_LONGEST / shape.length_mm, 2 * _LARGEST_RADIUS / stock_mm)
    left = (_WIDTH - 36 - scale * shape.length_mm) / 2
    right, radius, stock = left + scale * shape.length_mm, scale * shape.diameter_mm / 2, scale * stock_mm / 2
    x = Scale(-shape.length_mm, 0, left, right)
    under, size = _AXIS + stock + 14, f"\u00d8{show_number(shape.diameter_mm, 'length', units)}"
    shapes = [
        *[box("removed", (left, _AXIS - stock), (right, _AXIS + stock))] * (stock_mm == part.stock.diameter_mm),
        *_section(shape.ring, x, scale),
        *_threads(part, x, scale),
        line("centre", (left - 8, _AXIS), (right + 8, _AXIS)),
        *_marks(tables.get("outside", []), "outside", x, units, _AXIS - stock - 16, _AXIS + stock),
        *_marks(tables.get("inside", []), "inside", x, units, _AXIS, _AXIS + stock),
        arrow("size", (left, under), (right, under), both_ends=True),
        label("strong", ((left + right) / 2, under + 12), show(shape.length_mm, "length", units)),
        arrow("size", (right + 36, _AXIS - radius), (right + 36, _AXIS + radius), both_ends=True),
        label("strong", (right + 26, _AXIS), size, upright=True),
    ]
    return Drawing(
        f"The part in section: {size}, {show(shape.length_mm, 'length', units)} long", _WIDTH, _HEIGHT, shapes
    )


def _section(ring: Profile, x: Scale, scale: float) -> list[Shape]:
    """Both halves. A solid part is one outline, with no edge along its axis."""
    solid = [index for index, (_, r) in enumerate(ring) if not r and not ring[index - 1][1]]
    ring = (*ring[solid[0] :], *ring[: solid[0]]) if solid else ring
    upper, lower = ([(x(z), _AXIS + side * scale * r) for z, r in ring] for side in (-1, 1))
    return [polygon("work", *upper, *reversed(lower))] if solid else [polygon("work", *upper), polygon("work", *lower)]


def _threads(part: Part, x: Scale, scale: float) -> Iterator[Shape]:
    """A thin line at the root of each thread, as on a drawing."""
    for surface in part.shape.surfaces:
        if thread := surface.thread:
            crest = between(part.shape.profiles[surface.side], *surface.span)
            root = max(abs(y) for _, y in crest) if not thread.internal else min(abs(y) for _, y in crest)
            root += thread.depth_mm if thread.internal else -thread.depth_mm
            for side in (-1, 1):
                yield line("root", *((x(z), _AXIS + side * scale * root) for z in surface.span))


def _marks(rows: Sequence[Mapping[str, str]], name: str, x: Scale, units: str, y: float, low: float) -> Iterator[Shape]:
    """A number for each segment that has room for one, and a band that shows while its row is edited."""
    z, last_x = 0.0, float("inf")
    for number, row in enumerate(rows, 1):
        if not is_filled_in(row):
            continue
        try:
            front, back = x.within(z), x.within(z := z - length_mm(row["length"], units))
        except InputError:
            return
        at = ((front + back) / 2, y)
        crowded = last_x - at[0] < 2 * _MARK_RADIUS
        last_x = last_x if crowded else at[0]
        band = box("band", (back, 2 * _AXIS - low), (front, low))
        style = f"mark mark-{name}-{number}" + " crowded" * crowded
        yield group(style, band, circle("", at, _MARK_RADIUS), label("", at, str(number)))
