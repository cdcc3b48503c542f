"""An insert to scale, seen from above as it stands in a turning cut."""

import math
from collections.abc import Iterable

from expert.machining.codes_tables import SHAPES
from expert.machining.units import MM_PER_INCH
from expert.results.advice import Insert, Step
from expert.results.drawings import Drawing, Point, along, box, circle, label, line, polygon

# The sheet's style prints this square 30 mm wide.
_SIDE, _SIDE_ON_PAPER_MM, _ROOM = 120, 30, 86
_MAGNIFICATIONS = (4, 3, 2, 1.5, 1, 0.75, 0.5, 0.25)
_BAR_LENGTHS = {"metric": (5, "5 mm"), "inch": (MM_PER_INCH / 4, "1/4 in")}
_HOLE_PER_IC = 0.41
_CORNER_POINTS = 8


def magnification(steps: Iterable[Step]) -> float:
    """The largest scale at which all these inserts fit their squares on paper."""
    largest_mm = max(max(axis) - min(axis) for step in steps for axis in zip(*_outline_in_cut(step), strict=True))
    room_mm = _ROOM * _SIDE_ON_PAPER_MM / _SIDE
    return next((times for times in _MAGNIFICATIONS if largest_mm * times <= room_mm), room_mm / largest_mm)


def insert_drawing(step: Step, times: float, units: str) -> Drawing:
    """The insert at its entering angle, against the deepest cut of its step, over a scale bar."""
    insert, scale = step.insert, times * _SIDE / _SIDE_ON_PAPER_MM
    outline = _outline_in_cut(step)
    xs, ys = zip(*outline, strict=True)
    centre = (_SIDE / 2 + 6 - scale * (max(xs) + min(xs)) / 2, 48 - scale * (max(ys) + min(ys)) / 2)
    points = [(centre[0] + scale * x, centre[1] + scale * y) for x, y in outline]
    nose = max(points, key=lambda point: point[1])
    top = nose[1] - scale * max(cut.ap_mm for cut in step.passes)
    parts = [
        polygon(f"band {step.operation}", (0, top), _edge_crossing(points, top, nose), nose, (0, nose[1])),
        box("cut", (0, nose[1]), (_SIDE, nose[1] + 7)),
        polygon(f"insert {insert.cutting_material}", *points),
        circle("inscribed", centre, scale * insert.ic_mm / 2),
    ]
    if _has_hole(insert):
        parts.append(circle("hole", centre, scale * insert.ic_mm * _HOLE_PER_IC / 2))
    bar_mm, bar_text = _BAR_LENGTHS[units]
    bar = ((2, 109), (2, 114), (2 + bar_mm * scale, 114), (2 + bar_mm * scale, 109))
    parts += [line("bar", *bar), label("start faint", (bar[2][0] + 4, 112), bar_text)]
    return Drawing(f"{insert.code}, to scale", _SIDE, _SIDE, parts, f"{times:.2g}:1 on paper")


def outline_mm(shape: str, ic_mm: float, re_mm: float) -> list[Point]:
    """The edge, about the centre of the inscribed circle, with the nose on the positive x axis."""
    if shape == "R":
        return [along((0, 0), angle, ic_mm / 2) for angle in range(0, 360, 5)]
    corners = _corners_deg(shape)
    radius_mm = min(re_mm, ic_mm / 2)
    points, toward_deg = [], 0.0
    for corner_deg, next_deg in zip(corners, [*corners[1:], corners[0]], strict=True):
        half_turn = (180 - corner_deg) / 2
        pivot = along((0, 0), toward_deg, (ic_mm / 2 - radius_mm) / math.cos(math.radians(half_turn)))
        for count in range(-_CORNER_POINTS, _CORNER_POINTS + 1):
            points.append(along(pivot, toward_deg + half_turn * count / _CORNER_POINTS, radius_mm))
        toward_deg += half_turn + (180 - next_deg) / 2
    return points


def _corners_deg(shape: str) -> list[float]:
    """A parallelogram is drawn as the rhombus of the same width, since its code gives no second side."""
    name, nose_deg = SHAPES[shape]
    if name == "trigon":
        return [nose_deg, 240 - nose_deg] * 3
    if name in ("rhombic", "parallelogram"):
        return [nose_deg, 180 - nose_deg] * 2
    return [nose_deg] * round(360 / (180 - nose_deg))


def _outline_in_cut(step: Step) -> list[Point]:
    """The outline with its nose down, feeding to the left."""
    insert = step.insert
    turn_deg = step.entering_angle_deg + SHAPES[insert.shape][1] / 2
    outline = outline_mm(insert.shape, insert.ic_mm, insert.re_mm)
    return [along((0, 0), math.degrees(math.atan2(y, x)) + turn_deg, math.hypot(x, y)) for x, y in outline]


def _edge_crossing(points: list[Point], y: float, fallback: Point) -> Point:
    """Where the leading edge crosses a height."""
    edges = zip(points, [*points[1:], points[0]], strict=True)
    crossings = [
        x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in edges if min(y0, y1) <= y < max(y0, y1)
    ]
    return min(crossings, default=fallback[0]) + 0.5, y


def _has_hole(insert: Insert) -> bool:
    return insert.shape != "K" and insert.code.partition(" ")[0][-1] not in "FNR"
