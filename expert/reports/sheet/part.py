"""The part in its chuck, with a band for each pass. Thin stock is drawn thicker, so that each band shows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from markupsafe import Markup

from expert.jobs.resolved import ResolvedJob
from expert.machining.units import show, show_number
from expert.operations.turning.toolpath import ends_at_shoulder
from expert.reports.sheet import svg
from expert.reports.sheet.svg import Point, arrow, box, label, line, polygon
from expert.results.advice import Plan

_HEIGHT, _AXIS, _CHUCK_ROOM, _DIMENSION_ROOM = 250, 122, 74, 72
_LARGEST_RADIUS, _LONGEST, _GRIP, _JAW_LENGTH = 76, 225, 14, 30
_LEGIBLE_BAND, _NUMBERED_BAND, _OUTLINED_BAND = 9, 7.5, 2.5


@dataclass(frozen=True)
class _Layout:
    """On the page. `face` is the x of the raw end, and `stock` the thickness of all passes together."""

    length: float
    radius: float
    stock: float
    end: float = _CHUCK_ROOM

    @property
    def face(self) -> float:
        return self.end + self.length


def part_drawing(job: ResolvedJob, plan: Plan) -> Markup:
    """The part as it is faced, bored or turned, with what holds it."""
    layout = _layout(job, sum(len(step.passes) for step in plan.steps))
    draw = {"facing": _faced, "boring": _bored}.get(job.feature, _turned)
    parts = [*_holding(job, layout), *draw(job, plan, layout)]
    width = round(layout.face + _DIMENSION_ROOM + 14 * (job.support == "tailstock"))
    return svg.picture("part", f"The part and its {job.feature} passes", width, _HEIGHT, parts)


def _layout(job: ResolvedJob, passes: int) -> _Layout:
    legible = _LEGIBLE_BAND * (2 * passes - 1) + 2
    if job.feature == "facing":
        true_stock = job.stock * 2 * _LARGEST_RADIUS / job.start_diameter
        stock = min(max(true_stock, legible + 4), 120)
        return _Layout(stock + 60, _LARGEST_RADIUS, stock)
    # The outside of a bored part is not known, so it gets a wall of a likely thickness.
    radius_mm = job.final_diameter * 0.65 if job.feature == "boring" else job.start_diameter / 2
    scale = min(_LONGEST / job.length, _LARGEST_RADIUS / radius_mm)
    radius, length = max(radius_mm * scale, 60 if job.feature == "boring" else 36), max(job.length * scale, 70)
    stock = min(max(job.stock * scale, legible), radius * (0.44 if job.feature == "boring" else 0.55))
    return _Layout(length, radius, stock)


def _bands(plan: Plan, thickness: float) -> Iterator[tuple[str, str, float, float]]:
    """Each pass's class and number, and how far its sides lie under the surface. Too many merge into their steps."""
    cuts = [(step.operation, cut.ap_mm) for step in plan.steps for cut in step.passes]
    if merged := thickness / len(cuts) < _OUTLINED_BAND:
        cuts = [(step.operation, sum(cut.ap_mm for cut in step.passes)) for step in plan.steps]
    stock_mm = sum(ap_mm for _, ap_mm in cuts)
    least = _OUTLINED_BAND if merged else min(_LEGIBLE_BAND, thickness / len(cuts))
    sides = [0.0, *accumulate(least + (thickness - least * len(cuts)) * ap_mm / stock_mm for _, ap_mm in cuts)]
    for index, (operation, _) in enumerate(cuts):
        yield f"band {operation}", str(index + 1) * (least >= _NUMBERED_BAND), sides[index], sides[index + 1]


def _holding(job: ResolvedJob, layout: _Layout) -> Iterator[Markup]:
    jaws, radius = layout.end - _GRIP, layout.radius
    back = jaws - _JAW_LENGTH
    yield box("iron", (back - 26, _AXIS - radius - 30), (back, _AXIS + radius + 30))
    yield label("faint", (back - 13, _AXIS), "chuck", upright=True)
    for side in (-1, 1):
        steps = ((back, 0), (jaws, 0), (jaws, 11), (jaws - 14, 11), (jaws - 14, 22), (back, 22))
        yield polygon("iron", *((x, _AXIS + side * (radius + out)) for x, out in steps))
    if job.support == "tailstock" and job.feature != "boring":
        x = layout.face
        cone = ((x, 0), (x + 16, -9), (x + 30, -9), (x + 30, 9), (x + 16, 9))
        yield polygon("iron", *((x, _AXIS + y) for x, y in cone))
    if job.support == "steady":
        at = (layout.end + (0.4 * layout.length if job.feature != "facing" else 28), _AXIS + radius + 8)
        yield svg.circle("iron", at, 8)
        yield label("faint start", (at[0] + 12, at[1] + 1), "steady")


def _turned(job: ResolvedJob, plan: Plan, layout: _Layout) -> Iterator[Markup]:
    face, end, radius, final = layout.face, layout.end, layout.radius, layout.radius - layout.stock
    back = end - _GRIP - _JAW_LENGTH
    held = radius if job.shoulder or job.feature == "profiling" else final
    upper = (
        (back, radius),
        (end - _GRIP / 2, radius),
        (end - _GRIP / 2, held),
        (end, held),
        (end, final),
        (face, final),
    )
    yield from _long_bands(plan, layout, radius, -1)
    yield polygon("work", *((x, _AXIS - y) for x, y in upper), *((x, _AXIS + y) for x, y in reversed(upper)))
    yield from _axis(back, face + 8, face)
    yield from _tool((face - 0.3 * layout.length, _AXIS - radius - 5))
    yield arrow("feed", (face - 0.3 * layout.length - 8, _AXIS - radius - 13), (end + 8, _AXIS - radius - 13))
    beyond = face + 24 * (job.support == "tailstock")
    yield from _diameter(job, job.final_diameter, final, face, beyond + 26)
    yield from _diameter(job, job.start_diameter, radius, face, beyond + 52)
    yield from _length(job, end, face, _AXIS + radius)


def _bored(job: ResolvedJob, plan: Plan, layout: _Layout) -> Iterator[Markup]:
    face, end, radius = layout.face, layout.end, layout.radius
    final = radius / 1.3
    hole, back = final - layout.stock, end - _GRIP - _JAW_LENGTH
    behind = hole if job.shoulder else final
    yield from _long_bands(plan, layout, hole, 1)
    for side in (-1, 1):
        wall = ((back, radius), (face, radius), (face, final), (end, final), (end, behind), (back, behind))
        yield polygon("work", *((x, _AXIS + side * y) for x, y in wall))
    bar, tip = min(0.55 * hole, hole - 9), face - 0.3 * layout.length
    yield box("holder boring", (tip + 2, _AXIS - bar), (face + 14, _AXIS + bar))
    yield _tip((tip, _AXIS - hole + 1), 5)
    yield from _axis(back, face + 18, face)
    yield arrow("feed", (tip - 8, _AXIS - hole / 2), (end + 8, _AXIS - hole / 2))
    yield from _diameter(job, job.start_diameter, hole, face, face + 38)
    yield from _diameter(job, job.final_diameter, final, face, face + 64)
    yield from _length(job, end, face, _AXIS + radius)


def _faced(job: ResolvedJob, plan: Plan, layout: _Layout) -> Iterator[Markup]:
    face, radius, finished = layout.face, layout.radius, layout.face - layout.stock
    inner = min(max(radius * job.final_diameter / job.start_diameter, 16), radius - 20) * bool(job.final_diameter)
    back = layout.end - _GRIP - _JAW_LENGTH
    halves = [(_AXIS - radius, _AXIS - inner), (_AXIS + inner, _AXIS + radius)]
    halves = halves if inner else [(_AXIS - radius, _AXIS + radius)]
    for css, number, near, far in _bands(plan, layout.stock):
        yield from (box(css, (face - near, top), (face - far, bottom)) for top, bottom in halves)
        yield label("pass", (face - (near + far) / 2, _AXIS - (radius + inner) / 2), number)
    if ends_at_shoulder(job):
        boss = ((back, radius), (finished, radius), (finished, inner), (face, inner))
        yield polygon("work", *((x, _AXIS - y) for x, y in boss), *((x, _AXIS + y) for x, y in reversed(boss)))
    else:
        yield from (box("work", (back, top), (finished, bottom)) for top, bottom in halves)
    yield from _axis(back, face + 8, finished)
    yield from _tool((face - 4, _AXIS - radius - 5))
    yield arrow("feed", (face + 10, _AXIS - radius + 6), (face + 10, _AXIS - max(inner, 14) + 2))
    beyond = face + 16 * (job.support == "tailstock")
    if inner:
        yield from _diameter(job, job.final_diameter, inner, face, beyond + 36)
    yield from _diameter(job, job.start_diameter, radius, face, beyond + (62 if inner else 44))
    yield from _length(job, finished, face, _AXIS + radius)


def _long_bands(plan: Plan, layout: _Layout, raw_radius: float, direction: int) -> Iterator[Markup]:
    for css, number, near, far in _bands(plan, layout.stock):
        first, second = raw_radius + direction * near, raw_radius + direction * far
        for side in (-1, 1):
            yield box(css, (layout.end, _AXIS + side * first), (layout.face, _AXIS + side * second))
        yield label("pass", (layout.end + layout.length / 2, _AXIS - (first + second) / 2), number)


def _axis(left: float, right: float, zero: float) -> Iterator[Markup]:
    yield line("centre", (left, _AXIS), (right, _AXIS))
    yield svg.circle("zero", (zero, _AXIS), 3.5)
    yield label("end strong", (zero - 6, _AXIS + 10), "Z0")


def _tool(nose: Point) -> Iterator[Markup]:
    x, y = nose
    yield polygon("holder", (x + 3, y - 3), (x + 20, y - 7), (x + 24, y - 36), (x + 6, y - 36))
    yield _tip(nose, -85)


def _tip(nose: Point, edge_deg: float) -> Markup:
    first, second = svg.along(nose, edge_deg, 14), svg.along(nose, edge_deg + 80, 14)
    return polygon("tip", nose, first, svg.along(first, edge_deg + 80, 14), second)


def _diameter(job: ResolvedJob, diameter_mm: float, radius: float, face: float, x: float) -> Iterator[Markup]:
    for y in (_AXIS - radius, _AXIS + radius):
        yield line("witness", (face + 3, y), (x + 4, y))
    yield arrow("size", (x, _AXIS - radius), (x, _AXIS + radius), both_ends=True)
    text = f"\u00d8{show_number(diameter_mm, 'length', job.units)}"
    yield label("strong halo", (x - 9, _AXIS), text, upright=True)


def _length(job: ResolvedJob, left: float, right: float, bottom: float) -> Iterator[Markup]:
    y = bottom + 30
    for x in (left, right):
        yield line("witness", (x, bottom + 3), (x, y + 4))
    yield arrow("size", (left, y), (right, y), both_ends=True)
    yield label("strong", ((left + right) / 2, y + 11), show(job.length, "length", job.units))
