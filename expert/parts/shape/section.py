"""Find the axis and the half-section of a part among the lines of a drawing."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree, affinity, box

from expert.errors import InputError
from expert.parts.shape.dxf import Stroke, Strokes, read_strokes
from expert.parts.shape.outline import LARGEST_MM

# Ends of lines that lie this close are meant to meet.
_GAP_MM = 0.02
_GRID_MM = 1e-5
# A second closed figure of more than this share of the first one's area may as well be the part.
_RIVAL_SHARE = 0.25
_MOST_AXES = 12
# No thread is deeper than this share of its radius.
_THREAD_SHARE = 0.27


@dataclass(frozen=True)
class Section:
    """The closed half-section as [z, diameter] in mm, and what was assumed in finding it."""

    contour: list[list[float]]
    notes: list[str]


@dataclass(frozen=True)
class _Axis:
    """A frame in mm with the axis along x. Its Z rises to the right of the sheet, or upwards."""

    origin: tuple[float, float]
    angle: float
    mm_per_unit: float
    extent: tuple[float, float] = (-math.inf, math.inf)

    def placed(self, points: Iterable[tuple[float, float]]) -> Any:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return (np.array([*points]) - self.origin) @ np.array([[cos, -sin], [sin, cos]]) * self.mm_per_unit

    def on_sheet(self, point: Any) -> str:
        """A point as the drawing's own program shows it."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        x, y = np.array(point[:2]) / self.mm_per_unit @ np.array([[cos, sin], [-sin, cos]]) + self.origin
        return f"({round(x, 3) + 0.0:g}, {round(y, 3) + 0.0:g})"


def read_section(data: bytes, units: str = "metric", scale: float = 1) -> Section:
    """The half-section in a DXF file's bytes. `units` holds if the file names none; `scale` is the drawing's, as 2."""
    drawn = read_strokes(data)
    if not (solid := [one for one in drawn.strokes if one.style == "solid"]):
        raise InputError("the drawing has no solid lines or arcs in its model space")
    mm_per_unit, notes = _unit(drawn, solid, units)
    axes, guessed = _centre_lines(drawn.strokes, mm_per_unit / scale), False
    if not axes:
        axes, guessed = [_guessed_axis(solid, mm_per_unit / scale)], True
    failures = []
    for axis in axes[:_MOST_AXES]:
        try:
            section = _half_section(solid, drawn.hatched, axis)
        except InputError as error:
            failures.append(error)
            continue
        if (hollow := _with_hidden_holes(section, drawn.strokes, axis)) is not section:
            section = hollow
            notes.append("The drawing's dashed lines are read as a hole along the axis.")
        front_z = section.bounds[2]
        ring = shapely.get_coordinates(section.simplify(_GRID_MM * 3))[:-1].tolist()
        if guessed:
            notes.append(f"The drawing has no centre line, so the axis is taken at y = {axis.origin[1] + 0.0:g}.")
        return Section([[round(z - front_z, 4) + 0.0, round(2 * r, 4)] for z, r in ring], notes)
    raise failures[0]


def _unit(drawn: Strokes, solid: list[Stroke], units: str) -> tuple[float, list[str]]:
    size = float(np.ptp([point for one in solid for point in one.points], axis=0).max())
    # Programs write metres by default, whatever was meant.
    if drawn.mm_per_unit and not (drawn.mm_per_unit == 1000 and (size * 1000 > LARGEST_MM / 5 or units == "inch")):
        return drawn.mm_per_unit, []
    name, other = ("inches", "metric") if units == "inch" else ("millimetres", "inch")
    note = f"The drawing names no usable unit, so it is read in {name}. If that is wrong, set units to {other}."
    return 25.4 if units == "inch" else 1.0, [note]


def _centre_lines(strokes: list[Stroke], mm_per_unit: float) -> list[_Axis]:
    """The lines that may be the axis, longest first."""
    lines = [one for one in strokes if one.style != "solid" and len(one.points) == 2]
    axes = []
    for line in sorted(lines, key=lambda one: (one.style != "centre", -math.dist(*one.points))):
        (x0, y0), (x1, y1) = sorted(line.points, key=lambda point: (round(point[0], 6), point[1]))
        if line.style == "centre" or len(lines) == 1:
            extent = 0, math.dist(*line.points) * mm_per_unit
            axes.append(_Axis((x0, y0), math.atan2(y1 - y0, x1 - x0), mm_per_unit, extent))
    return axes


def _guessed_axis(solid: list[Stroke], mm_per_unit: float) -> _Axis:
    """The line of symmetry; else a line that runs under the whole figure; else y = 0 or the figure's lower edge.

    Raise `InputError` if the axis may as well be upright.
    """
    plain = _Axis((0, 0), 0, mm_per_unit)
    lines = _joined([LineString(plain.placed(one.points)) for one in solid])
    faces = _faces(_without_loose_ends(lines))
    figure = max(_figures(faces), key=lambda one: one.area) if faces else shapely.union_all(lines)
    left, bottom, right, top = figure.bounds
    everything = shapely.union_all(faces) if faces else figure
    centre = everything.envelope.centroid
    # A plain rectangle is symmetrical too, but is a half-section unless it lies across y = 0.
    plain_box = len(faces) == 1 and figure.area > 0.999 * figure.envelope.area and abs(centre.y) > _GAP_MM
    level, upright = (not plain_box and _is_mirrored(everything, *way) for way in ((1, -1), (-1, 1)))
    bounds = [line.bounds for line in lines]
    across = [y0 for x0, y0, x1, y1 in bounds if y1 - y0 < _GAP_MM and x0 < left and x1 > right]
    along = [x0 for x0, y0, x1, y1 in bounds if x1 - x0 < _GAP_MM and y0 < bottom and y1 > top]
    if level:
        axis_y, marked = centre.y, any(abs(y - centre.y) < _GAP_MM for y in across)
        likely = not upright or abs(centre.y) < _GAP_MM < abs(centre.x)
    else:
        under = [y for y in across if y <= bottom]
        at_origin = min(abs(left), abs(right)) < _GAP_MM and (bottom >= 0 or top <= 0)
        axis_y, marked = max(under) if under else 0 if at_origin or not top else bottom, bool(under)
        likely = right - left > top - bottom and not along and (at_origin or not upright)
    if not likely and (along or not marked):
        where = plain.on_sheet(centre.coords[0])
        raise InputError(
            f"the axis of the outline around {where} may be level or upright; "
            "draw a centre line along it, with the line type CENTER or on a layer of that name"
        )
    return replace(plain, origin=(0, axis_y / mm_per_unit))


def _is_mirrored(figure: Any, x_way: int, y_way: int) -> bool:
    return bool(figure.symmetric_difference(affinity.scale(figure, x_way, y_way)).area < 1e-3 * figure.area)


def _half_section(solid: list[Stroke], hatched: list[Any], axis: _Axis) -> Polygon:
    lines = _joined([LineString(axis.placed(one.points)) for one in solid])
    left, bottom, right, top = shapely.total_bounds(lines)
    centre = LineString([(left - 1, 0), (right + 1, 0)])
    closed = _without_loose_ends(lines, centre)
    # Lines that overshoot their corners have loose ends too, so they are tried when nothing else closes.
    faces = _faces([*closed, centre]) or _faces([*lines, centre])
    hatches = [Polygon(axis.placed(ring)).buffer(0) for ring in hatched if len(ring) > 2]
    halves = [_figure(faces, hatches, axis, way) for way in (1, -1)]
    found = [half for half in halves if half is not None]
    _refuse_open(lines, closed, centre, max((half.length for half in found), default=0), axis)
    if not found:
        where = axis.on_sheet(((left + right) / 2, (bottom + top) / 2))
        raise InputError(f"no closed outline lies along the centre line, among the lines around {where}")
    if len(found) == 2:
        upper, lower = (shapely.convex_hull(half.union(affinity.scale(half, 1, 0, origin=(0, 0)))) for half in found)
        if (odd := upper.symmetric_difference(lower)).area > 0.02 * upper.area and min(one.area for one in found) > (
            _RIVAL_SHARE * max(one.area for one in found)
        ):
            where = axis.on_sheet(odd.representative_point().coords[0])
            raise InputError(f"the two halves differ near {where}; keep only the half that is to be cut")
        # Where one half is an outside view, the other shows the bore.
        alike = odd.area <= 0.02 * upper.area
        found.sort(key=lambda half: round(half.area, 2) * (1 if alike else -1))
    section = found[0]
    if section.interiors:
        where = axis.on_sheet(section.interiors[0].coords[0])
        raise InputError(f"the section encloses a hollow at {where}, which no lathe tool reaches")
    for one in solid:
        points = axis.placed(one.points)
        points[:, 1] = abs(points[:, 1])
        if one.curve and section.exterior.distance(Point(points[len(points) // 2])) < _GAP_MM:
            ends = " to ".join(axis.on_sheet(end) for end in axis.placed(one.points)[[0, -1]])
            raise InputError(f"the {one.curve} from {ends} cannot be cut; redraw it with lines and arcs")
    return section


def _figure(faces: list[Polygon], hatches: list[Polygon], axis: _Axis, way: int) -> Polygon | None:
    """The metal on one side of the axis, turned to lie above it."""
    side = [face for face in faces if face.representative_point().y * way > 0]
    # A frame or a title block runs far past the centre line.
    reach = 0.5 * (axis.extent[1] - axis.extent[0])
    side = [one for one in side if one.bounds[0] > axis.extent[0] - reach and one.bounds[2] < axis.extent[1] + reach]
    side = [face for face in side if not _surrounds(face, side)]
    marked = [face for face in side if any(hatch.contains(face.representative_point()) for hatch in hatches)]
    figures = sorted(_figures(marked or _metal(side)), key=lambda one: -one.area)
    if not figures:
        return None
    if len(figures) > 1 and figures[1].area > _RIVAL_SHARE * figures[0].area:
        first, second = (axis.on_sheet(one.representative_point().coords[0]) for one in figures[:2])
        raise InputError(f"there are two closed outlines, around {first} and {second}; keep only the part's")
    return affinity.scale(figures[0], 1, way, origin=(0, 0))


def _surrounds(face: Polygon, faces: list[Polygon]) -> bool:
    """Whether a face is the space between the part and a frame: it lies above, before and behind another face."""
    left, bottom, right, top = face.bounds
    room = box(left + _GAP_MM, bottom - 1, right - _GAP_MM, top + 1).intersection(face.convex_hull.buffer(_GAP_MM))
    framed = face.convex_hull.area > 0.999 * face.envelope.area
    return framed and any(
        other is not face and room.contains(other) and other.area > 0.01 * face.area and len(other.exterior.coords) < 60
        for other in faces
    )


def _metal(faces: list[Polygon]) -> list[Polygon]:
    """The faces that are no holes. In an outside view, the line of a thread's root only looks like a hole's edge."""
    holes = [face for face in faces if _is_hole(face, faces)]
    rest = [face for face in faces if face not in holes]
    if any(_radii(face)[0] < _GAP_MM for face in rest):
        strips = [face for face in rest if _radii(face)[0] > (1 - _THREAD_SHARE) * _radii(face)[1]]
        holes = [face for face in holes if not _is_hole(face, strips)]
    return [face for face in faces if face not in holes]


def _radii(face: Polygon) -> list[float]:
    return sorted(abs(y) for y in face.bounds[1::2])


def _with_hidden_holes(section: Polygon, strokes: list[Stroke], axis: _Axis) -> Polygon:
    """Take out of a solid outside view the holes that its dashed lines show."""
    dashed = [LineString(axis.placed(one.points)) for one in strokes if one.style == "dashed"]
    if not dashed or section.bounds[1] > _GAP_MM:
        return section
    faces = [
        one for one in _faces([*_joined(dashed), section.exterior]) if section.contains(one.representative_point())
    ]
    metal = _figures([face for face in faces if not _is_hole(face, faces)])
    hollow = len(metal) == 1 and not metal[0].interiors and metal[0].area < section.area - _GAP_MM
    return metal[0] if hollow else section


def _is_hole(face: Polygon, faces: list[Polygon]) -> bool:
    """A section shows the edges of a bore as lines to the axis. They close faces that have metal all above them."""
    left, bottom, right, top = face.bounds
    if min(abs(bottom), abs(top)) > _GAP_MM:
        return False
    height = top + bottom
    others = [other for other in faces if other is not face]
    for x in np.linspace(left, right, 9)[1:-1]:
        _, low, _, high = face.intersection(LineString([(x, 0), (x, 2 * height)])).bounds
        beyond = Point(x, low + high + math.copysign(_GAP_MM, height))
        if not any(other.intersects(beyond) for other in others):
            return False
    return True


def _joined(lines: list[LineString]) -> list[LineString]:
    """Bring together the ends that nearly meet, and put on the axis those that nearly lie on it."""
    ends = np.array([line.coords[end] for line in lines for end in (0, -1)])
    ends[abs(ends[:, 1]) < _GAP_MM / 4, 1] = 0
    points = np.asarray(shapely.points(ends))
    near, other = STRtree(points).query(points, "dwithin", _GAP_MM)
    first = np.arange(len(ends))
    np.minimum.at(first, near, other)
    moved = ends[first]
    joined = (LineString([moved[2 * at], *line.coords[1:-1], moved[2 * at + 1]]) for at, line in enumerate(lines))
    return list({line.normalize(): line for line in joined if line.length}.values())


def _loose_ends(lines: list[LineString], centre: LineString | None) -> Any:
    """For each line, whether its start and its end touch nothing."""
    ends = shapely.points([line.coords[end] for line in lines for end in (0, -1)])
    near, other = STRtree([*lines, *([centre] if centre else [])]).query(ends, "dwithin", _GAP_MM)
    loose = np.ones(len(ends), bool)
    loose[near[near // 2 != other]] = False
    return loose.reshape(-1, 2) & ~shapely.is_closed(lines)[:, np.newaxis]


def _without_loose_ends(lines: list[LineString], centre: LineString | None = None) -> list[LineString]:
    while lines and (loose := _loose_ends(lines, centre).any(axis=1)).any():
        lines = [line for line, dropped in zip(lines, loose, strict=True) if not dropped]
    return lines


def _refuse_open(lines: list[LineString], closed: list[LineString], centre: Any, found_mm: float, axis: _Axis) -> None:
    """Name the gap in a chain of lines that is longer than half of the closed outline that was found."""
    kept = set(closed)
    dropped = [line for line in lines if line not in kept]
    chains: Any = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(dropped))) if dropped else []
    if found_mm and not any(len(chain.coords) > 4 and chain.length > found_mm for chain in chains):
        return
    ends = [
        (line.coords[end], not loose.all())
        for line, loose in zip(lines, _loose_ends(lines, centre), strict=True)
        for end in (0, -1)
        if loose[end]
    ]
    # A stray line is loose at both ends, and the lines beside a gap are not.
    points = [point for point, chained in ends if chained][:200] or [point for point, _ in ends][:200]
    if len(points) > 1:
        first, second = min(combinations(points, 2), key=lambda pair: math.dist(*pair))
        raise InputError(f"the outline is open between {axis.on_sheet(first)} and {axis.on_sheet(second)}")
    if points:
        raise InputError(f"the outline is open at {axis.on_sheet(points[0])}")


def _faces(lines: list[LineString]) -> list[Polygon]:
    if not lines:
        return []
    # An end that stops just short of the middle of another line is carried on to it.
    tree, bridges = STRtree(lines), []
    ends = shapely.points([line.coords[end] for line in lines for end in (0, -1)])
    near, other = tree.query(ends, "dwithin", _GAP_MM)
    gaps = shapely.distance(ends[near], tree.geometries[other])
    met = set(near[(gaps == 0) & (near // 2 != other)].tolist())
    for end, line, gap in zip(near, other, gaps, strict=True):
        if gap and end not in met:
            bridges.append(affinity.scale(shapely.shortest_line(ends[end], lines[line]), 1.5, 1.5, origin=ends[end]))
    noded = shapely.union_all([*lines, *bridges], grid_size=_GRID_MM)
    return [face for face in shapely.get_parts(shapely.polygonize(shapely.get_parts(noded))) if face.area > _GAP_MM**2]


def _figures(faces: list[Polygon]) -> list[Polygon]:
    return list(shapely.get_parts(shapely.union_all(faces))) if faces else []
